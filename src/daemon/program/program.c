#include "program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "daemon/results.h"
#include "environment.h"
#include "executable.h"

enum { CANNOT_RUN = 126, NOT_FOUND = 127, KILLED_BY = 128, GRACE_MS = 5000 };

static const int passed_on[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};

static void finish_output(struct program *program)
{
    for (size_t i = 0; i < COUNT_OF(program->captures); i++)
        capture_finish(&program->captures[i]);
}

void program_drain_output(struct program *program)
{
    capture_drain(&program->captures[PROGRAM_STDOUT]);
}

/* `how` goes on from "the program". */
static void fail_result(struct program *program, const char *how)
{
    struct scenario *scenario = results_scenario(program->daemon);

    finish_output(program);
    if (scenario)
        scenario_program_failed(scenario, how);
}

static const char *describe_end(struct arena *arena, int status)
{
    if (WIFEXITED(status))
        return arena_printf(arena, "exited with status %d", WEXITSTATUS(status));
    return arena_printf(arena, "was killed by SIG%s (%s)",
                        sigabbrev_np(WTERMSIG(status)) ? sigabbrev_np(WTERMSIG(status)) : "RT",
                        strsignal(WTERMSIG(status)));
}

/* Asked to end, a program may do so with any status, but may not crash. */
static bool ended_badly(const struct program *program, int status)
{
    if (!program->dismissed)
        return status != 0;
    return WIFSIGNALED(status) && WTERMSIG(status) != SIGTERM && WTERMSIG(status) != SIGKILL;
}

static void take_end(struct program *program, int status)
{
    struct daemon *daemon = program->daemon;

    program->pid = 0;
    if (ended_badly(program, status))
        fail_result(program, describe_end(&program->arena, status));
    if (!daemon->options->test || status != 0)
        daemon_stop(daemon,
                    WIFSIGNALED(status) ? KILLED_BY + WTERMSIG(status) : WEXITSTATUS(status));
}

static bool is_crash(int status)
{
    static const int crashes[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};

    for (size_t i = 0; WIFSIGNALED(status) && i < COUNT_OF(crashes); i++)
        if (WTERMSIG(status) == crashes[i])
            return true;
    return false;
}

static bool has_processes(struct program *program)
{
    process_tree_refresh(&program->tree);
    return program->tree.task_count > 0;
}

/* A program that has put itself in the background ends with its last process. */
static void take_orphans_end(struct program *program, int status)
{
    const bool failed = WIFEXITED(status) && WEXITSTATUS(status) != 0 && !program->dismissed;

    if (!is_crash(status) && !(failed && !has_processes(program)))
        return;
    fail_result(program, arena_printf(&program->arena, "left a process in the background, which %s",
                                      describe_end(&program->arena, status)));
    daemon_stop(program->daemon, DAEMON_FAILED);
}

static void on_ended(struct ev_loop *loop, ev_child *watcher, int events)
{
    struct program *program = watcher->data;

    (void)loop, (void)events;
    if (watcher->rpid == program->pid)
        take_end(program, watcher->rstatus);
    else if (program->daemon->options->test)
        take_orphans_end(program, watcher->rstatus);
}

/* The terminal signals its whole foreground group, and a second Ctrl-C often means more. */
static bool has_had(const struct program *program, const struct signalfd_siginfo *signal)
{
    return signal->ssi_code == SI_KERNEL && signal->ssi_signo != SIGHUP &&
           getpgid(program->pid) == getpgrp();
}

/* A step may have killed or paused it, and then nobody else would hear the signal. */
static void on_signal(struct ev_loop *loop, ev_io *watcher, int events)
{
    const struct program *program = watcher->data;
    struct signalfd_siginfo signal;

    (void)loop, (void)events;
    if (read(watcher->fd, &signal, sizeof signal) <= 0)
        return;
    if (program->daemon->options->test || !program->pid || program->paused)
        daemon_stop(program->daemon, KILLED_BY + (int)signal.ssi_signo);
    else if (!has_had(program, &signal))
        kill(program->pid, (int)signal.ssi_signo);
}

static int captured_fd(const struct program *program, enum program_stream stream)
{
    return program->captures[stream].daemon ? program->captures[stream].program_fd : -1;
}

/* False and errno if it cannot be run. */
static bool launch(struct program *program)
{
    const struct daemon_options *options = program->daemon->options;
    const struct spawn_request request = {
        .command = options->command,
        .environment = program->environment,
        .folder = options->test ? options->test->folder : NULL,
        .stdout_fd = captured_fd(program, PROGRAM_STDOUT),
        .stderr_fd = captured_fd(program, PROGRAM_STDERR),
        .apart = options->test != NULL,
        .restore_processors = options->realtime.cpu >= 0 && !options->virtual_time,
        .death_signal = options->virtual_time ? SIGKILL : SIGTERM,
    };
    const pid_t pid = spawn(&program->heritage, &request);

    program->started = true;
    if (pid < 0)
        return false;
    program->pid = pid;
    ev_child_start(program->daemon->host.loop, &program->ended);
    return true;
}

void program_start(struct program *program)
{
    struct daemon *daemon = program->daemon;
    const char *name = daemon->options->command[0];
    int cause;

    if (program->started || launch(program))
        return;
    cause = errno;
    if (!daemon->options->test)
        fprintf(stderr, "cohil: cannot run %s: %s\n", name, strerror(cause));
    fail_result(program,
                arena_printf(&program->arena, "%s cannot be run: %s", name, strerror(cause)));
    daemon_stop(daemon, cause == ENOENT ? NOT_FOUND : CANNOT_RUN);
}

