/* The ioctls of interfaces and of CAN sockets. None that names a bus ever reaches the kernel. */
#include <linux/rtnetlink.h>
#include <linux/sockios.h>
#include <net/if_arp.h>
#include <stdarg.h>
#include <string.h>

#include "preload.h"

static bool names_an_interface(unsigned request)
{
    if (request == SIOCGIFCOUNT || request == SIOCGIFBR || request == SIOCSIFBR)
        return false;
    return (request >= SIOCGIFFLAGS && request <= SIOCWANDEV) || request == SIOCGIFMAP ||
           request == SIOCSIFMAP || request == SIOCGHWTSTAMP || request == SIOCSHWTSTAMP;
}

static const struct interface *asked_about(unsigned request, const struct ifreq *query)
{
    if (request == SIOCGIFNAME)
        return interface_by_index(query->ifr_ifindex);
    return names_an_interface(request)
               ? interface_by_name(query->ifr_name, strnlen(query->ifr_name, IFNAMSIZ))
               : NULL;
}

/* As the netlink request that does the same. */
static int change(const struct interface *interface, struct ifinfomsg link,
                  unsigned short attribute, int value)
{
    const struct {
        struct nlmsghdr head;
        struct ifinfomsg link;
        struct rtattr attribute;
        int value;
    } request = {{.nlmsg_type = RTM_SETLINK}, link, {RTA_LENGTH(sizeof value), attribute}, value};
    struct wire_message message = {.operation = WIRE_CHANGE_LINK, .argument = interface->index};

    memcpy(&message.data, &request, sizeof request);
    return call_daemon(NO_SOCKET, &message, sizeof request);
}

static int set_number(const struct interface *interface, unsigned short attribute, int value)
{
    return value < 0 ? refuse(EINVAL) : change(interface, (struct ifinfomsg){0}, attribute, value);
}

static int get_flags(const struct interface *interface, struct ifreq *query)
{
    int flags = ask_daemon(NO_SOCKET, WIRE_GET_FLAGS, interface->index);

    query->ifr_flags = (short)(flags & INT16_MAX);
    return flags < 0 ? -1 : 0;
}

static int answer_from_daemon(const struct interface *interface, unsigned request,
                              struct ifreq *query)
{
    switch (request) {
    case SIOCGIFFLAGS:
        return get_flags(interface, query);
    case SIOCSIFFLAGS:
        return change(
            interface,
            (struct ifinfomsg){.ifi_flags = query->ifr_flags & IFF_UP, .ifi_change = IFF_UP},
            IFLA_UNSPEC, 0);
    case SIOCGIFTXQLEN:
        query->ifr_qlen = ask_daemon(NO_SOCKET, WIRE_GET_QUEUE_LENGTH, interface->index);
        return query->ifr_qlen < 0 ? -1 : 0;
    case SIOCSIFTXQLEN:
        return set_number(interface, IFLA_TXQLEN, query->ifr_qlen);
    case SIOCSIFMTU:
        return set_number(interface, IFLA_MTU, query->ifr_mtu);
    default:
        return refuse(request == SIOCGIFADDR ? EADDRNOTAVAIL : EOPNOTSUPP);
    }
}

static int answer_about(const struct interface *interface, unsigned request, struct ifreq *query)
{
    switch (request) {
    case SIOCGIFNAME:
        memcpy(query->ifr_name, interface->name, IFNAMSIZ);
        return 0;
    case SIOCGIFINDEX:
        query->ifr_ifindex = interface->index;
        return 0;
    case SIOCGIFMTU:
        query->ifr_mtu = CAN_MTU;
        return 0;
    case SIOCGIFHWADDR:
        query->ifr_hwaddr = (struct sockaddr){.sa_family = ARPHRD_CAN};
        return 0;
    case SIOCGIFMETRIC:
    case SIOCGIFMAP:
        memset(&query->ifr_ifru, 0, sizeof query->ifr_ifru);
        return 0;
    default:
        return answer_from_daemon(interface, request, query);
    }
}

static bool asks_for_stamp(unsigned request)
{
    return request == SIOCGSTAMP_OLD || request == SIOCGSTAMPNS_OLD || request == SIOCGSTAMP_NEW ||
           request == SIOCGSTAMPNS_NEW;
}

static int control(int fd, unsigned long whole_request, ...)
{
    unsigned request = (unsigned)whole_request; /* the kernel looks at no more */
    const struct interface *interface;
    va_list arguments;
    void *argument;

    va_start(arguments, whole_request);
    argument = va_arg(arguments, void *);
    va_end(arguments);
    interface = argument ? asked_about(request, argument) : NULL;
    if (interface)
        return answer_about(interface, request, argument);
    if (argument && asks_for_stamp(request) && is_can_socket(fd))
        return stamp_last(fd, request, argument);
    /* The connection would count the bytes of its own messages. */
    if ((request == SIOCINQ || request == SIOCOUTQ) && is_can_socket(fd))
        return refuse(ENOTTY);
    return next()->ioctl(fd, whole_request, argument);
}
REPLACE(ioctl, control);
REPLACE_TIME64(__ioctl_time64, control);
