/*
 * The memory that the virtual clock shares with every process of a program.
 *
 * The program reads the time here. A thread that waits writes down its deadline and then sleeps in
 * the kernel with no time-out to speak of. The daemon acts only while the whole program sleeps, so
 * little here needs to be atomic. It ends a wait by zeroing its `limit` and interrupting it.
 */
#pragma once

#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>

/* Holds a path by which the page can be opened. */
#define CLOCK_PAGE_VARIABLE "COHIL_CLOCK"
#define CLOCK_PAGE_NAME "cohil-clock-page"

/* Both ways. Hardly a program uses it, debuggers pass it on, and a stray one does no harm. */
#define CLOCK_SIGNAL SIGURG

#define SECOND_NS UINT64_C(1000000000)
#define MILLISECOND_NS UINT64_C(1000000)
#define MICROSECOND_NS UINT64_C(1000)
#define NEVER UINT64_MAX

/* What the program's clocks show when the bench starts: 2026-01-01 00:00 UTC, and some uptime. */
#define CLOCK_START_OF_DAY_NS (UINT64_C(1767225600) * SECOND_NS)
#define CLOCK_START_OF_UPTIME_NS (UINT64_C(1000) * SECOND_NS)

enum {
    CLOCK_MAX_THREADS = 2048,
    CLOCK_MAX_TIMERS = 2048,
    CLOCK_MAX_WAITED_FDS = 64,
    CLOCK_RECENT_CONNECTIONS = 1024,
};

enum clock_wait_state { WAIT_NONE, WAIT_ASLEEP, WAIT_EXPIRED };

struct clock_waiter {
    _Atomic uint32_t state;
    uint32_t fd_count;
    uint64_t deadline_ns;
    /*
     * A 64-bit timespec, far off until the wait expires. The C library retries an interrupted wait
     * for a lock or a condition with the time-out that it was pointed to, and so finds it over.
     */
    int64_t limit[2];
    int32_t fds[CLOCK_MAX_WAITED_FDS];
};

enum clock_timer_kind {
    TIMER_FREE,
    TIMER_FD,     /* a pipe, into which the daemon writes the count of expirations */
    TIMER_ALARM,  /* alarm() and ITIMER_REAL */
    TIMER_SIGNAL, /* timer_create() */
    TIMER_THREAD, /* the same with SIGEV_THREAD: a thread of the library waits on `expirations` */
};

struct clock_timer {
    _Atomic uint32_t kind;
    _Atomic uint32_t expirations;
    int32_t pid, tid; /* tid is 0 if any thread may get the signal */
    int32_t signal;   /* or 0 */
    int32_t overrun;
    int32_t clock;
    int32_t fd; /* as it was called when it was last set */
    uint64_t inode;
    uint64_t deadline_ns, interval_ns;
    union {
        union sigval value;
        uint64_t width; /* the page is laid out alike for every word size */
    };
};

/* Where connect() took a Unix socket, so that the daemon can tell a wait for the outside world. */
struct clock_connection {
    uint64_t inode;
    int64_t peer; /* a process */
};

/* What a loop that never waits has been charged. */
struct clock_account {
    uint64_t paid_at_ns; /* when time will have caught up with the calls */
    uint64_t paused_ns;
};

/* Closed while the daemon delivers, so that a woken thread sees all of an instant or nothing. */
enum clock_gate { GATE_OPEN, GATE_CLOSED, GATE_AWAITED };

struct clock_page {
    _Atomic uint64_t now_ns;     /* since the bench started */
    struct clock_account starts; /* of new programs, by all processes together */
    _Atomic uint32_t gate;
    int32_t daemon;
    _Atomic uint32_t timer_count; /* those behind it are free */
    _Atomic uint32_t connection_count;
    _Atomic uint32_t has_several_tasks;
    _Atomic uint32_t signal_driven;             /* it has asked for SIGIO */
    _Atomic int32_t threads[CLOCK_MAX_THREADS]; /* whose each waiter is; 0 if it is free */
    struct clock_waiter waiters[CLOCK_MAX_THREADS];
    struct clock_timer timers[CLOCK_MAX_TIMERS];
    struct clock_connection connections[CLOCK_RECENT_CONNECTIONS];
};

/* Saturates at NEVER. */
static inline uint64_t later_by(uint64_t time_ns, uint64_t span_ns)
{
    return span_ns < NEVER - time_ns ? time_ns + span_ns : NEVER;
}
