/* cohil test: plays scenarios in virtual time. */
#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "cohil/base/number.h"
#include "cohil/base/text_set.h"
#include "cohil/formats/frame_log.h"
#include "cohil/formats/text_file.h"
#include "cohil/link/clock.h"
#include "cohil/scenario/report.h"
#include "cohil/scenario/scenario_file.h"
#include "commands.h"
#include "test_files.h"

enum { TICKS_BETWEEN_GLANCES = 1024 };

enum output_kind { JUNIT, REPORT, CSV, LOG, OUTPUTS };
enum { OPTION_SEED = OUTPUTS, OPTION_TRACE };

static const double seconds_before_progress = 1, seconds_between_progress = 0.2;

struct run {
    struct test_files files;
    struct bench_request request;
    struct warn_once warnings;
    bool trace;
    struct output {
        const char *path;
        FILE *file;
    } outputs[OUTPUTS];
    struct buffer log_line;
    struct report report;
    sigset_t stop_signals; /* blocked, and looked for now and then */
    bool interrupted;
};

static void log_frame(void *context, const struct bus_event *event)
{
    struct run *run = context;

    buffer_clear(&run->log_line);
    frame_log_format(&run->log_line, event->time_us, event->bus->name, &event->frame);
    fputs(buffer_text(&run->log_line), run->outputs[LOG].file);
}

static void print_warning(void *context, const char *text)
{
    const struct run *run = context;

    warn_at(run->request.warner, NOWHERE, "%s", text);
}

static void show_progress(const struct scenario *scenario, const struct bench *bench, double spent)
{
    double done = (double)bench->now_ms, all = fmax((double)scenario_longest_ms(scenario), done);

    fprintf(stderr, "\r\033[K%3.0f %%  %.0f of %.0f s simulated, about %.0f s to go",
            floor(done / all * 100), done / 1000, all / 1000, spent * (all - done) / done);
}

static bool is_interrupted(struct run *run)
{
    run->interrupted |= sigtimedwait(&run->stop_signals, NULL, &(struct timespec){0}) > 0;
    return run->interrupted;
}

