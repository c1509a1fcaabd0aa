#include "log_link.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/formats/frame_log.h"
#include "spool.h"

struct log_link {
    struct link link;
    const char *path;
    struct spool *spool;
    struct buffer lines;
};

static const char *describe(struct spool_losses losses)
{
    return losses.cause == ENOBUFS ? "the file does not keep up" : strerror(losses.cause);
}

static void carry(struct link *link, const struct bus_event *event, uint64_t stamp_us)
{
    frame_log_format(&((struct log_link *)link)->lines, stamp_us, event->bus->name, &event->frame);
}

static void flush(struct link *link)
{
    struct log_link *self = (struct log_link *)link;
    struct spool_losses losses;

    if (self->lines.size == 0)
        return;
    losses = spool_add(self->spool, self->lines.data, self->lines.size);
    buffer_clear(&self->lines);
    if (losses.lines > 0 && link->frames_dropped == 0)
        warn_at(&link->host->warnings, NOWHERE, "%s: %s; the log is losing frames", self->path,
                describe(losses));
    link->frames_dropped = losses.lines;
}

static void close_link(struct link *link)
{
    struct log_link *self = (struct log_link *)link;
    struct spool_losses losses;

    flush(link);
    losses = spool_destroy(self->spool);
    if (losses.lines > 0)
        warn_at(&link->host->warnings, NOWHERE, "%s lacks %" PRIu64 " frames: %s", self->path,
                losses.lines, describe(losses));
    buffer_release(&self->lines);
    free(self);
}

static const struct link_operations operations = {
    .carry = carry, .flush = flush, .close = close_link};

struct link *log_link_open(const struct link_host *host, const char *path, struct error *error)
{
    /* Without O_NONBLOCK, opening a pipe that nobody reads would never return. */
    int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NONBLOCK | O_CLOEXEC | O_NOCTTY, 0666);
    struct log_link *self;

    if (fd < 0) {
        error_set(error, NOWHERE, "cannot write the log %s: %s", path,
                  errno == ENXIO ? "nothing reads it" : strerror(errno));
        return NULL;
    }
    self = must_allocate(1, sizeof *self);
    self->link = (struct link){.operations = &operations, .host = host, .kind = "log"};
    self->path = path;
    self->spool = spool_create(fd, LOG_LINK_BACKLOG);
    return &self->link;
}
