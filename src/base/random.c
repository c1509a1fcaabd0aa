#include "cohil/base/random.h"

#include <ctype.h>
#include <math.h>

uint64_t random_next(struct random *random)
{
    uint64_t mixed = random->state += 0x9E3779B97F4A7C15;

    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
    return mixed ^ mixed >> 31;
}

struct random random_stream(uint64_t seed, const char *name)
{
    struct random random = {seed};

    /* Letter case never matters in a name. */
    for (; *name != '\0'; name++)
        random.state = random_next(&random) ^ (uint64_t)tolower((unsigned char)*name);
    random.state = random_next(&random);
    return random;
}

double random_uniform(struct random *random)
{
    return (double)(random_next(random) >> 11) * 0x1p-53;
}

/* Box and Muller's transform. */
double random_normal(struct random *random)
{
    const double radius = sqrt(-2 * log(1 - random_uniform(random)));

    return radius * cos(2 * M_PI * random_uniform(random));
}

bool chance_strikes(struct chance *chance)
{
    if (chance->left == 0)
        return false;
    if (chance->probability < 1 && random_uniform(&chance->random) >= chance->probability)
        return false;
    if (chance->left != CHANCE_UNLIMITED)
        chance->left--;
    return true;
}
