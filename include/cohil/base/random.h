/* Seeded random numbers (SplitMix64), and the luck of a fault that strikes only sometimes. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct random {
    uint64_t state;
};

/* A stream of its own for each name, so that adding one noise source leaves the others alone. */
struct random random_stream(uint64_t seed, const char *name);
uint64_t random_next(struct random *random);
/* From 0 up to but not including 1. */
double random_uniform(struct random *random);
/* Mean 0, standard deviation 1. */
double random_normal(struct random *random);

#define CHANCE_UNLIMITED UINT64_MAX

/* A zeroed chance never strikes. */
struct chance {
    uint64_t left;      /* strikes to go, or CHANCE_UNLIMITED */
    double probability; /* of each occasion, 0 to 1 */
    struct random random;
};

#define CHANCE_ALWAYS ((struct chance){.left = CHANCE_UNLIMITED, .probability = 1})

/* Call once for each occasion. */
bool chance_strikes(struct chance *chance);
