/* The software filter between an input's measurement and its field value. It keeps fractions. */
#pragma once

#include "blocks/core/block.h"

enum filter_kind { FILTER_NONE, FILTER_MOVING, FILTER_REPEATING, FILTER_THIRD_ORDER, FILTER_KINDS };

enum { FILTER_ORDER = 3 };

enum filter_role {
    FILTER_TYPE,
    FILTER_CONSTANT,
    FILTER_POWER,
    FILTER_INPUT_0,                                      /* weights of this and earlier inputs */
    FILTER_OUTPUT_1 = FILTER_INPUT_0 + FILTER_ORDER + 1, /* weights of earlier outputs */
    FILTER_ROLES = FILTER_OUTPUT_1 + FILTER_ORDER
};

struct filter_config {
    struct role roles[FILTER_ROLES];
    struct enumeration kinds;
    unsigned third_order_samples; /* between its steps; 0: the filter constant */
};

struct filter {
    enum filter_kind kind;
    uint32_t length, count; /* samples in a block, and how many of them have come */
    double value, sum;
    struct third_order *third_order; /* made when that kind is first chosen */
};

/* A block's `filter` section. NULL gives no filter. */
bool filter_load(struct block_loader *loader, const struct doc *doc, struct filter_config *config);
/* Keeps the present value. */
void filter_refresh(struct filter *filter, const struct filter_config *config,
                    const struct block_host *host, size_t channel);
/* Whether a write to the entry calls for filter_restart(), and in which channel. */
bool filter_restarts_on(const struct filter_config *config, const struct od_entry *entry,
                        size_t *channel);
/* Starts a new block, as if the input had always been at the present value. */
void filter_restart(struct filter *filter);
void filter_end_block(struct filter *filter, double sample);

/* A value that decays towards zero must arrive: subnormal numbers are slow. */
static inline double filter_flush(double value)
{
    return fabs(value) < 1e-12 ? 0 : value;
}

/* Takes one sample, which must be finite. Returns whether `value` has been worked out anew. */
static inline bool filter_step(struct filter *filter, double sample)
{
    if (filter->kind == FILTER_NONE) {
        filter->value = sample;
    } else if (filter->kind == FILTER_MOVING) {
        filter->value = filter_flush(filter->value + (sample - filter->value) / filter->length);
    } else {
        filter->sum += sample;
        if (++filter->count < filter->length)
            return false;
        filter_end_block(filter, sample);
    }
    return true;
}
