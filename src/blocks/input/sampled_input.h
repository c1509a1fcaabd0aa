/*
 * The `sampled-input` block: inputs that are read at a fixed period, in fixed units, and set up
 * through bit masks. sampled_input_config.c reads its settings, and sampled_input.c runs it.
 */
#pragma once

#include "blocks/parts/input_filter.h"
#include "blocks/parts/span_check.h"

enum sampled_mode {
    SAMPLED_OFF,
    SAMPLED_ANALOG,
    SAMPLED_DIGITAL,
    SAMPLED_THRESHOLDS,
    SAMPLED_MODES
};

enum sampled_role {
    SAMPLED_MODE,
    SAMPLED_TYPE,
    SAMPLED_WINDOW,
    SAMPLED_FV_1,
    SAMPLED_PV_1,
    SAMPLED_FV_2,
    SAMPLED_PV_2,
    SAMPLED_OFFSET,
    SAMPLED_AUTOZERO,
    SAMPLED_LOW_THRESHOLD,
    SAMPLED_HIGH_THRESHOLD,
    SAMPLED_ACTIVE_HIGH_BITS,
    SAMPLED_INVERT_BITS,
    SAMPLED_SPAN_BITS,
    SAMPLED_FIELD_VALUE,
    SAMPLED_PROCESS_VALUE,
    SAMPLED_STATE_BITS,
    SAMPLED_ROLES
};

/* One value of the type object. */
struct sampled_sensor {
    int64_t code;
    enum pin_quantity quantity;
    double counts_per_unit;
    double top; /* counts */
};

struct sampled_config {
    struct block_config base;
    struct enumeration modes;
    struct sampled_sensor *sensors; /* at least one */
    size_t sensor_count;
    uint64_t period; /* ms */
    struct filter_config filter;
    struct span_config span;
    size_t first_analog_port, first_threshold_port, first_digital_port;
};

extern const struct role_spec sampled_input_roles[SAMPLED_ROLES];

bool sampled_input_configure(void *memory, struct block_loader *loader, const struct doc *settings);
