/*
 * The library that puts a program on the bench's clock. It replaces the C library's clocks, timed
 * waits and timers, and stands before the one that gives the program its CAN sockets. It takes no
 * lock, so it is safe in signal handlers and after fork().
 *
 * Where time_t has two sizes, the files in calls/ are compiled once for each.
 */
#pragma once

#include <dlfcn.h>
#include <errno.h>
#include <poll.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/time.h>
#include <time.h>

#include "cohil/link/clock_page.h"

#define EXPORT_AS(symbol, function)                                                                \
    extern __typeof__(function) exported_##function __asm__(symbol)                                \
        __attribute__((alias(#function), visibility("default")))

/* The symbols of a function that takes a time: for 64-bit time, and for this compilation's. */
#if __TIMESIZE == 32
#define WIDE(name, suffix) "__" #name #suffix
#else
#define WIDE(name, suffix) #name
#endif

#ifdef SECOND_PASS
#define TIMED(name, suffix) WIDE(name, suffix)
#define REPLACE(name, function)                                                                    \
    static __typeof__(function) *const unused_##function __attribute__((unused)) = (function)
#else
#define TIMED(name, suffix) #name
#define REPLACE(name, function) EXPORT_AS(#name, function)
#endif

#define REPLACE_TIMED(name, suffix, function) EXPORT_AS(TIMED(name, suffix), function)

/*
 * Defines next_NAME(), which gives the function that ours hides. It is looked up at the start, as
 * dlsym() is not safe everywhere, or when another library's constructor needs it even sooner.
 */
#define HIDDEN(name, symbol)                                                                       \
    static __typeof__(name) *next_##name(void)                                                     \
    {                                                                                              \
        static void *found;                                                                        \
        static _Atomic bool sought;                                                                \
                                                                                                   \
        if (!sought) {                                                                             \
            found = dlsym(RTLD_NEXT, symbol);                                                      \
            sought = true;                                                                         \
        }                                                                                          \
        return (__typeof__(name) *)found;                                                          \
    }                                                                                              \
    __attribute__((constructor)) static void find_##name(void)                                     \
    {                                                                                              \
        next_##name();                                                                             \
    }                                                                                              \
    _Static_assert(true, "")

#define PER_THREAD _Thread_local __attribute__((tls_model("initial-exec")))

static inline int refuse(int cause)
{
    errno = cause;
    return -1;
}

/* attach.c */

struct clock_page *page(void);
/* Ends the process with a message. */
_Noreturn void give_up(const char *cause);
/* Passes our own syscall() by. */
long kernel_call(long number, long a, long b, long c, long d, long e, long f);
/* On a word of the page. */
void kernel_futex(_Atomic uint32_t *word, int operation, uint32_t value);

/* time_base.c: all times are in ns since the bench started. */

/* False for a clock that counts something else, such as processor time. */
bool clock_is_virtual(clockid_t clock);
/* What the clock showed when the bench started. */
uint64_t clock_origin(clockid_t clock);
/* When the clock will show that; 0 if it did before the start. */
uint64_t deadline_at(clockid_t clock, uint64_t reading_ns);
/* Takes NEVER. */
uint64_t deadline_in(uint64_t span_ns);
uint64_t time_left(uint64_t deadline_ns);

static inline bool timespec_is_valid(const struct timespec *time)
{
    return time->tv_sec >= 0 && time->tv_nsec >= 0 && time->tv_nsec < (long)SECOND_NS;
}

static inline uint64_t to_ns(int64_t seconds, uint64_t nanoseconds)
{
    if (seconds < 0)
        return 0;
    return (uint64_t)seconds < NEVER / SECOND_NS
               ? later_by((uint64_t)seconds * SECOND_NS, nanoseconds)
               : NEVER;
}

/* NULL is for ever. */
static inline uint64_t timespec_ns(const struct timespec *time)
{
    return time ? to_ns(time->tv_sec, (uint64_t)time->tv_nsec) : NEVER;
}

static inline uint64_t timeval_ns(const struct timeval *time)
{
    return time ? to_ns(time->tv_sec, (uint64_t)time->tv_usec * MICROSECOND_NS) : NEVER;
}

static inline struct timespec to_timespec(uint64_t ns)
{
    return (struct timespec){.tv_sec = (time_t)(ns / SECOND_NS), .tv_nsec = (long)(ns % SECOND_NS)};
}

static inline struct timeval to_timeval(uint64_t ns)
{
    return (struct timeval){(time_t)(ns / SECOND_NS),
                            (suseconds_t)(ns % SECOND_NS / MICROSECOND_NS)};
}

/* waiting.c */

/* A deadline that has passed. Even such a wait may sleep for a moment, so the daemon is told. */
#define AT_ONCE UINT64_C(0)

struct wait {
    struct clock_waiter *waiter;
    bool reblock; /* CLOCK_SIGNAL */
    /* A signal handler may wait while its thread already does. */
    const struct wait *outer;
    uint64_t outer_deadline_ns;
    uint32_t outer_fd_count;
    int32_t outer_fds[CLOCK_MAX_WAITED_FDS];
};

/* Gives the time-out for the call that follows, which must be of the form for 64-bit time. */
const struct timespec *wait_begin(struct wait *wait, uint64_t deadline_ns);
/* Tells the daemon of a descriptor that the call waits for. */
void wait_add_fd(const struct wait *wait, int fd);
/* Whether the deadline has come. Leaves errno alone. */
bool wait_end(const struct wait *wait);
/* ppoll() with a deadline, and so also a sleep. */
int poll_until(struct pollfd *fds, nfds_t count, uint64_t deadline_ns, const sigset_t *mask);
/* NULL, or a copy in `room` that lets the daemon's signal through. */
const sigset_t *wakeable(const sigset_t *mask, sigset_t *room);

/* turns.c: all leave errno alone. */

/* Whether the program has more than this one thread. */
bool has_company(void);
/* False if a signal of the program's has ended it early. */
bool pause_until(uint64_t deadline_ns);
/* After a wait that something else than its deadline has ended. */
void await_turn(void);

/* spinning.c: lets time pass for a thread that never waits for it. All leave errno alone. */

/* The thread has read a clock, or looked whether something has happened. */
void spend_look(void);
/* It is about to send a frame. */
void spend_frame(void);
/* The process has begun a new program. */
void spend_start(void);
/* The thread has released a lock. */
void note_release(void);
/* It has waited to a deadline of its own, so it is no spinner. */
void forgive_spending(void);

/* timer_table.c */

/* Disarmed, and this process's. NULL if there is no room. */
struct clock_timer *timer_claim(enum clock_timer_kind kind);
/* The timerfd with that inode, or with 0 this process's alarm. NULL if there is none. */
struct clock_timer *timer_find(enum clock_timer_kind kind, uint64_t inode);
/* A `value_ns` of 0 disarms it. */
void timer_arm(struct clock_timer *timer, bool absolute, uint64_t value_ns, uint64_t interval_ns);
/* 0 if it is NULL or disarmed. */
uint64_t timer_left(const struct clock_timer *timer);

static inline struct itimerspec timer_setting(const struct clock_timer *timer)
{
    return (struct itimerspec){.it_interval = to_timespec(timer ? timer->interval_ns : 0),
                               .it_value = to_timespec(timer_left(timer))};
}

static inline bool setting_is_valid(const struct itimerspec *setting)
{
    return timespec_is_valid(&setting->it_value) && timespec_is_valid(&setting->it_interval);
}

/* socket_timeouts.c */

/* SO_RCVTIMEO or SO_SNDTIMEO has been set. */
void timeout_remember(int fd, bool sending, uint64_t span_ns);
/* NEVER if the descriptor has no such time-out. */
uint64_t timeout_of(int fd, bool sending);
/* Whether it is worth asking for SO_SNDTIMEO, which few programs set. */
bool timeout_limits_sending(void);
