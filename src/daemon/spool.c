#include "spool.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cohil/base/buffer.h"
#include "cohil/base/memory.h"
#include "worker.h"

enum { CHUNK = 64 << 10, GATHER_US = 5000 };

struct spool {
    struct worker worker;
    int fd;
    size_t limit;
    struct buffer waiting;
    struct buffer writing; /* only the thread changes it */
    size_t written;
    struct spool_losses losses;
    bool closing;
};

static void lose(struct spool *spool, const char *text, size_t size, int cause)
{
    for (size_t i = 0; i < size; i++)
        spool->losses.lines += text[i] == '\n';
    spool->losses.cause = cause;
}

/* A disk that fills up in mid-line must not leave half a line for the next one to join. */
static void cut_partial_line(const struct spool *spool)
{
    const char *start = spool->writing.data;
    const char *newline = memrchr(start, '\n', spool->written);
    off_t partial = start + spool->written - (newline ? newline + 1 : start);
    off_t end = lseek(spool->fd, 0, SEEK_CUR);
    struct stat file;

    if (partial > 0 && fstat(spool->fd, &file) == 0 && file.st_size == end &&
        ftruncate(spool->fd, end - partial) == 0)
        lseek(spool->fd, end - partial, SEEK_SET);
}

static ssize_t write_patiently(int fd, const char *data, size_t size)
{
    ssize_t done;

    while ((done = write(fd, data, size)) < 0 && (errno == EAGAIN || errno == EINTR))
        poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
    return done;
}

/* Called with the lock, and lets go of it meanwhile. */
static void write_chunk(struct spool *spool)
{
    const char *data = spool->writing.data + spool->written;
    size_t left = spool->writing.size - spool->written;
    ssize_t done;
    int cause;

    pthread_mutex_unlock(&spool->worker.lock);
    done = write_patiently(spool->fd, data, left < CHUNK ? left : CHUNK);
    cause = done < 0 ? errno : EIO;
    if (done <= 0)
        cut_partial_line(spool);
    pthread_mutex_lock(&spool->worker.lock);
    if (done <= 0)
        lose(spool, data, left, cause);
    spool->written += done > 0 ? (size_t)done : left;
    pthread_cond_signal(&spool->worker.progress);
}

static void write_waiting(struct spool *spool)
{
    struct buffer spare = spool->writing;

    buffer_clear(&spare);
    spool->writing = spool->waiting;
    spool->waiting = spare;
    spool->written = 0;
    while (spool->written < spool->writing.size)
        write_chunk(spool);
}

static void *run(void *context)
{
    struct spool *spool = context;

    pthread_mutex_lock(&spool->worker.lock);
    while (!spool->closing) {
        if (spool->waiting.size == 0) {
            pthread_cond_wait(&spool->worker.work, &spool->worker.lock);
            continue;
        }
        write_waiting(spool);
        /* Asleep here, the thread costs the loop no system call to wake. */
        pthread_mutex_unlock(&spool->worker.lock);
        usleep(GATHER_US);
        pthread_mutex_lock(&spool->worker.lock);
    }
    pthread_mutex_unlock(&spool->worker.lock);
    return NULL;
}

struct spool *spool_create(int fd, size_t limit)
{
    struct spool *spool = must_allocate(1, sizeof *spool);

    spool->fd = fd;
    spool->limit = limit;
    worker_start(&spool->worker, run, spool);
    return spool;
}

struct spool_losses spool_add(struct spool *spool, const char *text, size_t size)
{
    struct spool_losses losses;

    pthread_mutex_lock(&spool->worker.lock);
    if (spool->waiting.size + size > spool->limit)
        lose(spool, text, size, ENOBUFS);
    else
        buffer_add(&spool->waiting, text, size);
    losses = spool->losses;
    pthread_mutex_unlock(&spool->worker.lock);
    pthread_cond_signal(&spool->worker.work);
    return losses;
}

/* Called with the lock. False if it gave up. */
static bool wait_until_written(struct spool *spool)
{
    while (spool->waiting.size > 0 || spool->written < spool->writing.size) {
        struct timespec deadline;

        clock_gettime(CLOCK_MONOTONIC, &deadline);
        deadline.tv_sec++;
        if (pthread_cond_timedwait(&spool->worker.progress, &spool->worker.lock, &deadline) != 0)
            return false;
    }
    return true;
}

void spool_settle(struct spool *spool)
{
    pthread_mutex_lock(&spool->worker.lock);
    wait_until_written(spool);
    pthread_mutex_unlock(&spool->worker.lock);
}

struct spool_losses spool_destroy(struct spool *spool)
{
    struct spool_losses losses;
    bool stuck;

    pthread_mutex_lock(&spool->worker.lock);
    stuck = !wait_until_written(spool);
    if (stuck) {
        lose(spool, buffer_text(&spool->writing) + spool->written,
             spool->writing.size - spool->written, ENOBUFS);
        lose(spool, spool->waiting.data, spool->waiting.size, ENOBUFS);
    }
    spool->closing = !stuck;
    losses = spool->losses;
    pthread_cond_signal(&spool->worker.work);
    pthread_mutex_unlock(&spool->worker.lock);
    if (stuck) /* The thread keeps the spool, and ends with the program. */
        return losses;
    worker_join(&spool->worker);
    close(spool->fd);
    buffer_release(&spool->waiting);
    buffer_release(&spool->writing);
    free(spool);
    return losses;
}
