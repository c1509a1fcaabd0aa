#include "pulse_counter.h"

#include <math.h>

static const double MS_PER_SECOND = 1000;
static const double PULSE = 1000; /* the phase that one hertz adds in a second */
static const double MAX_HERTZ = 1e9;

/* Returns the phase that was added. */
static double advance(struct pulse_counter *counter, double hertz)
{
    double step = fmin(fmax(hertz, 0), MAX_HERTZ);

    counter->phase += step;
    counter->elapsed++;
    return step;
}

double pulses_until_reset(struct pulse_counter *counter, double hertz, uint32_t limit)
{
    advance(counter, hertz);
    if (limit > 0 && counter->phase >= limit * PULSE)
        counter->phase = fmod(counter->phase, limit * PULSE);
    return floor(counter->phase / PULSE);
}

double pulses_in_window(struct pulse_counter *counter, double hertz, uint32_t window)
{
    if (window == 0)
        return 0;
    advance(counter, hertz);
    if (counter->elapsed >= window) {
        counter->result = floor(counter->phase / PULSE);
        counter->phase -= counter->result * PULSE;
        counter->elapsed = 0;
    }
    return counter->result;
}

double pulses_batch_time(struct pulse_counter *counter, double hertz, uint32_t batch)
{
    const double whole = batch * PULSE;
    double step, duration;

    if (batch == 0)
        return 0;
    step = advance(counter, hertz);
    if (counter->phase < whole)
        return counter->result;
    /* A batch ends partway through a millisecond, and several may fit into one. */
    duration = counter->phase >= 2 * whole ? whole / step
                                           : counter->elapsed - (counter->phase - whole) / step;
    counter->phase = fmod(counter->phase, whole);
    counter->elapsed = counter->phase / step;
    return counter->result = duration / MS_PER_SECOND;
}
