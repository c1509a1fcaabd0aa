#include "master.h"

enum { ROOM = 256, REQUEST_ID = 0x605, ANSWER_ID = 0x585, ABORT = 0x80 };

static struct {
    struct bench *bench;
    struct bench_listener listener;
    struct frame frames[ROOM];
    size_t heard, taken;
} master;

static void hear(void *context, const struct bus_event *event)
{
    (void)context;
    if (event->node)
        master.frames[master.heard++ % ROOM] = event->frame;
    fixture_frames(); /* or that record would overflow */
}

struct node *master_start(void)
{
    master.bench = fixture_bench("nodes: {io: {device: generic-io, id: 5}}");
    fixture_run(master.bench, 1);
    master.listener.frame = hear;
    bench_listen(master.bench, &master.listener);
    return master.bench->nodes[0];
}

void master_send(uint32_t id, const uint8_t *data, size_t size)
{
    struct frame frame = {.id = id, .size = (uint8_t)size};

    memcpy(frame.data, data, size);
    bus_send(master.bench->buses[0], &frame, NULL);
}

bool master_take(struct frame *frame)
{
    if (master.taken == master.heard)
        return false;
    *frame = master.frames[master.taken++ % ROOM];
    return true;
}

void master_ask(uint32_t head, uint32_t tail)
{
    uint8_t data[FRAME_MAX_DATA];

    little_endian_put(data, sizeof data, head | (uint64_t)tail << 32);
    master_send(REQUEST_ID, data, sizeof data);
}

uint64_t master_answer(void)
{
    struct frame frame = {0};

    if (!master_take(&frame) || frame.id != ANSWER_ID || frame.size != 8 || frame.data[0] == ABORT)
        ck_abort_msg("expected an SDO answer, not %s", frame_format(&frame).text);
    return little_endian_get(frame.data, frame.size);
}

void master_write(uint16_t index, uint8_t sub, uint32_t value)
{
    const uint32_t address = (uint32_t)index << 8 | (uint32_t)sub << 24;

    master_ask(0x22 | address, value);
    ck_assert_uint_eq(master_answer(), 0x60 | address);
}
