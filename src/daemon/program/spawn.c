#include "spawn.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cohil/base/error.h"

static const int changed_by_daemon[] = {SIGPIPE, SIGXFSZ, SIGCHLD};

void heritage_note(struct heritage *heritage)
{
    sched_getaffinity(0, sizeof heritage->processors, &heritage->processors);
    sigprocmask(SIG_BLOCK, NULL, &heritage->mask);
    sigemptyset(&heritage->ignored);
    for (size_t i = 0; i < COUNT_OF(changed_by_daemon); i++)
        if (signal(changed_by_daemon[i], SIG_DFL) == SIG_IGN)
            sigaddset(&heritage->ignored, changed_by_daemon[i]);
}

static void hand_down(const struct heritage *heritage, bool processors)
{
    if (processors)
        sched_setaffinity(0, sizeof heritage->processors, &heritage->processors);
    for (size_t i = 0; i < COUNT_OF(changed_by_daemon); i++)
        signal(changed_by_daemon[i],
               sigismember(&heritage->ignored, changed_by_daemon[i]) ? SIG_IGN : SIG_DFL);
    sigprocmask(SIG_SETMASK, &heritage->mask, NULL);
}

static bool redirect(int from, int to)
{
    return from < 0 || dup2(from, to) >= 0;
}

/* Between fork() and exec(), with the daemon's threads gone: nothing here may take a lock. */
static void become_command(const struct heritage *heritage, const struct spawn_request *request,
                           pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, request->death_signal);
    if (getppid() != parent)
        return;
    if (request->apart) {
        setpgid(0, 0);
        redirect(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    }
    hand_down(heritage, request->restore_processors);
    if (redirect(request->stdout_fd, STDOUT_FILENO) &&
        redirect(request->stderr_fd, STDERR_FILENO) &&
        (!request->folder || chdir(request->folder) == 0))
        execvpe(request->command[0], request->command, request->environment);
}

pid_t spawn(const struct heritage *heritage, const struct spawn_request *request)
{
    const pid_t parent = getpid();
    int failure[2], cause;
    pid_t pid;

    if (pipe2(failure, O_CLOEXEC) < 0)
        return -1;
    pid = fork();
    if (pid == 0) {
        become_command(heritage, request, parent);
        cause = errno;
        _exit(write(failure[1], &cause, sizeof cause) < 0);
    }
    cause = errno;
    close(failure[1]);
    if (pid > 0 && read(failure[0], &cause, sizeof cause) > 0) {
        waitpid(pid, NULL, 0);
        pid = -1;
    }
    close(failure[0]);
    errno = cause;
    return pid;
}
