/* Trapezoids from any start keep to their ramps, and take as long as the arithmetic says. */
#include <math.h>

#include "blocks/cia402/trajectory.h"
#include "cohil/base/random.h"
#include "fixture.h"

enum { MOVES = 200 };

static const double SLACK = 1e-6;

static double between(struct random *random, double low, double high)
{
    return low + (high - low) * random_uniform(random);
}

static struct ramps some_ramps(struct random *random)
{
    const double speed = between(random, 2e3, 2e4), acceleration = between(random, 2e4, 2e5);

    return (struct ramps){speed, acceleration, between(random, 2e4, 2e5)};
}

static bool keeps_to(const struct ramps *ramps, struct motion before, struct motion now)
{
    const double hardest = fmax(ramps->acceleration, ramps->deceleration) * STEP_TIME;
    const double mean = (before.speed + now.speed) / 2;

    return fabs(now.speed) - fabs(before.speed) <= ramps->acceleration * STEP_TIME + SLACK &&
           fabs(before.speed) - fabs(now.speed) <= ramps->deceleration * STEP_TIME + SLACK &&
           fabs(now.speed) <= fmax(ramps->speed, fabs(before.speed)) + SLACK &&
           fabs(now.position - before.position - mean * STEP_TIME) <= hardest * STEP_TIME;
}

static unsigned steps_of(struct motion motion, double target, const struct ramps *ramps)
{
    struct trapezoid trapezoid;
    unsigned steps = 0;
    bool arrived = false, smooth = true;

    trapezoid_plan(&trapezoid, motion, target, ramps);
    for (; !arrived; steps++) {
        const struct motion before = motion;

        arrived = trapezoid_step(&trapezoid, &motion);
        smooth &= keeps_to(ramps, before, motion);
    }
    ck_assert(smooth && motion.position == target && motion.speed == 0);
    return steps;
}

START_TEST(a_move_from_rest_takes_the_computed_time)
{
    struct random random = random_stream(1, "rest");

    for (unsigned i = 0; i < MOVES; i++) {
        const struct ramps ramps = some_ramps(&random);
        const double target = between(&random, -8e3, 8e3), distance = fabs(target);
        const double slowness = 1 / ramps.acceleration + 1 / ramps.deceleration;
        const double time = distance >= ramps.speed * ramps.speed * slowness / 2
                                ? distance / ramps.speed + ramps.speed * slowness / 2
                                : sqrt(2 * distance * slowness);

        ck_assert_uint_eq(steps_of((struct motion){0}, target, &ramps),
                          (unsigned)ceil(time / STEP_TIME));
    }
}
END_TEST

START_TEST(a_move_that_starts_too_fast_or_the_wrong_way_has_no_jump)
{
    struct random random = random_stream(1, "moving");

    for (unsigned i = 0; i < MOVES; i++) {
        const struct ramps ramps = some_ramps(&random);
        const struct motion from = {100, between(&random, -2.5e4, 2.5e4)};

        ck_assert_uint_gt(steps_of(from, between(&random, -4e3, 4e3), &ramps), 0);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_move_from_rest_takes_the_computed_time);
    tcase_add_test(tests, a_move_that_starts_too_fast_or_the_wrong_way_has_no_jump);
}
