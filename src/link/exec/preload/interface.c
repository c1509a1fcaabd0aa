/* Looking interfaces up. A bus hides a real interface of the same name. */
#include <stdlib.h>
#include <string.h>

#include "preload.h"

static unsigned name_to_index(const char *name)
{
    const struct interface *interface = interface_by_name(name, strnlen(name, IFNAMSIZ));

    return interface ? (unsigned)interface->index : next()->if_nametoindex(name);
}
REPLACE(if_nametoindex, name_to_index);

static char *index_to_name(unsigned index, char *name)
{
    const struct interface *interface = interface_by_index((int)index);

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
        int flags = ask_daemon(NO_SOCKET, WIRE_GET_FLAGS, setup()->interfaces[i].index);

        ours[i].ifa_name = (char *)setup()->interfaces[i].name;
        ours[i].ifa_flags = flags < 0 ? 0 : (unsigned)flags;
        last->ifa_next = &ours[i];
        last = &ours[i];
    }
    return 0;
}
REPLACE(getifaddrs, list_addresses);
