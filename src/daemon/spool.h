/* Lines on their way to a file that may be slow, stuck or full. What does not fit is counted. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct spool;

struct spool_losses {
    uint64_t lines;
    int cause; /* an errno; ENOBUFS if the file did not keep up */
};

/* Owns `fd`. At most `limit` bytes wait, beside those being written. */
struct spool *spool_create(int fd, size_t limit);
/* Whole lines. Returns the losses so far. */
struct spool_losses spool_add(struct spool *spool, const char *text, size_t size);
/* Waits until all is written, or the file has taken nothing for a second. */
void spool_settle(struct spool *spool);
/* Settles first. Returns all the losses. */
struct spool_losses spool_destroy(struct spool *spool);
