/* What comes with a frame besides its bytes: its time, and the count of frames lost before it. */
#include <linux/net_tstamp.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/time.h>

#include "preload.h"

enum { REMEMBERED_SOCKETS = 1024 };

/* By socket rather than descriptor, so that duplicates agree. */
static struct last_read {
    _Atomic uint32_t socket;
    _Atomic uint64_t stamp_us;
    _Atomic uint64_t wishes; /* with the socket and the revision that they hold for */
} last_reads[REMEMBERED_SOCKETS];

enum { WISH_US = 1, WISH_NS = 2, WISH_TIMESTAMPING = 4, WISH_LOST = 8, ALL_WISHES = 0xFF };

static _Atomic uint32_t revision;

struct controls {
    struct msghdr *message;
    size_t room; /* msg_controllen counts what is used */
};

static struct timespec to_timespec(uint64_t us)
{
    return (struct timespec){(time_t)(us / 1000000), (long)(us % 1000000) * 1000};
}

static int option(int fd, int name)
{
    int value = 0;
    socklen_t size = sizeof value;

    next()->getsockopt(fd, SOL_SOCKET, name, &value, &size);
    return value;
}

void stamp_options_changed(void)
{
    revision += ALL_WISHES + 1;
}

static unsigned ask_wishes(int fd)
{
    return (option(fd, SO_TIMESTAMPNS) ? WISH_NS
            : option(fd, SO_TIMESTAMP) ? WISH_US
                                       : 0) |
           (option(fd, SO_TIMESTAMPING) & SOF_TIMESTAMPING_SOFTWARE ? WISH_TIMESTAMPING : 0) |
           (option(fd, SO_RXQ_OVFL) ? WISH_LOST : 0);
}

static unsigned wishes_of(int fd, uint32_t socket, struct last_read *last)
{
    uint64_t key = (uint64_t)socket << 32 | revision, wishes = last->wishes;

    if ((wishes & ~(uint64_t)ALL_WISHES) != key)
        last->wishes = wishes = key | ask_wishes(fd);
    return wishes & ALL_WISHES;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static void add_control(const struct controls *controls, int type, const void *data, size_t size)
{
    struct msghdr *message = controls->message;
    size_t left = controls->room - message->msg_controllen;
    struct cmsghdr header = {
        .cmsg_len = least(CMSG_LEN(size), left), .cmsg_level = SOL_SOCKET, .cmsg_type = type};
    char *at = (char *)message->msg_control + message->msg_controllen;

    if (left < CMSG_LEN(size))
        message->msg_flags |= MSG_CTRUNC;
    if (left < sizeof header)
        return;
    memcpy(at, &header, sizeof header);
    memcpy(at + CMSG_LEN(0), data, header.cmsg_len - CMSG_LEN(0));
    message->msg_controllen += least(CMSG_SPACE(size), left);
}

void stamp_message(int fd, const struct wire_delivery *delivery, struct msghdr *message)
{
    struct last_read *last = &last_reads[delivery->socket % REMEMBERED_SOCKETS];
    struct controls controls = {message, message->msg_controllen};
    /* The other two are for hardware clocks. */
    struct timespec times[3] = {to_timespec(delivery->stamp_us)};
    struct timeval coarse = {times[0].tv_sec, times[0].tv_nsec / 1000};
    unsigned wishes;

    last->stamp_us = delivery->stamp_us;
    last->socket = delivery->socket;
    message->msg_controllen = 0;
    if (!message->msg_control)
        return;
    wishes = wishes_of(fd, delivery->socket, last);
    if (wishes & WISH_NS)
        add_control(&controls, SCM_TIMESTAMPNS, &times[0], sizeof times[0]);
    if (wishes & WISH_US)
        add_control(&controls, SCM_TIMESTAMP, &coarse, sizeof coarse);
    if (wishes & WISH_TIMESTAMPING)
        add_control(&controls, SCM_TIMESTAMPING, times, sizeof times);
    if (delivery->lost > 0 && (wishes & WISH_LOST))
        add_control(&controls, SO_RXQ_OVFL, &delivery->lost, sizeof delivery->lost);
}

int stamp_last(int fd, struct timespec *time)
{
    int socket = ask_daemon(fd, WIRE_IDENTIFY, 0);
    const struct last_read *last = &last_reads[(uint32_t)socket % REMEMBERED_SOCKETS];

    if (socket < 0)
        return -1;
    if (last->socket != (uint32_t)socket)
        return refuse(ENOENT);
    *time = to_timespec(last->stamp_us);
    return 0;
}
