/* The bytes of BCM messages. */
#include <string.h>

#include "bcm_job.h"

static const int64_t US_PER_S = 1000000, LONGEST_S = (int64_t)400 * 24 * 3600;

/* Where things are in a head. Before them come three words, and padding for a long of 8 bytes. */
struct layout {
    size_t long_size, times, id, size;
};

static struct layout layout_for(const struct virtual_socket *socket)
{
    return socket->long_size == 4 ? (struct layout){4, 12, 28, 40} : (struct layout){8, 16, 48, 56};
}

size_t bcm_head_size(const struct virtual_socket *socket)
{
    return layout_for(socket).size;
}

static uint32_t read_word(const char *at)
{
    uint32_t word;

    memcpy(&word, at, sizeof word);
    return word;
}

static int64_t read_long(const char *at, size_t size)
{
    int64_t wide;

    if (size == 4)
        return (int32_t)read_word(at);
    memcpy(&wide, at, sizeof wide);
    return wide;
}

static int64_t read_time(const char *at, size_t long_size)
{
    const int64_t seconds = read_long(at, long_size), us = read_long(at + long_size, long_size);

    return seconds < 0 || seconds > LONGEST_S || us < 0 || us >= US_PER_S ? -1
                                                                          : seconds * US_PER_S + us;
}

bool bcm_request_read(struct bcm_request *request, const struct virtual_call *call)
{
    const struct layout layout = layout_for(request->socket);
    const char *bytes = call->message.data.bytes;

    if (call->size < layout.size || (call->size - layout.size) % CAN_MTU != 0)
        return false;
    request->head = (struct bcm_head){
        .opcode = read_word(bytes),
        .flags = read_word(bytes + 4),
        .count = read_word(bytes + 8),
        .first_us = read_time(bytes + layout.times, layout.long_size),
        .second_us = read_time(bytes + layout.times + 2 * layout.long_size, layout.long_size),
        .id = read_word(bytes + layout.id),
        .frame_count = read_word(bytes + layout.id + 4)};
    request->frames = (const void *)(bytes + layout.size);
    request->frames_given = (call->size - layout.size) / CAN_MTU;
    return true;
}

static void write_time(char *at, size_t long_size, int64_t us)
{
    const int64_t wide[] = {us / US_PER_S, us % US_PER_S};
    const int32_t narrow[] = {(int32_t)wide[0], (int32_t)wide[1]};

    if (long_size == 4)
        memcpy(at, narrow, sizeof narrow);
    else
        memcpy(at, wide, sizeof wide);
}

void bcm_notify(const struct bcm_job *job, uint32_t opcode, const struct can_frame *frames,
                uint32_t count, uint64_t stamp_us)
{
    const struct layout layout = layout_for(job->socket);
    const uint32_t before[] = {opcode, job->head.flags, job->head.count},
                   after[] = {job->head.id, count};
    char bytes[WIRE_MAX_DATA];

    memset(bytes, 0, layout.size);
    memcpy(bytes, before, sizeof before);
    write_time(bytes + layout.times, layout.long_size, job->head.first_us);
    write_time(bytes + layout.times + 2 * layout.long_size, layout.long_size, job->head.second_us);
    memcpy(bytes + layout.id, after, sizeof after);
    if (count > 0)
        memcpy(bytes + layout.size, frames, count * CAN_MTU);
    virtual_traffic_offer(job->socket, bytes, layout.size + count * CAN_MTU,
                          (struct wire_delivery){.stamp_us = stamp_us, .index = job->heard_index});
}
