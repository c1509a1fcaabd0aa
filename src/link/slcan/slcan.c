#include "cohil/link/slcan.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "pty.h"
#include "slcan_text.h"

enum { READ_SIZE = 4096, MAX_DRAINED_READS = 256 };

enum channel { CLOSED, LISTENING, OPEN };

static const char OK[] = "\r", REFUSED[] = "\a";

struct slcan {
    struct link link;
    struct pty pty;
    ev_io reader, writer;
    struct slcan_reader lines;
    struct buffer out;
    enum channel channel;
    bool stamps;
    bool overrun; /* since the status was last asked for */
};

static struct bus *bus_of(const struct slcan *self)
{
    return self->link.host->bench->buses[0];
}

static const char *set_channel(struct slcan *self, enum channel channel)
{
    self->channel = channel;
    self->link.clients = channel != CLOSED;
    return OK;
}

static const char *check_bit_rate(const struct slcan *self, uint32_t bit_rate)
{
    const struct bus *bus = bus_of(self);

    if (bus->settings.bit_rate != 0 && bus->settings.bit_rate != bit_rate)
        warn_at(&self->link.host->warnings, NOWHERE,
                "slcan: the client asks for %" PRIu32 " bit/s, but %s runs at %" PRIu32
                "; a real adapter would hear nothing",
                bit_rate, bus->name, bus->settings.bit_rate);
    return OK;
}

static const char *take_status(struct slcan *self)
{
    bool overrun = self->overrun;

    self->overrun = false;
    return overrun ? "F08\r" : "F00\r";
}

/* Returns the answer. */
static const char *obey(struct slcan *self, const struct slcan_command *command)
{
    switch (command->kind) {
    case SLCAN_SEND:
        return self->channel == OPEN ? OK : REFUSED;
    case SLCAN_OPEN:
        return set_channel(self, OPEN);
    case SLCAN_LISTEN:
        return set_channel(self, LISTENING);
    case SLCAN_CLOSE:
        return set_channel(self, CLOSED);
    case SLCAN_BIT_RATE:
        return check_bit_rate(self, command->value);
    case SLCAN_STAMPS:
        self->stamps = command->value != 0;
        return OK;
    case SLCAN_VERSION:
        return "V0101\r";
    case SLCAN_SERIAL_NUMBER:
        return "NCHIL\r";
    case SLCAN_STATUS:
        return take_status(self);
    case SLCAN_NO_EFFECT:
        return OK;
    default:
        return REFUSED;
    }
}

static void handle(struct slcan *self, const struct slcan_command *command)
{
    const char *answer;

    self->link.host->keep_time(self->link.host);
    answer = obey(self, command);
    /* Answers have room beyond the frames', unless the client never reads at all. */
    if (self->out.size < 2 * (size_t)SLCAN_BACKLOG)
        buffer_add_text(&self->out, answer);
    if (command->kind == SLCAN_SEND && self->channel == OPEN)
        bus_send(bus_of(self), &command->frame, self);
}

/* False if nothing had arrived. */
static bool receive(struct slcan *self)
{
    char packet[READ_SIZE];
    ssize_t size = read(self->pty.fd, packet, sizeof packet);
    struct slcan_command command;

    if (size > 0)
        pty_share(&self->pty);
    /* A new client starts by discarding what the last one left unread, and that includes ours. */
    if (size > 0 && (packet[0] & TIOCPKT_FLUSHREAD))
        buffer_clear(&self->out);
    for (ssize_t i = 1; i < size; i++)
        if (slcan_read(&self->lines, packet[i], &command))
            handle(self, &command);
    return size > 0;
}

static void flush(struct link *link)
{
    struct slcan *self = (struct slcan *)link;
    ssize_t size;

    if (self->out.size == 0 || ev_is_active(&self->writer))
        return;
    size = write(self->pty.fd, self->out.data, self->out.size);
    if (size > 0)
        buffer_drop(&self->out, (size_t)size);
    if (self->out.size > 0)
        ev_io_start(link->host->loop, &self->writer);
}

static void on_readable(struct ev_loop *loop, ev_io *watcher, int events)
{
    (void)loop, (void)events;
    receive(watcher->data);
}

/* There may be room because the client has discarded its input, so that news comes first. */
static void on_writable(struct ev_loop *loop, ev_io *watcher, int events)
{
    (void)events;
    ev_io_stop(loop, watcher);
    receive(watcher->data);
    flush(watcher->data);
}

static void carry(struct link *link, const struct bus_event *event, uint64_t stamp_us)
{
    struct slcan *self = (struct slcan *)link;
    char text[SLCAN_MAX_FRAME_TEXT];

    if (self->channel == CLOSED || event->bus->index != 0 || event->origin == self)
        return;
    if (self->out.size < SLCAN_BACKLOG) {
        buffer_add(&self->out, text,
                   slcan_format(&event->frame, self->stamps ? &stamp_us : NULL, text));
        return;
    }
    self->overrun = true;
    if (link->frames_dropped++ == 0)
        warn_at(&link->host->warnings, NOWHERE,
                "slcan: the client does not keep up and loses frames");
}

static void drain(struct link *link)
{
    for (int i = 0; i < MAX_DRAINED_READS; i++)
        if (!receive((struct slcan *)link))
            return;
}

static void close_link(struct link *link)
{
    struct slcan *self = (struct slcan *)link;

    flush(link);
    ev_io_stop(link->host->loop, &self->reader);
    ev_io_stop(link->host->loop, &self->writer);
    pty_close(&self->pty);
    buffer_release(&self->out);
    free(self);
}

static const struct link_operations operations = {
    .carry = carry, .flush = flush, .drain = drain, .close = close_link};

struct link *slcan_open(const struct link_host *host, const char *path, struct error *error)
{
    struct slcan *self = must_allocate(1, sizeof *self);

    if (!pty_open(&self->pty, path, error)) {
        free(self);
        return NULL;
    }
    self->link = (struct link){.operations = &operations, .host = host, .kind = "slcan"};
    /* Unlike the path, the terminal's name has no spaces to upset the `ready` line. */
    snprintf(self->link.address, sizeof self->link.address, "%s", self->pty.name);
    ev_io_init(&self->reader, on_readable, self->pty.fd, EV_READ);
    ev_io_init(&self->writer, on_writable, self->pty.fd, EV_WRITE);
    self->reader.data = self->writer.data = self;
    ev_io_start(host->loop, &self->reader);
    return &self->link;
}
