/*
 * Process values that arrive over the bus, and the field values that they scale to. A master writes
 * one directly, or sends it as a received value and then validates it.
 */
#include <string.h>

#include "blocks/core/task.h"
#include "cohil/base/number.h"

enum { PV, FV, PV1, FV1, PV2, FV2, RECEIVED, STATUS, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [PV] = {"pv", ROLE_REQUIRED | ROLE_LIVE}, [FV] = {"fv", ROLE_REQUIRED | ROLE_LIVE},
    [PV1] = {"pv1", ROLE_REQUIRED},           [FV1] = {"fv1", ROLE_REQUIRED},
    [PV2] = {"pv2", ROLE_REQUIRED},           [FV2] = {"fv2", ROLE_REQUIRED},
    [RECEIVED] = {"received", ROLE_LIVE},     [STATUS] = {"status", ROLE_LIVE},
};

enum update { UPDATE_ALWAYS, UPDATE_WHEN_VALIDATED, UPDATES };

static const char *const update_names[UPDATES] = {"always", "when-validated"};

struct config {
    struct block_config base;
    unsigned update;
    bool operational_only;
    double limit;
    size_t first_pv_port, first_fv_port;
};

struct state {
    BLOCK_HEAD(struct config);
    bool validation_waits; /* for the rest of its PDO */
    struct od_ref fvs[];
};

static bool load_roles(struct block_loader *loader, const struct doc *objects,
                       struct config *config)
{
    struct role_spec specs[ROLES];

    memcpy(specs, role_specs, sizeof(specs));
    /* Of the two values, the one that a master cannot write is the block's own. */
    specs[config->update == UPDATE_ALWAYS ? FV : PV].flags |= ROLE_COMPUTED;
    if (!roles_load(loader, objects, specs, ROLES, config->base.roles))
        return false;
    if (!config->base.roles[RECEIVED].object != !config->base.roles[STATUS].object)
        return doc_fail(objects, loader->error, "the roles 'received' and 'status' go together");
    config->base.channels = role_channels(&config->base.roles[PV]);
    return true;
}

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct config *config = memory;
    const struct doc *limit = doc_get(settings, "limit");
    struct error *error = loader->error;
    unsigned counts = 0;

    if (!doc_choice(doc_get(settings, "update"), "update", update_names, UPDATES, &config->update,
                    error) ||
        !doc_unsigned(limit, 1, INT32_MAX, &counts, error) ||
        !doc_bool(doc_get(settings, "operational-only"), &config->operational_only, error) ||
        !load_roles(loader, doc_get(settings, "objects"), config))
        return false;
    config->limit = limit ? (double)counts : INFINITY;
    config->first_pv_port = ports_declare(loader, "process-value", config->base.channels);
    config->first_fv_port = ports_declare(loader, "field-value", config->base.channels);
    return true;
}

static void init(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++)
        state->fvs[i] = block_ref(&state->block, FV, i);
}

static double number(const struct state *state, unsigned role, size_t channel)
{
    return block_setting(&state->block, role, channel, 0);
}

/* Holds at the two points. Multiplying first keeps a result that ends in one half exact. */
static double scale(double pv, double pv1, double fv1, double pv2, double fv2)
{
    if (pv1 == pv2)
        return fv1;
    return fv1 + (clamp(pv, fmin(pv1, pv2), fmax(pv1, pv2)) - pv1) * (fv2 - fv1) / (pv2 - pv1);
}

static void offer(struct schedule *schedule, struct port *port, double value)
{
    port_set_used(schedule, port, true);
    port_set(schedule, port, value);
}

static void update(const struct state *state, size_t channel)
{
    const struct config *config = state->config;
    struct port *pv_port = &state->host->ports[config->first_pv_port + channel];
    const double pv = number(state, PV, channel);
    const double pv1 = number(state, PV1, channel), pv2 = number(state, PV2, channel);
    double fv = scale(pv, pv1, number(state, FV1, channel), pv2, number(state, FV2, channel));

    fv = od_ref_set(state->fvs[channel], clamp(fv, -config->limit, config->limit));
    pv_port->low = pv1;
    pv_port->high = pv2;
    pv_port->bounded = true;
    offer(state->host->schedule, pv_port, pv);
    offer(state->host->schedule, &state->host->ports[config->first_fv_port + channel], fv);
}

static bool refresh(void *memory)
{
    const struct state *state = memory;

    if (state->config->update != UPDATE_ALWAYS)
        return false;
    for (size_t i = 0; i < state->config->base.channels; i++)
        update(state, i);
    return true;
}

/* An output may have shown its fault value in the object. */
static void tick(void *memory)
{
    const struct state *state = memory;
    const struct port *ports = &state->host->ports[state->config->first_fv_port];

    for (size_t i = 0; i < state->config->base.channels; i++)
        od_ref_set(state->fvs[i], ports[i].value);
}

static void take_validated(struct state *state)
{
    const struct role *roles = state->config->base.roles;
    struct od *od = state->host->od;

    state->validation_waits = false;
    for (size_t i = 0; i < state->config->base.channels; i++) {
        if (number(state, STATUS, i) == 0)
            continue;
        od_store_number(od, role_entry(&roles[PV], i), number(state, RECEIVED, i));
        od_store_number(od, role_entry(&roles[STATUS], i), 0);
        update(state, i);
    }
}

static enum od_abort check(const void *memory, const struct od_write *write)
{
    const struct state *state = memory;
    const struct role *roles = state->config->base.roles;
    const enum nmt_state now = state->host->status->state;

    if (!state->config->operational_only || now == NMT_OPERATIONAL)
        return OD_OK;
    if (!role_matches(&roles[RECEIVED], write->entry, NULL) &&
        !role_matches(&roles[STATUS], write->entry, NULL))
        return OD_OK;
    return od_refuse(write, OD_ABORT_STATE, "the node must be operational, and is %s",
                     nmt_state_names[now]);
}

static void written(void *memory, const struct od_write *write)
{
    static const unsigned scaled_from[] = {PV, PV1, FV1, PV2, FV2};
    struct state *state = memory;
    const struct config *config = state->config;
    size_t channel;

    if (role_matches(&config->base.roles[STATUS], write->entry, NULL)) {
        state->validation_waits = true;
        if (write->origin != OD_FROM_PDO)
            take_validated(state);
    }
    if (config->update != UPDATE_ALWAYS)
        return;
    for (size_t i = 0; i < COUNT_OF(scaled_from); i++) {
        if (block_matches(&state->block, scaled_from[i], write->entry, &channel))
            update(state, channel);
    }
}

static void pdo_done(void *memory)
{
    struct state *state = memory;

    if (state->validation_waits)
        take_validated(state);
}

const struct block_type process_value_block = {
    .name = "process-value",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct config), sizeof(struct state), sizeof(struct od_ref)},
    .keys = "objects! update limit operational-only",
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .check = check,
    .written = written,
    .pdo_done = pdo_done,
};
