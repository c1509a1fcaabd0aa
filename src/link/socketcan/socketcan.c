#include "cohil/link/socketcan.h"

#include <errno.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "link/kernel_frame.h"
#include "tuner.h"

enum { BATCH = 64, RECEIVE_BUFFER = 8 << 20, MAX_DRAINED_BATCHES = 1024 };
/* After so many frames that came alone, all but one in so many are read alone. */
enum { LONE_STREAK = 16 };
enum { SDO_REQUESTS = 0x600, NODE_ID_BITS = 0x7F };

/* An adapter's queue holds ten frames, which last a millisecond at 1 Mbit/s. */
static const double RETRY_SECONDS = 0.0005;
/* Nobody acknowledges frames. Whoever joins the bus later must not get a flood of old ones. */
static const double STALE_SECONDS = 5;

/* Set up once, so that receiving is a single system call and nothing else. */
struct inbox {
    struct mmsghdr messages[BATCH];
    struct iovec vectors[BATCH];
    struct can_frame frames[BATCH];
    _Alignas(struct cmsghdr) char controls[BATCH][CMSG_SPACE(sizeof(uint32_t))];
};

struct socketcan {
    struct link link;
    struct adapter adapter;
    struct tuner tuner;
    ev_io reader;
    ev_timer retry;
    double stuck_since;   /* 0 unless the interface has refused the first frame that waits */
    uint32_t overflows;   /* as the kernel last counted them */
    int trouble;          /* the errno last reported, until a frame goes out again */
    unsigned lone_frames; /* in a row */
    struct inbox inbox;
    size_t first, waiting;
    struct can_frame queue[SOCKETCAN_QUEUE];
};

static void report_trouble(struct socketcan *self, int cause)
{
    if (cause != self->trouble)
        warn_at(&self->link.host->warnings, NOWHERE, "%s: %s; frames are being lost",
                self->link.address,
                cause == ENOBUFS ? "it does not keep up, or nobody acknowledges its frames"
                                 : strerror(cause));
    self->trouble = cause;
}

/* Returns how many frames the kernel took, or -1. */
static int send_batch(struct socketcan *self)
{
    struct mmsghdr messages[BATCH];
    struct iovec vectors[BATCH];
    unsigned count = self->waiting < BATCH ? (unsigned)self->waiting : BATCH;

    if (count == 1)
        return send(self->reader.fd, &self->queue[self->first], CAN_MTU, 0) < 0 ? -1 : 1;
    for (unsigned i = 0; i < count; i++) {
        vectors[i] = (struct iovec){&self->queue[(self->first + i) % SOCKETCAN_QUEUE], CAN_MTU};
        messages[i] = (struct mmsghdr){.msg_hdr = {.msg_iov = &vectors[i], .msg_iovlen = 1}};
    }
    return sendmmsg(self->reader.fd, messages, count, 0);
}

static void drop_waiting(struct socketcan *self)
{
    self->link.frames_dropped += self->waiting;
    self->waiting = 0;
    self->stuck_since = 0;
}

/* poll() does not tell when the adapter has room again. */
static void retry_later(struct socketcan *self, int cause)
{
    struct ev_loop *loop = self->link.host->loop;

    if (self->stuck_since == 0)
        self->stuck_since = monotonic_seconds();
    if (monotonic_seconds() - self->stuck_since > STALE_SECONDS) {
        report_trouble(self, cause == EAGAIN ? ENOBUFS : cause);
        drop_waiting(self);
    } else if (!ev_is_active(&self->retry)) {
        ev_timer_set(&self->retry, RETRY_SECONDS, 0);
        ev_timer_start(loop, &self->retry);
    }
}

static bool means_no_room(int cause)
{
    return cause == ENOBUFS || cause == EAGAIN || cause == EINTR;
}

static void flush(struct link *link)
{
    struct socketcan *self = (struct socketcan *)link;

    if (!adapter_is_on_bus(&self->adapter))
        drop_waiting(self);
    while (self->waiting > 0) {
        int sent = send_batch(self), cause = errno;

        if (sent <= 0) {
            /* This call may have taken the one error that says the interface has gone. */
            if (!means_no_room(cause))
                adapter_suspect(&self->adapter);
            retry_later(self, cause);
            return;
        }
        self->first = (self->first + (size_t)sent) % SOCKETCAN_QUEUE;
        self->waiting -= (size_t)sent;
        self->stuck_since = 0;
        if (self->waiting == 0)
            self->trouble = 0;
    }
    self->first = 0; /* so the far end of the queue never needs memory */
}

