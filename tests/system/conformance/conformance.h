/*
 * What programs may expect of CAN sockets. The same assertions run on the kernel's vcan0 and
 * vcan1, and under `cohil exec` with buses of those names; so the kernel says what is right.
 */
#pragma once

#include <errno.h>
#include <linux/can.h>
#include <linux/can/raw.h>
#include <net/if.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cohil/base/error.h"
#include "unit.h"

#define assert_fails(call, cause)                                                                  \
    do {                                                                                           \
        long result = (call);                                                                      \
        int actual = errno;                                                                        \
        ck_assert_msg(result == -1 && actual == (cause), "%s gave %ld, %s; expected %s", #call,    \
                      result, strerror(actual), #cause);                                           \
    } while (0)

struct sockaddr_can address_of(const char *interface);
int open_unbound(void);
/* "" stands for every interface. */
int open_on(const char *interface);
void set_int(int fd, int level, int name, int value);

/* A frame whose data follow from its identifier. */
struct can_frame frame_of(canid_t id);
void assert_frame(const struct can_frame *frame, canid_t id);
void put(int fd, canid_t id);
/* The very next frame must be this one, which also shows that no other came before it. */
void expect(int fd, canid_t id);
void wait_readable(int fd);

void add_addressing_tests(TCase *tests);
void add_delivery_tests(TCase *tests);
void add_transfer_tests(TCase *tests);
void add_broadcast_tests(TCase *tests);
void add_link_tests(TCase *tests);
void add_process_tests(TCase *tests);
