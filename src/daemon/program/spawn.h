/* Starts a command as if the user had started it in cohil's place. */
#pragma once

#include <sched.h>
#include <signal.h>
#include <stdbool.h>

/* What a child is to inherit, as it was before the daemon changed it. */
struct heritage {
    sigset_t mask, ignored;
    cpu_set_t processors;
};

struct spawn_request {
    char *const *command;
    char *const *environment;
    const char *folder;       /* or NULL */
    int stdout_fd, stderr_fd; /* or -1 */
    bool apart;               /* from the terminal: no input, and a process group of its own */
    bool restore_processors;
    int death_signal; /* which it gets if the daemon is killed outright */
};

void heritage_note(struct heritage *heritage);
/* The process, or -1 and errno. */
pid_t spawn(const struct heritage *heritage, const struct spawn_request *request);