static void on_retry(struct ev_loop *loop, ev_timer *timer, int events)
{
    (void)loop, (void)events;
    flush(timer->data);
}

static void carry(struct link *link, const struct bus_event *event, uint64_t stamp_us)
{
    struct socketcan *self = (struct socketcan *)link;

    (void)stamp_us;
    if (event->origin == self)
        return;
    if (!adapter_is_on_bus(&self->adapter)) {
        link->frames_dropped++;
        return;
    }
    if (self->waiting == SOCKETCAN_QUEUE) {
        report_trouble(self, ENOBUFS);
        link->frames_dropped++;
        return;
    }
    self->queue[(self->first + self->waiting++) % SOCKETCAN_QUEUE] = frame_to_kernel(&event->frame);
}

/* Once the socket has overflowed, each frame comes with the number lost so far. */
static void count_overflows(struct socketcan *self, struct msghdr *header)
{
    const struct cmsghdr *control = CMSG_FIRSTHDR(header);
    uint32_t overflows;

    if (control && control->cmsg_level == SOL_SOCKET && control->cmsg_type == SO_RXQ_OVFL) {
        memcpy(&overflows, CMSG_DATA(control), sizeof overflows);
        self->link.frames_dropped += overflows - self->overflows;
        self->overflows = overflows;
    }
    header->msg_controllen = sizeof self->inbox.controls[0];
}

static void take_frame(struct socketcan *self, const struct can_frame *raw)
{
    struct frame frame;

    if (raw->can_id & CAN_ERR_FLAG) {
        adapter_take_error_frame(&self->adapter, raw);
        if (!adapter_is_on_bus(&self->adapter))
            drop_waiting(self);
        return;
    }
    /* The answer to the first frame must not be lost because the patrol has yet to come by. */
    if (!adapter_is_on_bus(&self->adapter))
        adapter_inspect(&self->adapter);
    frame = frame_from_kernel(raw);
    bus_send(self->link.only_bus, &frame, self);
}

static int receive_batch(struct socketcan *self)
{
    struct inbox *inbox = &self->inbox;
    int count = recvmmsg(self->reader.fd, inbox->messages, BATCH, MSG_DONTWAIT, NULL);

    if (count < 0 && errno != EAGAIN && errno != EINTR)
        adapter_inspect(&self->adapter);
    self->lone_frames = count == 1 ? self->lone_frames + 1 : 0;
    for (int i = 0; i < count; i++) {
        self->link.host->keep_time(self->link.host);
        count_overflows(self, &inbox->messages[i].msg_hdr);
        if (inbox->messages[i].msg_len == CAN_MTU)
            take_frame(self, &inbox->frames[i]);
    }
    flush(&self->link);
    return count;
}

/*
 * recvmmsg() would look for a second frame before it gave the first, which a client waits for. True
 * if an SDO request has come.
 */
static bool receive_alone(struct socketcan *self)
{
    struct can_frame raw;
    const ssize_t size = recv(self->reader.fd, &raw, sizeof raw, 0);

    if (size < 0 && errno != EAGAIN && errno != EINTR)
        adapter_inspect(&self->adapter);
    if (size != CAN_MTU)
        return false;
    self->lone_frames++;
    take_frame(self, &raw);
    flush(&self->link);
    return (raw.can_id & ~(canid_t)NODE_ID_BITS) == SDO_REQUESTS;
}

static bool expects_lone_frame(const struct socketcan *self)
{
    return self->lone_frames > LONE_STREAK && self->lone_frames % LONE_STREAK != 0;
}

/*
 * A client on the same processor has often asked again by the time its answer has been sent. Each
 * request is for one node, so the clock can wait for a streak of them.
 */
static void converse(struct socketcan *self)
{
    while (receive_alone(self) && expects_lone_frame(self))
        continue;
}

static void on_readable(struct ev_loop *loop, ev_io *watcher, int events)
{
    struct socketcan *self = watcher->data;

    (void)loop, (void)events;
    if (expects_lone_frame(self))
        converse(self);
    else
        receive_batch(self);
}

