/* Plays one case: in a plain loop, or with a daemon if it has a program. */
#include <stdlib.h>
#include <unistd.h>

#include "cohil/daemon/daemon.h"
#include "cohil/formats/frame_log.h"
#include "cohil/link/clock.h"
#include "cohil/scenario/master_program.h"
#include "test_run.h"

enum { TICKS_BETWEEN_GLANCES = 1024 };

static const double seconds_before_progress = 1, seconds_between_progress = 0.2;

struct play {
    struct test_run *run;
    struct scenario *scenario;
    struct loaded_bench loaded;
    struct buffer log_line;
};

/* What a program sends while it ends is no part of the test. */
static void log_frame(void *context, const struct bus_event *event)
{
    struct play *play = context;

    if (scenario_verdict(play->scenario) != VERDICT_PENDING)
        return;
    buffer_clear(&play->log_line);
    frame_log_format(&play->log_line, event->time_us, event->bus->name, &event->frame);
    fputs(buffer_text(&play->log_line), play->run->results.files[RESULT_LOG]);
}

static void print_warning(void *context, const char *text)
{
    const struct play *play = context;

    warn_at(play->run->request.warner, NOWHERE, "%s", text);
}

static void show_progress(const struct scenario *scenario, const struct bench *bench, double spent)
{
    double done = (double)bench->now_ms, all = fmax((double)scenario_longest_ms(scenario), done);

    fprintf(stderr, "\r\033[K%3.0f %%  %.0f of %.0f s simulated, about %.0f s to go",
            floor(done / all * 100), done / 1000, all / 1000, spent * (all - done) / done);
}

bool test_is_interrupted(struct test_run *run)
{
    run->interrupted |= sigtimedwait(&run->stop_signals, NULL, &(struct timespec){0}) > 0;
    return run->interrupted;
}

static void tick_to_verdict(struct test_run *run, struct scenario *scenario, struct bench *bench)
{
    bool on_terminal = isatty(STDERR_FILENO) && !run->trace, shown = false;
    double start = monotonic_seconds(), next_progress = start + seconds_before_progress;

    scenario_start(scenario);
    bench_start(bench);
    while (scenario_verdict(scenario) == VERDICT_PENDING) {
        bench_tick(bench);
        if (bench->now_ms % TICKS_BETWEEN_GLANCES != 0)
            continue;
        if (test_is_interrupted(run))
            scenario_abandon(scenario, "interrupted");
        if (on_terminal && monotonic_seconds() >= next_progress) {
            show_progress(scenario, bench, monotonic_seconds() - start);
            next_progress = monotonic_seconds() + seconds_between_progress;
            shown = true;
        }
    }
    if (shown)
        fputs("\r\033[K", stderr);
}

static char *const *command_of(const struct play *play)
{
    return play->run->command ? play->run->command
                              : (char *const *)scenario_program(play->scenario);
}

static bool serve_program(const struct play *play, struct error *error)
{
    const struct test_run *run = play->run;
    struct program_test test = {.scenario = play->scenario,
                                .loaded = play->loaded,
                                .folder = run->command ? NULL : scenario_folder(play->scenario)};
    const struct daemon_options options = {.command = command_of(play),
                                           .test = &test,
                                           .virtual_time = !run->real_time,
                                           .patience_s = run->patience_s,
                                           .realtime.cpu = -1};

    /* Each test has a control socket of its own. */
    unsetenv("COHIL_CONTROL");
    sigprocmask(SIG_SETMASK, &run->first_mask, NULL);
    daemon_serve(&options);
    *error = test.obstacle;
    return *error->text == '\0';
}

/* False if it could not begin. */
static bool play_to_verdict(struct play *play, struct error *error)
{
    struct test_run *run = play->run;
    struct bench_listener listener = {.frame = run->results.files[RESULT_LOG] ? log_frame : NULL,
                                      .warning = command_of(play) ? NULL : print_warning,
                                      .context = play};
    bool played = true;

    if (!command_of(play) && !scenario_has_its_program(play->scenario, error))
        return false;
    result_files_equip(&run->results, play->scenario);
    if (run->trace)
        scenario_trace(play->scenario, stdout);
    bench_listen(play->loaded.bench, &listener);
    if (command_of(play))
        played = serve_program(play, error);
    else
        tick_to_verdict(run, play->scenario, play->loaded.bench);
    bench_unlisten(play->loaded.bench, &listener);
    buffer_release(&play->log_line);
    return played;
}

/* Prints each line once, though it may hold for every case of a table. */
static void add_unreadable(struct test_run *run, const char *label, const char *errors)
{
    report_add_unreadable(&run->report, label, errors);
    fflush(stdout);
    scenario_print_errors(errors, &run->warnings.said, stderr);
}

static void play_and_report(struct play *play, double start, struct buffer *errors)
{
    struct error error;

    if (!play_to_verdict(play, &error)) {
        buffer_printf(errors, "%s\n", error.text);
        return;
    }
    scenario_print_verdict(play->scenario, stdout);
    fflush(stdout);
    report_add(&play->run->report, play->scenario, monotonic_seconds() - start);
}

bool test_play(struct test_run *run, const struct test_case *test, bool own_process)
{
    const double start = monotonic_seconds();
    struct play play = {.run = run};
    struct buffer errors = {0};
    bool possible = true;

    if (test->file)
        play.scenario =
            scenario_load_case(test->file, test->index, &run->request, &play.loaded, &errors);
    if (play.scenario) {
        possible = own_process || !command_of(&play);
        if (possible)
            play_and_report(&play, start, &errors);
        scenario_destroy(play.scenario);
        bench_destroy(play.loaded.bench);
    }
    if (!test->file || errors.size > 0)
        add_unreadable(run, test->label, test->file ? buffer_text(&errors) : test->errors);
    buffer_release(&errors);
    return possible;
}
