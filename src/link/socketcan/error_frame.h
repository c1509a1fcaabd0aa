/* What SocketCAN's error frames say of a controller's state. */
#pragma once

#include <linux/can.h>
#include <linux/can/error.h>

#include "netdev.h"

/* Single bus errors are left out: a broken wire makes tens of thousands a second. */
enum { ERROR_FRAMES_WANTED = CAN_ERR_BUSOFF | CAN_ERR_RESTARTED | CAN_ERR_CRTL };

/* The state after the frame. */
enum netdev_state error_frame_state(const struct can_frame *frame, enum netdev_state before);
/* Whether the controller has lost a frame that it received. */
bool error_frame_is_overrun(const struct can_frame *frame);
