/* The step `pdo`: RPDOs by the values of the objects that they map. */
#pragma once

#include "cohil/sim/signal.h"

/* As a master's: the latest value that `pdo` has given each object. Zeroed, it is empty. */
struct process_image {
    void *values; /* a tsearch() tree; they live in the scenario's arena */
};

void process_image_release(struct process_image *image);

/* An object that an RPDO could map. */
bool pdo_find_object(struct bench *bench, const struct doc *name, struct signal *object,
                     struct error *error);
/* Whether the node now takes the frame for an RPDO that maps the object. */
bool pdo_carries(const struct frame *frame, const struct signal *object);
