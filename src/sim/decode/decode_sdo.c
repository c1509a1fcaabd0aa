/* SDO frames in words: expedited, segmented and block transfers. */
#include <string.h>

#include "cohil/base/digits.h"
#include "cohil/canopen/sdo_frame.h"
#include "decode_services.h"

enum { BYTES_SHOWN = 32 };

void decode_abort(const struct node *server, uint32_t code, struct buffer *text)
{
    const char *reason = server ? canopen_refusal(server->canopen) : "";

    buffer_printf(text, "abort %08Xh (%s)", code, od_abort_text(code));
    if (*reason)
        buffer_printf(text, ": %s", reason);
}

/* Adds "VERB 2330.01 AO Ramp Up" for a frame that names the object. */
static struct decoded_value add_object(struct subject subject, const struct frame *frame,
                                       const char *verb, struct buffer *text)
{
    const struct decoded_value object = decode_object(subject, sdo_index(frame), sdo_sub(frame));

    buffer_add_text(text, verb);
    buffer_add_char(text, ' ');
    decode_object_name(&object, text);
    return object;
}

static void add_data(struct decoded_value *object, const uint8_t *bytes, size_t size,
                     struct buffer *text)
{
    if (object->type && size == od_types[object->type].size && size > 0) {
        object->bits = little_endian_get(bytes, size);
        decode_value(object, text);
    } else if (size > SDO_EXPEDITED_BYTES || size == 0 ||
               (object->type && od_is_bytes(object->type))) {
        decode_bytes(bytes, size, text);
    } else {
        buffer_add_text(text, "0x");
        digits_add_hex(text, little_endian_get(bytes, size), (unsigned)size * 2);
        buffer_add_text(text, " (");
        digits_add_unsigned(text, size);
        buffer_add_text(text, " bytes)");
    }
}

static void add_first_data(struct subject subject, const struct frame *frame, const char *verb,
                           struct buffer *text)
{
    struct decoded_value object = add_object(subject, frame, verb, text);
    const size_t entry_size = od_types[object.type].size;
    size_t size = sdo_expedited_size(frame);

    if (!(frame->data[0] & SDO_EXPEDITED)) {
        if (frame->data[0] & SDO_SIZED)
            buffer_printf(text, ", %u bytes", sdo_number(frame));
        buffer_add_text(text, " in segments");
        return;
    }
    if (!(frame->data[0] & SDO_SIZED) && entry_size > 0 && entry_size < size)
        size = entry_size;
    buffer_add_text(text, " = ");
    add_data(&object, &frame->data[SDO_HEADER_BYTES], size, text);
}

void decode_transfer(struct subject subject, const struct sdo_trace *trace, struct buffer *text)
{
    struct decoded_value object = decode_object(subject, trace->index, trace->sub);
    size_t shown = trace->size < SDO_TRACE_KEPT ? trace->size : SDO_TRACE_KEPT, printable = 0;

    while (printable < shown && trace->bytes[printable] >= ' ' && trace->bytes[printable] <= '~')
        printable++;
    /* A string may be filled up with zeros. */
    if (object.type == OD_STRING && printable < shown && trace->bytes[printable] == 0)
        shown = printable;
    else if (printable < shown && shown > BYTES_SHOWN)
        shown = BYTES_SHOWN;
    decode_object_name(&object, text);
    buffer_add_text(text, " = ");
    add_data(&object, trace->bytes, shown, text);
    if (shown < trace->size)
        buffer_printf(text, "%s (%u bytes)",
                      shown == SDO_TRACE_KEPT || shown > printable ? " ..." : "", trace->size);
}

static void add_toggle(const char *words, const struct frame *frame, struct buffer *text)
{
    buffer_add_text(text, words);
    buffer_add_text(text, frame->data[0] & SDO_TOGGLE ? ", toggle 1" : ", toggle 0");
}

static void add_segment(const struct frame *frame, struct buffer *text)
{
    add_toggle(frame->data[0] & SDO_LAST_SEGMENT ? "last segment" : "segment", frame, text);
    buffer_add_text(text, ": ");
    decode_bytes(&frame->data[1], sdo_segment_size(frame), text);
}

