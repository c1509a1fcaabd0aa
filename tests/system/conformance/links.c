/* Interfaces as netlink, /sys and /proc show them, and taking one down. */
#include <dirent.h>
#include <linux/rtnetlink.h>
#include <net/if_arp.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "conformance.h"

enum { SEQUENCE = 77 };

struct request {
    struct nlmsghdr head;
    struct ifinfomsg link;
    struct rtattr attribute;
    char name[IFNAMSIZ];
};

static struct request request_for(__u16 type, __u16 flags, unsigned index, const char *name)
{
    struct request request = {{sizeof request, type, NLM_F_REQUEST | flags, SEQUENCE, 0},
                              {.ifi_index = (int)index},
                              {RTA_LENGTH(IFNAMSIZ), IFLA_IFNAME},
                              ""};

    if (name)
        snprintf(request.name, sizeof request.name, "%s", name);
    else
        request.head.nlmsg_len = NLMSG_LENGTH(sizeof request.link);
    return request;
}

static int ask(struct request request)
{
    int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE);

    ck_assert_int_eq(write(fd, &request, request.head.nlmsg_len), request.head.nlmsg_len);
    return fd;
}

/* As iproute2 and lely read: the size first. */
static struct nlmsghdr *next_datagram(int fd, int *size)
{
    static _Alignas(struct nlmsghdr) char room[32768];
    struct nlmsghdr *head = (struct nlmsghdr *)room;
    struct sockaddr_nl from = {.nl_pid = 1}, own = {0};
    socklen_t address_size = sizeof from;

    wait_readable(fd);
    *size = (int)recv(fd, NULL, 0, MSG_PEEK | MSG_TRUNC);
    ck_assert_int_eq(recvfrom(fd, room, sizeof room, 0, (struct sockaddr *)&from, &address_size),
                     *size);
    ck_assert_int_eq(getsockname(fd, (struct sockaddr *)&own, &address_size), 0);
    ck_assert(from.nl_pid == 0 && head->nlmsg_pid == own.nl_pid && head->nlmsg_seq == SEQUENCE);
    return head;
}

static const char *name_in(const struct nlmsghdr *head)
{
    int left = (int)IFLA_PAYLOAD(head);

    ck_assert_int_eq(head->nlmsg_type, RTM_NEWLINK);
    for (struct rtattr *each = IFLA_RTA(NLMSG_DATA(head)); RTA_OK(each, left);
         each = RTA_NEXT(each, left))
        if (each->rta_type == IFLA_IFNAME)
            return RTA_DATA(each);
    return "";
}

static int result_on(int fd)
{
    int size;
    const struct nlmsghdr *head = next_datagram(fd, &size);

    ck_assert_int_eq(head->nlmsg_type, NLMSG_ERROR);
    return -((struct nlmsgerr *)NLMSG_DATA(head))->error;
}

START_TEST(netlink_tells_of_an_interface_by_index_and_by_name)
{
    unsigned index = if_nametoindex("vcan1");
    int fd = ask(request_for(RTM_GETLINK, NLM_F_ACK, _i ? index : 0, _i ? NULL : "vcan1")), size;
    const struct nlmsghdr *head = next_datagram(fd, &size);
    const struct ifinfomsg *link = NLMSG_DATA(head);

    ck_assert_str_eq(name_in(head), "vcan1");
    ck_assert(link->ifi_type == ARPHRD_CAN && link->ifi_index == (int)index);
    ck_assert(link->ifi_flags & IFF_UP && link->ifi_flags & IFF_RUNNING);
    ck_assert_int_eq(result_on(fd), 0);
    assert_fails(recv(fd, &size, sizeof size, MSG_DONTWAIT), EAGAIN);
    ck_assert_int_eq(result_on(ask(request_for(RTM_GETLINK, 0, 0, "vcan77"))), ENODEV);
}
END_TEST

START_TEST(a_batch_is_answered_in_order)
{
    static const char *const names[] = {"vcan1", "lo", "vcan0"};
    struct request requests[COUNT_OF(names)];
    struct iovec parts[COUNT_OF(names)];
    int fd = socket(AF_NETLINK, SOCK_DGRAM, NETLINK_ROUTE), size;

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        requests[i] = request_for(RTM_GETLINK, 0, 0, names[i]);
        parts[i] = (struct iovec){&requests[i], sizeof requests[i]};
    }
    ck_assert_int_eq(
        sendmsg(fd, &(struct msghdr){.msg_iov = parts, .msg_iovlen = COUNT_OF(parts)}, 0),
        sizeof requests);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        ck_assert_str_eq(name_in(next_datagram(fd, &size)), names[i]);
}
END_TEST

