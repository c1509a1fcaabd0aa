/* Values that a master sends for no output in particular, offered as control sources. */
#include "blocks/core/block.h"

enum { VALUE, LOW, HIGH, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [VALUE] = {"value", ROLE_REQUIRED | ROLE_LIVE},
    [LOW] = {"low", 0},
    [HIGH] = {"high", 0},
};

struct received_config {
    struct role roles[ROLES];
    bool timeout_error;
    size_t count, first_port;
};

struct received {
    const struct received_config *config;
    const struct block_host *host;
    struct port *ports;
    bool late;
};

static const void *load(struct block_loader *loader, const struct doc *settings)
{
    struct received_config *config = ARENA_NEW(loader->arena, struct received_config);

    if (!doc_expect_keys(settings, "objects! timeout-error", loader->error) ||
        !roles_load(loader, doc_get(settings, "objects"), role_specs, ROLES, config->roles) ||
        !doc_bool(doc_get(settings, "timeout-error"), &config->timeout_error, loader->error))
        return NULL;
    config->count = role_channels(&config->roles[VALUE]);
    config->first_port = ports_declare(loader, "received", config->count);
    return config;
}

static size_t state_size(const void *config)
{
    (void)config;
    return sizeof(struct received);
}

static void start(void *state, const void *config, const struct block_host *host)
{
    struct received *received = state;

    received->config = config;
    received->host = host;
    received->ports = &host->ports[received->config->first_port];
}

static bool refresh(void *state)
{
    const struct received *received = state;
    const struct role *roles = received->config->roles;
    const struct od *od = received->host->od;

    for (size_t n = 0; n < received->config->count; n++) {
        received->ports[n] = (struct port){
            .value = role_number(od, &roles[VALUE], n, 0),
            .low = role_number(od, &roles[LOW], n, 0),
            .high = role_number(od, &roles[HIGH], n, 0),
            .bounded = role_entry(&roles[HIGH], n) != NULL,
            .used = true,
            .error = received->late,
        };
    }
    return received->config->timeout_error;
}

static void tick(void *state)
{
    struct received *received = state;
    const bool late = received->host->status->rpdo_timeouts > 0;

    if (late == received->late)
        return;
    received->late = late;
    for (size_t n = 0; n < received->config->count; n++)
        received->ports[n].error = late;
}

static void written(void *state, const struct od_write *write)
{
    const struct received *received = state;
    size_t n;

    if (role_matches(&received->config->roles[VALUE], write->entry, &n) &&
        n < received->config->count)
        received->ports[n].value = od_number(received->host->od, write->entry);
}

const struct block_type received_block = {
    .name = "received",
    .phase = PHASE_INPUT,
    .load = load,
    .state_size = state_size,
    .start = start,
    .refresh = refresh,
    .tick = tick,
    .written = written,
};
