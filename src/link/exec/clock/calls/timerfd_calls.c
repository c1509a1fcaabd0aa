/*
 * A timerfd is a pipe that the program holds by both ends in one descriptor. The daemon keeps the
 * count of expirations in it, so reading, polling, dup(), fork() and close() need no help. The
 * pipe's mode tells its clock.
 */
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "link/exec/clock/clock_library.h"

enum { TIMER_MODE = S_IRWXU, CLOCK_BITS = S_IRWXG | S_IRWXO };

static int as_timerfd_create(clockid_t clock, int flags)
{
    char path[sizeof "/proc/self/fd/2147483647"];
    int ends[2], both;

    if (!clock_is_virtual(clock) || flags & ~(TFD_NONBLOCK | TFD_CLOEXEC))
        return refuse(EINVAL);
    if (pipe2(ends, O_CLOEXEC) < 0)
        return -1;
    snprintf(path, sizeof path, "/proc/self/fd/%d", ends[0]);
    both = open(path, O_RDWR | O_CLOEXEC | (flags & TFD_NONBLOCK));
    close(ends[1]);
    if (both < 0) {
        close(ends[0]);
        return refuse(EMFILE);
    }
    fchmod(both, TIMER_MODE | (mode_t)clock);
    dup3(both, ends[0], flags & TFD_CLOEXEC); /* the lowest number, as programs expect */
    close(both);
    return ends[0];
}
REPLACE(timerfd_create, as_timerfd_create);

static bool is_timer(int fd, struct stat64 *pipe)
{
    if (fstat64(fd, pipe) < 0)
        return false;
    if (S_ISFIFO(pipe->st_mode) && (pipe->st_mode & S_IRWXU) == TIMER_MODE)
        return true;
    errno = EINVAL;
    return false;
}

/* Nobody hears of a close(), but a number that now means another timer shows one. */
static struct clock_timer *claim(int fd)
{
    struct clock_timer *timer = timer_claim(TIMER_FD);

    for (size_t i = 0; !timer && i < CLOCK_MAX_TIMERS; i++) {
        struct clock_timer *old = &page()->timers[i];

        if (old->kind == TIMER_FD && old->pid == getpid() && old->fd == fd)
            timer = old;
    }
    return timer;
}

static void forget_expirations(int fd)
{
    uint64_t count;
    int waiting = 0;

    if (ioctl(fd, FIONREAD, &waiting) == 0 && waiting > 0)
        (void)!read(fd, &count, sizeof count);
}

static int as_timerfd_settime(int fd, int flags, const struct itimerspec *setting,
                              struct itimerspec *old)
{
    const struct itimerspec wanted = *setting; /* it may be `old` too */
    struct clock_timer *timer;
    struct stat64 pipe;

    if (!is_timer(fd, &pipe))
        return -1;
    if (!setting_is_valid(&wanted))
        return refuse(EINVAL);
    timer = timer_find(TIMER_FD, pipe.st_ino);
    if (old)
        *old = timer_setting(timer);
    if (!timer && !(timer = claim(fd)))
        return refuse(ENOMEM);
    forget_expirations(fd);
    timer->pid = getpid();
    timer->fd = fd;
    timer->inode = pipe.st_ino;
    timer->clock = (int32_t)(pipe.st_mode & CLOCK_BITS);
    timer_arm(timer, flags & TFD_TIMER_ABSTIME, timespec_ns(&wanted.it_value),
              timespec_ns(&wanted.it_interval));
    if (timer->deadline_ns == NEVER)
        timer->kind = TIMER_FREE;
    return 0;
}
REPLACE_TIMED(timerfd_settime, 64, as_timerfd_settime);

static int as_timerfd_gettime(int fd, struct itimerspec *setting)
{
    struct stat64 pipe;

    if (!is_timer(fd, &pipe))
        return -1;
    *setting = timer_setting(timer_find(TIMER_FD, pipe.st_ino));
    return 0;
}
REPLACE_TIMED(timerfd_gettime, 64, as_timerfd_gettime);
