/*
 * The frame handler of every shipped device, and the decoder of the trace. The first byte picks the
 * device. Each record then holds flags, two bytes of identifier and eight of data.
 */
#include <string.h>

#include "cohil/sim/decode.h"
#include "fuzz.h"

enum { RECORD_SIZE = 11, SIZE_BITS = 0x0F, REMOTE = 0x10, EXTENDED = 0x20, PAUSE_SHIFT = 6 };

static const char *const names[] = {"generic-io", "ax021901", "ax020411",
                                    "ax030501",   "ax030901", "ax020506"};
static const unsigned pauses_ms[] = {0, 1, 11, 110};

static struct frame frame_of(const uint8_t *record)
{
    const uint8_t size = record[0] & SIZE_BITS;
    struct frame frame = {.id = (uint32_t)(record[1] << 8 | record[2]) & FRAME_MAX_ID,
                          .extended = record[0] & EXTENDED,
                          .remote = record[0] & REMOTE,
                          .size = size < FRAME_MAX_DATA ? size : FRAME_MAX_DATA};

    if (!frame.remote)
        memcpy(frame.data, record + 3, frame.size);
    return frame;
}

static void on_frame(void *context, const struct bus_event *event)
{
    struct buffer words = {0};

    fuzz_check_frame(&event->frame);
    decode_frame(context, event, &words);
    buffer_release(&words);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct bench_listener listener = {.frame = on_frame};
    struct bench *bench;

    if (size == 0)
        return 0;
    bench = fuzz_empty_bench();
    fuzz_add_node(bench, fuzz_device(names[data[0] % COUNT_OF(names)]), 1);
    fuzz_add_node(bench, fuzz_device(names[0]), 2);
    listener.context = decoder_create(bench);
    bench_listen(bench, &listener);
    bench_start(bench);
    bench_tick(bench);
    for (size_t at = 1; at + RECORD_SIZE <= size; at += RECORD_SIZE) {
        const struct frame frame = frame_of(data + at);

        bus_send(bench->buses[0], &frame, NULL);
        for (unsigned ms = pauses_ms[data[at] >> PAUSE_SHIFT]; ms > 0; ms--)
            bench_tick(bench);
    }
    decoder_destroy(listener.context);
    bench_destroy(bench);
    return 0;
}
