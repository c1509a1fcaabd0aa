/* The commands that run a bench: `cohil run`, and `cohil exec` beside a program. */
#include "cohil/daemon/daemon.h"
#include "commands.h"

static int serve(int argc, char **argv, bool with_command)
{
    struct arena arena = {0};
    struct daemon_options options;
    struct error error;
    bool parsed = daemon_options_parse(&arena, argc, argv, &options, &error);
    int status;

    options.report = with_command ? stderr : stdout;
    if (!parsed)
        status = cli_bad_usage(argv[0], "%s", error.text);
    else if (with_command && !(options.command && options.command[0]))
        status = cli_bad_usage(argv[0], "it needs a command to run, after --");
    else if (!with_command && options.command)
        status = cli_bad_usage(argv[0], "a command after -- is for `cohil exec`");
    else
        status = daemon_serve(&options);
    arena_release(&arena);
    return status;
}

static int run(int argc, char **argv)
{
    return serve(argc, argv, false);
}

static int exec(int argc, char **argv)
{
    return serve(argc, argv, true);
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

const struct command exec_command = {
    .name = "exec",
    .summary = "run a SocketCAN program against a bench, without kernel support",
    .help =
        "Usage: cohil exec [BENCH] [OPTION...] -- COMMAND [ARGUMENT...]\n"
        "\n"
        "Runs a bench for as long as COMMAND runs, and exits as COMMAND did. COMMAND and its\n"
        "children find each bus as a CAN interface of its name, with no root and no kernel\n"
        "support: raw and BCM sockets, `ip link`, libsocketcan and /sys/class/net. `cohil ctl`\n"
        "finds the bench. Static and Go programs pass it by, and there is no ISO-TP or J1939.\n"
        "\n" DAEMON_OPTIONS_HELP "\n"
        "Examples:\n"
        "  cohil exec boom.yaml -- ./my-plc-tests\n"
        "  cohil exec boom.yaml --clock virtual --report report.html -- python3 plc.py\n"
        "  cohil exec --node ax020506@5 -- bash\n"
        "  cohil exec --node ax021901@10 --log frames.log -- pytest tests/\n",
    .run = exec,
};
