/*
 * The bench in an event loop: a clock ticks it, links carry its frames, and clients control it.
 *
 * From daemon_open() on, SIGINT, SIGTERM, SIGHUP and SIGCHLD are blocked and read by the loop, and
 * SIGPIPE and SIGXFSZ are ignored. If the options have a command, the first three are for that.
 */
#pragma once

#include "cohil/link/link.h"
#include "options.h"

/* The same numbers as the program's exit statuses. */
enum daemon_status { DAEMON_OK, DAEMON_FAILED, DAEMON_BAD_INPUT };

struct traffic {
    uint64_t frames_rx, frames_tx, frames_dropped;
};

struct daemon {
    const struct daemon_options *options;
    struct link_host host; /* the loop, the bench, and where warnings go */
    const char *control_path;
    struct link *virtual_can; /* the way in for the options' command, if they have one */

    struct journal *journal;
    struct ticker *ticker; /* one of these three clocks is set */
    struct stepper *stepper;
    struct virtual_clock *virtual_clock;
    struct program *program; /* the options' command, or NULL */
    struct results *results; /* or NULL */
    struct parameter_store *store;
    struct notifier *notifier;
    struct scenario *scenario;
    struct link *links;
    struct session *sessions;
    struct exchange *exchanges;                      /* their messages that are not yet answered */
    struct kept_files *files;                        /* that the bench was built from */
    size_t watched_signals, watched_values_a_second; /* by all their subscriptions */
    uint64_t long_report_ms; /* when one of those last reported on many signals */
    void **services;
    struct buffer addresses; /* for the `ready` line */
    uint64_t bench_began_ms; /* a reloaded bench counts from 0, but the daemon's time goes on */
    struct traffic past;     /* what no present bus or link counts */
    bool stopping;
    int status;
    struct bench_listener listener;
    ev_prepare before_sleep;
    ev_signal signals[3];
};

/*
 * Runs a bench until daemon_stop(), a signal, a scenario's verdict or the command's end. Returns
 * the status to exit with.
 */
int daemon_serve(const struct daemon_options *options);

/*
 * Loads the bench and opens every listener. After an error, which it has logged, it gives NULL and
 * the status to exit with. The options must outlive the daemon.
 */
struct daemon *daemon_open(const struct daemon_options *options, int *status);
void daemon_close(struct daemon *daemon);

/* The first status given is the one that counts. */
void daemon_stop(struct daemon *daemon, int status);
/* Stops with a failure, which also is the scenario's. */
void daemon_give_up(struct daemon *daemon, const char *format, ...) PRINTF_LIKE(2);
/* Replaces the bench with a fresh one from its file. After an error nothing has changed. */
enum daemon_status daemon_reload(struct daemon *daemon, struct error *error);
/* The same, but as the bench was when it started: from the files and saved memory of that time. */
enum daemon_status daemon_reset(struct daemon *daemon, struct error *error);

/* The daemon owns the link from now on. The `ready` line names it, if it has an address. */
void daemon_add_link(struct daemon *daemon, struct link *link);
/* Adds KEY=VALUE to the `ready` line. */
void daemon_announce(struct daemon *daemon, const char *key, const char *value);

/* Fills in all of `host` but the loop and the bench. */
void daemon_equip_host(struct daemon *daemon);
/* One millisecond. */
void daemon_tick(struct daemon *daemon);
/* Writes what links and services have queued. The loop does so before it sleeps. */
void daemon_flush(struct daemon *daemon);
/* Simulated time since the daemon started: now, and when a frame passed. */
uint64_t daemon_time_ms(const struct daemon *daemon);
uint64_t daemon_event_us(const struct daemon *daemon, const struct bus_event *event);
/* What links show as the time of a frame: simulated, or the time of day with the real clock. */
uint64_t daemon_stamp_us(const struct daemon *daemon, uint64_t bench_time_us);
/* Since the daemon started. */
struct traffic daemon_traffic(const struct daemon *daemon);
