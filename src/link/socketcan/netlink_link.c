#include "netlink_link.h"

#include <errno.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { MOST_VALUE_BYTES = 64 };

/* Every member is a multiple of four bytes long, so the attributes nest without padding. */
struct request {
    struct nlmsghdr header;
    struct ifinfomsg link;
    struct rtattr info, kind;
    char kind_name[4];
    struct rtattr data, setting;
    char value[MOST_VALUE_BYTES];
};

/* The kernel has answered by the time send() returns. */
static int ask(struct request *request, size_t size)
{
    const int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);
    struct {
        struct nlmsghdr header;
        struct nlmsgerr result;
    } answer = {.result.error = -EPROTO};
    int cause;

    if (fd < 0)
        return errno;
    request->header = (struct nlmsghdr){.nlmsg_len = (__u32)size,
                                        .nlmsg_type = RTM_NEWLINK,
                                        .nlmsg_flags = NLM_F_REQUEST | NLM_F_ACK};
    if (send(fd, request, size, 0) < 0 || recv(fd, &answer, sizeof answer, MSG_DONTWAIT) < 0)
        cause = errno;
    else
        cause = -answer.result.error;
    close(fd);
    return cause;
}

int netlink_set_up(int index, bool up)
{
    struct request request = {
        .link = {.ifi_index = index, .ifi_flags = up ? IFF_UP : 0, .ifi_change = IFF_UP}};

    return ask(&request, offsetof(struct request, info));
}

static struct rtattr spanning(unsigned short type, size_t start, size_t end)
{
    return (struct rtattr){.rta_len = (unsigned short)(end - start), .rta_type = type};
}

int netlink_set_can(int index, unsigned short type, const void *value, size_t size)
{
    const size_t end = offsetof(struct request, value) + size;
    struct request request = {
        .link.ifi_index = index,
        .info = spanning(IFLA_LINKINFO, offsetof(struct request, info), end),
        .kind = spanning(IFLA_INFO_KIND, offsetof(struct request, kind),
                         offsetof(struct request, data)),
        .kind_name = "can",
        .data = spanning(IFLA_INFO_DATA, offsetof(struct request, data), end),
        .setting = spanning(type, offsetof(struct request, setting), end),
    };

    if (size > sizeof request.value)
        return EINVAL;
    memcpy(request.value, value, size);
    return ask(&request, end);
}
