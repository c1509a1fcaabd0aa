#include "trajectory.h"

#include <math.h>

/* s: rounding must not make a move last a step longer. */
static const double TIME_SLACK = 1e-9;

static struct motion after(struct motion from, double acceleration, double time)
{
    return (struct motion){from.position + (from.speed + acceleration * time / 2) * time,
                           from.speed + acceleration * time};
}

/* Gives what is left of the time. */
static double approach(struct motion *motion, double speed, double rate, double time)
{
    const double change = speed - motion->speed, needed = fabs(change) / rate;

    if (needed > time + TIME_SLACK) {
        *motion = after(*motion, copysign(rate, change), time);
        return 0;
    }
    *motion = (struct motion){motion->position + (motion->speed + speed) / 2 * needed, speed};
    return needed < time ? time - needed : 0;
}

void motion_ramp(struct motion *motion, double speed, double acceleration, double deceleration)
{
    double time = STEP_TIME;

    if (motion->speed * speed < 0)
        time = approach(motion, 0, deceleration, time);
    if (time > 0)
        time = approach(motion, speed,
                        fabs(speed) > fabs(motion->speed) ? acceleration : deceleration, time);
    motion->position += motion->speed * time;
}

static void add_phase(struct trapezoid *trapezoid, struct motion *motion, double acceleration,
                      double time)
{
    const double start = trapezoid->count > 0 ? trapezoid->phases[trapezoid->count - 1].end : 0;

    if (!(time > 0))
        return;
    trapezoid->phases[trapezoid->count++] =
        (struct trapezoid_phase){start, start + time, acceleration, *motion};
    *motion = after(*motion, acceleration, time);
}

static double braking_distance(double speed, double deceleration)
{
    return speed * fabs(speed) / (2 * deceleration);
}

void trapezoid_plan(struct trapezoid *trapezoid, struct motion from, double target,
                    const struct ramps *ramps)
{
    const double up = ramps->acceleration, down = ramps->deceleration;
    const double way = copysign(1, target - from.position - braking_distance(from.speed, down));
    double speed, peak;

    *trapezoid = (struct trapezoid){.target = target};
    if (from.speed * way < 0)
        add_phase(trapezoid, &from, way * down, fabs(from.speed) / down);
    speed = fabs(from.speed);
    peak = sqrt((2 * up * fabs(target - from.position) + speed * speed) * down / (up + down));
    peak = fmin(peak, ramps->speed);
    if (peak >= speed)
        add_phase(trapezoid, &from, way * up, (peak - speed) / up);
    else
        add_phase(trapezoid, &from, -way * down, (speed - peak) / down);
    if (peak > 0)
        add_phase(trapezoid, &from, 0,
                  (fabs(target - from.position) - braking_distance(peak, down)) / peak);
    add_phase(trapezoid, &from, -way * down, peak / down);
}

bool trapezoid_step(struct trapezoid *trapezoid, struct motion *motion)
{
    const double now = (double)++trapezoid->steps * STEP_TIME;

    for (; trapezoid->current < trapezoid->count; trapezoid->current++) {
        const struct trapezoid_phase *phase = &trapezoid->phases[trapezoid->current];

        if (now + TIME_SLACK < phase->end) {
            *motion = after(phase->from, phase->acceleration, now - phase->start);
            return false;
        }
    }
    *motion = (struct motion){trapezoid->target, 0};
    return true;
}
