#include "span_check.h"

static const struct role_spec role_specs[SPAN_ROLES] = {
    [SPAN_ENABLE] = {"enable", 0},       [SPAN_START] = {"start", ROLE_REQUIRED},
    [SPAN_END] = {"end", ROLE_REQUIRED}, [SPAN_HYSTERESIS] = {"hysteresis", 0},
    [SPAN_DELAY] = {"delay", 0},
};

static bool load_codes(struct block_loader *loader, const struct doc *doc,
                       struct span_config *config)
{
    uint8_t *codes = ARENA_ARRAY(loader->arena, uint8_t, doc_several(doc));

    config->codes = codes;
    config->code_count = doc_several(doc);
    for (size_t i = 0; i < config->code_count; i++) {
        unsigned code = 0;

        if (!doc_unsigned(doc_one_of(doc, i), 0, UINT8_MAX, &code, loader->error))
            return false;
        codes[i] = (uint8_t)code;
    }
    return true;
}

static bool load_error(struct block_loader *loader, const struct doc *name,
                       const struct error_kind **kind)
{
    *kind = canopen_dialect_error(loader->dialect, name, loader->error);
    return *kind != NULL;
}

bool span_load(struct block_loader *loader, const struct doc *doc, struct span_config *config)
{
    if (!doc)
        return true;
    return doc_expect_keys(doc, "objects! low! high! channels!", loader->error) &&
           roles_load(loader, doc_get(doc, "objects"), role_specs, SPAN_ROLES, config->roles) &&
           load_error(loader, doc_get(doc, "low"), &config->errors[SPAN_LOW]) &&
           load_error(loader, doc_get(doc, "high"), &config->errors[SPAN_HIGH]) &&
           load_codes(loader, doc_get(doc, "channels"), config);
}

static void move_to(struct span_check *check, enum span_side side)
{
    if (check->raised)
        canopen_clear(check->host->canopen, check->config->errors[check->side], check->code);
    check->side = side;
    check->elapsed = 0;
    check->raised = false;
}

void span_refresh(struct span_check *check, const struct span_config *config,
                  const struct block_host *host, size_t channel, bool wanted)
{
    const struct role *roles = config->roles;

    check->config = config;
    check->host = host;
    check->enabled = wanted && channel < config->code_count &&
                     role_number(host->od, &roles[SPAN_ENABLE], channel, 1) != 0;
    if (!check->enabled) {
        move_to(check, SPAN_INSIDE);
        return;
    }
    check->code = config->codes[channel];
    check->start = role_number(host->od, &roles[SPAN_START], channel, -INFINITY);
    check->end = role_number(host->od, &roles[SPAN_END], channel, INFINITY);
    check->hysteresis = role_number(host->od, &roles[SPAN_HYSTERESIS], channel, 0);
    check->delay = role_count(host->od, &roles[SPAN_DELAY], channel);
}

static enum span_side side_of(const struct span_check *check, double value)
{
    if (value < check->start)
        return SPAN_LOW;
    if (value > check->end)
        return SPAN_HIGH;
    if (check->side == SPAN_LOW && value < check->start + check->hysteresis)
        return SPAN_LOW;
    if (check->side == SPAN_HIGH && value > check->end - check->hysteresis)
        return SPAN_HIGH;
    return SPAN_INSIDE;
}

void span_step(struct span_check *check, double value)
{
    enum span_side side = check->enabled ? side_of(check, value) : SPAN_INSIDE;

    if (side != check->side)
        move_to(check, side);
    if (span_is_pending(check) && ++check->elapsed >= check->delay &&
        check->host->status->state != NMT_INITIALISING) {
        check->raised = true;
        canopen_raise(check->host->canopen, check->config->errors[side], check->code);
    }
}
