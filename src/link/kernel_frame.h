/* Frames as SocketCAN lays them out. */
#pragma once

#include <linux/can.h>

#include "cohil/base/frame.h"

struct can_frame frame_to_kernel(const struct frame *frame);
/* Not for error frames. */
struct frame frame_from_kernel(const struct can_frame *raw);
