#include "conformance.h"

#include <poll.h>

struct sockaddr_can address_of(const char *interface)
{
    struct sockaddr_can address = {.can_family = AF_CAN};

    if (*interface) {
        address.can_ifindex = (int)if_nametoindex(interface);
        ck_assert_int_gt(address.can_ifindex, 0);
    }
    return address;
}

int open_unbound(void)
{
    int fd = socket(PF_CAN, SOCK_RAW, CAN_RAW);

    ck_assert_int_ge(fd, 0);
    return fd;
}

int open_on(const char *interface)
{
    struct sockaddr_can address = address_of(interface);
    int fd = open_unbound();

    ck_assert_int_eq(bind(fd, (struct sockaddr *)&address, sizeof address), 0);
    return fd;
}

void set_int(int fd, int level, int name, int value)
{
    ck_assert_int_eq(setsockopt(fd, level, name, &value, sizeof value), 0);
}

struct can_frame frame_of(canid_t id)
{
    struct can_frame frame = {.can_id = id, .can_dlc = id % 9};

    for (unsigned i = 0; !(id & CAN_RTR_FLAG) && i < frame.can_dlc; i++)
        frame.data[i] = (__u8)(id + i);
    return frame;
}

void assert_frame(const struct can_frame *frame, canid_t id)
{
    struct can_frame expected = frame_of(id);

    ck_assert_uint_eq(frame->can_id, id);
    ck_assert_mem_eq(frame, &expected, sizeof expected);
}

void put(int fd, canid_t id)
{
    struct can_frame frame = frame_of(id);

    ck_assert_int_eq(write(fd, &frame, sizeof frame), CAN_MTU);
}

void expect(int fd, canid_t id)
{
    struct can_frame frame;

    wait_readable(fd);
    ck_assert_int_eq(read(fd, &frame, sizeof frame), CAN_MTU);
    assert_frame(&frame, id);
}

void wait_readable(int fd)
{
    struct pollfd watch = {.fd = fd, .events = POLLIN};

    ck_assert_int_eq(poll(&watch, 1, 30000), 1);
    ck_assert_int_eq(watch.revents, POLLIN);
}

void add_tests(TCase *tests)
{
    add_addressing_tests(tests);
    add_delivery_tests(tests);
    add_transfer_tests(tests);
    add_process_tests(tests);
    add_broadcast_tests(tests);
    add_link_tests(tests);
}
