/* Functions of two normalised signals: clip(scale * F(scale1 * x1, scale2 * x2)). */
#include <float.h>

#include "blocks/core/task.h"
#include "blocks/parts/normalised.h"
#include "blocks/parts/operator.h"

/* Absorbs the rounding of normalisation in comparisons, and keeps a divisor from zero. */
#define DELTA 1e-6

enum { SOURCE1, INVERT1, SCALE1, SOURCE2, INVERT2, SCALE2, OPERATOR, SCALE, RESULT, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [SOURCE1] = {"source1", ROLE_REQUIRED | ROLE_SOURCE},
    [INVERT1] = {"invert1", 0},
    [SCALE1] = {"scale1", 0},
    [SOURCE2] = {"source2", ROLE_REQUIRED | ROLE_SOURCE},
    [INVERT2] = {"invert2", 0},
    [SCALE2] = {"scale2", 0},
    [OPERATOR] = {"operator", ROLE_REQUIRED},
    [SCALE] = {"scale", 0},
    [RESULT] = {"result", ROLE_COMPUTED},
};

struct config {
    struct block_config base;
    struct enumeration operators;
    unsigned no_source;
    size_t first_port;
};

struct function {
    struct normalised_input input1, input2;
    double scale1, scale2, scale;
    enum operator_kind kind;
    struct port *port;
    struct od_ref result;
};

struct state {
    BLOCK_HEAD(struct config);
    struct function functions[];
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct config *config = memory;

    if (!enumeration_load(loader, doc_get(settings, "operators"), operator_names, OPERATORS,
                          &config->operators) ||
        !doc_unsigned(doc_get(settings, "no-source"), 0, UINT16_MAX, &config->no_source,
                      loader->error))
        return false;
    config->base.channels = role_channels(&config->base.roles[OPERATOR]);
    config->first_port = ports_declare(loader, "binary-function", config->base.channels);
    return true;
}

static void init(void *memory)
{
    struct state *state = memory;
    const struct config *config = state->config;

    for (size_t i = 0; i < config->base.channels; i++) {
        state->functions[i].port = &state->host->ports[config->first_port + i];
        state->functions[i].result = block_ref(&state->block, RESULT, i);
    }
}

static bool is_connected(const struct state *state, unsigned source, size_t channel)
{
    return block_setting(&state->block, source, channel, state->config->no_source) !=
           state->config->no_source;
}

static void refresh_function(struct state *state, size_t i)
{
    const struct role *roles = state->config->base.roles;
    struct function *function = &state->functions[i];

    function->input1 = normalised_select(state->host, &roles[SOURCE1], &roles[INVERT1], i);
    function->input2 = normalised_select(state->host, &roles[SOURCE2], &roles[INVERT2], i);
    function->scale1 = block_setting(&state->block, SCALE1, i, 1);
    function->scale2 = block_setting(&state->block, SCALE2, i, 1);
    function->scale = block_setting(&state->block, SCALE, i, 1);
    function->kind = enumeration_find(&state->config->operators,
                                      block_setting(&state->block, OPERATOR, i, 0), OPERATORS);
    function->port->used = is_connected(state, SOURCE1, i) && is_connected(state, SOURCE2, i);
    if (!function->port->used)
        function->port->value = od_ref_set(function->result, 0);
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    bool busy = false;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        refresh_function(state, i);
        busy |= state->functions[i].port->used;
    }
    return busy;
}

static double apply(enum operator_kind kind, double x, double y)
{
    switch (kind) {
    case OPERATOR_DIVIDE:
        return fmax(x, DELTA) / fmax(y, DELTA);
    case OPERATOR_AT_MOST:
        return x <= y + DELTA;
    case OPERATOR_EQUAL:
        return fabs(x - y) <= DELTA;
    case OPERATOR_AT_LEAST:
        return x >= y - DELTA;
    default:
        return operator_apply(kind, x, y);
    }
}

/* In the precision of the settings, so that a signal of 0.3 is not less than a constant of 0.3. */
static double operand(const struct normalised_input *input, double scale)
{
    return (float)clamp(scale * normalised_read(input), -FLT_MAX, FLT_MAX);
}

static void tick(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct function *function = &state->functions[i];
        double result;

        if (!function->port->used)
            continue;
        result =
            function->scale * apply(function->kind, operand(&function->input1, function->scale1),
                                    operand(&function->input2, function->scale2));
        /*
         * Not clamp(), which would let a negative zero into a PDO. A float, so that a result which
         * shows as 0.5 also counts as true.
         */
        port_set(state->host->schedule, function->port, result > 0 ? (float)fmin(result, 1) : 0);
        od_ref_set(function->result, function->port->value);
    }
}

const struct block_type binary_function_block = {
    .name = "binary-function",
    .phase = PHASE_LOGIC,
    .sizes = {sizeof(struct config), sizeof(struct state), sizeof(struct function)},
    .keys = "objects! operators! no-source!",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
};
