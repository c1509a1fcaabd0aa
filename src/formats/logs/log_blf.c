/*
 * Vector's BLF: a file header, then objects. Most are containers, whose deflated contents join up
 * into a second run of objects, the events. An event may lie across two containers.
 */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "cohil/base/number.h"
#include "log_formats.h"

/* Every object starts: "LOBJ", header size (2), header version (2), size (4), type (4). */
enum { HEADER_SIZE_AT = 4, SIZE_AT = 8, TYPE_AT = 12, BASE_SIZE = 16, MAX_PADDING = 7 };
/* A container goes on with its method, and an event with the unit of its time and the time. */
enum { METHOD_AT = 16, CONTAINER_SIZE = 32, STORED = 0, DEFLATED = 2 };
enum { TIME_UNIT_AT = 16, TIME_AT = 24, EVENT_HEADER_SIZE = 32, TEN_MICROSECONDS = 1 };
enum { SIGNATURE_SIZE = 4, MAX_EVENT_PADDING = 4096 };
enum { LONGEST_FRAME_EVENT = 512, PIECE_SIZE = 1 << 16 };

enum object_type {
    CAN_MESSAGE = 1,
    CAN_ERROR = 2,
    CONTAINER = 10,
    CAN_ERROR_EXT = 73,
    CAN_MESSAGE2 = 86,
    CAN_FD_MESSAGE = 100,
    CAN_FD_MESSAGE_64 = 101,
    CAN_FD_ERROR_64 = 104,
    CAN_XL_MESSAGE = 139,
};

#define EXTENDED_FLAG 0x80000000U

struct blf {
    z_stream zlib;
    bool begun;
    bool deflated, inflating; /* the present container is; and has more to give */
    uint32_t content_left;    /* of that container, in the file */
    struct buffer events;
    size_t at;
    const char *damage; /* or NULL */
};

/* Where a kind of event has the parts of its frame, after its header. The identifier is at 4. */
static const struct layout {
    enum object_type type;
    uint8_t channel_size, length_at, data_at;
    uint8_t remote_at, remote_bit, fd_at, fd_bit;
    uint8_t request_at; /* is 2 in a mere request to send; or 0 */
} layouts[] = {
    {CAN_MESSAGE, 2, 3, 8, 2, 0x80, 0, 0, 0},
    {CAN_MESSAGE2, 2, 3, 8, 2, 0x80, 0, 0, 0},
    {CAN_FD_MESSAGE, 2, 3, 20, 2, 0x80, 13, 0x01, 0},
    {CAN_FD_MESSAGE_64, 1, 1, 40, 12, 0x10, 13, 0x10, 34},
};

struct blf *blf_create(void)
{
    struct blf *blf = must_allocate(1, sizeof(*blf));

    if (inflateInit(&blf->zlib) != Z_OK)
        blf->damage = "zlib does not start";
    buffer_add_text(&blf->events, "");
    return blf;
}

void blf_destroy(struct blf *blf)
{
    if (!blf)
        return;
    inflateEnd(&blf->zlib);
    buffer_release(&blf->events);
    free(blf);
}

static uint32_t number_at(const char *bytes, size_t at, size_t size)
{
    return (uint32_t)little_endian_get((const uint8_t *)bytes + at, size);
}

