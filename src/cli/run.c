#include "cohil/daemon/daemon.h"
#include "commands.h"

static int serve(const struct daemon_options *options)
{
    int status;
    struct daemon *daemon = daemon_open(options, &status);

    if (!daemon)
        return status;
    daemon_start(daemon);
    status = daemon_run(daemon);
    daemon_close(daemon);
    return status;
}

static int run(int argc, char **argv)
{
    struct arena arena = {0};
    struct daemon_options options;
    struct error error;
    int status;

    if (!daemon_options_parse(&arena, argc, argv, &options, &error))
        status = cli_bad_usage("run", "%s", error.text);
    else if (options.command)
        status = cli_bad_usage("run", "a command after -- is for `cohil exec`");
    else
        status = serve(&options);
    arena_release(&arena);
    return status;
}

const struct command run_command = {
    .name = "run",
    .summary = "run a bench until SIGINT or SIGTERM",
    .help = "Usage: cohil run [BENCH] [OPTION...]\n"
            "\n"
            "Runs a bench in the foreground, and prints a line that starts with `ready` once\n"
            "every listener is open. SIGHUP reloads the bench file.\n"
            "\n" DAEMON_OPTIONS_HELP "\n"
            "Examples:\n"
            "  cohil run --node ax021901@10 --can vcan0\n"
            "  cohil run boom.yaml --socketcand 29536 --state-dir state --log boom.log\n"
            "  cohil run --node ax020411@1-127 --clock step\n",
    .run = run,
};
