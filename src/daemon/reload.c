#include "reload.h"

#include <malloc.h>

#include "cohil/formats/kept_files.h"
#include "cohil/formats/long_job.h"
#include "cohil/scenario/scenario.h"
#include "daemon/clock/stepper.h"
#include "daemon/clock/ticker.h"
#include "daemon/rpc/exchange.h"
#include "daemon/store/parameter_store.h"
#include "journal.h"
#include "links.h"
#include "notifier.h"
#include "results.h"
#include "service.h"

static void keep_time(void *context)
{
    const struct link_host *host = context;

    host->keep_time(host);
}

/* The running bench ticks on meanwhile, as it may have to stay. */
static bool load(struct daemon *daemon, const struct warner *warner, struct loaded_bench *loaded,
                 struct error *error)
{
    const struct long_job_clock clock =
        long_job_use((struct long_job_clock){daemon->ticker ? keep_time : NULL, &daemon->host});
    struct bench_request request = daemon->options->bench;
    bool done;

    request.warner = warner;
    request.to_run = true;
    kept_files_use(daemon->files);
    if (daemon->options->scenario) {
        daemon->scenario = scenario_load(daemon->options->scenario, &request, loaded, error);
        done = daemon->scenario != NULL;
    } else {
        done = bench_load(&request, loaded, error);
    }
    kept_files_use(NULL);
    long_job_pause();
    long_job_use(clock);
    /* The file's document lay below the nodes in the heap, from where free() returns nothing. */
    malloc_trim(0);
    return done;
}

bool daemon_load_bench(struct daemon *daemon, struct loaded_bench *loaded, struct error *error)
{
    daemon->files = kept_files_create();
    return load(daemon, &daemon->host.warnings, loaded, error);
}

bool daemon_prepare_bench(struct daemon *daemon, const struct loaded_bench *loaded,
                          const struct bench *old, struct link **adapters, struct error *error)
{
    if (!parameter_store_adopt(daemon->store, loaded->bench, old, error) ||
        !links_open_adapters(daemon, loaded, adapters, error))
        return false;
    parameter_store_note_start(daemon->store, loaded->bench);
    return true;
}

static void replace_bench(struct daemon *daemon, struct bench *bench, struct link *adapters)
{
    struct bench *old = daemon->host.bench;

    exchanges_leave_bench(daemon);
    bench_unlisten(old, &daemon->listener);
    traffic_add_buses(&daemon->past, old);
    daemon->bench_began_ms += old->now_ms;
    daemon->host.bench = bench;
    links_listen(daemon);
    links_rebind(daemon);
    links_add_all(daemon, adapters);
    bench_start(bench);
    sessions_rebind(daemon, old);
    services_rebind(daemon, old);
    results_rebind(daemon);
    bench_destroy(old);
    if (daemon->ticker) {
        daemon_tick(daemon);
        ticker_start(daemon->ticker);
    }
}

static bool check_no_scenario(const struct daemon *daemon, struct error *error)
{
    return !daemon->scenario || fail(error, "a scenario is playing");
}

static enum daemon_status load_and_replace(struct daemon *daemon, struct error *error)
{
    struct loaded_bench loaded;
    struct link *adapters;

    if (!daemon_load_bench(daemon, &loaded, error))
        return DAEMON_BAD_INPUT;
    if (!daemon_prepare_bench(daemon, &loaded, daemon->host.bench, &adapters, error)) {
        bench_destroy(loaded.bench);
        return DAEMON_FAILED;
    }
    replace_bench(daemon, loaded.bench, adapters);
    return DAEMON_OK;
}

static enum daemon_status try_reload(struct daemon *daemon, struct error *error)
{
    struct kept_files *old_files = daemon->files;
    enum daemon_status status;

    if (!check_no_scenario(daemon, error))
        return DAEMON_FAILED;
    status = load_and_replace(daemon, error);
    kept_files_destroy(status == DAEMON_OK ? old_files : daemon->files);
    if (status != DAEMON_OK)
        daemon->files = old_files;
    return status;
}

enum daemon_status daemon_reload(struct daemon *daemon, struct error *error)
{
    enum daemon_status status;

    notifier_reloading();
    status = try_reload(daemon, error);
    if (status == DAEMON_OK)
        journal_say(daemon->journal, LOG_INFO, "reloaded the bench");
    else
        journal_say(daemon->journal, LOG_ERR, "%s\nreload failed; the running bench is unchanged",
                    error->text);
    notifier_reloaded(daemon->notifier, status == DAEMON_OK ? NULL : error);
    return status;
}

/* Without the notes of the start, which would come again with every test of a suite. */
static bool reopen_adapters(struct daemon *daemon, const struct loaded_bench *loaded,
                            struct link **adapters, struct error *error)
{
    const struct warner notes = daemon->host.notes;
    bool opened;

    daemon->host.notes = (struct warner){0};
    opened = links_open_adapters(daemon, loaded, adapters, error);
    daemon->host.notes = notes;
    return opened;
}

/* The files' warnings were given when they were first read. */
enum daemon_status daemon_reset(struct daemon *daemon, struct error *error)
{
    struct loaded_bench loaded;
    struct link *adapters;

    if (!check_no_scenario(daemon, error) || !load(daemon, NULL, &loaded, error))
        return DAEMON_FAILED;
    if (!parameter_store_rewind(daemon->store, loaded.bench, error) ||
        !reopen_adapters(daemon, &loaded, &adapters, error)) {
        bench_destroy(loaded.bench);
        return DAEMON_FAILED;
    }
    replace_bench(daemon, loaded.bench, adapters);
    if (daemon->stepper)
        stepper_forget_frames(daemon->stepper);
    /* A command found the nodes booted, whatever the clock. */
    if (!daemon->ticker && daemon->options->command)
        daemon_tick(daemon);
    return DAEMON_OK;
}
