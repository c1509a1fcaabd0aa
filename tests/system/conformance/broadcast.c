/* The broadcast manager. Order and content are judged here; a loaded machine may be late. */
#include <linux/can/bcm.h>
#include <stdint.h>
#include <time.h>

#include "conformance.h"

enum { HEAD = sizeof(struct bcm_msg_head), MOST_FRAMES = 257, FOREVER_S = 3600 };

/* A head and the frames behind it. */
union message {
    struct bcm_msg_head head;
    char room[HEAD + (MOST_FRAMES + 1) * CAN_MTU];
};

static int open_manager(const char *interface)
{
    struct sockaddr_can address = address_of(interface);
    int fd = socket(PF_CAN, SOCK_DGRAM, CAN_BCM);

    ck_assert_int_ge(fd, 0);
    ck_assert_int_eq(connect(fd, (struct sockaddr *)&address, sizeof address), 0);
    return fd;
}

static ssize_t try_command(int fd, struct bcm_msg_head head, const struct can_frame *frames)
{
    static union message message;

    message.head = head;
    if (frames)
        memcpy(message.head.frames, frames, head.nframes * CAN_MTU);
    return write(fd, &message, HEAD + head.nframes * CAN_MTU);
}

static void command(int fd, struct bcm_msg_head head, const struct can_frame *frames)
{
    ck_assert_int_eq(try_command(fd, head, frames), HEAD + head.nframes * CAN_MTU);
}

#define HEAD_OF(code, id, ...)                                                                     \
    ((struct bcm_msg_head){.opcode = (code), .can_id = (id), __VA_ARGS__})

/* The very next message must be this one. */
static const struct bcm_msg_head *notice(int fd, __u32 opcode, canid_t id)
{
    static union message message;
    ssize_t size;

    wait_readable(fd);
    size = read(fd, &message, sizeof message);
    ck_assert_uint_eq(message.head.opcode, opcode);
    ck_assert_uint_eq(message.head.can_id, id);
    ck_assert_int_eq(size, HEAD + message.head.nframes * CAN_MTU);
    return &message.head;
}

static void put_bytes(int fd, canid_t id, __u8 size, __u8 first, __u8 second)
{
    struct can_frame frame = {.can_id = id, .can_dlc = size, .data = {first, second}};

    ck_assert_int_eq(write(fd, &frame, sizeof frame), CAN_MTU);
}

static void expect_change(int fd, canid_t id, __u8 first, __u8 second)
{
    const struct bcm_msg_head *head = notice(fd, RX_CHANGED, id);

    ck_assert_uint_eq(head->nframes, 1);
    ck_assert_uint_eq(head->frames[0].can_id, id);
    ck_assert_uint_eq(head->frames[0].data[0], first);
    ck_assert_uint_eq(head->frames[0].data[1], second);
}

static int64_t now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

START_TEST(a_manager_must_be_connected_once)
{
    struct sockaddr_can address = address_of("lo");
    socklen_t size = sizeof address;
    int fd = socket(PF_CAN, SOCK_DGRAM, CAN_BCM), value = 1;

    assert_fails(socket(PF_CAN, SOCK_RAW, CAN_BCM), EPROTOTYPE);
    assert_fails(try_command(fd, HEAD_OF(TX_READ, 1), NULL), ENOTCONN);
    assert_fails(connect(fd, (struct sockaddr *)&address, size), ENODEV);
    address = address_of("vcan0");
    assert_fails(bind(fd, (struct sockaddr *)&address, size), EOPNOTSUPP);
    assert_fails(connect(fd, (struct sockaddr *)&address, 4), EINVAL);
    ck_assert_int_eq(connect(fd, (struct sockaddr *)&address, size), 0);
    assert_fails(connect(fd, (struct sockaddr *)&address, size), EISCONN);
    assert_fails(getsockname(fd, (struct sockaddr *)&address, &size), EOPNOTSUPP);
    assert_fails(setsockopt(fd, SOL_CAN_RAW, CAN_RAW_LOOPBACK, &value, sizeof value), EOPNOTSUPP);
    size = sizeof value;
    ck_assert(getsockopt(fd, SOL_SOCKET, SO_TYPE, &value, &size) == 0 && value == SOCK_DGRAM);
}
END_TEST

