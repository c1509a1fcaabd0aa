#include "test_jobs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/commands.h"

/* Each is a file in memory, so that a worker never waits for its turn to speak. */
enum channel { OUT, ERRORS, LOG, RESULT, CHANNELS };

static const struct timespec BETWEEN_GLANCES = {.tv_nsec = 100000000};

struct job {
    char *label;
    pid_t pid; /* 0 once it has ended */
    int status;
    struct {
        int fd;
        off_t taken;
        struct buffer text; /* taken, but not yet passed on */
    } channels[CHANNELS];
    STAILQ_ENTRY(job) queue;
};

void test_jobs_open(struct test_jobs *jobs, struct test_run *run, unsigned most)
{
    *jobs = (struct test_jobs){.run = run, .most = most};
    STAILQ_INIT(&jobs->queue);
}

/* If cohil is killed outright, the worker is still there to end the program. */
static _Noreturn void work(struct test_run *run, const struct job *job,
                           const struct test_case *test)
{
    FILE **files = run->results.files;
    struct buffer packed = {0};
    FILE *result = fdopen(job->channels[RESULT].fd, "w");

    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(job->channels[OUT].fd, STDOUT_FILENO);
    dup2(job->channels[ERRORS].fd, STDERR_FILENO);
    if (files[RESULT_LOG])
        dup2(job->channels[LOG].fd, fileno(files[RESULT_LOG]));
    report_release(&run->report);
    run->report = (struct report){0};
    test_play(run, test, true);
    report_pack(&run->report, &packed);
    fwrite(packed.data, 1, packed.size, result);
    buffer_release(&packed);
    exit(fflush(NULL) != 0 || (files[RESULT_CSV] && ferror(files[RESULT_CSV])) ? EXIT_FAILED
                                                                               : EXIT_OK);
}

static bool fork_worker(struct test_run *run, struct job *job, const struct test_case *test)
{
    bool opened = true;

    for (size_t i = 0; i < CHANNELS; i++) {
        job->channels[i].fd = memfd_create("cohil-test", MFD_CLOEXEC);
        opened = opened && job->channels[i].fd >= 0;
    }
    fflush(NULL);
    job->pid = opened ? fork() : -1;
    if (job->pid == 0)
        work(run, job, test);
    return job->pid > 0;
}

static void take_channels(struct job *job)
{
    char chunk[16384];
    ssize_t size;

    for (size_t i = 0; i < CHANNELS; i++) {
        while ((size = pread(job->channels[i].fd, chunk, sizeof chunk, job->channels[i].taken)) >
               0) {
            buffer_add(&job->channels[i].text, chunk, (size_t)size);
            job->channels[i].taken += size;
        }
    }
}

static void close_channels(struct job *job)
{
    take_channels(job);
    for (size_t i = 0; i < CHANNELS; i++) {
        if (job->channels[i].fd >= 0)
            close(job->channels[i].fd);
        job->channels[i].fd = -1;
    }
    job->pid = 0;
}

static void pass_on(struct buffer *text, FILE *out)
{
    if (text->size > 0)
        fwrite(text->data, 1, text->size, out);
    buffer_clear(text);
}

static void pass_on_output(struct test_run *run, struct job *job)
{
    struct buffer *errors = &job->channels[ERRORS].text;

    take_channels(job);
    if (errors->size > 0 && (!job->pid || errors->data[errors->size - 1] == '\n')) {
        scenario_print_errors(errors->data, &run->warnings.said, stderr);
        buffer_clear(errors);
    }
    pass_on(&job->channels[OUT].text, stdout);
    pass_on(&job->channels[LOG].text, run->results.files[RESULT_LOG]);
    fflush(stdout);
}

static void pass_on_result(struct test_run *run, const struct job *job)
{
    const struct buffer *result = &job->channels[RESULT].text;
    struct error error;

    if (job->status == 0 && report_merge(&run->report, buffer_text(result), result->size))
        return;
    error_set(&error, (struct place){.file = job->label}, "no result: %s",
              WIFSIGNALED(job->status) ? strsignal(WTERMSIG(job->status))
                                       : "its process failed, or could not write its files");
    cli_fail(&error, EXIT_BAD_INPUT);
    report_add_unreadable(&run->report, job->label, error.text);
}

static void pass_on_in_order(struct test_jobs *jobs)
{
    for (struct job *job; (job = STAILQ_FIRST(&jobs->queue));) {
        pass_on_output(jobs->run, job);
        if (job->pid)
            return;
        pass_on_result(jobs->run, job);
        STAILQ_REMOVE_HEAD(&jobs->queue, queue);
        for (size_t i = 0; i < CHANNELS; i++)
            buffer_release(&job->channels[i].text);
        free(job->label);
        free(job);
    }
}

static void await_news(struct test_jobs *jobs)
{
    sigset_t awaited = jobs->run->stop_signals;
    struct job *job;
    int number;

    sigaddset(&awaited, SIGCHLD);
    number = sigtimedwait(&awaited, NULL, &BETWEEN_GLANCES);
    jobs->run->interrupted |= number > 0 && number != SIGCHLD;
    STAILQ_FOREACH (job, &jobs->queue, queue) {
        if (job->pid && waitpid(job->pid, &job->status, WNOHANG) != 0) {
            close_channels(job);
            jobs->running--;
        }
        if (job->pid && jobs->run->interrupted)
            kill(job->pid, SIGTERM);
    }
    pass_on_in_order(jobs);
}

void test_jobs_start(struct test_jobs *jobs, const struct test_case *test)
{
    struct job *job = must_allocate(1, sizeof *job);

    job->label = must_copy_text(test->label);
    STAILQ_INSERT_TAIL(&jobs->queue, job, queue);
    if (fork_worker(jobs->run, job, test)) {
        jobs->running++;
    } else {
        buffer_printf(&job->channels[ERRORS].text, "cannot start a process: %s\n", strerror(errno));
        close_channels(job);
        pass_on_in_order(jobs);
    }
    while (jobs->running == jobs->most)
        await_news(jobs);
}

void test_jobs_finish(struct test_jobs *jobs)
{
    while (!STAILQ_EMPTY(&jobs->queue))
        await_news(jobs);
}
