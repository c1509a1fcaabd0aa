/* A frame log. Whatever is accepted must read the same once it has been written again. */
#include <string.h>

#include "cohil/formats/frame_log.h"
#include "fuzz.h"

static void check_round_trip(struct arena *arena, const struct logged_frame *logged)
{
    struct buffer line = {0};
    struct frame_log again;
    struct error error;

    frame_log_format(&line, logged->time_us, "can0", &logged->frame);
    FUZZ_REQUIRE(frame_log_parse(arena, "again", line.data, &again, &error) && again.count == 1);
    FUZZ_REQUIRE(again.frames[0].time_us == logged->time_us);
    FUZZ_REQUIRE(
        strcmp(frame_format(&again.frames[0].frame).text, frame_format(&logged->frame).text) == 0);
    buffer_release(&line);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    struct frame_log log;
    struct error error;

    if (frame_log_read(&arena, fuzz_file(data, size), &log, &error)) {
        for (size_t i = 0; i < log.count; i++)
            check_round_trip(&arena, &log.frames[i]);
    }
    arena_release(&arena);
    return 0;
}
