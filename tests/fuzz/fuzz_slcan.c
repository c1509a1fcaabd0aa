/* What a serial-line client sends. A frame must read the same once it has been written again. */
#include <string.h>

#include "fuzz.h"
#include "link/slcan/slcan_text.h"

static void check_round_trip(const struct frame *frame)
{
    char text[SLCAN_MAX_FRAME_TEXT];
    const size_t size = slcan_format(frame, NULL, text);
    struct slcan_reader reader = {0};
    struct slcan_command again;

    for (size_t i = 0; i < size; i++)
        FUZZ_REQUIRE(slcan_read(&reader, text[i], &again) == (i == size - 1));
    FUZZ_REQUIRE(size > 0 && again.kind == SLCAN_SEND);
    FUZZ_REQUIRE(strcmp(frame_format(&again.frame).text, frame_format(frame).text) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct slcan_reader reader = {0};
    struct slcan_command command;

    for (size_t i = 0; i < size; i++) {
        if (slcan_read(&reader, (char)data[i], &command) && command.kind == SLCAN_SEND) {
            fuzz_check_frame(&command.frame);
            check_round_trip(&command.frame);
        }
    }
    return 0;
}
