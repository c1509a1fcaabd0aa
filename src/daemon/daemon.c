/* What every part may ask of a running daemon. */
#include "cohil/daemon/daemon.h"

#include <stddef.h>

#include "cohil/scenario/scenario.h"
#include "daemon/clock/ticker.h"
#include "daemon/clock/virtual_clock.h"
#include "journal.h"
#include "links.h"
#include "notifier.h"
#include "reload.h"
#include "results.h"
#include "service.h"

void daemon_announce(struct daemon *daemon, const char *key, const char *value)
{
    buffer_printf(&daemon->addresses, " %s=%s", key, value);
}

void daemon_stop(struct daemon *daemon, int status)
{
    if (!daemon->stopping)
        daemon->status = status;
    daemon->stopping = true;
    ev_break(daemon->host.loop, EVBREAK_ALL);
}

void daemon_give_up(struct daemon *daemon, const char *format, ...)
{
    struct scenario *scenario = results_scenario(daemon);
    struct error cause = {0};
    va_list arguments;

    va_start(arguments, format);
    error_append_list(&cause, format, arguments);
    va_end(arguments);
    if (!daemon->scenario)
        journal_say(daemon->journal, LOG_ERR, "cohil: %s", cause.text);
    if (scenario && scenario_verdict(scenario) == VERDICT_PENDING)
        scenario_abandon(scenario, cause.text);
    daemon_stop(daemon, DAEMON_FAILED);
}

void daemon_tick(struct daemon *daemon)
{
    if (daemon->virtual_clock)
        virtual_clock_note_tick(daemon->virtual_clock);
    bench_tick(daemon->host.bench);
    if (daemon->scenario && scenario_verdict(daemon->scenario) != VERDICT_PENDING)
        daemon_stop(daemon, scenario_verdict(daemon->scenario) == VERDICT_PASSED ? DAEMON_OK
                                                                                 : DAEMON_FAILED);
}

void daemon_flush(struct daemon *daemon)
{
    links_flush(daemon);
    services_flush(daemon);
}

static struct daemon *daemon_of(const struct link_host *host)
{
    return (struct daemon *)((const char *)host - offsetof(struct daemon, host));
}

static void keep_time(const struct link_host *host)
{
    struct daemon *daemon = daemon_of(host);

    if (daemon->ticker && ticker_take_turn(daemon->ticker))
        daemon_flush(daemon);
    notifier_keep_alive(daemon->notifier);
}

uint64_t daemon_event_us(const struct daemon *daemon, const struct bus_event *event)
{
    return daemon->bench_began_ms * 1000 + event->time_us;
}

uint64_t daemon_time_ms(const struct daemon *daemon)
{
    return daemon->bench_began_ms + daemon->host.bench->now_ms;
}

uint64_t daemon_stamp_us(const struct daemon *daemon, uint64_t bench_time_us)
{
    const uint64_t time_us = daemon->bench_began_ms * 1000 + bench_time_us;
    struct timespec now;

    if (daemon->stepper)
        return time_us;
    if (daemon->virtual_clock)
        return virtual_clock_stamp_us(daemon->virtual_clock, time_us);
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

static uint64_t stamp_now(const struct link_host *host)
{
    return daemon_stamp_us(daemon_of(host), host->bench->now_ms * 1000);
}

void daemon_equip_host(struct daemon *daemon)
{
    daemon->host.warnings = journal_warnings(daemon->journal);
    daemon->host.notes = journal_notes(daemon->journal);
    daemon->host.keep_time = keep_time;
    daemon->host.stamp_now = stamp_now;
}

void traffic_add_buses(struct traffic *traffic, const struct bench *bench)
{
    for (size_t i = 0; i < bench->bus_count; i++) {
        traffic->frames_rx += bench->buses[i]->stats.frames_rx;
        traffic->frames_tx += bench->buses[i]->stats.frames_tx;
        traffic->frames_dropped += bench->buses[i]->stats.frames_dropped;
    }
}

struct traffic daemon_traffic(const struct daemon *daemon)
{
    struct traffic traffic = daemon->past;

    traffic_add_buses(&traffic, daemon->host.bench);
    for (const struct link *link = daemon->links; link; link = link->next)
        traffic.frames_dropped += link->frames_dropped;
    return traffic;
}
