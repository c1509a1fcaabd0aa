/* The SOL_CAN_RAW options of a socket, and which frames they let through, as Linux has them. */
#pragma once

#include <stdbool.h>

#include "virtual_can_wire.h"

struct raw_options {
    int loopback, own_messages, fd_frames, join_filters;
    can_err_mask_t error_mask;
    size_t filter_count;
    struct can_filter filters[WIRE_MAX_FILTERS];
};

void raw_options_init(struct raw_options *options);
/* 0, or -errno. */
int raw_options_set(struct raw_options *options, int name, const void *value, size_t size);
/* The size of the value, which has room for every filter; or -errno. */
int raw_options_get(struct raw_options *options, int name, void *value);
bool raw_options_accept(const struct raw_options *options, canid_t id);