START_TEST(wrong_commands_are_refused)
{
    static const __u32 need_a_job[] = {TX_READ, TX_DELETE, RX_READ, RX_DELETE};
    static const struct can_frame frames[MOST_FRAMES + 1], too_long = {.can_dlc = 9};
    struct bcm_msg_head lacks_its_frame = HEAD_OF(TX_SETUP, 1, .nframes = 1);
    int fd = open_manager("vcan0");

    for (size_t i = 0; i < COUNT_OF(need_a_job); i++)
        assert_fails(try_command(fd, HEAD_OF(need_a_job[i], 1), NULL), EINVAL);
    assert_fails(write(fd, frames, HEAD - 1), EINVAL);
    assert_fails(write(fd, frames, HEAD + 1), EINVAL);
    assert_fails(write(fd, &lacks_its_frame, HEAD), EFAULT);
    assert_fails(try_command(fd, HEAD_OF(RX_CHANGED, 1), NULL), EINVAL);
    assert_fails(try_command(fd, HEAD_OF(TX_SETUP, 1), NULL), EINVAL);
    assert_fails(try_command(fd, HEAD_OF(TX_SETUP, 1, .nframes = 1), &too_long), EINVAL);
    assert_fails(try_command(fd, HEAD_OF(TX_SETUP, 1, .nframes = 257), frames), EINVAL);
    assert_fails(try_command(fd, HEAD_OF(RX_SETUP, 1, .nframes = 258), frames), EINVAL);
    assert_fails(try_command(fd, HEAD_OF(TX_SEND, 1, .nframes = 2), frames), EINVAL);
    assert_fails(try_command(fd, HEAD_OF(TX_SEND, 1, .nframes = 1), &too_long), EINVAL);
    assert_fails(
        try_command(fd, HEAD_OF(RX_SETUP, 1, .flags = SETTIMER, .ival1 = {0, 1000000}), NULL),
        EINVAL);
    assert_fails(try_command(fd, HEAD_OF(RX_SETUP, 1, .flags = SETTIMER, .ival2 = {-1, 0}), NULL),
                 EINVAL);
    assert_fails(try_command(fd, HEAD_OF(RX_SETUP, 1, .flags = RX_RTR_FRAME, .nframes = 1), frames),
                 EINVAL);
    command(fd, HEAD_OF(TX_SETUP, 1, .nframes = 1), frames);
    assert_fails(try_command(fd, HEAD_OF(TX_SETUP, 1, .nframes = 2), frames), E2BIG);
    command(fd, HEAD_OF(RX_SETUP, 1, .nframes = MOST_FRAMES), frames);
    command(fd, HEAD_OF(RX_READ, 1), NULL);
    ck_assert_uint_eq(notice(fd, RX_STATUS, 1)->nframes, MOST_FRAMES);
}
END_TEST

START_TEST(a_manager_on_every_interface_names_one_to_send_and_is_told_which_it_heard)
{
    union message message = {HEAD_OF(TX_SEND, 0, .nframes = 1)};
    struct sockaddr_can address = address_of("vcan1"), from = {0};
    socklen_t size = sizeof from;
    int fd = open_manager(""), other = open_on("vcan1");

    message.head.frames[0] = frame_of(5);
    command(fd, HEAD_OF(RX_SETUP, 5), NULL);
    assert_fails(write(fd, &message, HEAD + CAN_MTU), ENODEV);
    ck_assert_int_eq(
        sendto(fd, &message, HEAD + CAN_MTU, 0, (struct sockaddr *)&address, sizeof address),
        HEAD + CAN_MTU);
    expect(other, 5);
    ck_assert_int_eq(recvfrom(fd, &message, sizeof message, 0, (struct sockaddr *)&from, &size),
                     HEAD + CAN_MTU);
    ck_assert_int_eq(from.can_ifindex, address.can_ifindex);
    assert_frame(&message.head.frames[0], 5);
}
END_TEST

