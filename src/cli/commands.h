/* The program's commands, one to a file. Each gets its own name as argv[0]. */
#pragma once

#include "cohil/base/buffer.h"

enum exit_status { EXIT_OK = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

struct command {
    const char *name;
    const char *summary; /* one line, for `cohil --help` */
    const char *help;    /* usage, options and examples, for `cohil NAME --help` */
    int (*run)(int argc, char **argv);
};

/* Prints warnings on standard error. */
extern const struct warner cli_warner;

/* Prints a file on standard output, releases it, and returns the exit status. */
int cli_print(struct buffer *text);
/* Prints the message and returns `status`. */
int cli_fail(const struct error *error, enum exit_status status);
/* Prints the message, points to the command's --help and returns EXIT_BAD_INPUT. */
int cli_bad_usage(const char *command, const char *format, ...) PRINTF_LIKE(2);
