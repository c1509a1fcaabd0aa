#include "error_frame.h"

static unsigned controller_news(const struct can_frame *frame)
{
    return frame->can_id & CAN_ERR_CRTL ? frame->data[1] : 0;
}

enum netdev_state error_frame_state(const struct can_frame *frame, enum netdev_state before)
{
    unsigned news = controller_news(frame);

    if (frame->can_id & CAN_ERR_BUSOFF)
        return NETDEV_BUS_OFF;
    if (news & (CAN_ERR_CRTL_RX_PASSIVE | CAN_ERR_CRTL_TX_PASSIVE))
        return NETDEV_PASSIVE;
    if (news & (CAN_ERR_CRTL_RX_WARNING | CAN_ERR_CRTL_TX_WARNING))
        return NETDEV_WARNING;
    if ((news & CAN_ERR_CRTL_ACTIVE) || (frame->can_id & CAN_ERR_RESTARTED))
        return NETDEV_ACTIVE;
    return before;
}

bool error_frame_is_overrun(const struct can_frame *frame)
{
    return (controller_news(frame) & CAN_ERR_CRTL_RX_OVERFLOW) != 0;
}
