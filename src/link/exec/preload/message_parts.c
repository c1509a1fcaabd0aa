/* Copies to and from the parts of a msghdr. */
#include <string.h>

#include "preload.h"

size_t whole_size(const struct msghdr *header)
{
    size_t size = 0;

    for (size_t i = 0; i < header->msg_iovlen; i++)
        if (__builtin_add_overflow(size, header->msg_iov[i].iov_len, &size))
            return SIZE_MAX;
    return size;
}

static size_t copy(void *to, const void *from, size_t size, size_t limit)
{
    if (size > limit)
        size = limit;
    if (size > 0)
        memcpy(to, from, size);
    return size;
}

size_t scatter(const struct msghdr *header, const void *data, size_t size)
{
    const struct iovec *parts = header->msg_iov;
    size_t done = 0;

    for (size_t i = 0; i < header->msg_iovlen; i++)
        done += copy(parts[i].iov_base, (const char *)data + done, parts[i].iov_len, size - done);
    return done;
}

size_t gather(const struct msghdr *header, void *data, size_t room)
{
    const struct iovec *parts = header->msg_iov;
    size_t done = 0;

    for (size_t i = 0; i < header->msg_iovlen; i++)
        done += copy((char *)data + done, parts[i].iov_base, parts[i].iov_len, room - done);
    return done;
}
