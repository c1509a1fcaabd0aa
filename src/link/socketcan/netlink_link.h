/* Changes a network interface by rtnetlink. Each gives 0, or the kernel's reason as an errno. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

int netlink_set_up(int index, bool up);
/* One IFLA_CAN_ attribute, of at most 64 bytes. */
int netlink_set_can(int index, unsigned short type, const void *value, size_t size);
