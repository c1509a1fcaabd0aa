#include "cohil/link/socketcan.h"

#include <errno.h>
#include <linux/can.h>
#include <linux/can/raw.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

enum { BATCH = 64, RECEIVE_BUFFER = 8 << 20, MAX_DRAINED_BATCHES = 1024 };

/* An adapter's queue holds ten frames, which last a millisecond at 1 Mbit/s. */
static const double RETRY_SECONDS = 0.0005;

/* Set up once, so that receiving is a single system call and nothing else. */
struct inbox {
    struct mmsghdr messages[BATCH];
    struct iovec vectors[BATCH];
    struct can_frame frames[BATCH];
    _Alignas(struct cmsghdr) char controls[BATCH][CMSG_SPACE(sizeof(uint32_t))];
};

struct socketcan {
    struct link link;
    ev_io reader;
    ev_timer retry;
    uint32_t overflows; /* as the kernel last counted them */
    int trouble;        /* the errno last reported, until a frame goes out again */
    struct inbox inbox;
    size_t first, waiting;
    struct can_frame queue[SOCKETCAN_QUEUE];
};

static struct can_frame to_kernel(const struct frame *frame)
{
    struct can_frame raw = {.can_id = frame->id, .can_dlc = frame->size};

    if (frame->extended)
        raw.can_id |= CAN_EFF_FLAG;
    if (frame->remote)
        raw.can_id |= CAN_RTR_FLAG;
    else
        memcpy(raw.data, frame->data, frame->size);
    return raw;
}

static struct frame from_kernel(const struct can_frame *raw)
{
    struct frame frame = {
        .extended = (raw->can_id & CAN_EFF_FLAG) != 0,
        .remote = (raw->can_id & CAN_RTR_FLAG) != 0,
        .size = raw->can_dlc < FRAME_MAX_DATA ? raw->can_dlc : FRAME_MAX_DATA,
    };

    frame.id = raw->can_id & (frame.extended ? CAN_EFF_MASK : CAN_SFF_MASK);
    if (!frame.remote)
        memcpy(frame.data, raw->data, frame.size);
    return frame;
}

