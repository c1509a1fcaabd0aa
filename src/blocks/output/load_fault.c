/*
 * The `load-fault` block: reports an output whose load is open or shorted. A regulated output is at
 * fault while its feedback is too far from its target, and a plain switch while it drives a bad
 * wire.
 */
#include "blocks/core/task.h"

enum { DETECT, DELAY, TYPE, TARGET, FEEDBACK, TOLERANCE, FV1, FV2, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [DETECT] = {"detect", 0},
    [DELAY] = {"delay", 0},
    [TYPE] = {"type", 0},
    [TARGET] = {"target", ROLE_LIVE},
    [FEEDBACK] = {"feedback", ROLE_LIVE},
    [TOLERANCE] = {"tolerance", 0},
    [FV1] = {"fv1", 0},
    [FV2] = {"fv2", 0},
};

struct config {
    struct block_config base;
    const struct error_kind *error, *short_error;
    bool until_mended;
    uint8_t *error_channels;
    int64_t watched_type;
    double most_tolerance; /* % of the larger field value */
};

struct watch {
    const struct pin *pin;
    struct od_ref target, feedback;
    const struct error_kind *error; /* pending or raised; NULL while all is well */
    double tolerance, delay;
    uint32_t elapsed;
    bool enabled, raised;
};

struct state {
    BLOCK_HEAD(struct config);
    struct watch watches[];
};

static bool load_error_channels(struct block_loader *loader, const struct doc *doc,
                                struct config *config)
{
    if (doc && doc_several(doc) != config->base.channels)
        return doc_fail(doc, loader->error, "expected %zu numbers, one for each pin",
                        config->base.channels);
    config->error_channels = ARENA_ARRAY(loader->arena, uint8_t, config->base.channels);
    for (size_t i = 0; i < config->base.channels; i++) {
        unsigned channel = (unsigned)i + 1;

        if (doc && !doc_unsigned(doc_one_of(doc, i), 0, UINT8_MAX, &channel, loader->error))
            return false;
        config->error_channels[i] = (uint8_t)channel;
    }
    return true;
}

static bool check_roles_agree(const struct config *config, const struct doc *settings,
                              struct error *error)
{
    const struct role *roles = config->base.roles;

    if (!roles[TARGET].object != !roles[FEEDBACK].object)
        return doc_fail(settings, error, "the roles 'target' and 'feedback' go together");
    if (!roles[TYPE].object != !doc_get(settings, "watched-type"))
        return doc_fail(settings, error, "the role 'type' and 'watched-type' go together");
    return true;
}

static bool load_errors(struct block_loader *loader, const struct doc *settings,
                        struct config *config)
{
    const struct doc *short_error = doc_get(settings, "short-error");

    config->error =
        canopen_dialect_error(loader->dialect, doc_get(settings, "error"), loader->error);
    config->short_error = config->error && short_error
                              ? canopen_dialect_error(loader->dialect, short_error, loader->error)
                              : config->error;
    return config->short_error != NULL;
}

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct config *config = memory;
    struct error *error = loader->error;

    config->most_tolerance = INFINITY;
    return check_roles_agree(config, settings, error) &&
           load_error_channels(loader, doc_get(settings, "channels"), config) &&
           doc_integer(doc_get(settings, "watched-type"), INT32_MIN, UINT32_MAX,
                       &config->watched_type, error) &&
           doc_quantity(doc_get(settings, "most-tolerance"), pin_quantity_dimensions[PIN_DUTY],
                        &config->most_tolerance, error) &&
           doc_bool(doc_get(settings, "until-mended"), &config->until_mended, error) &&
           load_errors(loader, settings, config);
}

static void init(void *memory)
{
    struct state *state = memory;
    const struct config *config = state->config;

    for (size_t i = 0; i < config->base.channels; i++) {
        state->watches[i].pin = block_pin(&state->block, i);
        state->watches[i].target = block_ref(&state->block, TARGET, i);
        state->watches[i].feedback = block_ref(&state->block, FEEDBACK, i);
    }
}

