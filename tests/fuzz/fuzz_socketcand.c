/* What a socketcand client sends. The parser must take something, or wait for a bounded rest. */
#include "fuzz.h"
#include "link/socketcand/socketcand_text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct socketcand_message message;
    char text[SOCKETCAND_MAX_FRAME_TEXT];
    size_t taken;

    while (size > 0 && (taken = socketcand_parse((const char *)data, size, &message)) > 0) {
        FUZZ_REQUIRE(taken <= size);
        if (message.kind == SOCKETCAND_SEND) {
            fuzz_check_frame(&message.frame);
            FUZZ_REQUIRE(socketcand_format(&message.frame, UINT64_MAX, text) <= sizeof text);
        }
        data += taken;
        size -= taken;
    }
    FUZZ_REQUIRE(size <= SOCKETCAND_MAX_MESSAGE);
    return 0;
}
