/* Who gets a frame, and what comes with it. */
#include <linux/can/error.h>
#include <linux/net_tstamp.h>
#include <linux/sockios.h>
#include <sys/ioctl.h>
#include <sys/time.h>

#include "conformance.h"

#define EFF CAN_EFF_FLAG
#define RTR CAN_RTR_FLAG

static const canid_t probes[] = {
    0x123,
    0x124,
    0x223,
    0x123 | RTR,
    0x123 | EFF,
    0x1FFFF123 | EFF | RTR,
    CAN_ERR_FLAG | CAN_ERR_BUSOFF,
};

static const struct filter_case {
    const char *passed; /* a mark for each probe */
    size_t count;
    struct can_filter filters[2];
    int join, errors;
} filter_cases[] = {
    {"xxxxxx.", .count = 1, {{0, 0}}},
    {".......", .count = 0},
    {"x..xxx.", .count = 1, {{0x123, CAN_SFF_MASK}}},
    {"x..x...", .count = 1, {{0x123, CAN_SFF_MASK | EFF}}},
    {"x......", .count = 1, {{0x123, CAN_SFF_MASK | EFF | RTR}}},
    {"x......", .count = 1, {{0x1000123, CAN_EFF_MASK | EFF | RTR}}},
    {"....x..", .count = 1, {{0x123 | EFF, CAN_EFF_MASK | EFF}}},
    {"...x.x.", .count = 1, {{RTR, RTR}}},
    {".xx....", .count = 1, {{0x123 | CAN_INV_FILTER, CAN_SFF_MASK}}},
    {"xxxxxx.", .count = 2, {{0x100, 0x700}, {0x023, 0x0FF}}},
    {"x..xxx.", .count = 2, {{0x100, 0x700}, {0x023, 0x0FF}}, .join = 1},
    {"xxxxxxx", .count = 1, {{0, 0}}, .errors = CAN_ERR_MASK},
    {"......x", .count = 0, .errors = CAN_ERR_BUSOFF},
    {".......", .count = 0, .errors = CAN_ERR_ACK},
    {"......x", .count = 1, {{0, CAN_ERR_FLAG | CAN_ERR_BUSOFF}}},
};

START_TEST(filters_choose_frames_and_never_double_one)
{
    const struct filter_case *test = &filter_cases[_i];
    int fd = open_on("vcan0"), sender = open_on("vcan0"), witness = open_on("vcan0");
    struct can_frame frame;

    ck_assert_int_eq(setsockopt(fd, SOL_CAN_RAW, CAN_RAW_FILTER, test->count ? test->filters : NULL,
                                test->count * sizeof *test->filters),
                     0);
    set_int(fd, SOL_CAN_RAW, CAN_RAW_JOIN_FILTERS, test->join);
    set_int(fd, SOL_CAN_RAW, CAN_RAW_ERR_FILTER, test->errors);
    set_int(witness, SOL_CAN_RAW, CAN_RAW_ERR_FILTER, CAN_ERR_MASK);
    for (size_t i = 0; i < COUNT_OF(probes); i++) {
        put(sender, probes[i]);
        expect(witness, probes[i]);
        if (test->passed[i] == 'x')
            expect(fd, probes[i]);
    }
    assert_fails(recv(fd, &frame, sizeof frame, MSG_DONTWAIT), EAGAIN);
}
END_TEST

struct letter {
    struct can_frame frame;
    struct iovec vector;
    struct msghdr header;
    _Alignas(struct cmsghdr) char controls[256];
};

static void receive(int fd, struct letter *letter, size_t room)
{
    letter->vector = (struct iovec){&letter->frame, CAN_MTU};
    letter->header = (struct msghdr){.msg_iov = &letter->vector,
                                     .msg_iovlen = 1,
                                     .msg_control = room ? letter->controls : NULL,
                                     .msg_controllen = room};
    ck_assert_int_eq(recvmsg(fd, &letter->header, 0), CAN_MTU);
}

START_TEST(a_sender_hears_itself_only_on_request)
{
    int fd = open_on("vcan0"), other = open_on("vcan0");
    struct letter letter;

    put(fd, 1);
    expect(other, 1);
    set_int(fd, SOL_CAN_RAW, CAN_RAW_RECV_OWN_MSGS, 1);
    put(fd, 2);
    receive(fd, &letter, sizeof letter.controls);
    assert_frame(&letter.frame, 2);
    ck_assert_int_eq(letter.header.msg_flags, MSG_DONTROUTE | MSG_CONFIRM);
    ck_assert_uint_eq(letter.header.msg_controllen, 0);
    receive(other, &letter, 0);
    ck_assert_int_eq(letter.header.msg_flags, MSG_DONTROUTE);
}
END_TEST

START_TEST(without_loopback_no_socket_hears_a_sender)
{
    int fd = open_on("vcan0"), other = open_on("vcan0");

    set_int(fd, SOL_CAN_RAW, CAN_RAW_RECV_OWN_MSGS, 1);
    set_int(fd, SOL_CAN_RAW, CAN_RAW_LOOPBACK, 0);
    put(fd, 1);
    put(open_on("vcan0"), 2);
    expect(fd, 2);
    expect(other, 2);
}
END_TEST