static bool step_kill(void *context, struct error *error)
{
    struct program *program = context;

    ev_child_stop(program->daemon->host.loop, &program->ended);
    program->started = true;
    program->paused = false;
    program->pid = 0;
    program->disturbances++;
    if (!process_tree_kill(&program->tree))
        return fail(error, "a process of the program cannot be killed");
    finish_output(program);
    return true;
}

static bool step_restart(void *context, struct error *error)
{
    struct program *program = context;

    if (!step_kill(program, error))
        return false;
    return launch(program) || fail(error, "%s cannot be run: %s",
                                   program->daemon->options->command[0], strerror(errno));
}

static bool set_paused(struct program *program, bool paused, struct error *error)
{
    program_start(program);
    process_tree_signal(&program->tree, paused ? SIGSTOP : SIGCONT);
    program->paused = paused;
    program->disturbances++;
    return program->tree.task_count > 0 || fail(error, "the program is not running");
}

static bool step_pause(void *context, struct error *error)
{
    return set_paused(context, true, error);
}

static bool step_resume(void *context, struct error *error)
{
    return set_paused(context, false, error);
}

static const struct program_ops steps = {step_kill, step_pause, step_resume, step_restart};

struct program *program_create(struct daemon *daemon, struct error *error)
{
    const struct daemon_options *options = daemon->options;
    struct program *program = must_allocate(1, sizeof *program);
    sigset_t kept;

    program->daemon = daemon;
    heritage_note(&program->heritage);
    sigemptyset(&kept);
    for (size_t i = 0; i < COUNT_OF(passed_on); i++)
        sigaddset(&kept, passed_on[i]);
    sigprocmask(SIG_BLOCK, &kept, NULL);
    program->signal_fd = signalfd(-1, &kept, SFD_NONBLOCK | SFD_CLOEXEC);
    if (program->signal_fd < 0) {
        error_set(error, NOWHERE, "cannot watch signals: %s", strerror(errno));
        free(program);
        return NULL;
    }
    program->contained = options->virtual_time || options->test || options->scenario;
    if (program->contained)
        process_tree_open(&program->tree);
    return program;
}

static bool check_executable(const struct daemon *daemon, struct error *error)
{
    const struct daemon_options *options = daemon->options;
    const char *name = options->command[0];
    const char *obstacle = executable_obstacle(name, options->test ? options->test->folder : NULL);

    if (obstacle && options->virtual_time)
        return fail(error,
                    "%s cannot run in virtual time: it is %s.\n"
                    "With the real clock it can use --can, --socketcand or --slcan.",
                    name, obstacle);
    if (obstacle)
        warn_at(&daemon->host.warnings, NOWHERE,
                "%s is %s, so it loads no library and its CAN sockets will not reach the bench.\n"
                "It can still use --can, --socketcand or --slcan.",
                name, obstacle);
    return true;
}

static bool open_captures(struct program *program, struct error *error)
{
    struct daemon *daemon = program->daemon;

    if (!daemon->options->test && !daemon->options->results.paths[RESULT_HTML] &&
        !daemon->options->results.paths[RESULT_JUNIT])
        return true;
    return capture_open(&program->captures[PROGRAM_STDOUT], daemon, PROGRAM_STDOUT, error) &&
           capture_open(&program->captures[PROGRAM_STDERR], daemon, PROGRAM_STDERR, error);
}

bool program_prepare(struct program *program, struct error *error)
{
    struct daemon *daemon = program->daemon;

    program->environment = environment_for_program(&program->arena, daemon, error);
    if (!program->environment || !check_executable(daemon, error) || !open_captures(program, error))
        return false;
    ev_child_init(&program->ended, on_ended, 0, 0);
    ev_io_init(&program->signals, on_signal, program->signal_fd, EV_READ);
    program->ended.data = program->signals.data = program;
    ev_io_start(daemon->host.loop, &program->signals);
    if (daemon->scenario)
        scenario_attach_program(daemon->scenario, &steps, program);
    return true;
}

void program_dismiss(struct program *program)
{
    if (program->dismissed)
        return;
    program->dismissed = true;
    if (program->contained)
        process_tree_signal(&program->tree, SIGTERM);
    else if (program->pid)
        kill(program->pid, SIGTERM);
    if (program->paused)
        process_tree_signal(&program->tree, SIGCONT);
    program->paused = false;
}

static void sleep_a_millisecond(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
}

static bool is_awaited(struct program *program)
{
    return program->pid || (program->daemon->options->test && has_processes(program));
}

/* It may have last frames to send. In virtual time it has had its grace already. */
static void serve_to_its_end(struct program *program)
{
    for (int waited = 0;
         !program->daemon->virtual_clock && is_awaited(program) && waited < GRACE_MS; waited++) {
        ev_run(program->daemon->host.loop, EVRUN_NOWAIT);
        sleep_a_millisecond();
    }
}

void program_finish(struct program *program)
{
    struct error error;

    program_dismiss(program);
    if (program->contained) {
        serve_to_its_end(program);
        if (!step_kill(program, &error))
            warn_at(&program->daemon->host.warnings, NOWHERE, "%s", error.text);
    }
    ev_child_stop(program->daemon->host.loop, &program->ended);
    finish_output(program);
}

void program_destroy(struct program *program)
{
    if (!program)
        return;
    for (int waited = 0; program->pid && waitpid(program->pid, NULL, WNOHANG) == 0; waited++) {
        if (waited == GRACE_MS)
            kill(program->pid, SIGKILL);
        finish_output(program);
        sleep_a_millisecond();
    }
    for (size_t i = 0; i < COUNT_OF(program->captures); i++)
        capture_close(&program->captures[i]);
    if (ev_is_active(&program->signals))
        ev_io_stop(program->daemon->host.loop, &program->signals);
    if (program->contained)
        process_tree_close(&program->tree);
    close(program->signal_fd);
    arena_release(&program->arena);
    free(program);
}
