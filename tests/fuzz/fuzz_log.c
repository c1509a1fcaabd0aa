/* A log in any format, gzipped or not. A frame that is accepted must read the same once written. */
#include <string.h>

#include "cohil/formats/frame_log.h"
#include "fuzz.h"

static void check_round_trip(const struct frame *frame)
{
    struct frame again;
    struct error error;

    fuzz_check_frame(frame);
    FUZZ_REQUIRE(frame_parse(frame_format(frame).text, NOWHERE, &again, &error));
    FUZZ_REQUIRE(strcmp(frame_format(&again).text, frame_format(frame).text) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct frame_log_options options = {.skip_bad_lines = size % 2};
    struct error error;
    struct frame_log *log = frame_log_open(fuzz_file(data, size), options, &error);
    struct logged_frame logged;

    while (log && frame_log_next(log, &logged, &error) == FRAME_LOG_FRAME) {
        FUZZ_REQUIRE(logged.interface < frame_log_facts(log)->interface_count);
        check_round_trip(&logged.frame);
    }
    frame_log_close(log);
    return 0;
}