START_TEST(counted_frames_take_turns_and_their_end_is_told)
{
    const struct can_frame frames[] = {frame_of(1), frame_of(2), frame_of(3)};
    int fd = open_manager("vcan0"), other = open_on("vcan0");
    const struct bcm_msg_head *head;

    command(fd,
            HEAD_OF(TX_SETUP, 7, .flags = SETTIMER | STARTTIMER | TX_COUNTEVT, .count = 5,
                    .ival1 = {0, 2000}, .nframes = 3),
            frames);
    for (canid_t i = 0; i < 5; i++)
        expect(other, 1 + i % 3);
    head = notice(fd, TX_EXPIRED, 7);
    ck_assert(head->count == 0 && head->nframes == 0 && head->ival1.tv_usec == 2000);
    usleep(10000);
    put(open_on("vcan0"), 9);
    expect(other, 9);
}
END_TEST

START_TEST(cyclic_frames_follow_the_counted_ones_until_the_job_ends)
{
    struct can_frame frame = frame_of(1);
    int fd = open_manager("vcan0"), other = open_on("vcan0"), marker = open_on("vcan0");

    command(fd,
            HEAD_OF(TX_SETUP, 1, .flags = SETTIMER | STARTTIMER, .count = 2, .ival1 = {0, 1000},
                    .ival2 = {0, 2000}, .nframes = 1),
            &frame);
    for (int i = 0; i < 6; i++)
        expect(other, 1);
    if (_i == 0)
        command(fd, HEAD_OF(TX_DELETE, 1), NULL);
    else if (_i == 1)
        command(fd, HEAD_OF(TX_SETUP, 1, .flags = SETTIMER, .nframes = 1), &frame);
    else
        close(fd);
    other = open_on("vcan0");
    usleep(10000);
    put(marker, 9);
    expect(other, 9);
}
END_TEST

START_TEST(an_update_keeps_the_timer_and_is_sent_at_once_only_if_asked)
{
    struct can_frame frames[] = {frame_of(1), frame_of(2), frame_of(3)};
    int fd = open_manager("vcan0"), other = open_on("vcan0");
    const struct bcm_msg_head *head;

    command(fd,
            HEAD_OF(TX_SETUP, 4, .flags = SETTIMER | STARTTIMER, .count = 9,
                    .ival1 = {FOREVER_S, 1}, .ival2 = {2, 3}, .nframes = 3),
            frames);
    expect(other, 1);
    command(fd, HEAD_OF(TX_SETUP, 4, .flags = TX_ANNOUNCE, .nframes = 3), frames);
    expect(other, 2);
    command(fd, HEAD_OF(TX_SETUP, 4, .flags = TX_RESET_MULTI_IDX, .nframes = 3), frames);
    frames[0] = frame_of(4);
    frames[0].can_id = 0x777;
    command(fd, HEAD_OF(TX_SETUP, 4, .flags = TX_ANNOUNCE | TX_CP_CAN_ID, .nframes = 3), frames);
    expect(other, 4);

    command(fd, HEAD_OF(TX_READ, 4), NULL);
    head = notice(fd, TX_STATUS, 4);
    ck_assert_uint_eq(head->flags, TX_ANNOUNCE | TX_CP_CAN_ID);
    ck_assert_uint_eq(head->count, 6);
    ck_assert(head->ival1.tv_sec == FOREVER_S && head->ival1.tv_usec == 1);
    ck_assert(head->ival2.tv_sec == 2 && head->ival2.tv_usec == 3);
    ck_assert(head->nframes == 3 && head->frames[2].can_id == 4);
}
END_TEST

