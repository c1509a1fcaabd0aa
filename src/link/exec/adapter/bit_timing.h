/* How the adapter's controller divides a bit, worked out as Linux does for a real one. */
#pragma once

#include <linux/can/netlink.h>

enum { BIT_TIMING_CLOCK = 48000000 };

extern const struct can_bittiming_const bit_timing_limits;

/* Completes a timing that gives either a bit rate or a quantum and its segments. 0, or -errno. */
int bit_timing_complete(struct can_bittiming *timing);
