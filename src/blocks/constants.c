/* Settings offered as control sources. */
#include "block.h"

struct constants_config {
    struct role value;
    size_t count, first_port;
};

struct constants {
    const struct constants_config *config;
    const struct block_host *host;
};

static const void *load(struct block_loader *loader, const struct doc *settings)
{
    static const struct role_spec spec = {"value", ROLE_REQUIRED};
    struct constants_config *config = ARENA_NEW(loader->arena, struct constants_config);

    if (!doc_expect_keys(settings, "objects!", loader->error) ||
        !roles_load(loader, doc_get(settings, "objects"), &spec, 1, &config->value))
        return NULL;
    config->count = role_channels(&config->value);
    config->first_port = ports_declare(loader, "constant", config->count);
    return config;
}

static size_t state_size(const void *config)
{
    (void)config;
    return sizeof(struct constants);
}

static void start(void *state, const void *config, const struct block_host *host)
{
    *(struct constants *)state = (struct constants){config, host};
}

static bool refresh(void *state)
{
    const struct constants *constants = state;
    const struct constants_config *config = constants->config;

    for (size_t i = 0; i < config->count; i++) {
        const double value = role_number(constants->host->od, &config->value, i, 0);

        constants->host->ports[config->first_port + i] =
            (struct port){.value = isfinite(value) ? value : 0, .used = true};
    }
    return false;
}

const struct block_type constants_block = {
    .name = "constants",
    .phase = PHASE_INPUT,
    .load = load,
    .state_size = state_size,
    .start = start,
    .refresh = refresh,
};
