/*
 * A program's netlink socket stays the kernel's, with the program's own privileges. Only the kernel
 * may write to it. So for each answer that is ours to give, the kernel gets an NLMSG_NOOP to
 * acknowledge, whose sender field says what the answer is. When the program reads that
 * acknowledgement, it gets the answer instead. Order, waiting and sharing are thus the kernel's.
 */
#pragma once

#include "link/exec/netlink_attributes.h"
#include "preload.h"

enum { TICKET_MARK = 0x2CA };

enum ticket_kind {
    TICKET_RESULT, /* `value` is an errno, or 0 */
    TICKET_LINK,   /* `value` is the interface's place among ours */
    TICKET_LINK_IN_DUMP,
    TICKET_END_OF_DUMP,
};

union ticket {
    struct {
        unsigned mark : 10, kind : 2, request_type : 8, value : 12;
    };
    uint32_t word;
};

/* The first message, if there is a whole one. It is taken off `rest`. */
static inline bool take_netlink_message(struct span *rest, struct nlmsghdr *head,
                                        struct span *message)
{
    if (!span_read(*rest, head, sizeof *head) || head->nlmsg_len < sizeof *head ||
        head->nlmsg_len > rest->size)
        return false;
    *message = (struct span){rest->data, head->nlmsg_len};
    *rest = span_after(*rest, NLMSG_ALIGN(head->nlmsg_len));
    return true;
}

/* Ours of the name that a message about a link has, or NULL. */
static inline const struct interface *interface_named_in(struct span message)
{
    struct span name = attribute_find(link_attributes(message), IFLA_IFNAME);

    if (!name.data)
        name = attribute_find(link_attributes(message), IFLA_ALT_IFNAME);
    return name.data ? interface_by_name(name.data, strnlen(name.data, name.size)) : NULL;
}
