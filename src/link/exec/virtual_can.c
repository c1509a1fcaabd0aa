#include "cohil/link/virtual_can.h"

#include <errno.h>
#include <inttypes.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "link/exec/bcm/bcm.h"
#include "virtual_kernel.h"

enum { MAX_SOCKETS = 512, MAX_DRAINED_CALLS = 1024 };

_Static_assert(WIRE_MAX_NAMES >= 2 * BENCH_MAX_BUSES, "a bus has up to two names");

static void carry(struct link *link, const struct bus_event *event, uint64_t stamp_us)
{
    virtual_traffic_hear((struct virtual_can *)link, event, stamp_us);
}

static void flush(struct link *link)
{
    virtual_traffic_flush((struct virtual_can *)link);
}

static void on_tick(void *context)
{
    bcm_tick(context);
}

static void unlist(struct virtual_socket *socket)
{
    struct virtual_can *self = socket->owner;
    struct virtual_socket **slot =
        socket->protocol == WIRE_CHANNEL ? &self->channels : &self->sockets;

    while (*slot != socket)
        slot = &(*slot)->next;
    *slot = socket->next;
}

static void remove_socket(struct virtual_socket *socket)
{
    unlist(socket);
    if (socket->protocol == CAN_BCM)
        bcm_forget(socket);
    if (socket->protocol != WIRE_CHANNEL)
        socket->owner->link.clients--;
    virtual_socket_close(socket);
}

/* The program may just have closed one to make room. */
static void remove_closed(struct virtual_can *self)
{
    for (struct virtual_socket *each = self->sockets, *next; each; each = next) {
        next = each->next;
        if (virtual_socket_has_ended(each))
            remove_socket(each);
    }
}

static int open_as(struct virtual_socket *socket, const struct wire_message *message)
{
    struct virtual_can *self = socket->owner;
    const int protocol = message->argument;

    if (protocol == WIRE_CHANNEL || socket->protocol != WIRE_CHANNEL)
        return (int)socket->number;
    if (self->link.clients == MAX_SOCKETS)
        remove_closed(self);
    if (self->link.clients == MAX_SOCKETS)
        return -EMFILE;
    unlist(socket);
    socket->protocol = protocol;
    socket->long_size = message->data.value == 4 ? 4 : 8;
    socket->next = self->sockets;
    self->sockets = socket;
    self->link.clients++;
    return (int)socket->number;
}

static void answer(struct virtual_socket *socket, struct virtual_call *call)
{
    const struct virtual_socket *channel = socket->owner->channels;
    size_t size = 0;
    int result = virtual_call_perform(socket, call, &size);

    while (channel && channel->number != call->message.channel)
        channel = channel->next;
    if (!channel)
        return;
    virtual_socket_answer(channel, call, result, size);
    socket->owner->link.answers++;
}

/* False if there was no call. The socket may then be gone. */
static bool serve(struct virtual_socket *socket)
{
    struct virtual_call call;
    enum virtual_intake intake = virtual_socket_take(socket, &call);

    if (intake == VIRTUAL_CLOSED)
        remove_socket(socket);
    if (intake != VIRTUAL_CALL)
        return false;
    if (call.message.operation == WIRE_OPEN)
        virtual_socket_answer(socket, &call, open_as(socket, &call.message), 0);
    else
        answer(socket, &call);
    return true;
}

static void on_readable(struct ev_loop *loop, ev_io *watcher, int events)
{
    struct virtual_socket *socket = watcher->data;
    const struct link_host *host = socket->owner->link.host;

    (void)loop, (void)events;
    host->keep_time(host);
    serve(socket);
}

static void drain_list(struct virtual_socket *list)
{
    for (struct virtual_socket *next; list; list = next) {
        next = list->next;
        for (int i = 0; i < MAX_DRAINED_CALLS; i++)
            if (!serve(list))
                break;
    }
}

static void drain(struct link *link)
{
    struct virtual_can *self = (struct virtual_can *)link;

    listener_accept(&self->listener);
    drain_list(self->channels);
    drain_list(self->sockets);
}

/* An abstract socket has no permissions of its own. */
static bool is_own_user(int fd)
{
    struct ucred peer;
    socklen_t size = sizeof peer;

    return getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
           (peer.uid == geteuid() || peer.uid == 0);
}

static void on_client(void *context, int fd)
{
    struct virtual_can *self = context;
    struct virtual_socket *socket;

    if (!is_own_user(fd)) {
        close(fd);
        return;
    }
    socket = virtual_socket_open(self->link.host->loop, fd, on_readable);
    socket->owner = self;
    socket->number = self->last_number = self->last_number % INT32_MAX + 1;
    socket->next = self->channels;
    self->channels = socket;
}