/* Adds up to 111 over a list that has each once. */
static int weight(const char *name)
{
    return strcmp(name, "lo") == 0      ? 1
           : strcmp(name, "vcan0") == 0 ? 10
           : strcmp(name, "vcan1") == 0 ? 100
                                        : 0;
}

START_TEST(a_dump_has_every_interface)
{
    int fd = ask(request_for(RTM_GETLINK, NLM_F_DUMP, 0, NULL)), size = 0, found = 0;

    for (struct nlmsghdr *head = NULL;; head = NLMSG_NEXT(head, size)) {
        if (size == 0)
            head = next_datagram(fd, &size);
        ck_assert(head->nlmsg_flags & NLM_F_MULTI);
        if (head->nlmsg_type == NLMSG_DONE)
            break;
        if (head->nlmsg_type != NLMSG_NOOP)
            found += weight(name_in(head));
    }
    ck_assert_int_eq(found, 111);
}
END_TEST

static void assert_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "r");
    char line[64] = "";

    ck_assert_ptr_nonnull(file);
    ck_assert_pstr_eq(fgets(line, sizeof line, file), text);
    fclose(file);
}

START_TEST(sys_and_proc_have_every_interface)
{
    DIR *folder = opendir("/sys/class/net");
    FILE *table = fopen("/proc/net/dev", "r");
    struct stat status;
    char line[256], name[IFNAMSIZ];
    int found = 0;

    for (const struct dirent *each; (each = readdir(folder));)
        found += weight(each->d_name);
    closedir(folder);
    while (fgets(line, sizeof line, table))
        found += sscanf(line, " %15[^:]:", name) == 1 ? weight(name) : 0;
    fclose(table);
    ck_assert_int_eq(found, 111 + 111);
    ck_assert(stat("/sys/class/net/vcan0", &status) == 0 && S_ISDIR(status.st_mode));
    ck_assert_int_eq(access("/sys/class/net/vcan1/statistics/rx_packets", R_OK), 0);
    assert_fails(stat("/sys/class/net/vcan77", &status), ENOENT);
    assert_file("/sys/class/net/vcan0/type", "280\n");
    assert_file("/sys/class/net/lo/type", "772\n");
}
END_TEST

static void set_up(const char *name, bool up)
{
    struct request request = request_for(RTM_NEWLINK, NLM_F_ACK, if_nametoindex(name), NULL);

    request.link.ifi_change = IFF_UP;
    request.link.ifi_flags = up ? IFF_UP : 0;
    ck_assert_int_eq(result_on(ask(request)), 0);
}

START_TEST(sockets_are_told_once_of_an_interface_that_is_down_and_outlast_it)
{
    struct can_frame frame = frame_of(1);
    struct ifreq query = {.ifr_name = "vcan1"};
    int reader = open_on("vcan1"), writer = open_on(""), late;
    struct sockaddr_can address = address_of("vcan1");

    set_up("vcan1", false);
    late = open_on("vcan1");
    ck_assert(ioctl(reader, SIOCGIFFLAGS, &query) == 0 && query.ifr_flags == IFF_NOARP);
    assert_file("/sys/class/net/vcan1/operstate", "down\n");
    assert_fails(sendto(writer, &frame, CAN_MTU, 0, (struct sockaddr *)&address, sizeof address),
                 ENETDOWN);
    assert_fails(read(reader, &frame, sizeof frame), ENETDOWN);
    assert_fails(read(late, &frame, sizeof frame), ENETDOWN);
    assert_fails(recv(reader, &frame, sizeof frame, MSG_DONTWAIT), EAGAIN);
    query.ifr_flags |= IFF_UP;
    ck_assert_int_eq(ioctl(reader, SIOCSIFFLAGS, &query), 0);
    put(late, 2);
    expect(reader, 2);
}
END_TEST

void add_link_tests(TCase *tests)
{
    tcase_add_loop_test(tests, netlink_tells_of_an_interface_by_index_and_by_name, 0, 2);
    tcase_add_test(tests, a_batch_is_answered_in_order);
    tcase_add_test(tests, a_dump_has_every_interface);
    tcase_add_test(tests, sys_and_proc_have_every_interface);
    tcase_add_test(tests, sockets_are_told_once_of_an_interface_that_is_down_and_outlast_it);
}
