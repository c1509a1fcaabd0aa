/* The frames that `send` and `pdo` go on sending with `every`. */
#pragma once

#include "cohil/sim/signal.h"

enum { BACKGROUND_MAX_FRAMES = 4096 };

struct scenario;
struct step;

struct cyclic_frame {
    struct bus *bus;
    struct frame frame;
    const struct step *step; /* that started it */
    uint64_t due_ms;
};

/* A zeroed one is empty. */
struct background {
    struct cyclic_frame *frames;
    size_t count;
    const struct step **steps; /* all that have `every`, for `stop` to be checked against */
    size_t step_count;
};

/* Reads the step's `every`, if it has one. */
bool background_load(struct scenario *scenario, struct step *step, struct error *error);
/* Sends the frame now. With `every` it goes on, in place of other steps' with its identifier. */
bool background_send(struct scenario *scenario, const struct step *step, struct bus *bus,
                     const struct frame *frame);
/* Ends what the step itself started in an earlier round. */
void background_restart(struct scenario *scenario, struct step *step);
/* Sends what is due. */
void background_tick(struct scenario *scenario);
