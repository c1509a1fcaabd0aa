/* The ways to read, write and wait. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/time.h>
#include <sys/uio.h>

#include "conformance.h"

/* Unknown to the compiler, so that a fortified build calls __read_chk() and its kin. */
static volatile size_t frame_size = CAN_MTU;

START_TEST(every_form_of_writing_sends_a_frame)
{
    int fd = open_on("vcan0"), reader = open_on("vcan0");
    struct can_frame frame = frame_of(0x7FF);
    struct iovec parts[] = {{&frame, 3}, {NULL, 0}, {(char *)&frame + 3, CAN_MTU - 3}};
    struct mmsghdr messages[] = {{.msg_hdr = {.msg_iov = parts, .msg_iovlen = 3}},
                                 {.msg_hdr = {.msg_iov = parts, .msg_iovlen = 3}},
                                 {.msg_hdr = {.msg_iov = parts, .msg_iovlen = 1}}};
    FILE *stream = fdopen(dup(fd), "w");

    ck_assert_int_eq(send(fd, &frame, CAN_MTU, MSG_DONTWAIT), CAN_MTU);
    ck_assert_int_eq(sendto(fd, &frame, CAN_MTU, 0, NULL, 0), CAN_MTU);
    ck_assert_int_eq(writev(fd, parts, 3), CAN_MTU);
    ck_assert_int_eq(sendmsg(fd, &messages[0].msg_hdr, 0), CAN_MTU);
    ck_assert_int_eq(sendmmsg(fd, messages, 3, 0), 2);
    ck_assert_uint_eq(messages[1].msg_len, CAN_MTU);
    assert_fails(sendmmsg(fd, &messages[2], 1, 0), EINVAL);
    ck_assert_uint_eq(fwrite(&frame, CAN_MTU, 1, stream), 1);
    ck_assert_int_eq(fclose(stream), 0);
    put(fd, 1);
    for (int i = 0; i < 7; i++)
        expect(reader, 0x7FF);
    expect(reader, 1);
}
END_TEST

START_TEST(what_is_no_frame_is_refused)
{
    int fd = open_on("vcan0");
    struct canfd_frame large = {.len = 8};
    struct can_frame frame = {.can_dlc = 9};

    assert_fails(write(fd, &large, 0), EINVAL);
    assert_fails(write(fd, &large, CAN_MTU - 1), EINVAL);
    assert_fails(write(fd, &large, 2 * CAN_MTU), EINVAL);
    assert_fails(write(fd, &large, CANFD_MTU), EINVAL);
    assert_fails(write(fd, &frame, CAN_MTU), EINVAL);
}
END_TEST

START_TEST(every_form_of_reading_takes_one_frame)
{
    int fd = open_on("vcan0"), sender = open_on("vcan0");
    struct can_frame frames[5];
    struct iovec parts[] = {{frames, 5}, {(char *)frames + 5, sizeof frames - 5}};

    for (canid_t id = 1; id <= 5; id++)
        put(sender, id);
    ck_assert_int_eq(read(fd, frames, 0), 0);
    ck_assert_int_eq(recv(fd, frames, sizeof frames, MSG_PEEK), CAN_MTU);
    assert_frame(frames, 1);
    ck_assert_int_eq(read(fd, frames, frame_size * 5), CAN_MTU);
    assert_frame(frames, 1);
    ck_assert_int_eq(recv(fd, frames, frame_size * 5, MSG_WAITALL), CAN_MTU);
    assert_frame(frames, 2);
    ck_assert_int_eq(recvfrom(fd, frames, frame_size * 5, 0, NULL, NULL), CAN_MTU);
    assert_frame(frames, 3);
    ck_assert_int_eq(readv(fd, parts, 2), CAN_MTU);
    assert_frame(frames, 4);
    assert_fails(recv(fd, frames, CAN_MTU, MSG_ERRQUEUE), EAGAIN);
    expect(fd, 5);
}
END_TEST

START_TEST(a_fortified_read_still_catches_an_overflow)
{
    int fd = open_on("vcan0");
    char small[8];

    put(open_on("vcan0"), 1);
    close(STDERR_FILENO);
    ck_assert_int_eq(read(fd, small, frame_size), -1);
}
END_TEST

START_TEST(a_short_read_discards_the_rest)
{
    int fd = open_on("vcan0"), sender = open_on("vcan0");
    canid_t id;
    struct msghdr header = {.msg_iov = &(struct iovec){&id, sizeof id}, .msg_iovlen = 1};

    put(sender, 7);
    put(sender, 8);
    ck_assert_int_eq(recvmsg(fd, &header, 0), sizeof id);
    ck_assert_uint_eq(id, 7);
    ck_assert(header.msg_flags & MSG_TRUNC);
    expect(fd, 8);
}
END_TEST

