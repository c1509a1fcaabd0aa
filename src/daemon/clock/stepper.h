/* The stepped clock: time moves only by the `step` method, which returns what the nodes sent. */
#pragma once

#include "cohil/daemon/daemon.h"

enum { STEP_MAX_MS = 3600000, STEP_MAX_FRAMES = 1000000 };

struct stepper *stepper_create(void);
/* Takes NULL. */
void stepper_destroy(struct stepper *stepper);
/* A node has sent a frame. */
void stepper_note_frame(struct stepper *stepper, const struct bus_event *event, uint64_t time_us);
/* Drops those that the next step would return. */
void stepper_forget_frames(struct stepper *stepper);
/* Takes in what has arrived, and runs that many ticks. False if the daemon is to end. */
bool stepper_advance(struct daemon *daemon, unsigned ms);
