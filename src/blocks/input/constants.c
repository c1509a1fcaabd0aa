/* Settings, or numbers fixed in the device file, offered as control sources. */
#include <float.h>

#include "blocks/core/block.h"
#include "cohil/base/number.h"

struct constants_config {
    struct role value;
    double *fixed; /* or NULL */
    size_t count, first_port;
};

struct constants {
    const struct constants_config *config;
    const struct block_host *host;
};

static bool load_fixed(struct block_loader *loader, const struct doc *list,
                       struct constants_config *config)
{
    config->count = doc_several(list);
    if (config->count > BLOCK_MAX_CHANNELS)
        return doc_fail(list, loader->error, "more than %d values", BLOCK_MAX_CHANNELS);
    config->fixed = ARENA_ARRAY(loader->arena, double, config->count);
    for (size_t i = 0; i < config->count; i++) {
        if (!doc_real(doc_one_of(list, i), &config->fixed[i], loader->error))
            return false;
    }
    return true;
}

static bool load_values(struct block_loader *loader, const struct doc *settings,
                        struct constants_config *config)
{
    static const struct role_spec spec = {"value", ROLE_REQUIRED};
    const struct doc *objects = doc_get(settings, "objects"), *fixed = doc_get(settings, "values");

    if (objects && fixed)
        return doc_fail(fixed, loader->error, "constants have 'objects' or 'values', not both");
    if (fixed)
        return load_fixed(loader, fixed, config);
    if (!roles_load(loader, objects, &spec, 1, &config->value))
        return false;
    config->count = role_channels(&config->value);
    return true;
}

static const void *load(struct block_loader *loader, const struct doc *settings)
{
    struct constants_config *config = ARENA_NEW(loader->arena, struct constants_config);

    if (!doc_expect_keys(settings, "objects values", loader->error) ||
        !load_values(loader, settings, config))
        return NULL;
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
        const double value = config->fixed ? config->fixed[i]
                                           : role_number(constants->host->od, &config->value, i, 0);

        constants->host->ports[config->first_port + i] = (struct port){
            .value = isnan(value) ? 0 : clamp(value, -FLT_MAX, FLT_MAX), .used = true};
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
