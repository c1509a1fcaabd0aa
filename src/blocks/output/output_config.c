/* Reads the `output` block's section of a device file. */
#include "output.h"

const struct role_spec output_roles[OUTPUT_ROLES] = {
    [OUT_TYPE] = {"type", 0},
    [OUT_DIGITS] = {"digits", 0},
    [OUT_TARGET] = {"target", ROLE_COMPUTED},
    [OUT_FEEDBACK] = {"feedback", ROLE_COMPUTED},
    [OUT_FEEDBACK_SAMPLES] = {"feedback-samples", 0},
    [OUT_COMMAND] = {"command", ROLE_LIVE},
    [OUT_COMMAND_STATE] = {"command-state", ROLE_LIVE},
    [OUT_COMMAND_BITS] = {"command-bits", ROLE_LIVE},
    [OUT_CONTROL_SOURCE] = {"control-source", ROLE_REQUIRED | ROLE_SOURCE},
    [OUT_CONTROL_NUMBER] = {"control-number", ROLE_REQUIRED},
    [OUT_CONTROL_RESPONSE] = {"control-response", 0},
    [OUT_ENABLE_SOURCE] = {"enable-source", ROLE_SOURCE},
    [OUT_ENABLE_NUMBER] = {"enable-number", 0},
    [OUT_ENABLE_RESPONSE] = {"enable-response", 0},
    [OUT_OVERRIDE_SOURCE] = {"override-source", ROLE_SOURCE},
    [OUT_OVERRIDE_NUMBER] = {"override-number", 0},
    [OUT_OVERRIDE_RESPONSE] = {"override-response", 0},
    [OUT_OVERRIDE_VALUE] = {"override-value", 0},
    [OUT_FAULT_MODE] = {"fault-mode", 0},
    [OUT_FAULT_VALUE] = {"fault-value", 0},
    [OUT_FAULT_STATE_MODE] = {"fault-state-mode", 0},
    [OUT_FAULT_STATE] = {"fault-state", 0},
    [OUT_PV1] = {"pv1", 0},
    [OUT_PV2] = {"pv2", 0},
    [OUT_FV1] = {"fv1", 0},
    [OUT_FV2] = {"fv2", 0},
    [OUT_RAMP_UP] = {"ramp-up", 0},
    [OUT_RAMP_DOWN] = {"ramp-down", 0},
    [OUT_DITHER_FREQUENCY] = {"dither-frequency", 0},
    [OUT_DITHER_AMPLITUDE] = {"dither-amplitude", 0},
    [OUT_PWM_FREQUENCY] = {"pwm-frequency", 0},
    [OUT_POLARITY] = {"polarity", 0},
    [OUT_BLINK_TIME] = {"blink-time", 0},
    [OUT_DELAY_TIME] = {"delay-time", 0},
    [OUT_DELAY_EDGE] = {"delay-edge", 0},
    [OUT_HOTSHOT_CURRENT] = {"hotshot-current", 0},
    [OUT_HOLD_CURRENT] = {"hold-current", 0},
    [OUT_HOTSHOT_TIME] = {"hotshot-time", 0},
};

static const char *const type_names[OUTPUT_TYPES] = {"disabled", "voltage", "current",
                                                     "pwm",      "on-off",  "hotshot"};
static const char *const control_names[CONTROL_RESPONSES] = {"single", "off-below", "off-above"};
static const char *const enable_names[ENABLE_RESPONSES] = {
    "on-else-shut",  "on-else-ramp",  "on-else-hold",
    "off-else-shut", "off-else-ramp", "off-else-hold",
};
static const char *const override_names[OVERRIDE_RESPONSES] = {"when-on", "when-off"};
static const char *const fault_names[OUTPUT_FAULT_MODES] = {"hold", "preset"};
static const char *const polarity_names[OUTPUT_POLARITIES] = {"normal", "inverse", "latched",
                                                              "blinking"};
static const char *const edge_names[DELAY_EDGES] = {"turn-off", "turn-on"};
static const char *const auxiliary_names[] = {"either-input", "both-inputs"};

