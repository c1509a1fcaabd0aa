/* Everything on the bench that is not a node: sources, sensors and machine models. */
#pragma once

#include <stdint.h>

struct plant;

struct plant *plant_create(uint64_t seed);
void plant_destroy(struct plant *plant);
/* One millisecond: runs the models, and the sources that feed pins and objects. */
void plant_tick(struct plant *plant, uint64_t now_ms);
