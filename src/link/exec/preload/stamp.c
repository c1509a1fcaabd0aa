/* What comes with a frame besides its bytes: its time, and the count of frames lost before it. */
#include <linux/net_tstamp.h>
#include <linux/sockios.h>
#include <stdatomic.h>
#include <string.h>

#include "preload.h"

enum { REMEMBERED_SOCKETS = 1024 };

/* By socket rather than descriptor, so that duplicates agree. */
static struct last_read {
    _Atomic uint32_t socket;
    _Atomic uint64_t stamp_us;
    _Atomic uint64_t wishes; /* with the socket and the revision that they hold for */
} last_reads[REMEMBERED_SOCKETS];

enum {
    WISH_US = 1,
    WISH_NS = 2,
    WISH_TIMESTAMPING = 4,
    WISH_LOST = 8,
    WISH_WIDE = 16,
    ALL_WISHES = 0xFF
};

static _Atomic uint32_t revision;

/*
 * The kind of stamp that the program last asked for. The kernel cannot always tell: before Linux
 * 5.1, and under qemu-user, the C library sets the narrow option in place of the wide one.
 */
static _Atomic enum { ASKED_NOTHING, ASKED_NARROW, ASKED_WIDE } last_asked;

struct controls {
    struct msghdr *message;
    size_t room; /* msg_controllen counts what is used */
};

/* Seconds and their fraction: of 64 bits each for the options named _NEW, else of a long. */
struct kernel_time {
    union {
        int64_t wide[2 * 3]; /* SO_TIMESTAMPING has two more, for hardware clocks */
        long narrow[2 * 3];
    } as;
    size_t size; /* of one */
};

static struct kernel_time to_kernel_time(uint64_t us, bool in_ns, bool wide)
{
    int64_t seconds = (int64_t)(us / 1000000),
            fraction = (int64_t)(us % 1000000) * (in_ns ? 1000 : 1);

    if (wide)
        return (struct kernel_time){.as.wide = {seconds, fraction}, 2 * sizeof(int64_t)};
    return (struct kernel_time){.as.narrow = {(long)seconds, (long)fraction}, 2 * sizeof(long)};
}

static int option(int fd, int name)
{
    int value = 0;
    socklen_t size = sizeof value;

    next()->getsockopt(fd, SOL_SOCKET, name, &value, &size);
    return value;
}

void stamp_option_set(int name)
{
    if (name == SO_TIMESTAMP_OLD || name == SO_TIMESTAMPNS_OLD || name == SO_TIMESTAMPING_OLD)
        last_asked = ASKED_NARROW;
    if (name == SO_TIMESTAMP_NEW || name == SO_TIMESTAMPNS_NEW || name == SO_TIMESTAMPING_NEW)
        last_asked = ASKED_WIDE;
    revision += ALL_WISHES + 1;
}

static unsigned ask_wishes(int fd)
{
    int cause = errno;
    bool wide = option(fd, SO_TIMESTAMP_NEW);
    unsigned wishes = 0;

    if (option(fd, wide ? SO_TIMESTAMPNS_NEW : SO_TIMESTAMPNS_OLD))
        wishes |= WISH_NS;
    else if (wide || option(fd, SO_TIMESTAMP_OLD))
        wishes |= WISH_US;
    if (option(fd, SO_TIMESTAMPING_OLD) & SOF_TIMESTAMPING_SOFTWARE)
        wishes |= WISH_TIMESTAMPING;
    if (last_asked == ASKED_NOTHING ? wide : last_asked == ASKED_WIDE)
        wishes |= WISH_WIDE;
    if (option(fd, SO_RXQ_OVFL))
        wishes |= WISH_LOST;
    errno = cause;
    return wishes;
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

static void add_times(const struct controls *controls, unsigned wishes, uint64_t us)
{
    bool wide = wishes & WISH_WIDE;
    struct kernel_time fine = to_kernel_time(us, true, wide),
                       coarse = to_kernel_time(us, false, wide);

    if (wishes & WISH_NS)
        add_control(controls, wide ? SO_TIMESTAMPNS_NEW : SO_TIMESTAMPNS_OLD, &fine.as, fine.size);
    if (wishes & WISH_US)
        add_control(controls, wide ? SO_TIMESTAMP_NEW : SO_TIMESTAMP_OLD, &coarse.as, coarse.size);
    if (wishes & WISH_TIMESTAMPING)
        add_control(controls, wide ? SO_TIMESTAMPING_NEW : SO_TIMESTAMPING_OLD, &fine.as,
                    3 * fine.size);
}

void stamp_message(int fd, const struct wire_delivery *delivery, struct msghdr *message)
{
    struct last_read *last = &last_reads[delivery->socket % REMEMBERED_SOCKETS];
    struct controls controls = {message, message->msg_controllen};
    unsigned wishes;

    last->stamp_us = delivery->stamp_us;
    last->socket = delivery->socket;
    message->msg_controllen = 0;
    if (!message->msg_control)
        return;
    wishes = wishes_of(fd, delivery->socket, last);
    add_times(&controls, wishes, delivery->stamp_us);
    if (delivery->lost > 0 && (wishes & WISH_LOST))
        add_control(&controls, SO_RXQ_OVFL, &delivery->lost, sizeof delivery->lost);
}

int stamp_last(int fd, unsigned request, void *time)
{
    int socket = ask_daemon(fd, WIRE_IDENTIFY, 0);
    const struct last_read *last = &last_reads[(uint32_t)socket % REMEMBERED_SOCKETS];
    struct kernel_time value =
        to_kernel_time(last->stamp_us, request == SIOCGSTAMPNS_OLD || request == SIOCGSTAMPNS_NEW,
                       request == SIOCGSTAMP_NEW || request == SIOCGSTAMPNS_NEW);

    if (socket < 0)
        return -1;
    if (last->socket != (uint32_t)socket)
        return refuse(ENOENT);
    memcpy(time, &value.as, value.size);
    return 0;
}
