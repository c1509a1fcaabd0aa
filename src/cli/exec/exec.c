#include <stdlib.h>

#include "cli/commands.h"
#include "cohil/daemon/control_path.h"
#include "cohil/link/virtual_can.h"
#include "exec_child.h"
#include "exec_program.h"

/* The command may change its folder, so the path is absolute if a socket's address can hold that.
 */
static const char *control_setting(struct arena *arena, const char *path)
{
    char *absolute = *path == '/' ? NULL : realpath(path, NULL);
    struct sockaddr_un address;
    struct error ignored;
    bool fits = absolute && control_address(absolute, &address, &ignored);
    const char *setting = arena_printf(arena, "COHIL_CONTROL=%s", fits ? absolute : path);

    free(absolute);
    return setting;
}

static int run_beside(struct arena *arena, struct daemon *daemon, struct child *child,
                      const char *library)
{
    char **environment =
        exec_environment(arena, library, control_setting(arena, daemon->control_path),
                         virtual_can_environment(daemon->virtual_can));
    int status;

    exec_check_program(arena, daemon->options->command[0], &daemon->host.warnings);
    daemon_start(daemon);
    /* The command may count on nodes that have booted, which takes them a millisecond. */
    if (daemon->stepper)
        daemon_tick(daemon);
    child_start(child, daemon, environment);
    status = daemon_run(daemon);
    child_dismiss(child);
    return status;
}

static int serve(struct arena *arena, struct daemon_options *options)
{
    struct error error;
    const char *library = exec_find_library(arena, &error);
    struct daemon *daemon;
    struct child child;
    int status;

    if (!library || !child_prepare(&child, &error))
        return cli_fail(&error, EXIT_FAILED);
    options->report = stderr;
    daemon = daemon_open(options, &status);
    if (daemon) {
        status = run_beside(arena, daemon, &child, library);
        daemon_close(daemon);
    }
    child_release(&child);
    return status;
}

static int run(int argc, char **argv)
{
    struct arena arena = {0};
    struct daemon_options options;
    struct error error;
    int status;

    if (!daemon_options_parse(&arena, argc, argv, &options, &error))
        status = cli_bad_usage("exec", "%s", error.text);
    else if (!options.command || !options.command[0])
        status = cli_bad_usage("exec", "it needs a command to run, after --");
    else
        status = serve(&arena, &options);
    arena_release(&arena);
    return status;
}

const struct command exec_command = {
    .name = "exec",
    .summary = "run a SocketCAN program against a bench, without kernel support",
    .help = "Usage: cohil exec [BENCH] [OPTION...] -- COMMAND [ARGUMENT...]\n"
            "\n"
            "Runs a bench for as long as COMMAND runs, and exits as COMMAND did. COMMAND and its\n"
            "children find each bus as a CAN interface of its name, with no root and no kernel\n"
            "support, and `cohil ctl` finds the bench. They must be dynamically linked, and get\n"
            "raw sockets only: no broadcast manager (BCM), ISO-TP or J1939.\n"
            "\n" DAEMON_OPTIONS_HELP "\n"
            "Examples:\n"
            "  cohil exec boom.yaml -- ./my-plc-tests\n"
            "  cohil exec --node ax020506@5 -- bash\n"
            "  cohil exec --node ax021901@10 --log frames.log -- pytest tests/\n",
    .run = run,
};