static void tick_to_verdict(struct run *run, struct scenario *scenario, struct bench *bench)
{
    bool on_terminal = isatty(STDERR_FILENO) && !run->trace, shown = false;
    double start = monotonic_seconds(), next_progress = start + seconds_before_progress;

    while (scenario_verdict(scenario) == VERDICT_PENDING) {
        bench_tick(bench);
        if (bench->now_ms % TICKS_BETWEEN_GLANCES != 0)
            continue;
        if (is_interrupted(run))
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

static void play(struct run *run, struct scenario *scenario, struct bench *bench)
{
    struct bench_listener listener = {.warning = print_warning, .context = run};

    if (run->outputs[LOG].file)
        listener.frame = log_frame;
    if (run->outputs[CSV].file)
        scenario_record(scenario, run->outputs[CSV].file);
    if (run->outputs[REPORT].file)
        report_plot(scenario);
    if (run->trace)
        scenario_trace(scenario, stdout);
    bench_listen(bench, &listener);
    scenario_start(scenario);
    bench_start(bench);
    tick_to_verdict(run, scenario, bench);
    bench_unlisten(bench, &listener);
}

/* Prints each line once, though it may hold for every case of a table. */
static void add_unreadable(struct run *run, const char *label, struct buffer *errors)
{
    report_add_unreadable(&run->report, label, buffer_text(errors));
    fflush(stdout);
    scenario_print_errors(buffer_text(errors), &run->warnings.said, stderr);
    buffer_release(errors);
}

static void test_case(struct run *run, struct scenario_file *file, size_t index)
{
    double start = monotonic_seconds();
    struct loaded_bench loaded;
    struct buffer errors = {0};
    struct scenario *scenario = scenario_load_case(file, index, &run->request, &loaded, &errors);

    if (!scenario) {
        add_unreadable(run, scenario_file_label(file, index), &errors);
        return;
    }
    play(run, scenario, loaded.bench);
    scenario_print_verdict(scenario, stdout);
    fflush(stdout);
    report_add(&run->report, scenario, monotonic_seconds() - start);
    scenario_destroy(scenario);
    bench_destroy(loaded.bench);
}

static void test_file(struct run *run, const char *path)
{
    struct buffer errors = {0};
    struct scenario_file *file = scenario_file_read(path, &errors);

    if (file && run->outputs[CSV].file && scenario_file_cases(file) > 1)
        buffer_printf(&errors,
                      "%s: --csv records one scenario, not %zu cases; pick one, as in '%s#1'\n",
                      path, scenario_file_cases(file), path);
    if (errors.size > 0)
        add_unreadable(run, path, &errors);
    else
        for (size_t i = 0; i < scenario_file_cases(file) && !is_interrupted(run); i++)
            test_case(run, file, i);
    scenario_file_destroy(file);
}

static bool open_outputs(struct run *run, struct error *error)
{
    for (struct output *output = run->outputs; output < run->outputs + OUTPUTS; output++) {
        if (!output->path)
            continue;
        output->file = fopen(output->path, "we");
        if (!output->file)
            return fail(error, "cannot write %s: %s", output->path, strerror(errno));
    }
    return true;
}

static bool close_outputs(struct run *run, struct error *error)
{
    bool ok = true;

    for (struct output *output = run->outputs; output < run->outputs + OUTPUTS; output++) {
        bool failed_before = output->file && ferror(output->file);

        if (output->file && fclose(output->file) != 0)
            ok = fail(error, "cannot write %s: %s", output->path, strerror(errno));
        else if (failed_before)
            ok = fail(error, "cannot write all of %s", output->path);
    }
    return ok;
}

static int test_files(struct run *run)
{
    const struct report *report = &run->report;

    sigemptyset(&run->stop_signals);
    sigaddset(&run->stop_signals, SIGINT);
    sigaddset(&run->stop_signals, SIGTERM);
    sigprocmask(SIG_BLOCK, &run->stop_signals, NULL);
    for (size_t i = 0; i < run->files.count && !is_interrupted(run); i++)
        test_file(run, run->files.items[i].path);
    if (run->outputs[JUNIT].file)
        report_write_junit(report, run->outputs[JUNIT].file);
    if (run->outputs[REPORT].file)
        report_write_html(report, run->outputs[REPORT].file);
    printf("%zu passed, %zu failed\n", report->passed, report->failed + report->unreadable);
    if (report->unreadable)
        return EXIT_BAD_INPUT;
    return report->failed || run->interrupted ? EXIT_FAILED : EXIT_OK;
}

static int take_option(struct run *run, int option, const char *argument)
{
    bool negative;

    if (option == OPTION_TRACE) {
        run->trace = true;
    } else if (option == OPTION_SEED) {
        run->request.has_seed = true;
        if (!number_parse_magnitude(optarg, &negative, &run->request.seed) || negative)
            return cli_bad_usage("test", "--seed takes a whole number, not '%s'", optarg);
    } else if (option >= OUTPUTS) {
        return cli_bad_usage("test", option == ':' ? "%s needs a value" : "unknown option '%s'",
                             argument);
    } else if (path_has_extension(optarg, ".yaml") || path_has_extension(optarg, ".yml")) {
        /* As in `--junit *.yaml`, where the name was forgotten. */
        return cli_bad_usage("test", "results would be written over '%s'", optarg);
    } else {
        run->outputs[option].path = optarg;
    }
    return EXIT_OK;
}

static int read_arguments(struct run *run, int argc, char **argv)
{
    static const struct option options[] = {
        {"junit", required_argument, NULL, JUNIT},
        {"report", required_argument, NULL, REPORT},
        {"csv", required_argument, NULL, CSV},
        {"log", required_argument, NULL, LOG},
        {"seed", required_argument, NULL, OPTION_SEED},
        {"trace", no_argument, NULL, OPTION_TRACE},
        {0},
    };
    struct error error;

    for (int option; (option = getopt_long(argc, argv, ":", options, NULL)) != -1;)
        if (take_option(run, option, argv[optind - 1]) != EXIT_OK)
            return EXIT_BAD_INPUT;
    if (optind == argc)
        return cli_bad_usage("test", "name a scenario file, or a folder of them");
    for (int i = optind; i < argc; i++)
        if (!test_files_add(&run->files, argv[i], &error))
            return cli_fail(&error, EXIT_BAD_INPUT);
    if (!test_files_sift(&run->files, run->request.warner, &error))
        return cli_fail(&error, EXIT_BAD_INPUT);
    if (run->outputs[CSV].path && run->files.count > 1)
        return cli_bad_usage("test", "--csv records one scenario, not %zu", run->files.count);
    return EXIT_OK;
}

static int run_test(int argc, char **argv)
{
    struct run run = {.warnings.next = &cli_warner};
    struct error error;
    int status;

    run.request.warner = warn_once_warner(&run.warnings);
    status = read_arguments(&run, argc, argv);
    if (status == EXIT_OK)
        status = open_outputs(&run, &error) ? test_files(&run) : cli_fail(&error, EXIT_BAD_INPUT);
    if (!close_outputs(&run, &error))
        status = cli_fail(&error, EXIT_FAILED);
    text_set_release(&run.warnings.said);
    report_release(&run.report);
    buffer_release(&run.log_line);
    arena_release(&run.files.arena);
    return status;
}

const struct command test_command = {
    .name = "test",
    .summary = "play scenarios in virtual time",
    .help = "Usage: cohil test SCENARIO|DIR... [OPTION...]\n"
            "Plays scenarios in virtual time. A folder stands for every YAML file under it.\n"
            "\n"
            "  --junit FILE        write the results as JUnit XML\n"
            "  --report FILE.html  write one page with the steps and plots of their signals\n"
            "  --csv FILE          record the signals of one scenario\n"
            "  --log FILE          record every frame, as candump -L writes them\n"
            "  --seed N            for noise and random faults\n"
            "  --trace             print every step and every frame, in words\n"
            "\n"
            "Exit status: 0 if all passed, 1 if one failed, 2 for a bad file.\n"
            "\n"
            "Example:\n"
            "  cohil test scenarios/ --junit results.xml --report results.html\n",
    .run = run_test,
};
