/* A control source that is 1 while the node has any error, as bit 0 of its error register is. */
#include "blocks/core/task.h"

struct indicator_config {
    struct block_config base;
    size_t port;
};

struct indicator {
    BLOCK_HEAD(struct indicator_config);
    struct port *port;
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct indicator_config *config = memory;

    if (settings->kind == DOC_TEXT || doc_count(settings) > 0)
        return fail_at(loader->error, settings->place, "this block has no settings");
    config->port = ports_declare(loader, "fault", 1);
    return true;
}

static void init(void *state)
{
    struct indicator *indicator = state;

    indicator->port = &indicator->host->ports[indicator->config->port];
    indicator->port->used = true;
}

static bool refresh(void *state)
{
    const struct indicator *indicator = state;

    task_watch_node(indicator->host);
    return true;
}

static void tick(void *state)
{
    const struct indicator *indicator = state;

    port_set(indicator->host->schedule, indicator->port, indicator->host->status->errors > 0);
}

const struct block_type fault_indicator_block = {
    .name = "fault-indicator",
    .phase = PHASE_LOGIC,
    .sizes = {sizeof(struct indicator_config), sizeof(struct indicator), 0},
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
};