START_TEST(many_frames_are_read_at_once)
{
    int fd = open_on("vcan0"), sender = open_on("vcan0"), witness = open_on("vcan0");
    struct can_frame frames[4];
    struct iovec vectors[4];
    struct mmsghdr messages[4];
    struct timespec ample = {.tv_sec = 100}, none = {0};

    for (int i = 0; i < 4; i++) {
        vectors[i] = (struct iovec){&frames[i], CAN_MTU};
        messages[i] = (struct mmsghdr){.msg_hdr = {.msg_iov = &vectors[i], .msg_iovlen = 1}};
    }
    assert_fails(recvmmsg(fd, messages, 4, MSG_DONTWAIT, NULL), EAGAIN);
    for (canid_t id = 1; id <= 7; id++) {
        put(sender, id);
        expect(witness, id);
    }
    ck_assert_int_eq(recvmmsg(fd, messages, 4, 0, &ample), 4);
    ck_assert(ample.tv_sec > 0 && ample.tv_sec < 100 && ample.tv_nsec < 1000000000);
    assert_frame(&frames[3], 4);
    ck_assert_int_eq(recvmmsg(fd, messages, 4, 0, &none), 1);
    ck_assert_int_eq(recvmmsg(fd, messages, 4, MSG_WAITFORONE, NULL), 2);
    ck_assert_uint_eq(messages[1].msg_len, CAN_MTU);
    assert_frame(&frames[1], 7);
}
END_TEST

START_TEST(a_read_need_not_wait_for_ever)
{
    int fd = open_on("vcan0");
    struct timeval moment = {.tv_usec = 1000};
    struct can_frame frame;

    if (_i == 0)
        ck_assert_int_eq(fcntl(fd, F_SETFL, O_NONBLOCK), 0);
    else if (_i == 1)
        ck_assert_int_eq(ioctl(fd, FIONBIO, &(int){1}), 0);
    else
        ck_assert_int_eq(setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &moment, sizeof moment), 0);
    assert_fails(read(fd, &frame, sizeof frame), EAGAIN);
    set_int(fd, SOL_CAN_RAW, CAN_RAW_RECV_OWN_MSGS, 1);
    put(fd, 1);
    expect(fd, 1);
}
END_TEST

static void on_alarm(int signal)
{
    (void)signal;
}

START_TEST(signals_interrupt_a_read_but_no_write)
{
    int fd = open_on("vcan0"), reader = open_on("vcan0");
    struct itimerval often = {{.tv_usec = 500}, {.tv_usec = 500}};
    struct can_frame frame;

    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);
    setitimer(ITIMER_REAL, &often, NULL);
    assert_fails(read(fd, &frame, sizeof frame), EINTR);
    for (canid_t id = 0; id < 100; id++)
        put(fd, id);
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    for (canid_t id = 0; id < 100; id++)
        expect(reader, id);
}
END_TEST

static void assert_readiness(int fd, int epoll, bool readable)
{
    struct pollfd watch = {.fd = fd, .events = POLLIN | POLLOUT};
    struct epoll_event event;
    fd_set set;

    FD_ZERO(&set);
    FD_SET(fd, &set);
    ck_assert_int_eq(epoll_wait(epoll, &event, 1, readable ? 30000 : 0), readable);
    ck_assert_int_eq(select(fd + 1, &set, NULL, NULL, &(struct timeval){0}), readable);
    ck_assert_int_eq(poll(&watch, 1, 0), 1);
    ck_assert_int_eq(watch.revents, readable ? POLLIN | POLLOUT : POLLOUT);
}

START_TEST(only_a_frame_that_passes_makes_a_socket_readable)
{
    int fd = open_unbound(), sender = open_on("vcan0"), epoll = epoll_create1(0);
    struct sockaddr_can address = address_of("vcan0");
    struct can_filter filter = {2, CAN_SFF_MASK};

    ck_assert_int_eq(epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &(struct epoll_event){.events = EPOLLIN}),
                     0);
    ck_assert_int_eq(setsockopt(fd, SOL_CAN_RAW, CAN_RAW_FILTER, &filter, sizeof filter), 0);
    ck_assert_int_eq(bind(fd, (struct sockaddr *)&address, sizeof address), 0);
    put(sender, 1);
    put(fd, 2);
    assert_readiness(fd, epoll, false);
    put(sender, 2);
    assert_readiness(fd, epoll, true);
    expect(fd, 2);
    assert_readiness(fd, epoll, false);
}
END_TEST

void add_transfer_tests(TCase *tests)
{
    tcase_add_test(tests, every_form_of_writing_sends_a_frame);
    tcase_add_test(tests, what_is_no_frame_is_refused);
    tcase_add_test(tests, every_form_of_reading_takes_one_frame);
    tcase_add_test_raise_signal(tests, a_fortified_read_still_catches_an_overflow, SIGABRT);
    tcase_add_test(tests, a_short_read_discards_the_rest);
    tcase_add_test(tests, many_frames_are_read_at_once);
    tcase_add_loop_test(tests, a_read_need_not_wait_for_ever, 0, 3);
    tcase_add_test(tests, signals_interrupt_a_read_but_no_write);
    tcase_add_test(tests, only_a_frame_that_passes_makes_a_socket_readable);
}
