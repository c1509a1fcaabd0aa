/*
 * The virtual clock, which the bench shares with a program: time moves only when all of the program
 * sleeps and the daemon has nothing more for it, and then at once.
 */
#pragma once

#include "cohil/daemon/daemon.h"

/* The daemon has a program, which has not started. NULL after an error. */
struct virtual_clock *virtual_clock_create(struct daemon *daemon, struct error *error);
/* Takes NULL. */
void virtual_clock_destroy(struct virtual_clock *clock);
/* NAME=VALUE: what the library needs in the program's environment. */
const char *virtual_clock_setting(const struct virtual_clock *clock);

/* Runs the daemon's loop until it stops. */
void virtual_clock_run(struct virtual_clock *clock);
/* Then asks the program to end, and runs on for a little while it does. */
void virtual_clock_wind_down(struct virtual_clock *clock);
/* The bench is about to tick, whoever asked for that. */
void virtual_clock_note_tick(struct virtual_clock *clock);
/* The program's time of day for a frame that has passed `time_us` after the daemon's start. */
uint64_t virtual_clock_stamp_us(const struct virtual_clock *clock, uint64_t time_us);
