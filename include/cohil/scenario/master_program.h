/*
 * A scenario's dealings with the user's program. Whoever plays the scenario runs the process: this
 * layer starts none.
 */
#pragma once

#include "scenario.h"

/* The arguments of `program:`, with a NULL last; a line is given to /bin/sh. NULL without one. */
const char *const *scenario_program(const struct scenario *scenario);
/* The scenario file's folder, where that program runs. */
const char *scenario_folder(const struct scenario *scenario);

/* For the step `program`. They are called from inside bench_tick(); false fails the step. */
struct program_ops {
    bool (*kill)(void *context, struct error *error);
    bool (*pause)(void *context, struct error *error);
    bool (*resume)(void *context, struct error *error);
    bool (*restart)(void *context, struct error *error);
};

/* Before the start. The table must outlive the scenario. */
void scenario_attach_program(struct scenario *scenario, const struct program_ops *ops,
                             void *context);
/* Before the start: false if a step acts on the program, and none is attached. */
bool scenario_has_its_program(const struct scenario *scenario, struct error *error);

enum program_stream { PROGRAM_STDOUT, PROGRAM_STDERR };

/* One line, of any bytes and length, at the present simulated time. Also after the verdict. */
void scenario_add_output(struct scenario *scenario, enum program_stream stream, const char *line,
                         size_t size);
/*
 * Fails the scenario, even one that has passed, with the program's last lines. `how` goes on from
 * "the program": "exited with status 3". An earlier failure stands.
 */
void scenario_program_failed(struct scenario *scenario, const char *how);
