#include "reload.h"

#include <malloc.h>

#include "cohil/scenario/scenario.h"
#include "daemon/clock/ticker.h"
#include "daemon/rpc/session.h"
#include "daemon/store/parameter_store.h"
#include "journal.h"
#include "links.h"
#include "notifier.h"
#include "service.h"

bool daemon_load_bench(struct daemon *daemon, struct loaded_bench *loaded, struct error *error)
{
    struct bench_request request = daemon->options->bench;
    bool done;

    request.warner = &daemon->host.warnings;
    if (daemon->options->scenario) {
        daemon->scenario = scenario_load(daemon->options->scenario, &request, loaded, error);
        done = daemon->scenario != NULL;
    } else {
        done = bench_load(&request, loaded, error);
    }
    /* The file's document lay below the nodes in the heap, from where free() returns nothing. */
    malloc_trim(0);
    return done;
}

bool daemon_prepare_bench(struct daemon *daemon, const struct loaded_bench *loaded,
                          const struct bench *old, struct link **adapters, struct error *error)
{
    return parameter_store_adopt(daemon->store, loaded->bench, old, error) &&
           links_open_adapters(daemon, loaded, adapters, error);
}

static void replace_bench(struct daemon *daemon, struct bench *bench, struct link *adapters)
{
    struct bench *old = daemon->host.bench;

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
    bench_destroy(old);
}

static enum daemon_status try_reload(struct daemon *daemon, struct error *error)
{
    struct loaded_bench loaded;
    struct link *adapters;

    if (daemon->scenario) {
        error_set(error, NOWHERE, "a scenario is playing");
        return DAEMON_FAILED;
    }
    if (!daemon_load_bench(daemon, &loaded, error))
        return DAEMON_BAD_INPUT;
    if (!daemon_prepare_bench(daemon, &loaded, daemon->host.bench, &adapters, error)) {
        bench_destroy(loaded.bench);
        return DAEMON_FAILED;
    }
    replace_bench(daemon, loaded.bench, adapters);
    if (daemon->ticker) {
        daemon_tick(daemon);
        ticker_start(daemon->ticker);
    }
    return DAEMON_OK;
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