START_TEST(a_job_without_a_mask_tells_of_every_frame_of_its_own_kind)
{
    int fd = open_manager("vcan0"), other = open_on("vcan0");

    command(fd, HEAD_OF(RX_SETUP, 5), NULL);
    command(fd, HEAD_OF(RX_SETUP, 6), NULL);
    put(other, 5 | CAN_EFF_FLAG);
    put(other, 5 | CAN_RTR_FLAG);
    put(open_on("vcan1"), 5);
    for (int i = 0; i < 2; i++) {
        put_bytes(other, 5, 2, 1, 2);
        expect_change(fd, 5, 1, 2);
    }
    command(fd, HEAD_OF(RX_DELETE, 5), NULL);
    put(other, 5);
    put(other, 6);
    ck_assert_uint_eq(notice(fd, RX_CHANGED, 6)->flags, RX_FILTER_ID);
}
END_TEST

START_TEST(a_mask_tells_of_changes_to_its_bits)
{
    const struct can_frame mask = {.data = {0x0F}};
    int fd = open_manager("vcan0"), other = open_on("vcan0");

    command(fd, HEAD_OF(RX_SETUP, 5, .flags = _i ? RX_CHECK_DLC : 0, .nframes = 1), &mask);
    put_bytes(other, 5, 2, 0x00, 1);
    put_bytes(other, 5, 2, 0x10, 2);
    put_bytes(other, 5, 3, 0x10, 3);
    put_bytes(other, 5, 3, 0x11, 4);
    expect_change(fd, 5, 0x00, 1);
    if (_i)
        expect_change(fd, 5, 0x10, 3);
    expect_change(fd, 5, 0x11, 4);
    command(fd, HEAD_OF(RX_SETUP, 5, .nframes = 1), &mask);
    put_bytes(other, 5, 3, 0x11, 5);
    expect_change(fd, 5, 0x11, 5);
}
END_TEST

START_TEST(each_value_of_a_multiplexer_has_its_own_mask_and_memory)
{
    const struct can_frame masks[] = {{.data = {0xFF}}, {.data = {1, 0xF0}}, {.data = {2, 0x0F}}};
    static const __u8 sent[][3] = {{1, 0x00, true},  {2, 0x00, true}, {3, 0x55, false},
                                   {1, 0x01, false}, {2, 0x01, true}, {2, 0x11, false},
                                   {1, 0x11, true}};
    int fd = open_manager("vcan0"), other = open_on("vcan0");

    command(fd, HEAD_OF(RX_SETUP, 5, .nframes = 3), masks);
    for (size_t i = 0; i < COUNT_OF(sent); i++) {
        put_bytes(other, 5, 2, sent[i][0], sent[i][1]);
        if (sent[i][2])
            expect_change(fd, 5, sent[i][0], sent[i][1]);
    }
}
END_TEST

START_TEST(silence_is_told_once_and_its_end_if_asked)
{
    const struct can_frame mask = {.data = {0xFF}};
    int fd = open_manager("vcan0"), other = open_on("vcan0");

    command(fd,
            HEAD_OF(RX_SETUP, 5, .flags = SETTIMER | STARTTIMER | (_i ? RX_ANNOUNCE_RESUME : 0),
                    .ival1 = {0, 3000}, .nframes = 1),
            &mask);
    ck_assert_uint_eq(notice(fd, RX_TIMEOUT, 5)->nframes, 0);
    usleep(10000);
    put_bytes(other, 5, 2, 1, 1);
    expect_change(fd, 5, 1, 1);
    notice(fd, RX_TIMEOUT, 5);
    put_bytes(other, 5, 2, 1, 2);
    if (_i)
        expect_change(fd, 5, 1, 2);
    notice(fd, RX_TIMEOUT, 5);
}
END_TEST

START_TEST(a_frame_starts_no_timeout_if_so_asked)
{
    int fd = open_manager("vcan0"), other = open_on("vcan0");

    command(fd, HEAD_OF(RX_SETUP, 5, .flags = SETTIMER | RX_NO_AUTOTIMER, .ival1 = {0, 1000}),
            NULL);
    for (int i = 0; i < 2; i++) {
        put(other, 5);
        notice(fd, RX_CHANGED, 5);
        usleep(10000);
    }
}
END_TEST