static const struct table_spec {
    const char *key;
    const char *const *names;
    size_t count;
    enum output_role role; /* whose numbers it explains */
} table_specs[OUTPUT_TABLES] = {
    [OUT_TYPES] = {"types", type_names, OUTPUT_TYPES, OUT_TYPE},
    [OUT_CONTROL_RESPONSES] = {"control-responses", control_names, CONTROL_RESPONSES,
                               OUT_CONTROL_RESPONSE},
    [OUT_ENABLE_RESPONSES] = {"enable-responses", enable_names, ENABLE_RESPONSES,
                              OUT_ENABLE_RESPONSE},
    [OUT_OVERRIDE_RESPONSES] = {"override-responses", override_names, OVERRIDE_RESPONSES,
                                OUT_OVERRIDE_RESPONSE},
    [OUT_FAULT_MODES] = {"fault-modes", fault_names, OUTPUT_FAULT_MODES, OUT_FAULT_MODE},
    [OUT_POLARITIES] = {"polarities", polarity_names, OUTPUT_POLARITIES, OUT_POLARITY},
    [OUT_DELAY_EDGES] = {"delay-edges", edge_names, DELAY_EDGES, OUT_DELAY_EDGE},
};

static bool check_pins(struct block_loader *loader, const struct doc *doc,
                       const struct pin_list *pins)
{
    if (pins->count > OUTPUT_MAX_CHANNELS)
        return doc_fail(doc, loader->error, "one output block drives at most %d pins",
                        OUTPUT_MAX_CHANNELS);
    for (size_t i = 0; i < pins->count; i++) {
        const struct pin_spec *spec = &loader->pins->specs[pins->indices[i]];

        if (spec->role != PIN_POWER_OUTPUT && spec->role != PIN_SWITCH_OUTPUT)
            return doc_fail(doc, loader->error, "%s is no power-output or switch-output pin",
                            spec->name);
    }
    return true;
}

/* Some of the block's pins, as a set of its channels. */
static bool load_channels(struct block_loader *loader, const struct doc *doc,
                          const struct output_config *config, uint32_t *channels)
{
    struct pin_list list;

    if (!pin_list_load(loader, doc, &list))
        return false;
    for (size_t i = 0; i < list.count; i++) {
        size_t channel = 0;

        while (channel < config->base.channels &&
               config->base.pins.indices[channel] != list.indices[i])
            channel++;
        if (channel == config->base.channels)
            return doc_fail(doc, loader->error, "%s is not among this block's pins",
                            loader->pins->specs[list.indices[i]].name);
        *channels |= UINT32_C(1) << channel;
    }
    return true;
}

static bool load_tables(struct block_loader *loader, const struct doc *settings,
                        struct output_config *config)
{
    for (size_t i = 0; i < OUTPUT_TABLES; i++) {
        const struct table_spec *spec = &table_specs[i];
        const struct doc *doc = doc_get(settings, spec->key);

        if (!doc && config->base.roles[spec->role].object)
            return doc_fail(settings, loader->error, "'%s' must say what the values of '%s' mean",
                            spec->key, output_roles[spec->role].name);
        if (doc && !enumeration_load(loader, doc, spec->names, spec->count, &config->tables[i]))
            return false;
    }
    return true;
}

/* `{voltage: 1 V, current: 1 mA, pwm: 1 %}`, over the amounts that are there already. */
static bool load_amounts(const struct doc *doc, double amounts[OUTPUT_TYPES], struct error *error)
{
    static const enum pin_quantity quantities[] = {
        [OUTPUT_VOLTAGE] = PIN_VOLTAGE, [OUTPUT_CURRENT] = PIN_CURRENT, [OUTPUT_PWM] = PIN_DUTY};

    if (!doc_expect_keys(doc, "voltage current pwm", error))
        return false;
    for (enum output_type type = OUTPUT_VOLTAGE; type <= OUTPUT_PWM; type++) {
        const struct doc *amount = doc_get(doc, type_names[type]);

        if (!doc_quantity(amount, pin_quantity_dimensions[quantities[type]], &amounts[type], error))
            return false;
        if (amount && amounts[type] <= 0)
            return doc_fail(amount, error, "must be above zero");
    }
    amounts[OUTPUT_HOTSHOT] = amounts[OUTPUT_CURRENT];
    return true;
}

static bool load_fixing_types(const struct doc *doc, unsigned *types, struct error *error)
{
    for (size_t i = 0; i < doc_several(doc); i++) {
        unsigned type = 0;

        if (!doc_choice(doc_one_of(doc, i), "output type", type_names, OUTPUT_TYPES, &type, error))
            return false;
        *types |= 1U << type;
    }
    return true;
}

