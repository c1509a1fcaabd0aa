/* cohil test: plays scenarios in virtual time. */
#include <getopt.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/commands.h"
#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/scenario/file_kind.h"
#include "test_files.h"
#include "test_jobs.h"

enum { OPTION_SEED = RESULT_FILES, OPTION_TRACE, OPTION_CLOCK, OPTION_PATIENCE };

struct plan {
    struct test_run run;
    struct test_files files;
    unsigned job_count;
    struct test_jobs jobs;
};

static void start_case(struct plan *plan, const struct test_case *test)
{
    if (plan->job_count > 1 || plan->run.command || !test_play(&plan->run, test, false))
        test_jobs_start(&plan->jobs, test);
}

static void test_file(struct plan *plan, const char *path)
{
    struct buffer errors = {0};
    struct scenario_file *file = scenario_file_read(path, &errors);

    if (file && plan->run.results.files[RESULT_CSV] && scenario_file_cases(file) > 1)
        buffer_printf(&errors,
                      "%s: --csv records one scenario, not %zu cases; pick one, as in '%s#1'\n",
                      path, scenario_file_cases(file), path);
    if (errors.size > 0)
        start_case(plan, &(struct test_case){.label = path, .errors = errors.data});
    else
        for (size_t i = 0; i < scenario_file_cases(file) && !test_is_interrupted(&plan->run); i++)
            start_case(plan, &(struct test_case){scenario_file_label(file, i), file, i, NULL});
    scenario_file_destroy(file);
    buffer_release(&errors);
}

static void block_signals(struct test_run *run)
{
    sigset_t blocked;

    sigemptyset(&run->stop_signals);
    sigaddset(&run->stop_signals, SIGINT);
    sigaddset(&run->stop_signals, SIGTERM);
    blocked = run->stop_signals;
    sigaddset(&blocked, SIGCHLD);
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &blocked, &run->first_mask);
}

static int test_files(struct plan *plan)
{
    struct test_run *run = &plan->run;
    const struct report *report = &run->report;

    block_signals(run);
    test_jobs_open(&plan->jobs, run, plan->job_count);
    for (size_t i = 0; i < plan->files.count && !test_is_interrupted(run); i++)
        test_file(plan, plan->files.items[i].path);
    test_jobs_finish(&plan->jobs);
    result_files_write(&run->results, report);
    printf("%zu passed, %zu failed\n", report->passed, report->failed + report->unreadable);
    if (report->unreadable)
        return EXIT_BAD_INPUT;
    return report->failed || run->interrupted ? EXIT_FAILED : EXIT_OK;
}

static bool take_jobs(struct plan *plan, const char *text, struct error *error)
{
    int64_t count;

    if (!number_parse_integer(text, &count) || count < 1 || count > TEST_MAX_JOBS)
        return fail(error, "-j takes a number from 1 to %d, not '%s'", TEST_MAX_JOBS, text);
    plan->job_count = (unsigned)count;
    return true;
}

static bool take_option(struct plan *plan, int option, const char *word, struct error *error)
{
    struct test_run *run = &plan->run;
    bool negative;

    switch (option) {
    case OPTION_TRACE:
        run->trace = true;
        return true;
    case OPTION_SEED:
        run->request.has_seed = true;
        return (number_parse_magnitude(optarg, &negative, &run->request.seed) && !negative) ||
               fail(error, "--seed takes a whole number, not '%s'", optarg);
    case OPTION_CLOCK:
        run->real_time = name_equal(optarg, "real");
        return run->real_time || name_equal(optarg, "virtual") ||
               fail(error, "--clock takes virtual or real, not '%s'", optarg);
    case OPTION_PATIENCE:
        return patience_parse(optarg, &run->patience_s, error);
    case 'j':
        return take_jobs(plan, optarg, error);
    case ':':
        return fail(error, "%s needs a value", word);
    case '?':
        return fail(error, "unknown option '%s'", word);
    default:
        return result_files_choose(&run->results, (enum result_file)option, optarg, error);
    }
}

static bool names_scenarios(const char *path)
{
    struct stat file;

    return file_is_named_yaml(path) ||
           (stat(path, &file) == 0 && S_ISDIR(file.st_mode) && strchr(path, '/'));
}

