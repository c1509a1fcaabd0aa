/*
 * sdo_peer TASK: either end of SDO uploads from node 1 on vcan0.
 *
 *   respond  answers each request without looking at it
 *   serve    the same from epoll, beside a timer of one millisecond
 *   ping     prints the median round trip in microseconds
 *   flood    fills a 1 Mbit/s bus for a minute; prints the frames a second and the answers lost
 */
#include <err.h>
#include <linux/can/raw.h>
#include <net/if.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "clock.h"

enum { REQUEST_ID = 0x601, ANSWER_ID = 0x581, PINGS = 3000 };
/* With their answers, 9,000 frames a second. */
enum { FLOOD_MS = 60000, BURST = 9, BURST_MS = 2 };

static int open_bus(canid_t heard)
{
    const struct sockaddr_can address = {.can_family = AF_CAN,
                                         .can_ifindex = (int)if_nametoindex("vcan0")};
    const struct can_filter filter = {heard, CAN_SFF_MASK};
    const int fd = socket(AF_CAN, SOCK_RAW, CAN_RAW);

    if (fd < 0 || setsockopt(fd, SOL_CAN_RAW, CAN_RAW_FILTER, &filter, sizeof filter) < 0 ||
        bind(fd, (const struct sockaddr *)&address, sizeof address) < 0)
        err(1, "vcan0");
    return fd;
}

static int open_as_client(void)
{
    const struct timeval patience = {.tv_sec = 2};
    const int fd = open_bus(ANSWER_ID), room = 8 << 20;

    if (setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) < 0 ||
        (setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &room, sizeof room) < 0 &&
         setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &room, sizeof room) < 0))
        err(1, "setsockopt");
    return fd;
}

static void put(int fd, canid_t id, uint8_t command)
{
    const struct can_frame frame = {.can_id = id, .len = 8, .data = {command, 0x00, 0x10}};

    if (write(fd, &frame, sizeof frame) < 0)
        err(1, "write");
}

static bool take(int fd, int flags)
{
    struct can_frame frame;

    return recv(fd, &frame, sizeof frame, flags) > 0;
}

static void respond(int fd)
{
    puts("ready");
    fflush(stdout);
    while (take(fd, 0))
        put(fd, ANSWER_ID, 0x43);
}

static void watch(int epoll, int fd)
{
    struct epoll_event event = {.events = EPOLLIN, .data.fd = fd};

    if (epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &event) < 0)
        err(1, "epoll");
}

static void serve(int fd)
{
    const struct itimerspec tick = {timespec_of(MILLISECOND_NS), timespec_of(MILLISECOND_NS)};
    const int epoll = epoll_create1(0), timer = timerfd_create(CLOCK_MONOTONIC, 0);
    struct epoll_event event;
    uint64_t ticks;

    watch(epoll, fd);
    watch(epoll, timer);
    timerfd_settime(timer, 0, &tick, NULL);
    puts("ready");
    fflush(stdout);
    while (epoll_wait(epoll, &event, 1, -1) == 1) {
        if (event.data.fd == timer && read(timer, &ticks, sizeof ticks) < 0)
            err(1, "timer");
        while (event.data.fd == fd && take(fd, MSG_DONTWAIT))
            put(fd, ANSWER_ID, 0x43);
    }
}

static void ping(int fd)
{
    static int64_t times_ns[PINGS];

    for (size_t i = 0; i < PINGS; i++) {
        const int64_t start_ns = now_ns();

        put(fd, REQUEST_ID, 0x40);
        if (!take(fd, 0))
            err(1, "no answer");
        times_ns[i] = now_ns() - start_ns;
    }
    printf("%.1f\n", percentile_us(times_ns, PINGS, 50));
}

static void flood(int fd)
{
    const int64_t start_ns = now_ns();
    long asked = 0, answered = 0;
    double seconds;

    for (int64_t ms = 0; ms < FLOOD_MS; ms += BURST_MS) {
        const struct timespec due = timespec_of(start_ns + ms * MILLISECOND_NS);

        clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
        for (int i = 0; i < BURST; i++, asked++)
            put(fd, REQUEST_ID, 0x40);
        while (take(fd, MSG_DONTWAIT))
            answered++;
    }
    seconds = (double)(now_ns() - start_ns) / SECOND_NS;
    while (answered < asked && take(fd, 0))
        answered++;
    printf("%.0f %ld\n", (double)(asked + answered) / seconds, asked - answered);
}

int main(int argc, char **argv)
{
    const char *task = argc == 2 ? argv[1] : "";

    if (strcmp(task, "respond") == 0)
        respond(open_bus(REQUEST_ID));
    else if (strcmp(task, "serve") == 0)
        serve(open_bus(REQUEST_ID));
    else if (strcmp(task, "ping") == 0)
        ping(open_as_client());
    else if (strcmp(task, "flood") == 0)
        flood(open_as_client());
    else
        errx(2, "usage: sdo_peer respond|serve|ping|flood");
    return 0;
}
