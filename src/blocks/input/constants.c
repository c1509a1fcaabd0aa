/* Settings, or numbers fixed in the device file, offered as control sources. */
#include <float.h>

#include "blocks/core/block.h"
#include "cohil/base/number.h"

struct constants_config {
    struct block_config base;
    struct role value;
    double *fixed; /* or NULL */
    size_t first_port;
};

struct constants {
    BLOCK_HEAD(struct constants_config);
};

static bool load_fixed(struct block_loader *loader, const struct doc *list,
                       struct constants_config *config)
{
    config->base.channels = doc_several(list);
    if (config->base.channels > BLOCK_MAX_CHANNELS)
        return doc_fail(list, loader->error, "more than %d values", BLOCK_MAX_CHANNELS);
    config->fixed = ARENA_ARRAY(loader->arena, double, config->base.channels);
    for (size_t i = 0; i < config->base.channels; i++) {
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
    config->base.channels = role_channels(&config->value);
    return true;
}

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct constants_config *config = memory;

    if (!load_values(loader, settings, config))
        return false;
    config->first_port = ports_declare(loader, "constant", config->base.channels);
    return true;
}

static bool refresh(void *state)
{
    const struct constants *constants = state;
    const struct constants_config *config = constants->config;

    for (size_t i = 0; i < config->base.channels; i++) {
        const double value = config->fixed ? config->fixed[i]
                                           : role_number(constants->host->od, &config->value, i, 0);
        struct port *port = &constants->host->ports[config->first_port + i];

        port->value = isnan(value) ? 0 : clamp(value, -FLT_MAX, FLT_MAX);
        port->used = true;
    }
    return false;
}

const struct block_type constants_block = {
    .name = "constants",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct constants_config), sizeof(struct constants), 0},
    .keys = "objects values",
    .configure = configure,
    .refresh = refresh,
};
