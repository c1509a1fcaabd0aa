#include "results.h"

#include <stdlib.h>

#include "cohil/link/clock.h"

struct results {
    struct result_files files;
    struct report report;
    struct scenario *observer; /* unless the daemon has a scenario */
    unsigned stretches;
    const struct kept_files *bench_files; /* that the observed bench was built from */
    double began;
};

struct scenario *results_scenario(const struct daemon *daemon)
{
    if (daemon->scenario)
        return daemon->scenario;
    return daemon->results ? daemon->results->observer : NULL;
}

static void name_stretch(const struct daemon *daemon, struct buffer *name)
{
    const struct daemon_options *options = daemon->options;

    if (!options->command)
        buffer_add_text(name, options->bench.path ? options->bench.path : "cohil run");
    for (char *const *word = options->command; word && *word; word++)
        buffer_printf(name, "%s%s", word == options->command ? "" : " ", *word);
    if (++daemon->results->stretches > 1)
        buffer_printf(name, " (part %u)", daemon->results->stretches);
}

/* After a reset the CSV goes on. A reload may bring other columns, and so brings a new heading. */
static void observe(struct daemon *daemon)
{
    struct results *results = daemon->results;
    struct result_files anew = results->files;
    struct buffer name = {0};

    name_stretch(daemon, &name);
    results->observer = scenario_observe(daemon->host.bench, buffer_text(&name));
    buffer_release(&name);
    if (results->bench_files == daemon->files && anew.files[RESULT_CSV]) {
        scenario_record_more(results->observer, anew.files[RESULT_CSV], daemon->bench_began_ms);
        anew.files[RESULT_CSV] = NULL;
    }
    results->bench_files = daemon->files;
    result_files_equip(&anew, results->observer);
    scenario_start(results->observer);
}

static void add_result(struct daemon *daemon)
{
    struct results *results = daemon->results;
    const double now = monotonic_seconds();

    if (results->observer && scenario_verdict(results->observer) == VERDICT_PENDING)
        scenario_conclude(results->observer, NULL);
    report_add(&results->report, results_scenario(daemon), now - results->began);
    results->began = now;
    scenario_destroy(results->observer);
    results->observer = NULL;
}

bool results_open(struct daemon *daemon, struct error *error)
{
    struct result_files files = daemon->options->results;

    if (!files.paths[RESULT_JUNIT] && !files.paths[RESULT_HTML] && !files.paths[RESULT_CSV])
        return true;
    if (!result_files_open(&files, error)) {
        result_files_close(&files, &(struct error){0});
        return false;
    }
    daemon->results = must_allocate(1, sizeof *daemon->results);
    daemon->results->files = files;
    daemon->results->began = monotonic_seconds();
    if (daemon->scenario)
        result_files_equip(&files, daemon->scenario);
    else
        observe(daemon);
    return true;
}

void results_rebind(struct daemon *daemon)
{
    if (!daemon->results)
        return;
    add_result(daemon);
    observe(daemon);
}

bool results_close(struct daemon *daemon, struct error *error)
{
    struct results *results = daemon->results;
    bool whole;

    if (!results)
        return true;
    add_result(daemon);
    result_files_write(&results->files, &results->report);
    whole = result_files_close(&results->files, error);
    report_release(&results->report);
    free(results);
    daemon->results = NULL;
    return whole;
}
