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

#include "cohil/link/listener.h"
#include "link/kernel_frame.h"
#include "virtual_socket.h"

enum { MAX_SOCKETS = 512, MAX_DRAINED_CALLS = 1024 };

_Static_assert(WIRE_MAX_NAMES >= 2 * BENCH_MAX_BUSES, "a bus has up to two names");

struct virtual_can {
    struct link link;
    struct listener listener;
    struct buffer environment;
    struct virtual_socket *sockets;
    struct virtual_socket *channels; /* and connections that have yet to say what they are */
    uint32_t last_number;
    /* The interfaces are the first bench's buses. A reload finds them again by name. */
    struct bus *buses[BENCH_MAX_BUSES];
    char *names[BENCH_MAX_BUSES];
    size_t bus_count;
};

static struct bus *find_bus(const struct virtual_can *self, int index)
{
    bool known = index >= WIRE_FIRST_INDEX && index < WIRE_FIRST_INDEX + (int)self->bus_count;

    return known ? self->buses[index - WIRE_FIRST_INDEX] : NULL;
}

static int find_index(const struct virtual_can *self, const struct bus *bus)
{
    for (size_t i = 0; i < self->bus_count; i++)
        if (self->buses[i] == bus)
            return WIRE_FIRST_INDEX + (int)i;
    return 0;
}

/* On a paced bus a frame can outlive its sender, so the origin is never used unchecked. */
static const struct virtual_socket *find_sender(const struct virtual_can *self, const void *origin)
{
    const struct virtual_socket *each = origin ? self->sockets : NULL;

    while (each && each != origin)
        each = each->next;
    return each;
}

static bool hears(const struct virtual_socket *socket, const struct virtual_socket *sender,
                  const struct wire_delivery *delivery)
{
    return socket->bound && (socket->index == 0 || socket->index == delivery->index) &&
           (socket != sender || socket->options.own_messages) &&
           raw_options_accept(&socket->options, delivery->frame.can_id);
}

static void deliver(struct virtual_can *self, const struct virtual_socket *sender,
                    struct wire_delivery delivery)
{
    if (sender && !sender->options.loopback)
        return;
    for (struct virtual_socket *each = self->sockets; each; each = each->next) {
        if (!hears(each, sender, &delivery))
            continue;
        delivery.flags = (sender ? MSG_DONTROUTE : 0) | (each == sender ? MSG_CONFIRM : 0);
        if (!virtual_socket_offer(each, delivery) && self->link.frames_dropped++ == 0)
            warn_at(&self->link.host->warnings, NOWHERE,
                    "a CAN socket of the command is not being read, and loses frames");
    }
}

static void carry(struct link *link, const struct bus_event *event, uint64_t stamp_us)
{
    struct virtual_can *self = (struct virtual_can *)link;
    int index = find_index(self, event->bus);

    if (index != 0)
        deliver(self, find_sender(self, event->origin),
                (struct wire_delivery){frame_to_kernel(&event->frame), stamp_us, .index = index});
}

static void flush(struct link *link)
{
    for (struct virtual_socket *each = ((struct virtual_can *)link)->sockets; each;
         each = each->next)
        virtual_socket_flush(each);
}

static int send_frame(struct virtual_socket *socket, const struct virtual_call *call)
{
    struct virtual_can *self = socket->owner;
    const struct can_frame *raw = &call->message.data.frame;
    int index = call->message.argument == WIRE_BOUND_INDEX ? socket->index : call->message.argument;
    struct bus *bus = find_bus(self, index);
    struct frame frame;

    if (!bus)
        return -ENXIO;
    if (call->size != CAN_MTU || raw->can_dlc > CAN_MAX_DLEN)
        return -EINVAL;
    if (raw->can_id & CAN_ERR_FLAG) {
        /* As on vcan, programs can fake an error for each other. It is nothing a bus carries. */
        deliver(self, socket,
                (struct wire_delivery){*raw, (uint64_t)(ev_time() * 1e6), .index = index});
    } else {
        frame = frame_from_kernel(raw);
        bus_send(bus, &frame, socket);
    }
    /* When write() returns, other sockets can read the frame. */
    flush(&self->link);
    return CAN_MTU;
}