static bool load_pwm(struct block_loader *loader, const struct doc *doc,
                     struct output_config *config)
{
    const struct doc *frequency = doc_get(doc, "frequency");
    const struct doc *banks = doc_get(doc, "banks");
    struct pwm_rules *pwm = &config->pwm;
    struct error *error = loader->error;

    if (!doc_expect_keys(doc, "frequency banks fixed-by shared at-reset", error) ||
        !doc_quantity(frequency, pin_quantity_dimensions[PIN_FREQUENCY], &pwm->frequency, error) ||
        !doc_expect(banks, DOC_LIST, error) ||
        !load_fixing_types(doc_get(doc, "fixed-by"), &pwm->fixed_by, error) ||
        !doc_bool(doc_get(doc, "shared"), &pwm->shared, error) ||
        !doc_bool(doc_get(doc, "at-reset"), &pwm->at_reset, error))
        return false;
    if (frequency && pwm->frequency <= 0)
        return doc_fail(frequency, error, "must be above zero");
    pwm->bank_count = doc_count(banks);
    pwm->banks = ARENA_ARRAY(loader->arena, uint32_t, pwm->bank_count);
    for (size_t i = 0; i < pwm->bank_count; i++)
        if (!load_channels(loader, banks->items[i].value, config, &pwm->banks[i]))
            return false;
    return true;
}

static bool load_auxiliary_response(struct block_loader *loader, const struct doc_item *item,
                                    const struct output_config *config,
                                    struct auxiliary_response *response)
{
    unsigned mode = AUXILIARY_WITH_OUTPUTS;
    bool loaded = item->value->kind == DOC_LIST
                      ? load_channels(loader, item->value, config, &response->outputs)
                      : doc_choice(item->value, "auxiliary response", auxiliary_names,
                                   COUNT_OF(auxiliary_names), &mode, loader->error);

    response->mode = mode;
    return loaded && doc_integer(item->key, INT32_MIN, UINT32_MAX, &response->code, loader->error);
}

static bool load_auxiliary(struct block_loader *loader, const struct doc *doc,
                           struct output_config *config)
{
    const struct doc *pin = doc_get(doc, "pin");
    const struct doc *responses = doc_get(doc, "responses");
    uint32_t channels = 0;

    if (!doc)
        return true;
    if (!doc_expect_keys(doc, "pin! responses!", loader->error) ||
        !load_channels(loader, pin, config, &channels) ||
        !doc_expect(responses, DOC_MAP, loader->error))
        return false;
    if (__builtin_popcount(channels) != 1)
        return doc_fail(pin, loader->error, "expected one pin");
    config->auxiliary = (size_t)__builtin_ctz(channels);
    config->auxiliary_response_count = doc_count(responses);
    config->auxiliary_responses =
        ARENA_ARRAY(loader->arena, struct auxiliary_response, doc_count(responses));
    for (size_t i = 0; i < doc_count(responses); i++)
        if (!load_auxiliary_response(loader, &responses->items[i], config,
                                     &config->auxiliary_responses[i]))
            return false;
    return true;
}

bool output_configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct output_config *config = memory;
    struct error *error = loader->error;

    *config = (struct output_config){
        .base = config->base,
        .count = {[OUTPUT_VOLTAGE] = 1e-3, [OUTPUT_CURRENT] = 1e-3, [OUTPUT_PWM] = 0.1},
        .full_scale =
            {[OUTPUT_VOLTAGE] = INFINITY, [OUTPUT_CURRENT] = INFINITY, [OUTPUT_PWM] = 100},
        .pwm.frequency = 25e3,
    };
    if (!check_pins(loader, doc_get(settings, "pins"), &config->base.pins) ||
        !load_tables(loader, settings, config) ||
        !load_amounts(doc_get(settings, "counts"), config->count, error) ||
        !load_amounts(doc_get(settings, "full-scale"), config->full_scale, error) ||
        !load_pwm(loader, doc_get(settings, "pwm"), config) ||
        !load_auxiliary(loader, doc_get(settings, "auxiliary"), config) ||
        !doc_bool(doc_get(settings, "switch-at-limits"), &config->switch_at_limits, error) ||
        !doc_bool(doc_get(settings, "timeout-is-error"), &config->timeout_is_error, error))
        return false;
    config->command_ports = ports_declare(loader, "output-command", config->base.channels);
    config->target_ports = ports_declare(loader, "output-target", config->base.channels);
    config->feedback_ports = ports_declare(loader, "output-feedback", config->base.channels);
    return true;
}
