/* Asks the kernel for punctual ticks. */
#pragma once

#include "cohil/daemon/options.h"

/* For the calling thread: those that wait for the disk, started before, stay as they are. */
bool realtime_enter(const struct realtime_options *options, struct error *error);
