#include "kernel_frame.h"

#include <string.h>

struct can_frame frame_to_kernel(const struct frame *frame)
{
    struct can_frame raw = {.can_id = frame->id, .can_dlc = frame->size};

    if (frame->extended)
        raw.can_id |= CAN_EFF_FLAG;
    if (frame->remote)
        raw.can_id |= CAN_RTR_FLAG;
    else
        memcpy(raw.data, frame->data, frame->size);
    return raw;
}

struct frame frame_from_kernel(const struct can_frame *raw)
{
    struct frame frame = {
        .extended = (raw->can_id & CAN_EFF_FLAG) != 0,
        .remote = (raw->can_id & CAN_RTR_FLAG) != 0,
        .size = raw->can_dlc < FRAME_MAX_DATA ? raw->can_dlc : FRAME_MAX_DATA,
    };

    frame.id = raw->can_id & (frame.extended ? CAN_EFF_MASK : CAN_SFF_MASK);
    if (!frame.remote)
        memcpy(frame.data, raw->data, frame.size);
    return frame;
}
