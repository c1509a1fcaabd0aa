#include "virtual_timers.h"

#include <limits.h>
#include <linux/futex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "daemon/program/descriptors.h"

/* The program can write anything into the page. */
static struct clock_timer *end_of_timers(struct clock_page *page)
{
    const uint32_t count = page->timer_count;

    return page->timers + (count < CLOCK_MAX_TIMERS ? count : CLOCK_MAX_TIMERS);
}

struct clock_timer *virtual_timers_next(struct clock_page *page)
{
    struct clock_timer *first = NULL, *const end = end_of_timers(page);

    for (struct clock_timer *timer = page->timers; timer < end; timer++)
        if (timer->kind != TIMER_FREE && timer->deadline_ns < (first ? first->deadline_ns : NEVER))
            first = timer;
    return first;
}

/* A timerfd may live on in a child. */
void virtual_timers_forget(struct clock_page *page, pid_t pid)
{
    const struct clock_timer *const end = end_of_timers(page);

    for (struct clock_timer *timer = page->timers; timer < end; timer++)
        if (timer->pid == pid && timer->kind != TIMER_FD)
            timer->kind = TIMER_FREE;
}

/* False if it has been closed. */
static bool add_to_pipe(struct clock_timer *timer, uint64_t count, const struct process_tree *tree)
{
    const int fd = descriptor_open_pipe(tree, timer->inode, &timer->pid, &timer->fd);
    uint64_t unread = 0;
    bool written;

    if (fd < 0)
        return false;
    if (read(fd, &unread, sizeof unread) == (ssize_t)sizeof unread)
        count += unread;
    written = write(fd, &count, sizeof count) > 0;
    close(fd);
    return written;
}

static bool is_pending(const struct clock_timer *timer)
{
    const char *const key = timer->tid ? "SigPnd:" : "ShdPnd:";
    unsigned long long pending = 0;
    char text[256];
    FILE *status;

    snprintf(text, sizeof text, "/proc/%d/status", timer->tid ? timer->tid : timer->pid);
    status = fopen(text, "re");
    if (!status)
        return false;
    while (fgets(text, sizeof text, status))
        if (strncmp(text, key, strlen(key)) == 0)
            pending = strtoull(text + strlen(key), NULL, 16);
    fclose(status);
    return pending >> ((unsigned)(timer->signal - 1) % 64) & 1;
}

static int32_t as_overrun(uint64_t count)
{
    return count < INT32_MAX ? (int32_t)count : INT32_MAX;
}

/* A timer queues one signal at a time, and counts the rest as overruns. */
static void queue_signal(struct clock_timer *timer, uint64_t count)
{
    siginfo_t details = {.si_signo = timer->signal, .si_code = SI_TIMER};

    if (timer->expirations > 0 && is_pending(timer)) {
        timer->overrun = as_overrun((uint64_t)timer->overrun + count);
        return;
    }
    timer->expirations = 1;
    details.si_overrun = timer->overrun = as_overrun(count - 1);
    details.si_value = timer->value;
    if (timer->tid)
        syscall(SYS_rt_tgsigqueueinfo, timer->pid, timer->tid, timer->signal, &details);
    else
        syscall(SYS_rt_sigqueueinfo, timer->pid, timer->signal, &details);
}

static uint64_t count_expirations(struct clock_timer *timer, uint64_t now_ns)
{
    const uint64_t interval_ns = timer->interval_ns;
    const uint64_t missed = interval_ns ? (now_ns - timer->deadline_ns) / interval_ns : 0;

    timer->deadline_ns =
        interval_ns ? later_by(timer->deadline_ns + missed * interval_ns, interval_ns) : NEVER;
    return missed + 1;
}

void virtual_timer_fire(struct clock_timer *timer, uint64_t now_ns, const struct process_tree *tree)
{
    const uint64_t count = count_expirations(timer, now_ns);

    if (timer->kind == TIMER_FD) {
        if (!add_to_pipe(timer, count, tree) || timer->deadline_ns == NEVER)
            timer->kind = TIMER_FREE;
    } else if (!process_tree_has(tree, timer->pid)) {
        timer->kind = TIMER_FREE;
    } else if (timer->kind == TIMER_THREAD) {
        timer->expirations = 1;
        syscall(SYS_futex, &timer->expirations, FUTEX_WAKE, 1, NULL, NULL, 0);
    } else if (timer->kind == TIMER_ALARM) {
        kill(timer->pid, SIGALRM);
    } else if (timer->signal != 0) {
        queue_signal(timer, count);
    }
}
