/* Motion along linear ramps, in counts and seconds. Each step is one millisecond, and exact. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define STEP_TIME 1e-3

struct motion {
    double position, speed;
};

/* All above 0. Deceleration is towards standstill, whichever the direction. */
struct ramps {
    double speed, acceleration, deceleration;
};

/* Towards a speed, through standstill if its sign is another. */
void motion_ramp(struct motion *motion, double speed, double acceleration, double deceleration);

static inline void motion_brake(struct motion *motion, double deceleration)
{
    motion_ramp(motion, 0, deceleration, deceleration);
}

enum { TRAPEZOID_PHASES = 4 }; /* turn round, reach the speed, cruise, brake */

/* The quickest way to stand at a target. */
struct trapezoid {
    struct trapezoid_phase {
        double start, end, acceleration;
        struct motion from;
    } phases[TRAPEZOID_PHASES];
    size_t count, current;
    uint64_t steps;
    double target;
};

void trapezoid_plan(struct trapezoid *trapezoid, struct motion from, double target,
                    const struct ramps *ramps);
/* Whether it stands at the target now. */
bool trapezoid_step(struct trapezoid *trapezoid, struct motion *motion);
