/* An adapter as netlink shows and changes it. */
#pragma once

#include "virtual_adapter.h"

/* Writes the payload of an RTM_NEWLINK, which is under 1 KiB, and returns its size. */
size_t adapter_netlink_describe(const struct adapter_name *name, void *payload);
/* Takes a whole RTM_NEWLINK, RTM_SETLINK or RTM_DELLINK. 0, or -errno. */
int adapter_netlink_change(struct virtual_adapter *adapter, const void *request, size_t size);
