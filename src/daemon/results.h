/*
 * --report, --junit and --csv. They show the scenario, or without one the bench as it ran: a result
 * for each stretch between two resets or reloads.
 */
#pragma once

#include "cohil/daemon/daemon.h"

/* Sets the daemon's `results`, if the options ask for any. The bench has not ticked. */
bool results_open(struct daemon *daemon, struct error *error);
/* The daemon has a new bench, and the old one is still there. */
void results_rebind(struct daemon *daemon);
/* Writes the files. False after an error, and true if there are none. */
bool results_close(struct daemon *daemon, struct error *error);

/* Where a program's output and failure go; or NULL. */
struct scenario *results_scenario(const struct daemon *daemon);