static void report_trouble(struct socketcan *self, int cause)
{
    if (cause != self->trouble)
        warn_at(&self->link.host->warnings, NOWHERE, "%s: %s; frames are being lost",
                self->link.address,
                cause == ENOBUFS ? "the interface does not keep up" : strerror(cause));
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

static void flush(struct link *link)
{
    struct socketcan *self = (struct socketcan *)link;

    while (self->waiting > 0) {
        int sent = send_batch(self);

        if (sent > 0) {
            self->first = (self->first + (size_t)sent) % SOCKETCAN_QUEUE;
            self->waiting -= (size_t)sent;
            if (self->waiting == 0)
                self->trouble = 0;
        } else if (errno == ENOBUFS || errno == EAGAIN || errno == EINTR) {
            /* poll() does not tell when the adapter has room again. */
            if (!ev_is_active(&self->retry)) {
                ev_timer_set(&self->retry, RETRY_SECONDS, 0);
                ev_timer_start(link->host->loop, &self->retry);
            }
            return;
        } else {
            report_trouble(self, errno);
            link->frames_dropped += self->waiting;
            self->waiting = 0;
        }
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
    if (self->waiting == SOCKETCAN_QUEUE) {
        report_trouble(self, ENOBUFS);
        link->frames_dropped++;
        return;
    }
    self->queue[(self->first + self->waiting++) % SOCKETCAN_QUEUE] = to_kernel(&event->frame);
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

static int receive_batch(struct socketcan *self)
{
    struct inbox *inbox = &self->inbox;
    int count = recvmmsg(self->reader.fd, inbox->messages, BATCH, MSG_DONTWAIT, NULL);

    if (count < 0 && errno != EAGAIN && errno != EINTR)
        report_trouble(self, errno);
    for (int i = 0; i < count; i++) {
        struct frame frame = from_kernel(&inbox->frames[i]);

        count_overflows(self, &inbox->messages[i].msg_hdr);
        if (inbox->messages[i].msg_len == CAN_MTU && !(inbox->frames[i].can_id & CAN_ERR_FLAG))
            bus_send(self->link.only_bus, &frame, self);
    }
    flush(&self->link);
    return count;
}

static void on_readable(struct ev_loop *loop, ev_io *watcher, int events)
{
    (void)loop, (void)events;
    receive_batch(watcher->data);
}

static void drain(struct link *link)
{
    for (int i = 0; i < MAX_DRAINED_BATCHES; i++)
        if (receive_batch((struct socketcan *)link) < BATCH)
            return;
}

static void close_link(struct link *link)
{
    struct socketcan *self = (struct socketcan *)link;

    flush(link);
    ev_io_stop(link->host->loop, &self->reader);
    ev_timer_stop(link->host->loop, &self->retry);
    close(self->reader.fd);
    free(self);
}

static const struct link_operations operations = {
    .carry = carry, .flush = flush, .drain = drain, .close = close_link};

static void explain_missing(const char *name, bool kernel_has_can, struct error *error)
{
    error_set(error, NOWHERE, "there is no CAN interface '%s'%s. To make a virtual one:\n", name,
              kernel_has_can ? "" : ", and this kernel has no SocketCAN loaded");
    error_append(error,
                 "    sudo modprobe vcan\n"
                 "    sudo ip link add dev %s type vcan\n"
                 "    sudo ip link set up %s\n"
                 "To do without, which needs no root, leave the interface out and use\n"
                 "    --socketcand 29536     for python-can and other socketcand clients\n"
                 "    cohil exec -- COMMAND  for SocketCAN programs",
                 name, name);
}

static bool bind_interface(int fd, const char *name, struct error *error)
{
    struct sockaddr_can address = {.can_family = AF_CAN, .can_ifindex = (int)if_nametoindex(name)};
    struct ifreq request = {0};

    if (address.can_ifindex == 0) {
        explain_missing(name, true, error);
        return false;
    }
    if (bind(fd, (struct sockaddr *)&address, sizeof address) < 0)
        return fail(error, "cannot attach to %s: %s", name,
                    errno == ENODEV ? "it is not a CAN interface" : strerror(errno));
    snprintf(request.ifr_name, sizeof request.ifr_name, "%s", name);
    if (ioctl(fd, SIOCGIFFLAGS, &request) == 0 && !(request.ifr_flags & IFF_UP))
        return fail(error, "%s is down; bring it up with: sudo ip link set up %s", name, name);
    return true;
}

static int open_socket(const char *name, struct error *error)
{
    int fd = socket(PF_CAN, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, CAN_RAW);
    int size = RECEIVE_BUFFER, on = 1;

    if (fd < 0) {
        if (errno == EAFNOSUPPORT || errno == EPROTONOSUPPORT)
            explain_missing(name, false, error);
        else
            error_set(error, NOWHERE, "cannot attach to %s: %s", name, strerror(errno));
        return -1;
    }
    /* The first needs CAP_NET_ADMIN; the second stops at net.core.rmem_max. */
    if (setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &size, sizeof size) < 0)
        setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &size, sizeof size);
    setsockopt(fd, SOL_SOCKET, SO_RXQ_OVFL, &on, sizeof on);
    if (bind_interface(fd, name, error))
        return fd;
    close(fd);
    return -1;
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
    int fd = open_socket(attachment->socketcan, error);
    struct socketcan *self;

    if (fd < 0)
        return NULL;
    self = must_allocate(1, sizeof *self);
    self->link =
        (struct link){.operations = &operations, .host = host, .kind = "can", .only_bus = bus};
    snprintf(self->link.address, sizeof self->link.address, "%s", attachment->socketcan);
    prepare_inbox(&self->inbox);
    ev_io_init(&self->reader, on_readable, fd, EV_READ);
    ev_init(&self->retry, on_retry);
    self->reader.data = self->retry.data = self;
    ev_io_start(host->loop, &self->reader);
    return &self->link;
}