/* Gives the count of words before the command. Scenarios after "--" are still scenarios. */
static int take_command(struct test_run *run, int argc, char **argv)
{
    for (int i = 2; i + 1 < argc; i++) {
        if (strcmp(argv[i], "--") != 0 || names_scenarios(argv[i + 1]))
            continue;
        run->command = argv + i + 1;
        return i;
    }
    return argc;
}

static int read_options(struct plan *plan, int argc, char **argv)
{
    static const struct option options[] = {
        {"junit", required_argument, NULL, RESULT_JUNIT},
        {"report", required_argument, NULL, RESULT_HTML},
        {"csv", required_argument, NULL, RESULT_CSV},
        {"log", required_argument, NULL, RESULT_LOG},
        {"seed", required_argument, NULL, OPTION_SEED},
        {"trace", no_argument, NULL, OPTION_TRACE},
        {"clock", required_argument, NULL, OPTION_CLOCK},
        {"patience", required_argument, NULL, OPTION_PATIENCE},
        {0},
    };
    struct error error;

    for (int option; (option = getopt_long(argc, argv, ":j:", options, NULL)) != -1;)
        if (!take_option(plan, option, argv[optind - 1], &error))
            return cli_bad_usage("test", "%s", error.text);
    return EXIT_OK;
}

static int read_arguments(struct plan *plan, int argc, char **argv)
{
    int end = take_command(&plan->run, argc, argv);
    struct error error;

    if (read_options(plan, end, argv) != EXIT_OK)
        return EXIT_BAD_INPUT;
    /* With no scenario before it, "--" has only ended the options. */
    if (optind == end && plan->run.command) {
        plan->run.command = NULL;
        optind = end + 1;
        end = argc;
    }
    if (optind == end)
        return cli_bad_usage("test", "name a scenario file, or a folder of them");
    for (int i = optind; i < end; i++)
        if (!test_files_add(&plan->files, argv[i], &error))
            return cli_fail(&error, EXIT_BAD_INPUT);
    if (!test_files_sift(&plan->files, plan->run.request.warner, &error))
        return cli_fail(&error, EXIT_BAD_INPUT);
    if (plan->run.results.paths[RESULT_CSV] && plan->files.count > 1)
        return cli_bad_usage("test", "--csv records one scenario, not %zu", plan->files.count);
    return EXIT_OK;
}

static int run_test(int argc, char **argv)
{
    struct plan plan = {.run = {.warnings.next = &cli_warner, .patience_s = USUAL_PATIENCE_S},
                        .job_count = 1};
    struct test_run *run = &plan.run;
    struct error error;
    int status;

    run->request =
        (struct bench_request){.warner = warn_once_warner(&run->warnings), .to_run = true};
    status = read_arguments(&plan, argc, argv);
    if (status == EXIT_OK)
        status = result_files_open(&run->results, &error) ? test_files(&plan)
                                                          : cli_fail(&error, EXIT_BAD_INPUT);
    if (!result_files_close(&run->results, &error))
        status = cli_fail(&error, EXIT_FAILED);
    text_set_release(&run->warnings.said);
    report_release(&run->report);
    arena_release(&plan.files.arena);
    return status;
}

const struct command test_command = {
    .name = "test",
    .summary = "play scenarios in virtual time, alone or against your program",
    .help =
        "Usage: cohil test SCENARIO|DIR... [OPTION...] [-- COMMAND [ARGUMENT...]]\n"
        "Plays scenarios in virtual time. A folder stands for every scenario under it. Each gets\n"
        "a fresh COMMAND as its master, or else the `program` that it names.\n"
        "\n"
        "  -j N                play N scenarios side by side; results keep their order\n"
        "  --junit FILE        write the results as JUnit XML\n"
        "  --report FILE.html  write one page with the steps and plots of their signals\n"
        "  --csv FILE          record the signals of one scenario\n"
        "  --log FILE          record every frame, as candump -L writes them\n"
        "  --seed N            for noise and random faults\n"
        "  --trace             print every step, frame and line of the program, in words\n"
        "  --clock real        run programs in real time\n"
        "  --patience SECONDS  how long a program may work without waiting; 20, or 0 for ever\n"
        "\n"
        "Exit status: 0 if all passed, 1 if one failed, 2 for a bad file.\n"
        "\n"
        "Examples:\n"
        "  cohil test scenarios/ --junit results.xml --report results.html\n"
        "  cohil test tests/ -j 4 -- ./my-plc can0\n",
    .run = run_test,
};
