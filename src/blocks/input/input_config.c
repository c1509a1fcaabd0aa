/* Reads the settings of an `input` block. */
#include "input.h"

const struct role_spec input_roles[INPUT_ROLES] = {
    [INPUT_MODE] = {"mode", 0},
    [INPUT_TYPE] = {"type", 0},
    [INPUT_DIGITS] = {"digits", 0},
    [INPUT_PULSES_PER_REVOLUTION] = {"pulses-per-revolution", 0},
    [INPUT_RESET_COUNT] = {"reset-count", 0},
    [INPUT_TIME_WINDOW] = {"time-window", 0},
    [INPUT_PULSE_WINDOW] = {"pulse-window", 0},
    [INPUT_FV_1] = {"fv1", 0},
    [INPUT_PV_1] = {"pv1", 0},
    [INPUT_FV_2] = {"fv2", 0},
    [INPUT_PV_2] = {"pv2", 0},
    [INPUT_FIELD_VALUE] = {"field-value", ROLE_COMPUTED},
    [INPUT_PROCESS_VALUE] = {"process-value", ROLE_COMPUTED},
    [INPUT_STATE] = {"state", ROLE_COMPUTED},
};

static const char *const mode_names[INPUT_MODES] = {"off", "analog", "digital", "analog-on-off"};

static const char *const sensor_names[SENSORS] = {
    "voltage", "current",     "resistance",  "frequency",
    "pwm",     "pulse-count", "time-window", "pulse-window",
};

/* An object that holds a choice is of no use without the meanings of its numbers. */
static bool load_choice(struct block_loader *loader, const struct doc *settings, const char *key,
                        const struct role *role, const char *const *names, size_t count,
                        struct enumeration *enumeration)
{
    if (role->object && !doc_get(settings, key))
        return doc_fail(settings, loader->error, "'%s' must say what the values of %04Xh mean", key,
                        role->object->index);
    return enumeration_load(loader, doc_get(settings, key), names, count, enumeration);
}

bool input_configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct input_config *config = memory;
    struct error *error = loader->error;

    if (!load_choice(loader, settings, "modes", &config->base.roles[INPUT_MODE], mode_names,
                     INPUT_MODES, &config->modes) ||
        !load_choice(loader, settings, "types", &config->base.roles[INPUT_TYPE], sensor_names,
                     SENSORS, &config->sensors) ||
        !doc_quantity(doc_get(settings, "lowest-frequency"), DIM_FREQUENCY,
                      &config->lowest_frequency, error) ||
        !doc_bool(doc_get(settings, "state-as-source"), &config->state_as_source, error) ||
        !filter_load(loader, doc_get(settings, "filter"), &config->filter) ||
        !contact_load(loader, doc_get(settings, "digital"), &config->contact) ||
        !span_load(loader, doc_get(settings, "span"), &config->span) ||
        !span_load(loader, doc_get(settings, "sensor-current"), &config->sensor_current))
        return false;
    config->first_analog_port = ports_declare(loader, "analog-input", config->base.channels);
    config->first_digital_port = ports_declare(loader, "digital-input", config->base.channels);
    return true;
}