static void drain(struct link *link)
{
    for (int i = 0; i < MAX_DRAINED_BATCHES; i++)
        if (receive_batch((struct socketcan *)link) < BATCH)
            return;
}

static void bit_rate_changed(struct link *link, struct node *node)
{
    (void)node;
    flush(link);
    tuner_follow(&((struct socketcan *)link)->tuner);
}

static void start(struct link *link)
{
    struct socketcan *self = (struct socketcan *)link;

    adapter_start(&self->adapter, tuner_stored_bit_rate(link->only_bus));
    ev_io_start(link->host->loop, &self->reader);
}

static void close_link(struct link *link)
{
    struct socketcan *self = (struct socketcan *)link;

    flush(link);
    ev_io_stop(link->host->loop, &self->reader);
    ev_timer_stop(link->host->loop, &self->retry);
    tuner_stop(&self->tuner);
    adapter_close(&self->adapter);
    close(self->reader.fd);
    free(self);
}

static const struct link_operations operations = {
    .ignores_stamps = true,
    .start = start,
    .carry = carry,
    .flush = flush,
    .drain = drain,
    .bit_rate_changed = bit_rate_changed,
    .close = close_link,
};

static bool means_no_socketcan(int cause)
{
    return cause == EAFNOSUPPORT || cause == EPROTONOSUPPORT;
}

bool socketcan_is_in_kernel(void)
{
    const int fd = socket(PF_CAN, SOCK_RAW | SOCK_CLOEXEC, CAN_RAW);

    if (fd < 0)
        return !means_no_socketcan(errno);
    close(fd);
    return true;
}

static int open_socket(const char *name, struct error *error)
{
    int fd = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, CAN_RAW);
    int size = RECEIVE_BUFFER, on = 1;

    if (fd < 0 && means_no_socketcan(errno)) {
        error_set(error, NOWHERE,
                  "there is no CAN interface '%s', and this kernel has no SocketCAN loaded.", name);
        adapter_advise_missing(name, error);
        return -1;
    }
    if (fd < 0) {
        error_set(error, NOWHERE, "cannot attach to %s: %s", name, strerror(errno));
        return -1;
    }
    /* The first needs CAP_NET_ADMIN; the second stops at net.core.rmem_max. */
    if (setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &size, sizeof size) < 0)
        setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &size, sizeof size);
    setsockopt(fd, SOL_SOCKET, SO_RXQ_OVFL, &on, sizeof on);
    return fd;
}

static void prepare_inbox(struct inbox *inbox)
{
    for (size_t i = 0; i < BATCH; i++) {
        inbox->vectors[i] = (struct iovec){&inbox->frames[i], CAN_MTU};
        inbox->messages[i].msg_hdr = (struct msghdr){.msg_iov = &inbox->vectors[i],
                                                     .msg_iovlen = 1,
                                                     .msg_control = inbox->controls[i],
                                                     .msg_controllen = sizeof inbox->controls[i]};
    }
}

struct link *socketcan_open(const struct link_host *host, struct bus *bus,
                            const struct bus_attachment *attachment, struct error *error)
{
    struct socketcan *self;
    int fd;

    if (strlen(attachment->socketcan) >= IFNAMSIZ) {
        error_set(error, NOWHERE,
                  "'%s' is too long for an interface's name, which has up to %d bytes",
                  attachment->socketcan, IFNAMSIZ - 1);
        return NULL;
    }
    fd = open_socket(attachment->socketcan, error);
    if (fd < 0)
        return NULL;
    self = must_allocate(1, sizeof *self);
    self->link =
        (struct link){.operations = &operations, .host = host, .kind = "can", .only_bus = bus};
    snprintf(self->link.address, sizeof self->link.address, "%s", attachment->socketcan);
    if (!adapter_open(&self->adapter, &self->link, fd, attachment, error)) {
        close(fd);
        free(self);
        return NULL;
    }
    tuner_start(&self->tuner, &self->adapter);
    prepare_inbox(&self->inbox);
    ev_io_init(&self->reader, on_readable, fd, EV_READ);
    ev_init(&self->retry, on_retry);
    self->reader.data = self->retry.data = self;
    return &self->link;
}
