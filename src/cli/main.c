#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cohil/base/name.h"
#include "commands.h"

extern const struct command check_command, ctl_command, devices_command, eds_command, dcf_command,
    dbc_command, decode_command, exec_command, run_command, test_command;

static const struct command *const commands[] = {
    &check_command, &ctl_command,    &devices_command, &eds_command, &dcf_command,
    &dbc_command,   &decode_command, &exec_command,    &run_command, &test_command,
};

static void print_warning(void *context, const char *text)
{
    (void)context;
    fprintf(stderr, "%s\n", text);
}

const struct warner cli_warner = {.warn = print_warning};

int cli_fail(const struct error *error, enum exit_status status)
{
    fflush(stdout);
    fprintf(stderr, "%s\n", error->text);
    return (int)status;
}

int cli_print(struct buffer *text)
{
    const bool done = fputs(buffer_text(text), stdout) != EOF && fflush(stdout) == 0;
    struct error error;

    error_set(&error, NOWHERE, "cannot write the file: %s", strerror(errno));
    buffer_release(text);
    return done ? EXIT_OK : cli_fail(&error, EXIT_FAILED);
}

int cli_bad_usage(const char *command, const char *format, ...)
{
    va_list arguments;

    fprintf(stderr, "cohil %s: ", command);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\nTry `cohil %s --help`.\n", command);
    return EXIT_BAD_INPUT;
}

static void print_overview(FILE *out)
{
    fputs("Usage: cohil COMMAND [ARGUMENT...]\n"
          "\n"
          "Stands in for CANopen hardware: virtual I/O and valve controllers, with simulated\n"
          "sensors, coils and machines.\n"
          "\n"
          "Commands:\n",
          out);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(out, "  %-9s %s\n", commands[i]->name, commands[i]->summary);
    fputs("\n"
          "Examples:\n"
          "  cohil devices                               what it can stand in for\n"
          "  cohil run --node ax021901@10 --can vcan0    a valve controller as node 10\n"
          "  cohil ctl set n10.in1 2.5V                  move its joystick\n"
          "  cohil decode field.blf boom.yaml            a recorded log in words\n"
          "  cohil test scenarios/                       play scenarios in virtual time\n"
          "\n"
          "`cohil COMMAND --help` tells more, and `cohil --version` gives the version.\n"
          "Exit status: 0 success, 1 a failed scenario or a failure at run time, 2 bad usage or\n"
          "a bad file.\n",
          out);
}

static bool is_help(const char *argument)
{
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

/* What follows "--" belongs to another program. */
static bool asks_for_help(int argc, char **argv)
{
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (is_help(argv[i]))
            return true;
    }
    return false;
}

static int run_command_named(int argc, char **argv, bool only_help)
{
    struct name_hint hint = {.wrong = argv[0]};
    struct error error;

    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        name_hint_offer(&hint, commands[i]->name);
        if (!name_equal(commands[i]->name, argv[0]))
            continue;
        if (!only_help && !asks_for_help(argc, argv))
            return commands[i]->run(argc, argv);
        fputs(commands[i]->help, stdout);
        return EXIT_OK;
    }
    name_hint_error(&hint, "command", NOWHERE, &error);
    fprintf(stderr, "cohil: %s\nTry `cohil --help`.\n", error.text);
    return EXIT_BAD_INPUT;
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("cohil " COHIL_VERSION);
        return EXIT_OK;
    }
    if (!is_help(argv[1]) && strcmp(argv[1], "help") != 0)
        return run_command_named(argc - 1, argv + 1, false);
    if (argc > 2)
        return run_command_named(argc - 2, argv + 2, true);
    print_overview(stdout);
    return EXIT_OK;
}

int main(int argc, char **argv)
{
    const int status = dispatch(argc, argv);

    if (status != EXIT_OK || fflush(stdout) == 0)
        return status;
    fprintf(stderr, "cohil: cannot write the output: %s\n", strerror(errno));
    return EXIT_FAILED;
}