static void rebind(struct link *link)
{
    struct virtual_can *self = (struct virtual_can *)link;

    bench_unlisten(self->bench, &self->ticks);
    self->earlier_ms += self->bench->now_ms - link->host->bench->now_ms;
    self->bench = link->host->bench;
    bench_listen(self->bench, &self->ticks);
    for (size_t i = 0; i < self->adapter_count; i++)
        virtual_adapter_attach(&self->adapters[i], self->bench);
}

static void close_link(struct link *link)
{
    struct virtual_can *self = (struct virtual_can *)link;

    flush(link);
    while (self->sockets)
        remove_socket(self->sockets);
    while (self->channels)
        remove_socket(self->channels);
    listener_stop(&self->listener);
    bench_unlisten(self->bench, &self->ticks);
    adapter_files_remove(&self->files);
    for (size_t i = 0; i < self->adapter_count; i++)
        virtual_adapter_release(&self->adapters[i]);
    buffer_release(&self->environment);
    free(self);
}

static const struct link_operations operations = {
    .carry = carry, .flush = flush, .drain = drain, .rebind = rebind, .close = close_link};

/* The name is abstract, so that it needs no folder and nothing is left behind. */
static int listen_anywhere(struct sockaddr_un *address, struct error *error)
{
    int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    uint64_t chance = 0;
    size_t size = offsetof(struct sockaddr_un, sun_path) + 1;

    if (getrandom(&chance, sizeof chance, GRND_NONBLOCK) < 0)
        chance = (uint64_t)getpid();
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    size += (size_t)snprintf(address->sun_path + 1, sizeof address->sun_path - 1,
                             WIRE_ADDRESS_PREFIX "%016" PRIx64, chance);
    if (fd >= 0 && bind(fd, (struct sockaddr *)address, (socklen_t)size) == 0 &&
        listen(fd, SOMAXCONN) == 0)
        return fd;
    error_set(error, NOWHERE, "cannot listen for the command's CAN sockets: %s", strerror(errno));
    if (fd >= 0)
        close(fd);
    return -1;
}

static void add_name(struct virtual_can *self, struct virtual_adapter *adapter, const char *name)
{
    struct adapter_name *entry = &self->names[self->name_count];

    if (strlen(name) >= IFNAMSIZ || strpbrk(name, " \t\n/:") || name[strspn(name, ".")] == '\0') {
        warn_at(&self->link.host->warnings, NOWHERE,
                "the command will not find '%s': an interface's name has up to %d bytes, and no "
                "space, slash or colon",
                name, IFNAMSIZ - 1);
        return;
    }
    entry->adapter = adapter;
    entry->index = WIRE_FIRST_INDEX + (int)self->name_count++;
    snprintf(entry->text, sizeof entry->text, "%s", name);
    if (adapter->index == 0)
        adapter->index = entry->index;
    buffer_printf(&self->environment, " %s", name);
}

static void add_adapters(struct virtual_can *self, const struct bus_attachment *attachments)
{
    const struct bench *bench = self->bench;

    self->adapter_count = bench->bus_count;
    for (size_t i = 0; i < bench->bus_count; i++) {
        virtual_adapter_init(&self->adapters[i], bench->buses[i], &self->link.host->warnings);
        add_name(self, &self->adapters[i], bench->buses[i]->name);
    }
    for (size_t i = 0; i < bench->bus_count; i++)
        if (attachments[i].socketcan && !bench_find_bus(bench, attachments[i].socketcan))
            add_name(self, &self->adapters[i], attachments[i].socketcan);
}

struct link *virtual_can_open(const struct link_host *host,
                              const struct bus_attachment *attachments, struct error *error)
{
    struct sockaddr_un address;
    int fd = listen_anywhere(&address, error);
    struct virtual_can *self;

    if (fd < 0)
        return NULL;
    self = must_allocate(1, sizeof *self);
    self->link = (struct link){.operations = &operations, .host = host, .kind = "exec"};
    buffer_printf(&self->environment, WIRE_VARIABLE "=%s", address.sun_path + 1);
    self->bench = host->bench;
    self->ticks = (struct bench_listener){.ticked = on_tick, .context = self};
    bench_listen(self->bench, &self->ticks);
    add_adapters(self, attachments);
    listener_start(&self->listener, host->loop, fd, on_client, self);
    return &self->link;
}

const char *virtual_can_environment(const struct link *link)
{
    return buffer_text(&((const struct virtual_can *)link)->environment);
}