static bool damaged(struct blf *blf, const char *how)
{
    blf->damage = how;
    return false;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Writers pad their objects in different ways. More than MAX_PADDING if no object follows. */
static size_t padding_before_object(const char *bytes, size_t size)
{
    size_t padding = 0;

    while (padding <= MAX_PADDING &&
           (padding + 4 > size || memcmp(bytes + padding, "LOBJ", 4) != 0))
        padding++;
    return padding;
}

static bool skip_file_header(struct log_input *input)
{
    const size_t size = log_input_need(input, 8) ? number_at(log_input_next(input), 4, 2) : 8;

    input->cut_short |= !log_input_need(input, size);
    input->at += least(size, log_input_left(input));
    return !input->cut_short;
}

/* An object outside any container is taken as a stored container that holds itself. */
static bool begin_container(struct blf *blf, struct log_input *input)
{
    const bool is_near_end = !log_input_need(input, MAX_PADDING + CONTAINER_SIZE);
    const size_t padding = padding_before_object(log_input_next(input), log_input_left(input));
    const char *object = log_input_next(input) + least(padding, log_input_left(input));
    size_t header_size;

    /* A logger that loses power leaves zeros. */
    if (padding > MAX_PADDING && !is_near_end && number_at(object, 0, 4) != 0)
        return damaged(blf, "no object starts there");
    if (padding > MAX_PADDING || log_input_left(input) < padding + CONTAINER_SIZE) {
        input->cut_short |= log_input_left(input) > MAX_PADDING;
        return false;
    }
    header_size = number_at(object, TYPE_AT, 4) == CONTAINER ? CONTAINER_SIZE : 0;
    blf->deflated = blf->inflating = header_size > 0 && number_at(object, METHOD_AT, 2) != STORED;
    if (blf->deflated && number_at(object, METHOD_AT, 2) != DEFLATED)
        return damaged(blf, "a container is packed in an unknown way");
    if (number_at(object, SIZE_AT, 4) < (header_size ? header_size : BASE_SIZE))
        return damaged(blf, "an object is smaller than its header");
    blf->content_left = number_at(object, SIZE_AT, 4) - (uint32_t)header_size;
    input->at += padding + header_size;
    return inflateReset(&blf->zlib) == Z_OK;
}

/* Returns how many of the bytes it took. */
static size_t inflate_some(struct blf *blf, char *bytes, size_t size)
{
    Bytef piece[PIECE_SIZE];
    int result;

    blf->zlib.next_in = (Bytef *)bytes;
    blf->zlib.avail_in = (uInt)size;
    blf->zlib.next_out = piece;
    blf->zlib.avail_out = sizeof(piece);
    result = inflate(&blf->zlib, Z_NO_FLUSH);
    buffer_add(&blf->events, piece, sizeof(piece) - blf->zlib.avail_out);
    blf->inflating = result == Z_OK;
    if (result != Z_OK && result != Z_STREAM_END)
        damaged(blf, "a container cannot be inflated");
    return size - blf->zlib.avail_in;
}

/* False at the end. It may add nothing. */
static bool read_more_events(struct blf *blf, struct log_input *input)
{
    size_t size;

    buffer_drop(&blf->events, blf->at);
    blf->at = 0;
    if (blf->content_left == 0 && !blf->inflating)
        return begin_container(blf, input);
    if (blf->content_left > 0 && !log_input_need(input, 1)) {
        input->cut_short = true;
        return false;
    }
    size = least(blf->content_left, log_input_left(input));
    if (blf->inflating)
        size = inflate_some(blf, log_input_next(input), size);
    else if (!blf->deflated)
        buffer_add(&blf->events, log_input_next(input), size);
    input->at += size;
    blf->content_left -= (uint32_t)size;
    return true;
}

static size_t events_left(const struct blf *blf)
{
    return blf->events.size - blf->at;
}

static bool need_events(struct blf *blf, struct log_input *input, size_t size)
{
    while (events_left(blf) < size && !blf->damage && read_more_events(blf, input))
        continue;
    return events_left(blf) >= size;
}

static void skip_events(struct blf *blf, struct log_input *input, size_t size)
{
    while (size > 0 && need_events(blf, input, 1)) {
        const size_t part = least(size, events_left(blf));

        blf->at += part;
        size -= part;
    }
    input->cut_short |= size > 0;
}

/* CANoe writes more behind some events than their size says, so this looks a good way. */
static bool skip_to_event(struct blf *blf, struct log_input *input)
{
    for (size_t skipped = 0; need_events(blf, input, SIGNATURE_SIZE); skipped++, blf->at++) {
        if (memcmp(blf->events.data + blf->at, "LOBJ", SIGNATURE_SIZE) == 0)
            return true;
        if (skipped == MAX_EVENT_PADDING)
            return damaged(blf, "an event is not followed by another");
    }
    return false;
}

/* Brings the next event to the front, whole if it may be a frame. Gives its size, or 0. */
static size_t find_event(struct blf *blf, struct log_input *input)
{
    size_t size;

    if (!skip_to_event(blf, input))
        return 0;
    if (!need_events(blf, input, BASE_SIZE)) {
        input->cut_short = true;
        return 0;
    }
    size = number_at(blf->events.data, blf->at + SIZE_AT, 4);
    if (size < BASE_SIZE)
        return damaged(blf, "an event is smaller than its header");
    if (need_events(blf, input, least(size, LONGEST_FRAME_EVENT)))
        return size;
    input->cut_short = true;
    return 0;
}

static enum log_item read_frame(const struct layout *layout, const uint8_t *body, size_t size,
                                struct frame *frame)
{
    uint32_t id;

    if (size < layout->data_at)
        return LOG_BAD;
    if (layout->request_at && body[layout->request_at] == 2)
        return LOG_REMARK;
    if (body[layout->fd_at] & layout->fd_bit)
        return LOG_FD_FRAME;
    id = (uint32_t)little_endian_get(body + 4, 4);
    frame->id = id & FRAME_MAX_EXTENDED_ID;
    frame->extended = (id & EXTENDED_FLAG) || frame->id > FRAME_MAX_ID;
    frame->remote = body[layout->remote_at] & layout->remote_bit;
    frame->size = log_classic_size(body[layout->length_at]);
    if (frame->remote)
        return LOG_FRAME;
    if (size - layout->data_at < frame->size)
        return LOG_BAD;
    memcpy(frame->data, body + layout->data_at, frame->size);
    return LOG_FRAME;
}

static enum log_item read_event(const char *event, size_t size, struct logged_frame *logged,
                                uint32_t *channel)
{
    const uint32_t type = number_at(event, TYPE_AT, 4);
    const size_t header_size = number_at(event, HEADER_SIZE_AT, 2);
    const struct layout *layout = layouts;
    enum log_item item;
    uint64_t time;

    if (type == CAN_ERROR || type == CAN_ERROR_EXT || type == CAN_FD_ERROR_64)
        return LOG_ERROR_FRAME;
    while (layout < layouts + COUNT_OF(layouts) && layout->type != type)
        layout++;
    if (layout == layouts + COUNT_OF(layouts))
        return type == CAN_XL_MESSAGE ? LOG_FD_FRAME : LOG_REMARK;
    if (header_size < EVENT_HEADER_SIZE || header_size > size)
        return LOG_BAD;
    time = little_endian_get((const uint8_t *)event + TIME_AT, 8);
    logged->time_us = number_at(event, TIME_UNIT_AT, 4) == TEN_MICROSECONDS
                          ? time * 10 % LOG_MAX_TIME
                          : log_microseconds(time);
    item = read_frame(layout, (const uint8_t *)event + header_size, size - header_size,
                      &logged->frame);
    if (item == LOG_FRAME)
        *channel = number_at(event, header_size, layout->channel_size);
    return item;
}

enum log_item blf_read(struct frame_log *log, struct logged_frame *logged, struct error *error)
{
    struct blf *blf = log->blf;
    struct log_input *input = &log->input;
    const size_t size = blf->begun || skip_file_header(input) ? find_event(blf, input) : 0;
    enum log_item item = LOG_END;
    uint32_t channel = 0;

    blf->begun = true;
    if (size > 0) {
        item = read_event(blf->events.data + blf->at, least(size, LONGEST_FRAME_EVENT), logged,
                          &channel);
        skip_events(blf, input, size);
    }
    if (item == LOG_BAD || (item == LOG_END && blf->damage)) {
        error_set(error, log->line.place, "the file is damaged near byte %" PRIu64 ": %s",
                  input->passed + input->at,
                  item == LOG_BAD ? "an event is too small for its frame" : blf->damage);
        return LOG_BAD;
    }
    return item == LOG_FRAME ? log_on_channel(log, channel, logged, error) : item;
}
