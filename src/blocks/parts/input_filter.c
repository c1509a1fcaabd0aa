#include "input_filter.h"

#include "cohil/base/number.h"

/* Beyond any field value, so that unstable weights stay finite. */
static const double RUNAWAY = 1e12;

struct third_order {
    double inputs[FILTER_ORDER], outputs[FILTER_ORDER]; /* newest first */
    float weights[FILTER_ROLES - FILTER_INPUT_0];
};

static const struct role_spec role_specs[FILTER_ROLES] = {
    [FILTER_TYPE] = {"type", ROLE_REQUIRED}, [FILTER_CONSTANT] = {"constant", ROLE_REQUIRED},
    [FILTER_POWER] = {"power", 0},           [FILTER_INPUT_0] = {"input0", 0},
    [FILTER_INPUT_0 + 1] = {"input1", 0},    [FILTER_INPUT_0 + 2] = {"input2", 0},
    [FILTER_INPUT_0 + 3] = {"input3", 0},    [FILTER_OUTPUT_1] = {"output1", 0},
    [FILTER_OUTPUT_1 + 1] = {"output2", 0},  [FILTER_OUTPUT_1 + 2] = {"output3", 0},
};

static const char *const kind_names[FILTER_KINDS] = {"none", "moving-average", "repeating-average",
                                                     "third-order"};

bool filter_load(struct block_loader *loader, const struct doc *doc, struct filter_config *config)
{
    if (!doc)
        return true;
    return doc_expect_keys(doc, "objects! types! third-order-samples", loader->error) &&
           roles_load(loader, doc_get(doc, "objects"), role_specs, FILTER_ROLES, config->roles) &&
           enumeration_load(loader, doc_get(doc, "types"), kind_names, FILTER_KINDS,
                            &config->kinds) &&
           doc_unsigned(doc_get(doc, "third-order-samples"), 1, UINT16_MAX,
                        &config->third_order_samples, loader->error);
}

static void refresh_weights(struct third_order *filter, const struct role *roles,
                            const struct od *od, size_t channel)
{
    double divisor = exp2(role_count(od, &roles[FILTER_POWER], channel));

    for (size_t i = 0; i < COUNT_OF(filter->weights); i++) {
        double weight = role_number(od, &roles[FILTER_INPUT_0 + i], channel, 0) / divisor;

        filter->weights[i] = (float)fmin(fmax(weight, -RUNAWAY), RUNAWAY);
    }
}

void filter_refresh(struct filter *filter, const struct filter_config *config,
                    const struct block_host *host, size_t channel)
{
    const struct od *od = host->od;
    double type = role_number(od, &config->roles[FILTER_TYPE], channel, 0);
    enum filter_kind kind = enumeration_find(&config->kinds, type, FILTER_NONE);
    uint32_t length = role_count(od, &config->roles[FILTER_CONSTANT], channel);

    if (kind == FILTER_THIRD_ORDER) {
        if (!filter->third_order)
            filter->third_order = ARENA_NEW(host->arena, struct third_order);
        refresh_weights(filter->third_order, config->roles, od, channel);
        if (config->third_order_samples > 0)
            length = config->third_order_samples;
    }
    if (length == 0)
        length = 1;
    if (kind != filter->kind || length != filter->length)
        filter_restart(filter);
    filter->kind = kind;
    filter->length = length;
}

bool filter_restarts_on(const struct filter_config *config, const struct od_entry *entry,
                        size_t *channel)
{
    return role_matches(&config->roles[FILTER_TYPE], entry, channel) ||
           role_matches(&config->roles[FILTER_CONSTANT], entry, channel);
}

void filter_restart(struct filter *filter)
{
    filter->count = 0;
    filter->sum = 0;
    for (size_t i = 0; filter->third_order && i < FILTER_ORDER; i++)
        filter->third_order->inputs[i] = filter->third_order->outputs[i] = filter->value;
}

static double third_order(struct third_order *filter, double sample)
{
    const float *of_inputs = &filter->weights[1];
    const float *of_outputs = &filter->weights[FILTER_OUTPUT_1 - FILTER_INPUT_0];
    double value = filter->weights[0] * sample;

    for (size_t i = 0; i < FILTER_ORDER; i++)
        value += of_inputs[i] * filter->inputs[i] + of_outputs[i] * filter->outputs[i];
    for (size_t i = FILTER_ORDER - 1; i > 0; i--) {
        filter->inputs[i] = filter->inputs[i - 1];
        filter->outputs[i] = filter->outputs[i - 1];
    }
    filter->inputs[0] = sample;
    return filter->outputs[0] = filter_flush(clamp(value, -RUNAWAY, RUNAWAY));
}

void filter_end_block(struct filter *filter, double sample)
{
    filter->value = filter->kind == FILTER_REPEATING ? filter->sum / filter->length
                                                     : third_order(filter->third_order, sample);
    filter->count = 0;
    filter->sum = 0;
}
