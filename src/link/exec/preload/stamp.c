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
} last_reads[REMEMBERED_SOCKETS];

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

    last->stamp_us = delivery->stamp_us;
    last->socket = delivery->socket;
    message->msg_controllen = 0;
    if (!message->msg_control)
        return;
    if (option(fd, SO_TIMESTAMPNS))
        add_control(&controls, SCM_TIMESTAMPNS, &times[0], sizeof times[0]);
    else if (option(fd, SO_TIMESTAMP))
        add_control(&controls, SCM_TIMESTAMP, &coarse, sizeof coarse);
    if (option(fd, SO_TIMESTAMPING) & SOF_TIMESTAMPING_SOFTWARE)
        add_control(&controls, SCM_TIMESTAMPING, times, sizeof times);
    if (delivery->lost > 0 && option(fd, SO_RXQ_OVFL))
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
