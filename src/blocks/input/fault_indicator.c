/* A control source that is 1 while the node has any error, as bit 0 of its error register is. */
#include "blocks/core/block.h"

struct indicator_config {
    size_t port;
};

struct indicator {
    const struct canopen_status *status;
    struct port *port;
};

static const void *load(struct block_loader *loader, const struct doc *settings)
{
    struct indicator_config *config = ARENA_NEW(loader->arena, struct indicator_config);

    if (settings->kind == DOC_TEXT || doc_count(settings) > 0) {
        error_set(loader->error, settings->place, "this block has no settings");
        return NULL;
    }
    config->port = ports_declare(loader, "fault", 1);
    return config;
}

static size_t state_size(const void *config)
{
    (void)config;
    return sizeof(struct indicator);
}

static void start(void *state, const void *config, const struct block_host *host)
{
    struct indicator *indicator = state;

    indicator->status = host->status;
    indicator->port = &host->ports[((const struct indicator_config *)config)->port];
    indicator->port->used = true;
}

static void tick(void *state)
{
    const struct indicator *indicator = state;

    indicator->port->value = indicator->status->errors > 0;
}

const struct block_type fault_indicator_block = {
    .name = "fault-indicator",
    .phase = PHASE_LOGIC,
    .load = load,
    .state_size = state_size,
    .start = start,
    .tick = tick,
};