static int bind_socket(struct virtual_socket *socket, int index)
{
    if (index != 0 && !find_bus(socket->owner, index))
        return -ENODEV;
    socket->bound = true;
    socket->index = index;
    return 0;
}

static int perform(struct virtual_socket *socket, struct virtual_call *call)
{
    struct wire_message *message = &call->message;

    switch (message->operation) {
    case WIRE_IDENTIFY:
        return (int)socket->number;
    case WIRE_RECALL:
        return socket->last_result;
    case WIRE_GET_TIME:
        return (int)(socket->owner->link.host->bench->now_ms & INT32_MAX);
    case WIRE_BIND:
        return bind_socket(socket, message->argument);
    case WIRE_GET_BOUND:
        return socket->index;
    case WIRE_SEND:
        return socket->last_result = send_frame(socket, call);
    case WIRE_SET_OPTION:
        return raw_options_set(&socket->options, message->argument, &message->data, call->size);
    case WIRE_GET_OPTION:
        return raw_options_get(&socket->options, message->argument, &message->data);
    default:
        return -EOPNOTSUPP;
    }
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

static int open_as(struct virtual_socket *socket, int protocol)
{
    struct virtual_can *self = socket->owner;

    if (protocol == WIRE_CHANNEL || socket->protocol != WIRE_CHANNEL)
        return (int)socket->number;
    if (self->link.clients == MAX_SOCKETS)
        remove_closed(self);
    if (self->link.clients == MAX_SOCKETS)
        return -EMFILE;
    unlist(socket);
    socket->protocol = protocol;
    socket->next = self->sockets;
    self->sockets = socket;
    self->link.clients++;
    return (int)socket->number;
}

static void answer(struct virtual_socket *socket, struct virtual_call *call)
{
    const struct virtual_socket *channel = socket->owner->channels;
    int result = perform(socket, call);
    bool has_data = call->message.operation == WIRE_GET_OPTION && result > 0;

    while (channel && channel->number != call->message.channel)
        channel = channel->next;
    if (channel)
        virtual_socket_answer(channel, call, result, has_data ? (size_t)result : 0);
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
        virtual_socket_answer(socket, &call, open_as(socket, call.message.argument), 0);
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

    for (size_t i = 0; i < self->bus_count; i++)
        self->buses[i] = bench_find_bus(link->host->bench, self->names[i]);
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
    for (size_t i = 0; i < self->bus_count; i++)
        free(self->names[i]);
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

static void add_name(struct virtual_can *self, size_t bus, const char *name)
{
    if (strlen(name) < IFNAMSIZ && !strpbrk(name, " \t\n/:"))
        buffer_printf(&self->environment, " %zu:%s", bus, name);
    else
        warn_at(&self->link.host->warnings, NOWHERE,
                "the command will not find '%s': an interface's name has up to %d bytes, and no "
                "space, slash or colon",
                name, IFNAMSIZ - 1);
}

static void add_interfaces(struct virtual_can *self, const struct bus_attachment *attachments)
{
    const struct bench *bench = self->link.host->bench;

    self->bus_count = bench->bus_count;
    for (size_t i = 0; i < bench->bus_count; i++) {
        self->buses[i] = bench->buses[i];
        self->names[i] = must_copy_text(bench->buses[i]->name);
        add_name(self, i, self->names[i]);
    }
    for (size_t i = 0; i < bench->bus_count; i++)
        if (attachments[i].socketcan && !bench_find_bus(bench, attachments[i].socketcan))
            add_name(self, i, attachments[i].socketcan);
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
    add_interfaces(self, attachments);
    listener_start(&self->listener, host->loop, fd, on_client, self);
    return &self->link;
}

const char *virtual_can_environment(const struct link *link)
{
    return buffer_text(&((const struct virtual_can *)link)->environment);
}
