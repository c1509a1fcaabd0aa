/* Looking interfaces up. A bus hides a real interface of the same name. */
#include <linux/sockios.h>
#include <net/if_arp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

#include "preload.h"

enum { FLAGS = IFF_UP | IFF_RUNNING | IFF_NOARP, QUEUE_LENGTH = 1000 };

static const struct interface *by_name(const char *name)
{
    for (size_t i = 0; i < setup()->interface_count; i++)
        if (strncmp(setup()->interfaces[i].name, name, IFNAMSIZ) == 0)
            return &setup()->interfaces[i];
    return NULL;
}

static const struct interface *by_index(int index)
{
    for (size_t i = 0; i < setup()->interface_count; i++)
        if (setup()->interfaces[i].index == index)
            return &setup()->interfaces[i];
    return NULL;
}

static unsigned name_to_index(const char *name)
{
    const struct interface *interface = by_name(name);

    return interface ? (unsigned)interface->index : next()->if_nametoindex(name);
}
REPLACE(if_nametoindex, name_to_index);

static char *index_to_name(unsigned index, char *name)
{
    const struct interface *interface = by_index((int)index);

    return interface ? memcpy(name, interface->name, strlen(interface->name) + 1)
                     : next()->if_indextoname(index, name);
}
REPLACE(if_indextoname, index_to_name);

/* if_freenameindex() frees each name, and then the array. */
static struct if_nameindex *list_names(void)
{
    struct if_nameindex *real = next()->if_nameindex(), *all;
    size_t count = 0;

    if (!real)
        return NULL;
    while (real[count].if_name)
        count++;
    all = realloc(real, (count + setup()->interface_count + 1) * sizeof *all);
    if (!all)
        return real;
    for (size_t i = 0; i < setup()->interface_count; i++, count++)
        all[count] = (struct if_nameindex){(unsigned)setup()->interfaces[i].index,
                                           strdup(setup()->interfaces[i].name)};
    all[count] = (struct if_nameindex){0};
    return all;
}
REPLACE(if_nameindex, list_names);

/* freeifaddrs() frees one block and follows no link, so ours can be static. */
static int list_addresses(struct ifaddrs **list)
{
    static struct ifaddrs ours[WIRE_MAX_NAMES];
    struct ifaddrs *last;

    if (next()->getifaddrs(list) < 0)
        return -1;
    for (last = *list; last && last->ifa_next;)
        last = last->ifa_next;
    for (size_t i = 0; last && i < setup()->interface_count; i++) {
        ours[i].ifa_name = (char *)setup()->interfaces[i].name;
        ours[i].ifa_flags = FLAGS;
        last->ifa_next = &ours[i];
        last = &ours[i];
    }
    return 0;
}
REPLACE(getifaddrs, list_addresses);

static const struct interface *asked_about(unsigned request, const struct ifreq *query)
{
    switch (request) {
    case SIOCGIFNAME:
        return by_index(query->ifr_ifindex);
    case SIOCGIFINDEX:
    case SIOCGIFMTU:
    case SIOCGIFFLAGS:
    case SIOCSIFFLAGS:
    case SIOCGIFHWADDR:
    case SIOCGIFTXQLEN:
    case SIOCETHTOOL:
        return by_name(query->ifr_name);
    default:
        return NULL;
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
    case SIOCGIFFLAGS:
        query->ifr_flags = FLAGS;
        return 0;
    case SIOCSIFFLAGS:
        return query->ifr_flags & IFF_UP ? 0 : refuse(EPERM);
    case SIOCGIFHWADDR:
        query->ifr_hwaddr = (struct sockaddr){.sa_family = ARPHRD_CAN};
        return 0;
    case SIOCGIFTXQLEN:
        query->ifr_qlen = QUEUE_LENGTH;
        return 0;
    default:
        return refuse(EOPNOTSUPP);
    }
}

static int answer_for_socket(int fd, unsigned request, void *argument)
{
    struct timespec time;

    /* The connection would count the bytes of its own messages. */
    if (request == SIOCINQ || request == SIOCOUTQ)
        return refuse(ENOTTY);
    if (stamp_last(fd, &time) < 0)
        return -1;
    if (request == SIOCGSTAMP)
        *(struct timeval *)argument = (struct timeval){time.tv_sec, time.tv_nsec / 1000};
    else
        *(struct timespec *)argument = time;
    return 0;
}

static bool is_about_socket(unsigned request)
{
    return request == SIOCGSTAMP || request == SIOCGSTAMPNS || request == SIOCINQ ||
           request == SIOCOUTQ;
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
    if (argument && is_about_socket(request) && is_can_socket(fd))
        return answer_for_socket(fd, request, argument);
    return next()->ioctl(fd, whole_request, argument);
}
REPLACE(ioctl, control);
