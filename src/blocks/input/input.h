/*
 * The `input` block: pins that measure a quantity, count pulses or read a switch. input_config.c
 * reads its settings, and input.c runs it.
 */
#pragma once

#include "blocks/parts/contact.h"
#include "blocks/parts/input_filter.h"
#include "blocks/parts/span_check.h"

enum input_mode { INPUT_OFF, INPUT_ANALOG, INPUT_DIGITAL, INPUT_ANALOG_ON_OFF, INPUT_MODES };

enum sensor {
    SENSOR_VOLTAGE,
    SENSOR_CURRENT,
    SENSOR_RESISTANCE,
    SENSOR_FREQUENCY,
    SENSOR_PWM,
    SENSOR_PULSE_COUNT, /* the counters come last */
    SENSOR_TIME_WINDOW,
    SENSOR_PULSE_WINDOW,
    SENSORS
};

enum input_role {
    INPUT_MODE,
    INPUT_TYPE,
    INPUT_DIGITS,
    INPUT_PULSES_PER_REVOLUTION,
    INPUT_RESET_COUNT,
    INPUT_TIME_WINDOW,
    INPUT_PULSE_WINDOW,
    INPUT_FV_1,
    INPUT_PV_1,
    INPUT_FV_2,
    INPUT_PV_2,
    INPUT_FIELD_VALUE,
    INPUT_PROCESS_VALUE,
    INPUT_STATE,
    INPUT_ROLES
};

struct input_config {
    struct block_config base;
    struct enumeration modes, sensors;
    struct filter_config filter;
    struct contact_config contact;
    struct span_config span, sensor_current;
    double lowest_frequency;
    bool state_as_source; /* in the on/off modes, the analog port gives the state too */
    size_t first_analog_port, first_digital_port;
};

extern const struct role_spec input_roles[INPUT_ROLES];

bool input_configure(void *memory, struct block_loader *loader, const struct doc *settings);
