/* SDO frames in words: expedited, segmented and block transfers. */
#include "cohil/canopen/sdo_frame.h"
#include "decode_services.h"

enum { ABORT_BYTE = 0x80 };

/* The low bits of a block frame's first byte. */
enum block_step { BLOCK_BEGIN, BLOCK_END, BLOCK_ACKNOWLEDGE, BLOCK_START };
enum { BLOCK_STEP_MASK = 3, BLOCK_SIZED = 0x02, BLOCK_LAST = 0x80 };

void decode_abort(const struct node *server, uint32_t code, struct buffer *text)
{
    const char *reason = server ? canopen_refusal(server->canopen) : "";

    buffer_printf(text, "abort %08Xh (%s)", code, od_abort_text(code));
    if (*reason)
        buffer_printf(text, ": %s", reason);
}

/* Adds "VERB 2330.01 AO Ramp Up", and gives the entry if the node has it. */
static const struct od_entry *add_object(const struct sdo_trace *trace, const struct node *node,
                                         const char *verb, struct buffer *text)
{
    const struct od_entry *entry = od_find(&node->device->dictionary, trace->index, trace->sub);

    if (entry)
        buffer_printf(text, "%s %s %s", verb, od_address_format(entry).text, entry->name);
    else
        buffer_printf(text, "%s %04X.%02X", verb, trace->index, trace->sub);
    return entry;
}

/* The same, for a frame that names the object and so begins a transfer. */
static const struct od_entry *begin(struct sdo_trace *trace, const struct node *node,
                                    const struct frame *frame, const char *verb,
                                    struct buffer *text)
{
    *trace = (struct sdo_trace){.index = sdo_index(frame), .sub = sdo_sub(frame)};
    return add_object(trace, node, verb, text);
}

static void add_first_data(const struct od_entry *entry, const struct frame *frame,
                           struct buffer *text)
{
    size_t size = sdo_expedited_size(frame);
    size_t entry_size = entry ? od_types[entry->type].size : 0;

    if (!(frame->data[0] & SDO_EXPEDITED)) {
        if (frame->data[0] & SDO_SIZED)
            buffer_printf(text, ", %u bytes", sdo_number(frame));
        buffer_add_text(text, " in segments");
        return;
    }
    buffer_add_text(text, " = ");
    if (!(frame->data[0] & SDO_SIZED) && entry_size > 0 && entry_size < size)
        size = entry_size;
    if (entry && size == entry_size) {
        decode_value(entry, little_endian_get(&frame->data[4], size), text);
        return;
    }
    if (entry && entry_size == 0)
        decode_bytes(&frame->data[4], size, text);
    else
        buffer_printf(text, "0x%0*X (%zu bytes)", (int)size * 2,
                      (unsigned)little_endian_get(&frame->data[4], size), size);
}

static void add_toggle(const char *words, const struct frame *frame, struct buffer *text)
{
    buffer_printf(text, "%s, toggle %d", words, (frame->data[0] & SDO_TOGGLE) != 0);
}

static void add_segment(const struct frame *frame, struct buffer *text)
{
    add_toggle(frame->data[0] & SDO_LAST_SEGMENT ? "last segment" : "segment", frame, text);
    buffer_add_text(text, ": ");
    decode_bytes(&frame->data[1], sdo_segment_size(frame), text);
}

static void add_block_segment(struct sdo_trace *trace, const struct frame *frame,
                              struct buffer *text)
{
    uint8_t number = frame->data[0] & (BLOCK_LAST - 1);

    trace->last_segment = frame->data[0] & BLOCK_LAST ? number : 0;
    buffer_printf(text, "%sblock segment %u: ", trace->last_segment ? "last " : "", number);
    decode_bytes(&frame->data[1], SDO_SEGMENT_BYTES, text);
}

static void add_acknowledgement(struct sdo_trace *trace, const struct frame *frame,
                                struct buffer *text)
{
    buffer_printf(text, "block taken up to segment %u; next block of %u", frame->data[1],
                  frame->data[2]);
    if (trace->last_segment && frame->data[1] == trace->last_segment)
        trace->block = NO_BLOCK;
}