static void add_block_segment(const struct frame *frame, struct buffer *text)
{
    buffer_add_text(text, frame->data[0] > BLOCK_LAST ? "last block segment " : "block segment ");
    digits_add_unsigned(text, frame->data[0] & (BLOCK_LAST - 1U));
    buffer_add_text(text, ": ");
    decode_bytes(&frame->data[1], SDO_SEGMENT_BYTES, text);
}

/* What the side that has the data says before and after its segments. */
static void add_block_sender(struct subject subject, const struct frame *frame, const char *verb,
                             struct buffer *text)
{
    if (frame->data[0] & BLOCK_END) {
        buffer_printf(text, "end of blocks, %u bytes unused, CRC %04Xh", frame->data[0] >> 2 & 7U,
                      (unsigned)little_endian_get(&frame->data[1], 2));
        return;
    }
    add_object(subject, frame, verb, text);
    if (frame->data[0] & BLOCK_SIZED)
        buffer_printf(text, ", %u bytes", sdo_number(frame));
}

static void add_block_receiver(struct subject subject, const struct frame *frame, const char *verb,
                               struct buffer *text)
{
    switch ((enum block_step)(frame->data[0] & BLOCK_STEP_MASK)) {
    case BLOCK_BEGIN:
        add_object(subject, frame, verb, text);
        buffer_printf(text, " in blocks of %u", frame->data[4]);
        break;
    case BLOCK_START:
        buffer_add_text(text, "start the blocks");
        break;
    case BLOCK_ACKNOWLEDGE:
        buffer_printf(text, "block taken up to segment %u; next block of %u", frame->data[1],
                      frame->data[2]);
        break;
    case BLOCK_END:
        buffer_add_text(text, "block transfer done");
        break;
    }
}

static void add_request(struct subject subject, const struct frame *frame, struct buffer *text)
{
    const unsigned command = sdo_command(frame);

    if (command == SDO_ASK_DOWNLOAD)
        add_first_data(subject, frame, "write", text);
    else if (command == SDO_ASK_DOWNLOAD_SEGMENT)
        add_segment(frame, text);
    else if (command == SDO_ASK_UPLOAD)
        add_object(subject, frame, "read", text);
    else if (command == SDO_ASK_UPLOAD_SEGMENT)
        add_toggle("next segment", frame, text);
    else if (command == SDO_ASK_BLOCK_DOWNLOAD)
        add_block_sender(subject, frame, "block write", text);
    else if (command == SDO_ASK_BLOCK_UPLOAD)
        add_block_receiver(subject, frame, "block read", text);
    else
        buffer_printf(text, "unknown SDO command %02Xh", frame->data[0]);
}

static void add_answer(struct subject subject, const struct frame *frame, struct buffer *text)
{
    const unsigned command = sdo_command(frame);

    if (command == SDO_DOWNLOAD_BEGUN)
        add_object(subject, frame, "accepted", text);
    else if (command == SDO_SEGMENT_TAKEN)
        add_toggle("segment taken", frame, text);
    else if (command == SDO_UPLOAD_BEGUN)
        add_first_data(subject, frame, "answer", text);
    else if (command == SDO_UPLOAD_SEGMENT)
        add_segment(frame, text);
    else if (command == SDO_BLOCK_UPLOAD)
        add_block_sender(subject, frame, "block answer", text);
    else if (command == SDO_BLOCK_DOWNLOAD)
        add_block_receiver(subject, frame, "ready for", text);
    else
        buffer_printf(text, "unknown SDO command %02Xh", frame->data[0]);
}

void decode_sdo(struct subject subject, const struct frame *frame, bool is_answer, bool in_block,
                const struct node *refuser, struct buffer *text)
{
    if (frame->remote || frame->size == 0) {
        buffer_add_text(text, is_answer ? "SDO answer without data" : "SDO request without data");
        return;
    }
    if (in_block) {
        add_block_segment(frame, text);
    } else if (sdo_command(frame) == SDO_ABORT) {
        add_object(subject, frame, is_answer ? "refused" : "the client gives up", text);
        buffer_add_text(text, ": ");
        decode_abort(refuser, sdo_number(frame), text);
    } else {
        (is_answer ? add_answer : add_request)(subject, frame, text);
    }
    if (!is_answer && frame->size < FRAME_MAX_DATA)
        buffer_printf(text, " (in a frame of only %u bytes)", frame->size);
}
