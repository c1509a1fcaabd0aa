#include "cohil/daemon/daemon.h"

#include <signal.h>
#include <stddef.h>
#include <stdlib.h>

#include "cohil/formats/kept_files.h"
#include "cohil/scenario/scenario.h"
#include "daemon/clock/realtime.h"
#include "daemon/clock/stepper.h"
#include "daemon/clock/ticker.h"
#include "daemon/rpc/session.h"
#include "daemon/store/parameter_store.h"
#include "journal.h"
#include "links.h"
#include "log_link.h"
#include "notifier.h"
#include "reload.h"
#include "service.h"

static const int handled_signals[] = {SIGINT, SIGTERM, SIGHUP};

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

void daemon_tick(struct daemon *daemon)
{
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
    struct timespec now;

    if (daemon->stepper)
        return daemon->bench_began_ms * 1000 + bench_time_us;
    clock_gettime(CLOCK_REALTIME, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

static uint64_t stamp_now(const struct link_host *host)
{
    return daemon_stamp_us(daemon_of(host), host->bench->now_ms * 1000);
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

static void on_signal(struct ev_loop *loop, ev_signal *watcher, int events)
{
    struct daemon *daemon = watcher->data;
    struct error error;

    (void)loop, (void)events;
    if (watcher->signum == SIGHUP)
        daemon_reload(daemon, &error);
    else
        daemon_stop(daemon, DAEMON_OK);
}

static void on_before_sleep(struct ev_loop *loop, ev_prepare *watcher, int events)
{
    (void)loop, (void)events;
    daemon_flush(watcher->data);
}

static bool open_loop(struct daemon *daemon, struct error *error)
{
    struct ev_loop *loop = ev_default_loop(EVFLAG_SIGNALFD | EVFLAG_NOENV);

    if (!loop)
        return fail(error, "cannot make an event loop");
    daemon->host.loop = loop;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; !daemon->options->command && i < COUNT_OF(handled_signals); i++) {
        ev_signal_init(&daemon->signals[i], on_signal, handled_signals[i]);
        daemon->signals[i].data = daemon;
        ev_signal_start(loop, &daemon->signals[i]);
    }
    ev_prepare_init(&daemon->before_sleep, on_before_sleep);
    daemon->before_sleep.data = daemon;
    ev_prepare_start(loop, &daemon->before_sleep);
    return true;
}

static bool open_clock(struct daemon *daemon, struct error *error)
{
    if (daemon->options->stepped)
        daemon->stepper = stepper_create();
    else
        daemon->ticker = ticker_create(daemon, error);
    return daemon->stepper || daemon->ticker;
}

static bool open_bench(struct daemon *daemon, const struct loaded_bench *loaded,
                       struct error *error)
{
    struct link *adapters;

    daemon->store = parameter_store_create(&daemon->host, daemon->options->state_dir, error);
    if (!daemon->store || !daemon_prepare_bench(daemon, loaded, NULL, &adapters, error))
        return false;
    links_add_all(daemon, adapters);
    if (daemon->options->command && !links_open_virtual_can(daemon, loaded, error))
        return false;
    links_listen(daemon);
    bench_start(loaded->bench);
    return true;
}

static bool open_log(struct daemon *daemon, struct error *error)
{
    struct link *link;

    if (!daemon->options->log)
        return true;
    link = log_link_open(&daemon->host, daemon->options->log, error);
    if (link)
        daemon_add_link(daemon, link);
    return link != NULL;
}

/* The log comes late: a daemon started twice by mistake must not empty the first one's. */
static enum daemon_status open_parts(struct daemon *daemon, struct error *error)
{
    struct loaded_bench loaded;

    if (!daemon_load_bench(daemon, &loaded, error))
        return DAEMON_BAD_INPUT;
    daemon->host.bench = loaded.bench;
    if (open_loop(daemon, error) && open_clock(daemon, error) &&
        open_bench(daemon, &loaded, error) && services_open(daemon, error) &&
        open_log(daemon, error) && realtime_enter(&daemon->options->realtime, error))
        return DAEMON_OK;
    return DAEMON_FAILED;
}

struct daemon *daemon_open(const struct daemon_options *options, int *status)
{
    struct daemon *daemon = must_allocate(1, sizeof *daemon);
    struct error error;

    daemon->options = options;
    daemon->journal = journal_create();
    daemon->host.warnings = journal_warnings(daemon->journal);
    daemon->host.notes = journal_notes(daemon->journal);
    daemon->host.keep_time = keep_time;
    daemon->host.stamp_now = stamp_now;
    *status = (int)open_parts(daemon, &error);
    if (*status == DAEMON_OK) {
        daemon->notifier = notifier_create(daemon);
        return daemon;
    }
    journal_say(daemon->journal, LOG_ERR, "%s", error.text);
    daemon_close(daemon);
    return NULL;
}

/* The control socket is last, so that its path may hold spaces. */
static void say_ready(const struct daemon *daemon)
{
    FILE *out = daemon->options->report;

    journal_settle(daemon->journal);
    fprintf(out, "ready nodes=%zu", daemon->host.bench->node_count);
    for (const struct link *link = daemon->links; link; link = link->next)
        if (*link->address)
            fprintf(out, " %s=%s", link->kind, link->address);
    fprintf(out, "%s control=%s\n", buffer_text(&daemon->addresses), daemon->control_path);
    fflush(out);
}

void daemon_start(struct daemon *daemon)
{
    if (daemon->scenario)
        scenario_start(daemon->scenario);
    if (daemon->ticker) {
        daemon_tick(daemon);
        links_flush(daemon);
    }
    say_ready(daemon);
    notifier_ready(daemon->notifier);
    if (daemon->ticker)
        ticker_start(daemon->ticker);
}

static void give_verdict(struct daemon *daemon)
{
    if (scenario_verdict(daemon->scenario) == VERDICT_PENDING) {
        scenario_abandon(daemon->scenario, "the daemon was stopped");
        if (daemon->status == DAEMON_OK)
            daemon->status = DAEMON_FAILED;
    }
    journal_settle(daemon->journal);
    scenario_print_verdict(daemon->scenario, daemon->options->report);
    fflush(daemon->options->report);
}

int daemon_run(struct daemon *daemon)
{
    if (!daemon->stopping)
        ev_run(daemon->host.loop, 0);
    if (daemon->scenario)
        give_verdict(daemon);
    return daemon->status;
}

/* The signals stay blocked: a second SIGTERM must not cut the last saves and the log short. */
void daemon_close(struct daemon *daemon)
{
    if (daemon->notifier)
        notifier_destroy(daemon->notifier);
    parameter_store_destroy(daemon->store);
    services_close(daemon);
    links_close_all(daemon->links);
    daemon->links = NULL;
    ticker_destroy(daemon->ticker);
    scenario_destroy(daemon->scenario);
    if (daemon->host.bench)
        bench_destroy(daemon->host.bench);
    kept_files_destroy(daemon->files);
    stepper_destroy(daemon->stepper);
    if (daemon->host.loop)
        ev_loop_destroy(daemon->host.loop);
    journal_destroy(daemon->journal);
    buffer_release(&daemon->addresses);
    free(daemon);
}