START_TEST(a_throttle_keeps_only_the_newest_until_it_is_set_again)
{
    int fd = open_manager("vcan0"), other = open_on("vcan0"), witness = open_on("vcan0");

    command(fd, HEAD_OF(RX_SETUP, 5, .flags = SETTIMER, .ival2 = {FOREVER_S, 0}), NULL);
    for (__u8 i = 1; i <= 3; i++)
        put_bytes(other, 5, 2, i, 0);
    for (int i = 0; i < 3; i++)
        ck_assert_int_eq(read(witness, &(struct can_frame){0}, CAN_MTU), CAN_MTU);
    expect_change(fd, 5, 1, 0);
    command(fd, HEAD_OF(RX_READ, 5), NULL);
    notice(fd, RX_STATUS, 5);
    command(fd, HEAD_OF(RX_SETUP, 5, .flags = SETTIMER), NULL);
    expect_change(fd, 5, 3, 0);
}
END_TEST

START_TEST(a_throttle_lets_go_after_its_time)
{
    int fd = open_manager("vcan0"), other = open_on("vcan0");
    int64_t start_ms = now_ms();

    command(fd, HEAD_OF(RX_SETUP, 5, .flags = SETTIMER, .ival2 = {0, 50000}), NULL);
    put_bytes(other, 5, 2, 1, 0);
    put_bytes(other, 5, 2, 2, 0);
    expect_change(fd, 5, 1, 0);
    expect_change(fd, 5, 2, 0);
    ck_assert_int_ge(now_ms() - start_ms, 45);
}
END_TEST

START_TEST(a_remote_frame_is_answered)
{
    struct can_frame reply = frame_of(5);
    int fd = open_manager("vcan0"), other = open_on("vcan0");

    reply.can_id = _i ? 0x777 : 5 | CAN_RTR_FLAG;
    command(fd,
            HEAD_OF(RX_SETUP, 5 | CAN_RTR_FLAG, .flags = RX_RTR_FRAME | (_i ? TX_CP_CAN_ID : 0),
                    .nframes = 1),
            &reply);
    for (int i = 0; i < 2; i++) {
        put(other, 5 | CAN_RTR_FLAG);
        expect(other, 5);
    }
    assert_fails(recv(fd, &reply, sizeof reply, MSG_DONTWAIT), EAGAIN);
}
END_TEST

void add_broadcast_tests(TCase *tests)
{
    tcase_add_test(tests, a_manager_must_be_connected_once);
    tcase_add_test(tests, wrong_commands_are_refused);
    tcase_add_test(tests,
                   a_manager_on_every_interface_names_one_to_send_and_is_told_which_it_heard);
    tcase_add_test(tests, counted_frames_take_turns_and_their_end_is_told);
    tcase_add_loop_test(tests, cyclic_frames_follow_the_counted_ones_until_the_job_ends, 0, 3);
    tcase_add_test(tests, an_update_keeps_the_timer_and_is_sent_at_once_only_if_asked);
    tcase_add_test(tests, a_job_without_a_mask_tells_of_every_frame_of_its_own_kind);
    tcase_add_loop_test(tests, a_mask_tells_of_changes_to_its_bits, 0, 2);
    tcase_add_test(tests, each_value_of_a_multiplexer_has_its_own_mask_and_memory);
    tcase_add_loop_test(tests, silence_is_told_once_and_its_end_if_asked, 0, 2);
    tcase_add_test(tests, a_frame_starts_no_timeout_if_so_asked);
    tcase_add_test(tests, a_throttle_keeps_only_the_newest_until_it_is_set_again);
    tcase_add_test(tests, a_throttle_lets_go_after_its_time);
    tcase_add_loop_test(tests, a_remote_frame_is_answered, 0, 2);
}
