#include "sdo_trace.h"

#include "cohil/canopen/sdo_frame.h"

enum { ABORT_BYTE = SDO_ABORT << SDO_COMMAND_SHIFT };

static void begin(struct sdo_trace *trace, const struct frame *frame, bool is_upload)
{
    *trace = (struct sdo_trace){.index = sdo_index(frame),
                                .sub = sdo_sub(frame),
                                .direction = is_upload ? UPLOAD : DOWNLOAD};
}

static void keep(struct sdo_trace *trace, uint64_t at, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size && at + i < SDO_TRACE_KEPT; i++)
        trace->bytes[at + i] = bytes[i];
}

static enum sdo_outcome end(struct sdo_trace *trace)
{
    const enum sdo_outcome outcome = trace->direction == UPLOAD ? SDO_WAS_READ : SDO_WAS_WRITTEN;

    if (trace->direction == NO_TRANSFER || !trace->has_all)
        return SDO_GOES_ON;
    trace->direction = NO_TRANSFER;
    return !trace->sized || trace->size == trace->stated_size ? outcome : SDO_GOES_ON;
}

static void take_first_data(struct sdo_trace *trace, const struct frame *frame, bool is_upload)
{
    begin(trace, frame, is_upload);
    trace->sized = frame->data[0] & SDO_SIZED;
    trace->expedited = trace->has_all = frame->data[0] & SDO_EXPEDITED;
    trace->stated_size = sdo_number(frame);
    if (!trace->expedited)
        return;
    trace->size = trace->stated_size = (uint32_t)sdo_expedited_size(frame);
    keep(trace, 0, &frame->data[SDO_HEADER_BYTES], trace->size);
}

static void take_segment(struct sdo_trace *trace, const struct frame *frame, bool is_upload)
{
    if (trace->direction != (is_upload ? UPLOAD : DOWNLOAD) || trace->has_all ||
        trace->toggle != ((frame->data[0] & SDO_TOGGLE) != 0)) {
        trace->direction = NO_TRANSFER;
        return;
    }
    keep(trace, trace->size, &frame->data[1], sdo_segment_size(frame));
    trace->size += (uint32_t)sdo_segment_size(frame);
    trace->toggle = !trace->toggle;
    trace->has_all = frame->data[0] & SDO_LAST_SEGMENT;
}

/* Its bytes count once they are acknowledged. */
static void take_block_segment(struct sdo_trace *trace, const struct frame *frame)
{
    const uint8_t number = frame->data[0] & (BLOCK_LAST - 1);

    trace->last_segment = frame->data[0] & BLOCK_LAST ? number : 0;
    if (number > 0)
        keep(trace, trace->size + (number - 1U) * (uint64_t)SDO_SEGMENT_BYTES, &frame->data[1],
             SDO_SEGMENT_BYTES);
}

static enum sdo_outcome follow_block_sender(struct sdo_trace *trace, const struct frame *frame,
                                            bool is_upload)
{
    const uint32_t unused = frame->data[0] >> 2 & 7U;

    if (frame->data[0] & BLOCK_END) {
        trace->has_all = trace->size >= unused;
        trace->size -= trace->has_all ? unused : 0;
        return is_upload ? end(trace) : SDO_GOES_ON;
    }
    begin(trace, frame, is_upload);
    trace->sized = frame->data[0] & BLOCK_SIZED;
    trace->stated_size = sdo_number(frame);
    return SDO_GOES_ON;
}

static enum sdo_outcome follow_block_receiver(struct sdo_trace *trace, const struct frame *frame,
                                              bool is_upload)
{
    switch ((enum block_step)(frame->data[0] & BLOCK_STEP_MASK)) {
    case BLOCK_BEGIN:
        if (is_upload || trace->index != sdo_index(frame) || trace->sub != sdo_sub(frame))
            begin(trace, frame, is_upload);
        trace->block = is_upload ? NO_BLOCK : BLOCK_FROM_CLIENT;
        break;
    case BLOCK_START:
        trace->block = BLOCK_FROM_SERVER;
        break;
    case BLOCK_ACKNOWLEDGE:
        trace->size += frame->data[1] * (uint32_t)SDO_SEGMENT_BYTES;
        if (trace->last_segment && frame->data[1] == trace->last_segment)
            trace->block = NO_BLOCK;
        break;
    case BLOCK_END:
        return is_upload ? SDO_GOES_ON : end(trace);
    }
    return SDO_GOES_ON;
}

static enum sdo_outcome follow_request(struct sdo_trace *trace, const struct frame *frame)
{
    const unsigned command = sdo_command(frame);

    if (command == SDO_ASK_DOWNLOAD)
        take_first_data(trace, frame, false);
    else if (command == SDO_ASK_DOWNLOAD_SEGMENT)
        take_segment(trace, frame, false);
    else if (command == SDO_ASK_UPLOAD)
        begin(trace, frame, true);
    else if (command == SDO_ASK_BLOCK_DOWNLOAD)
        return follow_block_sender(trace, frame, false);
    else if (command == SDO_ASK_BLOCK_UPLOAD)
        return follow_block_receiver(trace, frame, true);
    return SDO_GOES_ON;
}

static enum sdo_outcome follow_answer(struct sdo_trace *trace, const struct frame *frame)
{
    switch (sdo_command(frame)) {
    case SDO_DOWNLOAD_BEGUN:
        trace->block = NO_BLOCK;
        if (trace->index != sdo_index(frame) || trace->sub != sdo_sub(frame))
            trace->direction = NO_TRANSFER;
        return end(trace);
    case SDO_SEGMENT_TAKEN:
        return end(trace);
    case SDO_UPLOAD_BEGUN:
        take_first_data(trace, frame, true);
        return end(trace);
    case SDO_UPLOAD_SEGMENT:
        take_segment(trace, frame, true);
        return end(trace);
    case SDO_BLOCK_UPLOAD:
        return follow_block_sender(trace, frame, true);
    case SDO_BLOCK_DOWNLOAD:
        return follow_block_receiver(trace, frame, false);
    default:
        return SDO_GOES_ON;
    }
}

bool sdo_trace_in_block(const struct sdo_trace *trace, const struct frame *frame, bool is_answer)
{
    return trace->block == (is_answer ? BLOCK_FROM_SERVER : BLOCK_FROM_CLIENT) &&
           frame->data[0] != ABORT_BYTE;
}

enum sdo_outcome sdo_trace_follow(struct sdo_trace *trace, const struct frame *frame,
                                  bool is_answer)
{
    if (frame->remote || frame->size == 0)
        return SDO_GOES_ON;
    if (sdo_trace_in_block(trace, frame, is_answer)) {
        take_block_segment(trace, frame);
        return SDO_GOES_ON;
    }
    if (sdo_command(frame) != SDO_ABORT)
        return is_answer ? follow_answer(trace, frame) : follow_request(trace, frame);
    *trace = (struct sdo_trace){.index = sdo_index(frame), .sub = sdo_sub(frame)};
    return SDO_WAS_ABORTED;
}
