#include "io.h"

#include "blocks/core/explain.h"
#include "blocks/parts/bit_mask.h"

static bool load_pins(struct block_loader *loader, const struct doc *pins,
                      const struct io_kind *kind, struct io_config *config)
{
    const unsigned outputs =
        1U << PIN_POWER_OUTPUT | 1U << PIN_SWITCH_OUTPUT | 1U << PIN_SIGNAL_OUTPUT;

    return pin_list_load_as(loader, pins, kind->output ? outputs : 1U << PIN_INPUT,
                            kind->output ? "an output" : "an input", &config->pins);
}

static bool load_scale(const struct doc *settings, struct io_config *config, struct error *error)
{
    const struct doc *resolution = doc_get(settings, "resolution");
    struct quantity count;

    if (!quantity_parse(resolution->text, resolution->place, &count, error))
        return false;
    if (count.value <= 0 || (count.dimension != DIM_VOLTAGE && count.dimension != DIM_CURRENT))
        return doc_fail(resolution, error, "expected a voltage or a current above 0, as in 1 mV");
    config->quantity = count.dimension == DIM_VOLTAGE ? PIN_VOLTAGE : PIN_CURRENT;
    config->resolution = count.value;
    if (!doc_quantity(doc_get(settings, "limit"), count.dimension, &config->limit, error))
        return false;
    return config->limit > 0 ||
           doc_fail(doc_get(settings, "limit"), error, "the limit must be above 0");
}

static bool claim_process_data(struct block_loader *loader, const struct doc *settings,
                               const struct io_kind *kind, const struct io_config *config)
{
    const struct role *role = &config->roles[0];
    const size_t pins_per_entry = kind->analog ? 1 : LINES_PER_ENTRY;

    if (role_channels(role) * pins_per_entry < config->pins.count)
        return doc_fail(doc_get(settings, "objects"), loader->error,
                        "'%s' has no room for %zu pins", kind->roles[0].name, config->pins.count);
    for (size_t i = 0; !kind->output && i < role->object->count; i++) {
        struct od_entry *entry = &role->object->entries[i];

        entry->signalled |= role_matches(role, entry, NULL);
    }
    return true;
}

const struct io_config *io_config_load(struct block_loader *loader, const struct doc *settings,
                                       const struct io_kind *kind)
{
    struct io_config *config = ARENA_NEW(loader->arena, struct io_config);
    const char *keys = kind->analog ? "pins! objects! resolution! limit!" : "pins! objects!";

    if (!doc_expect_keys(settings, keys, loader->error) ||
        !load_pins(loader, doc_get(settings, "pins"), kind, config) ||
        !roles_load(loader, doc_get(settings, "objects"), kind->roles, kind->role_count,
                    config->roles) ||
        !claim_process_data(loader, settings, kind, config) ||
        (kind->analog && !load_scale(settings, config, loader->error)))
        return NULL;
    return config;
}

void io_explain_error_value(const struct block_host *host, struct buffer *text)
{
    if (host->status->communication_errors > 0)
        explain_fault_value(host, text);
    else if (host->status->state == NMT_STOPPED)
        buffer_add_text(text, "at its error value, because the node is stopped");
    else
        buffer_add_text(text, "at its error value, until the next command");
}
