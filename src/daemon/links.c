#include "links.h"

#include <net/if.h>
#include <string.h>

#include "cohil/link/slcan.h"
#include "cohil/link/socketcan.h"
#include "cohil/link/socketcand.h"
#include "cohil/link/virtual_can.h"
#include "daemon/clock/stepper.h"
#include "service.h"

static void append(struct link **list, struct link *link)
{
    while (*list)
        list = &(*list)->next;
    link->next = NULL;
    *list = link;
}

void daemon_add_link(struct daemon *daemon, struct link *link)
{
    append(&daemon->links, link);
    if (link->operations->start)
        link->operations->start(link);
}

void links_add_all(struct daemon *daemon, struct link *list)
{
    for (struct link *next; list; list = next) {
        next = list->next;
        daemon_add_link(daemon, list);
    }
}

void links_close_all(struct link *list)
{
    for (struct link *next; list; list = next) {
        next = list->next;
        list->operations->close(list);
    }
}

/* Each would hear the other's frames, which is hardly what separate buses are for. */
static bool check_unshared(const struct link *adapters, const struct bus *bus,
                           const char *interface, struct error *error)
{
    for (; adapters; adapters = adapters->next)
        if (strcmp(adapters->address, interface) == 0)
            return fail(error, "the buses %s and %s cannot both be on %s", adapters->only_bus->name,
                        bus->name, interface);
    return true;
}

/* One bench file also serves on a machine that lacks its interfaces, if there is another way in. */
static bool can_do_without(const struct daemon *daemon, const struct bus *bus,
                           const char *interface)
{
    const struct daemon_options *options = daemon->options;

    if (options->command && if_nametoindex(interface) == 0) {
        warn_at(&daemon->host.notes, NOWHERE,
                "this machine has no %s; only the command will see one", interface);
        return true;
    }
    if ((options->has_socketcand || options->slcan) && !socketcan_is_in_kernel()) {
        warn_at(&daemon->host.warnings, NOWHERE,
                "this kernel has no SocketCAN loaded, so the bus %s is not on %s", bus->name,
                interface);
        return true;
    }
    return false;
}

static bool open_adapter(struct daemon *daemon, struct bus *bus, struct bus_attachment *attachment,
                         struct link **adapters, struct error *error)
{
    struct link *link;

    /* A real bus cannot keep up with virtual time, and tests must not hear each other. */
    if (daemon->options->virtual_time || daemon->options->test)
        return true;
    if (bus->index == 0 && daemon->options->can)
        attachment->socketcan = daemon->options->can;
    else if (!attachment->socketcan || can_do_without(daemon, bus, attachment->socketcan))
        return true;
    if (!check_unshared(*adapters, bus, attachment->socketcan, error))
        return false;
    link = socketcan_open(&daemon->host, bus, attachment, error);
    if (link)
        append(adapters, link);
    return link != NULL;
}

bool links_open_adapters(struct daemon *daemon, const struct loaded_bench *loaded,
                         struct link **adapters, struct error *error)
{
    *adapters = NULL;
    for (size_t i = 0; i < loaded->bench->bus_count; i++) {
        if (!open_adapter(daemon, loaded->bench->buses[i], &loaded->attachments[i], adapters,
                          error)) {
            links_close_all(*adapters);
            return false;
        }
    }
    return true;
}

/* NULL stands for a link that could not be opened. */
static bool add_opened(struct daemon *daemon, struct link *link)
{
    if (link)
        daemon_add_link(daemon, link);
    return link != NULL;
}

bool links_open_virtual_can(struct daemon *daemon, const struct loaded_bench *loaded,
                            struct error *error)
{
    daemon->virtual_can = virtual_can_open(&daemon->host, loaded->attachments, error);
    return add_opened(daemon, daemon->virtual_can);
}

static bool open_socketcand(struct daemon *daemon, void **state, struct error *error)
{
    (void)state;
    return !daemon->options->has_socketcand ||
           add_opened(daemon, socketcand_open(&daemon->host, daemon->options->socketcand, error));
}

const struct daemon_service socketcand_service = {.open = open_socketcand};

static bool open_slcan(struct daemon *daemon, void **state, struct error *error)
{
    (void)state;
    return !daemon->options->slcan ||
           add_opened(daemon, slcan_open(&daemon->host, daemon->options->slcan, error));
}

const struct daemon_service slcan_service = {.open = open_slcan};

static bool hears(const struct link *link, const struct bus *bus)
{
    return !link->only_bus || link->only_bus == bus;
}

static bool needs_stamps(const struct daemon *daemon)
{
    const struct link *link = daemon->links;

    while (link && link->operations->ignores_stamps)
        link = link->next;
    return link || daemon->stepper;
}

static void on_frame(void *context, const struct bus_event *event)
{
    struct daemon *daemon = context;
    const uint64_t stamp_us = needs_stamps(daemon) ? daemon_stamp_us(daemon, event->time_us) : 0;

    for (struct link *link = daemon->links; link; link = link->next)
        if (hears(link, event->bus))
            link->operations->carry(link, event, stamp_us);
    if (daemon->stepper && event->node)
        stepper_note_frame(daemon->stepper, event, stamp_us);
}

static void on_warning(void *context, const char *text)
{
    const struct daemon *daemon = context;

    warn_at(&daemon->host.warnings, NOWHERE, "%s", text);
}

static void on_bit_rate_changed(void *context, struct node *node)
{
    const struct daemon *daemon = context;

    for (struct link *link = daemon->links; link; link = link->next)
        if (link->operations->bit_rate_changed && hears(link, node->bus))
            link->operations->bit_rate_changed(link, node);
}

/* A client on a running clock needs time to listen for the boot-up. A scenario expects it at once.
 */
static void time_boots(const struct daemon *daemon, const struct bench *bench)
{
    for (size_t i = 0; i < bench->bus_count; i++) {
        bench->buses[i]->timed_boots = !daemon->options->stepped;
        bench->buses[i]->script = daemon->scenario;
    }
}

void links_listen(struct daemon *daemon)
{
    daemon->listener = (struct bench_listener){.frame = on_frame,
                                               .warning = on_warning,
                                               .bit_rate_changed = on_bit_rate_changed,
                                               .context = daemon};
    bench_listen(daemon->host.bench, &daemon->listener);
    time_boots(daemon, daemon->host.bench);
}

void links_flush(struct daemon *daemon)
{
    for (struct link *link = daemon->links; link; link = link->next)
        if (link->operations->flush)
            link->operations->flush(link);
}

void links_drain(struct daemon *daemon)
{
    for (struct link *link = daemon->links; link; link = link->next)
        if (link->operations->drain)
            link->operations->drain(link);
}

void links_rebind(struct daemon *daemon)
{
    for (struct link **slot = &daemon->links; *slot;) {
        struct link *link = *slot;

        if (link->only_bus) {
            *slot = link->next;
            daemon->past.frames_dropped += link->frames_dropped;
            link->operations->close(link);
            continue;
        }
        if (link->operations->rebind)
            link->operations->rebind(link);
        slot = &link->next;
    }
}
