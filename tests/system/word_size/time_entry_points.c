/*
 * Calls on vcan0 whatever has another name or layout where a 32-bit program has 64-bit time. It
 * stands alone, as the machine has no 32-bit libraries but the C library.
 */
#include <fcntl.h>
#include <linux/can.h>
#include <linux/can/bcm.h>
#include <linux/can/raw.h>
#include <linux/net_tstamp.h>
#include <linux/sockios.h>
#include <net/if.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define REQUIRE(condition) require(condition, #condition)

static void require(bool holds, const char *text)
{
    if (holds)
        return;
    perror(text);
    exit(EXIT_FAILURE);
}

static int open_socket(int protocol)
{
    int fd = socket(PF_CAN, protocol == CAN_RAW ? SOCK_RAW : SOCK_DGRAM, protocol);
    struct ifreq query = {.ifr_name = "vcan0"};
    struct sockaddr_can address = {.can_family = AF_CAN};

    REQUIRE(ioctl(fd, SIOCGIFINDEX, &query) == 0);
    address.can_ifindex = query.ifr_ifindex;
    REQUIRE((protocol == CAN_RAW ? bind : connect)(fd, (struct sockaddr *)&address,
                                                   sizeof address) == 0);
    return fd;
}

static bool is_recent(time_t seconds)
{
    return llabs((long long)(time(NULL) - seconds)) < 600;
}

static void exchange_with_a_stamp(int option, int value, size_t stamp_size)
{
    int sender = open_socket(CAN_RAW), fd = fcntl(open_socket(CAN_RAW), F_DUPFD, 50);
    struct can_frame frame = {.can_id = 5};
    _Alignas(struct cmsghdr) char room[128];
    struct mmsghdr out = {.msg_hdr = {.msg_iov = &(struct iovec){&frame, CAN_MTU},
                                      .msg_iovlen = 1}},
                   in = out;
    struct timespec timeout = {100, 0};
    const struct cmsghdr *control = (struct cmsghdr *)room;
    time_t seconds;

    REQUIRE(setsockopt(fd, SOL_SOCKET, option, &value, sizeof value) == 0);
    REQUIRE(sendmsg(sender, &out.msg_hdr, 0) == CAN_MTU && sendmmsg(sender, &out, 1, 0) == 1);
    REQUIRE(recvmmsg(fd, &in, 1, 0, &timeout) == 1 && in.msg_len == CAN_MTU);
    REQUIRE(timeout.tv_sec > 0 && timeout.tv_sec < 100);
    in.msg_hdr.msg_control = room;
    in.msg_hdr.msg_controllen = sizeof room;
    REQUIRE(recvmsg(fd, &in.msg_hdr, 0) == CAN_MTU && frame.can_id == 5);
    REQUIRE(control->cmsg_type == option && control->cmsg_len == CMSG_LEN(stamp_size));
    memcpy(&seconds, CMSG_DATA(control), sizeof seconds);
    REQUIRE(is_recent(seconds));
}

static void send_cyclic_frames(void)
{
    union {
        struct bcm_msg_head head;
        char room[sizeof(struct bcm_msg_head) + CAN_MTU];
    } message = {.room = {0}};
    int manager = open_socket(CAN_BCM), fd = open_socket(CAN_RAW), on = 1;
    struct can_frame frame;
    struct timeval coarse;
    struct timespec fine;

    REQUIRE(setsockopt(fd, SOL_CAN_RAW, CAN_RAW_RECV_OWN_MSGS, &on, sizeof on) == 0);
    REQUIRE(getsockopt(fd, SOL_CAN_RAW, CAN_RAW_RECV_OWN_MSGS, &on, &(socklen_t){sizeof on}) == 0);
    message.head = (struct bcm_msg_head){
        TX_SETUP, SETTIMER | STARTTIMER | TX_COUNTEVT | TX_CP_CAN_ID, 2, {0, 2000}, {7, 8}, 0x123,
        1};
    REQUIRE(write(manager, &message, sizeof message) == sizeof message);
    REQUIRE(read(manager, &message, sizeof message) == sizeof message.head);
    REQUIRE(message.head.opcode == TX_EXPIRED && message.head.can_id == 0x123);
    REQUIRE(message.head.ival1.tv_usec == 2000 && message.head.ival2.tv_sec == 7);
    REQUIRE(read(fd, &frame, sizeof frame) == CAN_MTU && frame.can_id == 0x123);
    REQUIRE(ioctl(fd, SIOCGSTAMP, &coarse) == 0 && is_recent(coarse.tv_sec));
    REQUIRE(ioctl(fd, SIOCGSTAMPNS, &fine) == 0 && fine.tv_nsec / 1000 == coarse.tv_usec);
}

int main(void)
{
    struct stat status;

    exchange_with_a_stamp(SO_TIMESTAMP, 1, sizeof(struct timeval));
    exchange_with_a_stamp(SO_TIMESTAMPNS, 1, sizeof(struct timespec));
    exchange_with_a_stamp(SO_TIMESTAMPING, SOF_TIMESTAMPING_SOFTWARE | SOF_TIMESTAMPING_RX_SOFTWARE,
                          3 * sizeof(struct timespec));
    send_cyclic_frames();
    REQUIRE(stat("/sys/class/net/vcan0/", &status) == 0 && S_ISDIR(status.st_mode));
    REQUIRE(lstat("/sys/class/net/vcan0/mtu", &status) == 0 && S_ISREG(status.st_mode));
    REQUIRE(fstatat(AT_FDCWD, "/sys/class/net/vcan0/type", &status, 0) == 0);
    printf("time_t has %zu bits\n", 8 * sizeof(time_t));
    return EXIT_SUCCESS;
}
