/* Opening, running and closing the daemon's parts, each in its order. */
#include <signal.h>
#include <stdlib.h>

#include "cohil/formats/kept_files.h"
#include "daemon/clock/realtime.h"
#include "daemon/clock/stepper.h"
#include "daemon/clock/ticker.h"
#include "daemon/clock/virtual_clock.h"
#include "daemon/program/program.h"
#include "daemon/store/parameter_store.h"
#include "journal.h"
#include "links.h"
#include "log_link.h"
#include "notifier.h"
#include "reload.h"
#include "results.h"
#include "service.h"

static const int handled_signals[] = {SIGINT, SIGTERM, SIGHUP};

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
    else if (daemon->options->virtual_time)
        daemon->virtual_clock = virtual_clock_create(daemon, error);
    else
        daemon->ticker = ticker_create(daemon, error);
    return daemon->stepper || daemon->virtual_clock || daemon->ticker;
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

static bool take_bench(struct daemon *daemon, struct loaded_bench *loaded, struct error *error)
{
    const struct program_test *test = daemon->options->test;

    if (test) {
        *loaded = test->loaded;
        daemon->scenario = test->scenario;
    } else if (!daemon_load_bench(daemon, loaded, error)) {
        return false;
    }
    daemon->host.bench = loaded->bench;
    return daemon->program || !daemon->scenario ||
           scenario_has_its_program(daemon->scenario, error);
}

/* Both would otherwise wait without a word. */
static void explain_scenario(const struct daemon *daemon)
{
    if (daemon->scenario && !daemon->program && scenario_program(daemon->scenario))
        warn_at(&daemon->host.warnings, NOWHERE,
                "the scenario's program is started only by `cohil test`");
    if (daemon->scenario && daemon->program && daemon->options->stepped)
        warn_at(&daemon->host.warnings, NOWHERE,
                "with --clock step, the scenario moves only if the command calls `cohil ctl step`; "
                "for time that moves whenever the command waits, use --clock virtual");
}

/* Files come late: a daemon started twice by mistake must not empty the first one's. */
static enum daemon_status open_parts(struct daemon *daemon, struct error *error)
{
    struct loaded_bench loaded;

    if (daemon->options->command && !(daemon->program = program_create(daemon, error)))
        return DAEMON_FAILED;
    if (!take_bench(daemon, &loaded, error))
        return DAEMON_BAD_INPUT;
    explain_scenario(daemon);
    if (open_loop(daemon, error) && open_clock(daemon, error) &&
        open_bench(daemon, &loaded, error) && services_open(daemon, error) &&
        realtime_enter(&daemon->options->realtime, error) &&
        (!daemon->program || program_prepare(daemon->program, error)) && open_log(daemon, error) &&
        results_open(daemon, error))
        return DAEMON_OK;
    return DAEMON_FAILED;
}

struct daemon *daemon_open(const struct daemon_options *options, int *status)
{
    struct daemon *daemon = must_allocate(1, sizeof *daemon);
    struct error error;

    daemon->options = options;
    daemon->journal = journal_create();
    daemon_equip_host(daemon);
    *status = (int)open_parts(daemon, &error);
    if (*status == DAEMON_OK) {
        daemon->notifier = notifier_create(daemon);
        return daemon;
    }
    if (options->test)
        options->test->obstacle = error;
    else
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

/* A program may count on nodes that have booted, which takes them a millisecond. */
static void start(struct daemon *daemon)
{
    if (daemon->scenario)
        scenario_start(daemon->scenario);
    if (daemon->ticker || daemon->program) {
        daemon_tick(daemon);
        links_flush(daemon);
    }
    if (!daemon->options->test) {
        say_ready(daemon);
        notifier_ready(daemon->notifier);
    }
    if (daemon->ticker)
        ticker_start(daemon->ticker);
    if (daemon->program)
        program_start(daemon->program);
}

static void run(struct daemon *daemon)
{
    if (daemon->virtual_clock)
        virtual_clock_run(daemon->virtual_clock);
    else if (!daemon->stopping)
        ev_run(daemon->host.loop, 0);
    if (daemon->scenario && scenario_verdict(daemon->scenario) == VERDICT_PENDING)
        scenario_abandon(daemon->scenario,
                         daemon->options->test ? "interrupted" : "the daemon was stopped");
    if (daemon->virtual_clock)
        virtual_clock_wind_down(daemon->virtual_clock);
    if (daemon->program)
        program_finish(daemon->program);
}

static void give_results(struct daemon *daemon)
{
    struct error error;
    bool passed = results_close(daemon, &error);

    if (!passed)
        journal_say(daemon->journal, LOG_ERR, "%s", error.text);
    if (daemon->scenario && !daemon->options->test) {
        passed = passed && scenario_verdict(daemon->scenario) == VERDICT_PASSED;
        journal_settle(daemon->journal);
        scenario_print_verdict(daemon->scenario, daemon->options->report);
        fflush(daemon->options->report);
    }
    if (!passed && daemon->status == DAEMON_OK)
        daemon->status = DAEMON_FAILED;
}

int daemon_serve(const struct daemon_options *options)
{
    int status;
    struct daemon *daemon = daemon_open(options, &status);

    if (!daemon)
        return status;
    start(daemon);
    run(daemon);
    give_results(daemon);
    status = daemon->status;
    daemon_close(daemon);
    return status;
}

static void close_bench(struct daemon *daemon)
{
    if (daemon->host.bench && daemon->listener.context)
        bench_unlisten(daemon->host.bench, &daemon->listener);
    if (daemon->options->test)
        return;
    scenario_destroy(daemon->scenario);
    if (daemon->host.bench)
        bench_destroy(daemon->host.bench);
    kept_files_destroy(daemon->files);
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
    virtual_clock_destroy(daemon->virtual_clock);
    close_bench(daemon);
    stepper_destroy(daemon->stepper);
    program_destroy(daemon->program);
    if (daemon->host.loop)
        ev_loop_destroy(daemon->host.loop);
    journal_destroy(daemon->journal);
    buffer_release(&daemon->addresses);
    free(daemon);
}
