/* Reads the settings of a `sampled-input` block. */
#include "blocks/parts/full_scale.h"
#include "sampled_input.h"

const struct role_spec sampled_input_roles[SAMPLED_ROLES] = {
    [SAMPLED_MODE] = {"mode", ROLE_REQUIRED},
    [SAMPLED_TYPE] = {"type", ROLE_REQUIRED},
    [SAMPLED_WINDOW] = {"window", 0},
    [SAMPLED_FV_1] = {"fv1", 0},
    [SAMPLED_PV_1] = {"pv1", 0},
    [SAMPLED_FV_2] = {"fv2", 0},
    [SAMPLED_PV_2] = {"pv2", 0},
    [SAMPLED_OFFSET] = {"offset", 0},
    [SAMPLED_AUTOZERO] = {"autozero", ROLE_LIVE},
    [SAMPLED_LOW_THRESHOLD] = {"low-threshold", 0},
    [SAMPLED_HIGH_THRESHOLD] = {"high-threshold", 0},
    [SAMPLED_ACTIVE_HIGH_BITS] = {"active-high-bits", 0},
    [SAMPLED_INVERT_BITS] = {"invert-bits", 0},
    [SAMPLED_SPAN_BITS] = {"span-bits", 0},
    [SAMPLED_FIELD_VALUE] = {"field-value", ROLE_REQUIRED | ROLE_COMPUTED},
    [SAMPLED_PROCESS_VALUE] = {"process-value", ROLE_COMPUTED},
    [SAMPLED_STATE_BITS] = {"state-bits", ROLE_COMPUTED},
};

static const char *const mode_names[SAMPLED_MODES] = {"off", "analog", "digital", "analog-on-off"};

static const char *const quantity_names[PIN_QUANTITIES] = {
    [PIN_VOLTAGE] = "voltage",
    [PIN_CURRENT] = "current",
    [PIN_FREQUENCY] = "frequency",
    [PIN_DUTY] = "pwm",
};

/* Field values are in mV, uA, Hz and 0.01 %. */
static const double counts_per_unit[PIN_QUANTITIES] = {
    [PIN_VOLTAGE] = 1e3, [PIN_CURRENT] = 1e6, [PIN_FREQUENCY] = 1, [PIN_DUTY] = 100};

/* `40: {voltage: 5 V}` */
static bool load_sensor(struct doc_item type, struct sampled_sensor *sensor, struct error *error)
{
    struct doc_item range;
    unsigned quantity = PIN_VOLTAGE;
    double top = 0;

    if (!doc_integer(type.key, INT32_MIN, UINT32_MAX, &sensor->code, error) ||
        !doc_single(type.value, "quantity", &range, error) ||
        !doc_choice(range.key, "quantity", quantity_names, PIN_QUANTITIES, &quantity, error) ||
        !full_scale_load(range.value, quantity, &top, error))
        return false;
    sensor->quantity = quantity;
    sensor->counts_per_unit = counts_per_unit[quantity];
    sensor->top = round(top * sensor->counts_per_unit);
    return true;
}

static bool load_sensors(struct block_loader *loader, const struct doc *doc,
                         struct sampled_config *config)
{
    if (!doc_expect(doc, DOC_MAP, loader->error))
        return false;
    if (doc->count == 0)
        return doc_fail(doc, loader->error, "expected a type, such as 40: {voltage: 5 V}");
    config->sensor_count = doc->count;
    config->sensors = ARENA_ARRAY(loader->arena, struct sampled_sensor, doc->count);
    for (size_t i = 0; i < doc->count; i++) {
        if (!load_sensor(doc->items[i], &config->sensors[i], loader->error))
            return false;
    }
    return true;
}

static bool load_period(const struct doc *doc, uint64_t *period, struct error *error)
{
    if (!doc_duration(doc, period, error))
        return false;
    return *period > 0 || doc_fail(doc, error, "the period is at least 1 ms");
}

bool sampled_input_configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct sampled_config *config = memory;
    struct error *error = loader->error;

    if (!load_period(doc_get(settings, "period"), &config->period, error) ||
        !enumeration_load(loader, doc_get(settings, "modes"), mode_names, SAMPLED_MODES,
                          &config->modes) ||
        !load_sensors(loader, doc_get(settings, "types"), config) ||
        !filter_load(loader, doc_get(settings, "filter"), &config->filter) ||
        !span_load(loader, doc_get(settings, "span"), &config->span))
        return false;
    config->first_analog_port = ports_declare(loader, "analog-input", config->base.channels);
    config->first_threshold_port = ports_declare(loader, "threshold", config->base.channels);
    config->first_digital_port = ports_declare(loader, "digital-input", config->base.channels);
    return true;
}