static long long microseconds(void)
{
    struct timeval now;

    gettimeofday(&now, NULL);
    return now.tv_sec * 1000000LL + now.tv_usec;
}

static const struct stamp_case {
    int option, value;
    size_t size;
    long parts_in_microsecond;
} stamp_cases[] = {
    {SO_TIMESTAMP, 1, sizeof(struct timeval), 1},
    {SO_TIMESTAMPNS, 1, sizeof(struct timespec), 1000},
    {SO_TIMESTAMPING, SOF_TIMESTAMPING_SOFTWARE | SOF_TIMESTAMPING_RX_SOFTWARE,
     3 * sizeof(struct timespec), 1000},
};

/* The kernel starts to stamp arrivals a moment after it is first asked to. */
static void wait_for_stamping(int sender, int fd)
{
    struct letter letter;

    set_int(fd, SOL_SOCKET, SO_TIMESTAMPING, stamp_cases[2].value);
    do {
        put(sender, 0);
        receive(fd, &letter, sizeof letter.controls);
    } while (letter.header.msg_controllen == 0 && usleep(1000) == 0);
}

START_TEST(a_stamp_is_the_time_of_arrival_not_of_reading)
{
    const struct stamp_case *test = &stamp_cases[_i];
    int sender = open_on("vcan0"), fd;
    long long before, after, stamp;
    const struct cmsghdr *control;
    struct letter letter;
    struct timespec time;

    wait_for_stamping(sender, open_on("vcan0"));
    fd = open_on("vcan0");
    set_int(fd, SOL_SOCKET, test->option, test->value);
    set_int(fd, SOL_SOCKET, SO_RXQ_OVFL, 1);
    before = microseconds();
    put(sender, 1);
    wait_readable(fd);
    after = microseconds();
    usleep(1000);
    receive(fd, &letter, sizeof letter.controls);
    control = CMSG_FIRSTHDR(&letter.header);
    ck_assert_ptr_nonnull(control);
    ck_assert(control->cmsg_level == SOL_SOCKET && control->cmsg_type == test->option);
    ck_assert_uint_eq(control->cmsg_len, CMSG_LEN(test->size));
    ck_assert_uint_eq(letter.header.msg_controllen, CMSG_SPACE(test->size));
    memcpy(&time, CMSG_DATA(control), sizeof time);
    stamp = time.tv_sec * 1000000LL + time.tv_nsec / test->parts_in_microsecond;
    ck_assert_int_ge(stamp, before);
    ck_assert_int_le(stamp, after);
}
END_TEST

START_TEST(a_stamp_without_room_is_cut)
{
    static const size_t rooms[] = {CMSG_LEN(4), 4};
    int fd = open_on("vcan0");
    struct letter letter;

    set_int(fd, SOL_SOCKET, SO_TIMESTAMP, 1);
    put(open_on("vcan0"), 1);
    receive(fd, &letter, rooms[_i]);
    ck_assert_int_eq(letter.header.msg_flags, MSG_DONTROUTE | MSG_CTRUNC);
    ck_assert_uint_eq(letter.header.msg_controllen, _i == 0 ? rooms[0] : 0);
}
END_TEST

START_TEST(the_last_frames_stamp_can_be_asked_for)
{
    int fd = open_on("vcan0");
    long long before = microseconds();
    struct timeval coarse;
    struct timespec fine;

    assert_fails(ioctl(fd, SIOCGSTAMP, &coarse), ENOENT);
    put(open_on("vcan0"), 1);
    expect(fd, 1);
    ck_assert_int_eq(ioctl(fd, SIOCGSTAMP, &coarse), 0);
    ck_assert_int_eq(ioctl(dup(fd), SIOCGSTAMPNS, &fine), 0);
    ck_assert(fine.tv_sec == coarse.tv_sec && fine.tv_nsec / 1000 == coarse.tv_usec);
    ck_assert_int_ge(coarse.tv_sec * 1000000LL + coarse.tv_usec, before);
    ck_assert_int_le(coarse.tv_sec * 1000000LL + coarse.tv_usec, microseconds());
}
END_TEST

void add_delivery_tests(TCase *tests)
{
    tcase_add_loop_test(tests, filters_choose_frames_and_never_double_one, 0,
                        COUNT_OF(filter_cases));
    tcase_add_test(tests, a_sender_hears_itself_only_on_request);
    tcase_add_test(tests, without_loopback_no_socket_hears_a_sender);
    tcase_add_loop_test(tests, a_stamp_is_the_time_of_arrival_not_of_reading, 0,
                        COUNT_OF(stamp_cases));
    tcase_add_loop_test(tests, a_stamp_without_room_is_cut, 0, 2);
    tcase_add_test(tests, the_last_frames_stamp_can_be_asked_for);
}
