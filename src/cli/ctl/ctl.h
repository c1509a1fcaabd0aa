/* The verbs of `cohil ctl`, which ctl.c lists, and their connection to the daemon. */
#pragma once

#include <stdio.h>

#include "cli/commands.h"
#include "cohil/daemon/json.h"

struct ctl {
    const char *path; /* of the socket; NULL until it is found */
    bool json;        /* print results as the daemon gave them */
    bool labels;      /* print labels and hexadecimal where a program would expect a number */
    bool patient;     /* wait for ever; a verb may set it before its first call */
    struct arena arena;
    struct error error;
    enum exit_status failure; /* the status to exit with after an error */
    FILE *stream;
};

struct ctl_verb {
    const char *name;
    const char *arguments; /* for a usage message */
    int least, most;
    /* `words` follow the verb and end in NULL. False after an error. */
    bool (*run)(struct ctl *ctl, char **words);
};

void ctl_print_help(const struct ctl_verb *verb);
/* The verb for a word such as "candump" or "reboot", or NULL. */
const char *ctl_verb_meant_by(const char *word);

/* Sets the message and is false, for a mistake in the arguments. */
#define ctl_bad_usage(ctl, ...) ((ctl)->failure = EXIT_BAD_INPUT, fail(&(ctl)->error, __VA_ARGS__))

/* Takes the params, which may be NULL. The caller deletes the result; NULL after an error. */
cJSON *ctl_call(struct ctl *ctl, const char *method, cJSON *params);
/* Calls, and prints the result as JSON or with `print`, which may be NULL. */
bool ctl_show(struct ctl *ctl, const char *method, cJSON *params, void (*print)(const cJSON *));
/* Calls, then prints the params of each notification named `kind` until the daemon ends. */
bool ctl_follow(struct ctl *ctl, const char *method, cJSON *params, const char *kind,
                void (*print)(const cJSON *));
void ctl_disconnect(struct ctl *ctl);

/* Members of an object; "" and NaN if there is none of that type. */
const char *ctl_text(const cJSON *object, const char *key);
double ctl_number(const cJSON *object, const char *key);
/* Prints the `value` and `unit` of an object for people: "750 mA". */
void ctl_print_value(const cJSON *object);