/* What the side that has the data says before and after its segments. */
static void add_block_sender(struct sdo_trace *trace, const struct node *node,
                             const struct frame *frame, const char *verb, struct buffer *text)
{
    if (frame->data[0] & BLOCK_END) {
        buffer_printf(text, "end of blocks, %u bytes unused, CRC %04Xh", frame->data[0] >> 2 & 7U,
                      (unsigned)little_endian_get(&frame->data[1], 2));
        return;
    }
    begin(trace, node, frame, verb, text);
    if (frame->data[0] & BLOCK_SIZED)
        buffer_printf(text, ", %u bytes", sdo_number(frame));
}

static void add_block_receiver(struct sdo_trace *trace, const struct node *node,
                               const struct frame *frame, bool is_client, struct buffer *text)
{
    switch ((enum block_step)(frame->data[0] & BLOCK_STEP_MASK)) {
    case BLOCK_BEGIN:
        begin(trace, node, frame, is_client ? "block read" : "ready for", text);
        buffer_printf(text, " in blocks of %u", frame->data[4]);
        trace->block = is_client ? NO_BLOCK : BLOCK_FROM_CLIENT;
        break;
    case BLOCK_START:
        buffer_add_text(text, "start the blocks");
        trace->block = BLOCK_FROM_SERVER;
        break;
    case BLOCK_ACKNOWLEDGE:
        add_acknowledgement(trace, frame, text);
        break;
    case BLOCK_END:
        buffer_add_text(text, "block transfer done");
        break;
    }
}

static void add_abort(struct sdo_trace *trace, const struct node *node, const struct frame *frame,
                      const char *verb, const struct node *server, struct buffer *text)
{
    begin(trace, node, frame, verb, text);
    buffer_add_text(text, ": ");
    decode_abort(server, sdo_number(frame), text);
}

void decode_sdo_request(struct sdo_trace *trace, const struct node *node, const struct frame *frame,
                        struct buffer *text)
{
    unsigned command = sdo_command(frame);

    if (frame->remote || frame->size == 0)
        buffer_add_text(text, "SDO request without data");
    else if (trace->block == BLOCK_FROM_CLIENT && frame->data[0] != ABORT_BYTE)
        add_block_segment(trace, frame, text);
    else if (command == SDO_ASK_DOWNLOAD)
        add_first_data(begin(trace, node, frame, "write", text), frame, text);
    else if (command == SDO_ASK_DOWNLOAD_SEGMENT)
        add_segment(frame, text);
    else if (command == SDO_ASK_UPLOAD)
        begin(trace, node, frame, "read", text);
    else if (command == SDO_ASK_UPLOAD_SEGMENT)
        add_toggle("next segment", frame, text);
    else if (command == SDO_ABORT)
        add_abort(trace, node, frame, "the client gives up", NULL, text);
    else if (command == SDO_ASK_BLOCK_DOWNLOAD)
        add_block_sender(trace, node, frame, "block write", text);
    else if (command == SDO_ASK_BLOCK_UPLOAD)
        add_block_receiver(trace, node, frame, true, text);
    else
        buffer_printf(text, "unknown SDO command %02Xh", frame->data[0]);
    if (frame->size > 0 && frame->size < FRAME_MAX_DATA && !frame->remote)
        buffer_printf(text, " (in a frame of only %u bytes)", frame->size);
}

void decode_sdo_answer(struct sdo_trace *trace, const struct node *node,
                       const struct bus_event *event, struct buffer *text)
{
    const struct frame *frame = &event->frame;
    unsigned command = sdo_command(frame);

    if (frame->remote || frame->size == 0)
        buffer_add_text(text, "SDO answer without data");
    else if (trace->block == BLOCK_FROM_SERVER && frame->data[0] != ABORT_BYTE)
        add_block_segment(trace, frame, text);
    else if (command == SDO_DOWNLOAD_BEGUN)
        begin(trace, node, frame, "accepted", text);
    else if (command == SDO_SEGMENT_TAKEN)
        add_toggle("segment taken", frame, text);
    else if (command == SDO_UPLOAD_BEGUN)
        add_first_data(begin(trace, node, frame, "answer", text), frame, text);
    else if (command == SDO_UPLOAD_SEGMENT)
        add_segment(frame, text);
    else if (command == SDO_ABORT)
        add_abort(trace, node, frame, "refused", event->node, text);
    else if (command == SDO_BLOCK_UPLOAD)
        add_block_sender(trace, node, frame, "block answer", text);
    else if (command == SDO_BLOCK_DOWNLOAD)
        add_block_receiver(trace, node, frame, false, text);
    else
        buffer_printf(text, "unknown SDO command %02Xh", frame->data[0]);
}
