/* Values that a master sends for no output in particular, offered as control sources. */
#include "blocks/core/task.h"

enum { VALUE, LOW, HIGH, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [VALUE] = {"value", ROLE_REQUIRED | ROLE_LIVE},
    [LOW] = {"low", 0},
    [HIGH] = {"high", 0},
};

struct received_config {
    struct block_config base;
    bool timeout_error;
    size_t first_port;
};

struct received {
    BLOCK_HEAD(struct received_config);
    struct port *ports;
    bool late;
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct received_config *config = memory;

    if (!doc_bool(doc_get(settings, "timeout-error"), &config->timeout_error, loader->error))
        return false;
    config->base.channels = role_channels(&config->base.roles[VALUE]);
    config->first_port = ports_declare(loader, "received", config->base.channels);
    return true;
}

static void init(void *state)
{
    struct received *received = state;

    received->ports = &received->host->ports[received->config->first_port];
}

static bool refresh(void *state)
{
    const struct received *received = state;
    const struct block *block = &received->block;

    for (size_t n = 0; n < received->config->base.channels; n++) {
        struct port *port = &received->ports[n];

        port->value = block_setting(block, VALUE, n, 0);
        port->low = block_setting(block, LOW, n, 0);
        port->high = block_setting(block, HIGH, n, 0);
        port->bounded = block_entry(block, HIGH, n) != NULL;
        port->used = true;
    }
    task_watch_node(received->host);
    return received->config->timeout_error;
}

static void tick(void *state)
{
    struct received *received = state;
    const bool late = received->host->status->rpdo_timeouts > 0;

    if (late == received->late)
        return;
    received->late = late;
    for (size_t n = 0; n < received->config->base.channels; n++)
        port_set_error(received->host->schedule, &received->ports[n], late);
}

static void written(void *state, const struct od_write *write)
{
    const struct received *received = state;
    size_t n;

    if (block_matches(&received->block, VALUE, write->entry, &n))
        port_set(received->host->schedule, &received->ports[n],
                 od_number(received->host->od, write->entry));
}

const struct block_type received_block = {
    .name = "received",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct received_config), sizeof(struct received), 0},
    .keys = "objects! timeout-error",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .written = written,
};
