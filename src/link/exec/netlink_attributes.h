/* Reads the attributes of a netlink message, for the library and the daemon alike. */
#pragma once

#include <linux/rtnetlink.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* Bytes of any alignment. `data` is NULL for what is not there. */
struct span {
    const char *data;
    size_t size;
};

static inline struct span span_after(struct span span, size_t size)
{
    return size <= span.size && span.data ? (struct span){span.data + size, span.size - size}
                                          : (struct span){0};
}

/* False, and `value` stays as it is, if the span is too short. */
static inline bool span_read(struct span span, void *value, size_t size)
{
    if (!span.data || span.size < size)
        return false;
    memcpy(value, span.data, size);
    return true;
}

/* The NUL at its end is optional. */
static inline bool span_is_text(struct span span, const char *text)
{
    return span.data && strnlen(span.data, span.size) == strlen(text) &&
           memcmp(span.data, text, strlen(text)) == 0;
}

static inline struct span attribute_find(struct span list, unsigned type)
{
    struct rtattr head;

    while (span_read(list, &head, sizeof head) && head.rta_len >= sizeof head &&
           head.rta_len <= list.size) {
        if ((head.rta_type & (unsigned)NLA_TYPE_MASK) == type)
            return (struct span){list.data + sizeof head, head.rta_len - sizeof head};
        list = span_after(list, RTA_ALIGN(head.rta_len));
    }
    return (struct span){0};
}

/* Of a whole message about a link. */
static inline struct span link_attributes(struct span message)
{
    return span_after(message, sizeof(struct nlmsghdr) + sizeof(struct ifinfomsg));
}
