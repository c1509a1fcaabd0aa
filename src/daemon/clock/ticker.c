#include "ticker.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <unistd.h>

enum {
    SECOND_NS = 1000000000,
    TICK_NS = 1000000,
    CATCH_UP_NS = 2 * TICK_NS, /* then clients get a turn, however much is still owed */
    SECONDS_BETWEEN_WARNINGS = 10,
};

struct ticker {
    struct daemon *daemon;
    ev_io timer;
    uint64_t due_ns;
    uint64_t turn_ended_ns;
    uint64_t quiet_until_ns;
    struct ticker_stats stats;
};

static void forgive_old_ticks(struct ticker *ticker, uint64_t now_ns)
{
    uint64_t owed = now_ns < ticker->due_ns ? 0 : (now_ns - ticker->due_ns) / TICK_NS + 1;

    if (owed <= TICKER_MAX_OWED)
        return;
    ticker->stats.skipped += owed - TICKER_MAX_OWED;
    ticker->due_ns += (owed - TICKER_MAX_OWED) * TICK_NS;
    if (now_ns < ticker->quiet_until_ns)
        return;
    ticker->quiet_until_ns = now_ns + (uint64_t)SECONDS_BETWEEN_WARNINGS * SECOND_NS;
    warn_at(&ticker->daemon->host.warnings, NOWHERE,
            "the bench fell more than %d ms behind the clock; %" PRIu64 " ticks skipped so far",
            TICKER_MAX_OWED, ticker->stats.skipped);
}

static void run_tick(struct ticker *ticker, uint64_t now_ns)
{
    uint64_t lateness_ns = now_ns - ticker->due_ns;

    ticker->stats.late += lateness_ns >= TICK_NS;
    histogram_add(&ticker->stats.lateness_us, (uint32_t)(lateness_ns / 1000));
    ticker->due_ns += TICK_NS;
    daemon_tick(ticker->daemon);
}

static void run_due_ticks(struct ticker *ticker)
{
    uint64_t start_ns = monotonic_ns(), now_ns = start_ns;

    forgive_old_ticks(ticker, now_ns);
    while (ticker->due_ns <= now_ns && now_ns - start_ns < CATCH_UP_NS &&
           !ticker->daemon->stopping) {
        run_tick(ticker, now_ns);
        now_ns = monotonic_ns();
    }
    ticker->turn_ended_ns = now_ns;
}

static void on_timer(struct ev_loop *loop, ev_io *watcher, int events)
{
    uint64_t expirations;

    (void)loop, (void)events;
    if (read(watcher->fd, &expirations, sizeof expirations) > 0)
        run_due_ticks(watcher->data);
}

bool ticker_take_turn(struct ticker *ticker)
{
    if (!ev_is_active(&ticker->timer) || monotonic_ns() - ticker->turn_ended_ns < TICK_NS)
        return false;
    run_due_ticks(ticker);
    return true;
}

struct ticker *ticker_create(struct daemon *daemon, struct error *error)
{
    int fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
    struct ticker *ticker;

    if (fd < 0) {
        error_set(error, NOWHERE, "cannot make a timer: %s", strerror(errno));
        return NULL;
    }
    ticker = must_allocate(1, sizeof *ticker);
    ticker->daemon = daemon;
    ev_io_init(&ticker->timer, on_timer, fd, EV_READ);
    ev_set_priority(&ticker->timer, EV_MAXPRI);
    ticker->timer.data = ticker;
    return ticker;
}

void ticker_destroy(struct ticker *ticker)
{
    if (!ticker)
        return;
    ev_io_stop(ticker->daemon->host.loop, &ticker->timer);
    close(ticker->timer.fd);
    free(ticker);
}

void ticker_start(struct ticker *ticker)
{
    struct itimerspec times = {.it_interval.tv_nsec = TICK_NS};

    ticker->due_ns = monotonic_ns() + TICK_NS;
    times.it_value.tv_sec = (time_t)(ticker->due_ns / SECOND_NS);
    times.it_value.tv_nsec = (long)(ticker->due_ns % SECOND_NS);
    timerfd_settime(ticker->timer.fd, TFD_TIMER_ABSTIME, &times, NULL);
    ev_io_start(ticker->daemon->host.loop, &ticker->timer);
}

const struct ticker_stats *ticker_stats(const struct ticker *ticker)
{
    return &ticker->stats;
}