static bool has_watched_type(const struct state *state, size_t index)
{
    double watched = (double)state->config->watched_type;

    return block_setting(&state->block, TYPE, index, watched) == watched;
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    bool busy = false;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct watch *watch = &state->watches[i];

        watch->enabled =
            block_setting(&state->block, DETECT, i, 1) != 0 && has_watched_type(state, i);
        watch->tolerance = block_setting(&state->block, TOLERANCE, i, 0);
        watch->delay = block_setting(&state->block, DELAY, i, 0);
        busy |= watch->enabled || watch->error;
    }
    task_watch_node(state->host);
    return busy;
}

static bool misses_target(const struct watch *watch)
{
    return fabs(od_ref_get(watch->target) - od_ref_get(watch->feedback)) > watch->tolerance;
}

static const struct error_kind *error_for(const struct config *config, const struct pin *pin)
{
    return pin->wiring == WIRING_SHORT_TO_GROUND ? config->short_error : config->error;
}

static bool has_bad_wire(const struct config *config, const struct watch *watch)
{
    if (watch->pin->wiring == WIRING_INTACT)
        return false;
    return watch->pin->drive.kind != DRIVE_OFF || (config->until_mended && watch->raised);
}

/* `error` is what the load shows now, or NULL. */
static void follow(const struct state *state, struct watch *watch, const struct error_kind *error)
{
    const uint8_t channel = state->config->error_channels[watch - state->watches];
    /* A wire that is still bad, but in another way, has served its delay already. */
    const bool at_once = state->config->until_mended && watch->raised;

    if (error != watch->error) {
        canopen_clear(state->host->canopen, watch->error, channel);
        watch->error = error;
        watch->elapsed = 0;
        watch->raised = false;
    }
    if (!error)
        return;
    task_wake(state->host->schedule, WAKE_AGAIN);
    if (at_once || ++watch->elapsed > watch->delay) {
        watch->raised = true;
        canopen_raise(state->host->canopen, error, channel);
    }
}

static void tick(void *memory)
{
    struct state *state = memory;
    const struct config *config = state->config;
    const struct watch *end = state->watches + config->base.channels;
    const bool regulated = config->base.roles[TARGET].object != NULL;

    for (struct watch *watch = state->watches; watch < end; watch++) {
        const struct error_kind *error = NULL;

        if (watch->enabled && (regulated ? misses_target(watch) : has_bad_wire(config, watch)))
            error = error_for(config, watch->pin);
        if (error != watch->error || (error && !watch->raised))
            follow(state, watch, error);
    }
}

static enum od_abort check(const void *memory, const struct od_write *write)
{
    const struct state *state = memory;
    double percent = state->config->most_tolerance;
    double larger;
    size_t index;

    if (!role_matches(&state->config->base.roles[TOLERANCE], write->entry, &index) ||
        !has_watched_type(state, index))
        return OD_OK;
    larger = fmax(block_setting(&state->block, FV1, index, 0),
                  block_setting(&state->block, FV2, index, 0));
    if (od_to_number(write->entry->type, write->value.bits) * 100 > larger * percent)
        return od_refuse(write, OD_ABORT_TOO_HIGH,
                         "the most is %g %% of %g, the larger scaling field value", percent,
                         larger);
    return OD_OK;
}

static const struct pin *blame(const void *memory, struct active_error error)
{
    const struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        const struct watch *watch = &state->watches[i];

        if (watch->error == error.kind && state->config->error_channels[i] == error.channel)
            return watch->pin;
    }
    return NULL;
}

const struct block_type load_fault_block = {
    .name = "load-fault",
    .phase = PHASE_FAULTS,
    .sizes = {sizeof(struct config), sizeof(struct state), sizeof(struct watch)},
    .keys = "pins! error! short-error until-mended objects channels watched-type "
            "most-tolerance",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .check = check,
    .blame = blame,
    .settings_only = true,
};
