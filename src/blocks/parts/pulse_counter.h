/* Counts the cycles of a pulse train that is known by its frequency. */
#pragma once

#include <stdint.h>

/* A zeroed counter has just been restarted. Each function below takes it one millisecond on. */
struct pulse_counter {
    double phase;   /* in thousandths of a pulse, so that a whole frequency adds up exactly */
    double elapsed; /* ms */
    double result;
};

/* Pulses so far, back at 0 whenever they reach `limit`; never if that is 0. */
double pulses_until_reset(struct pulse_counter *counter, double hertz, uint32_t limit);
/* Pulses in the last whole window of so many milliseconds. */
double pulses_in_window(struct pulse_counter *counter, double hertz, uint32_t window);
/* Seconds that the last whole batch of so many pulses took. */
double pulses_batch_time(struct pulse_counter *counter, double hertz, uint32_t batch);
