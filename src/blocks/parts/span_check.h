/*
 * Watches a value for leaving its span. A flag is set outside the span and drops once the value is
 * back inside by the hysteresis. A flag that outlasts the delay raises an error until it drops.
 */
#pragma once

#include "blocks/core/block.h"

enum span_side { SPAN_INSIDE, SPAN_LOW, SPAN_HIGH, SPAN_SIDES };
enum span_role { SPAN_ENABLE, SPAN_START, SPAN_END, SPAN_HYSTERESIS, SPAN_DELAY, SPAN_ROLES };

struct span_config {
    struct role roles[SPAN_ROLES];
    const struct error_kind *errors[SPAN_SIDES];
    const uint8_t *codes; /* each channel's number in an EMCY; later channels are not checked */
    size_t code_count;
};

struct span_check {
    const struct span_config *config;
    const struct block_host *host;
    double start, end, hysteresis;
    uint32_t delay, elapsed; /* ms */
    enum span_side side;
    uint8_t code;
    bool enabled, raised;
};

/* A block's `span` section. NULL gives no check. */
bool span_load(struct block_loader *loader, const struct doc *doc, struct span_config *config);
/* A check that is not `wanted`, or not enabled by its object, ends its error. */
void span_refresh(struct span_check *check, const struct span_config *config,
                  const struct block_host *host, size_t channel, bool wanted);
/* One millisecond. An error waits for the boot-up, since only then can it change the state. */
void span_step(struct span_check *check, double value);

/* Whether it is inside its span and the value keeps it there, so that a step can be left out. */
static inline bool span_stays_inside(const struct span_check *check, double value)
{
    return check->side == SPAN_INSIDE && value >= check->start && value <= check->end;
}

/* Whether a step with the same value could still change something. */
static inline bool span_is_pending(const struct span_check *check)
{
    return check->side != SPAN_INSIDE && !check->raised;
}

static inline bool span_has_raised(const struct span_check *check, struct active_error error)
{
    return check->raised && check->code == error.channel &&
           check->config->errors[check->side] == error.kind;
}
