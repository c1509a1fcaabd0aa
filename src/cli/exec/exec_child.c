#include "exec_child.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CANNOT_RUN = 126, NOT_FOUND = 127, KILLED_BY = 128, GRACE_MS = 5000 };

static const int passed_on[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
static const int changed_by_daemon[] = {SIGPIPE, SIGXFSZ, SIGCHLD};

bool child_prepare(struct child *child, struct error *error)
{
    sigset_t kept;

    *child = (struct child){0};
    sched_getaffinity(0, sizeof child->processors, &child->processors);
    sigemptyset(&child->ignored);
    for (size_t i = 0; i < COUNT_OF(changed_by_daemon); i++)
        if (signal(changed_by_daemon[i], SIG_DFL) == SIG_IGN)
            sigaddset(&child->ignored, changed_by_daemon[i]);
    sigemptyset(&kept);
    for (size_t i = 0; i < COUNT_OF(passed_on); i++)
        sigaddset(&kept, passed_on[i]);
    sigprocmask(SIG_BLOCK, &kept, &child->mask);
    child->signal_fd = signalfd(-1, &kept, SFD_NONBLOCK | SFD_CLOEXEC);
    return child->signal_fd >= 0 || fail(error, "cannot watch signals: %s", strerror(errno));
}

/* Between fork() and exec(), with the daemon's threads gone: nothing here may take a lock. */
static _Noreturn void become_command(const struct child *child, pid_t parent, char **environment,
                                     int failure_fd)
{
    char **command = child->daemon->options->command;
    int cause;

    /* Even a daemon that is killed outright leaves no command behind. */
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() != parent)
        _exit(CANNOT_RUN);
    if (child->daemon->options->realtime.cpu >= 0)
        sched_setaffinity(0, sizeof child->processors, &child->processors);
    for (size_t i = 0; i < COUNT_OF(changed_by_daemon); i++)
        signal(changed_by_daemon[i],
               sigismember(&child->ignored, changed_by_daemon[i]) ? SIG_IGN : SIG_DFL);
    sigprocmask(SIG_SETMASK, &child->mask, NULL);
    execvpe(command[0], command, environment);
    cause = errno;
    _exit(write(failure_fd, &cause, sizeof cause) < 0 ? NOT_FOUND : CANNOT_RUN);
}

/* 0, or the errno of the failure. */
static int spawn(struct child *child, char **environment)
{
    pid_t parent = getpid(), pid;
    int failure[2], cause = 0;

    if (pipe2(failure, O_CLOEXEC) < 0)
        return errno;
    pid = fork();
    if (pid == 0)
        become_command(child, parent, environment, failure[1]);
    if (pid < 0)
        cause = errno;
    close(failure[1]);
    if (pid > 0 && read(failure[0], &cause, sizeof cause) > 0)
        waitpid(pid, NULL, 0);
    else if (pid > 0)
        child->pid = pid;
    close(failure[0]);
    return cause;
}

static void on_ended(struct ev_loop *loop, ev_child *watcher, int events)
{
    struct child *child = watcher->data;
    int status = watcher->rstatus;

    (void)loop, (void)events;
    child->pid = 0;
    daemon_stop(child->daemon,
                WIFSIGNALED(status) ? KILLED_BY + WTERMSIG(status) : WEXITSTATUS(status));
}

/* The terminal signals its whole foreground group, and a second Ctrl-C often means more. */
static bool has_had(const struct child *child, const struct signalfd_siginfo *signal)
{
    return signal->ssi_code == SI_KERNEL && signal->ssi_signo != SIGHUP &&
           getpgid(child->pid) == getpgrp();
}

static void on_signal(struct ev_loop *loop, ev_io *watcher, int events)
{
    const struct child *child = watcher->data;
    struct signalfd_siginfo signal;

    (void)loop, (void)events;
    if (read(watcher->fd, &signal, sizeof signal) > 0 && child->pid && !has_had(child, &signal))
        kill(child->pid, (int)signal.ssi_signo);
}

void child_start(struct child *child, struct daemon *daemon, char **environment)
{
    int cause;

    child->daemon = daemon;
    cause = spawn(child, environment);
    if (cause != 0) {
        fprintf(stderr, "cohil: cannot run %s: %s\n", daemon->options->command[0], strerror(cause));
        daemon_stop(daemon, cause == ENOENT ? NOT_FOUND : CANNOT_RUN);
        return;
    }
    ev_child_init(&child->ended, on_ended, child->pid, 0);
    ev_io_init(&child->signals, on_signal, child->signal_fd, EV_READ);
    child->ended.data = child->signals.data = child;
    ev_child_start(daemon->host.loop, &child->ended);
    ev_io_start(daemon->host.loop, &child->signals);
}

void child_dismiss(struct child *child)
{
    ev_child_stop(child->daemon->host.loop, &child->ended);
    ev_io_stop(child->daemon->host.loop, &child->signals);
    if (child->pid)
        kill(child->pid, SIGTERM);
}

void child_release(struct child *child)
{
    static const struct timespec millisecond = {.tv_nsec = 1000000};

    for (int waited = 0; child->pid && waitpid(child->pid, NULL, WNOHANG) == 0; waited++) {
        if (waited == GRACE_MS)
            kill(child->pid, SIGKILL);
        nanosleep(&millisecond, NULL);
    }
    close(child->signal_fd);
}
