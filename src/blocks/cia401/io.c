#include "io.h"

#include "blocks/core/explain.h"

enum { PROCESS_DATA, BITS_PER_BYTE = 8 };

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

static size_t lines_per_entry(const struct io_config *config, const struct role *role)
{
    const struct od_entry *first = role_entry(role, 0);

    if (!config->wide || !first)
        return LINES_PER_ENTRY;
    return first->type == OD_BOOLEAN ? 1 : (size_t)od_types[first->type].size * BITS_PER_BYTE;
}

static bool check_room(const struct io_config *config, size_t pins_per_entry,
                       const struct doc *settings, struct error *error)
{
    const struct role *role = &config->base.roles[PROCESS_DATA];

    return role_channels(role) * pins_per_entry >= config->base.channels ||
           doc_fail(doc_get(settings, "objects"), error, "%04Xh has no room for %zu pins",
                    role->object->index, config->base.channels);
}

bool io_configure_digital(void *config, struct block_loader *loader, const struct doc *settings)
{
    struct io_config *io = config;

    return doc_bool(doc_get(settings, "wide"), &io->wide, loader->error) &&
           check_room(io, lines_per_entry(io, &io->base.roles[PROCESS_DATA]), settings,
                      loader->error);
}

bool io_configure_analog(void *config, struct block_loader *loader, const struct doc *settings)
{
    return check_room(config, 1, settings, loader->error) &&
           load_scale(settings, config, loader->error);
}

struct io_line io_line(const struct block *block, unsigned role, size_t channel)
{
    const size_t lines =
        lines_per_entry((const struct io_config *)block->config, &block->config->roles[role]);

    return (struct io_line){block_entry(block, role, channel / lines), (unsigned)(channel % lines)};
}

bool io_setting(const struct block *block, unsigned role, size_t channel, bool absent)
{
    const struct io_line line = io_line(block, role, channel);

    return line.entry ? od_bits(block->host->od, line.entry) >> line.bit & 1 : absent;
}

/* A cell holds a signed number widened, so its highest bit goes with all those above. */
struct bit_ref io_bit_ref(const struct block *block, struct io_line line)
{
    const struct od_ref ref = od_ref(block->host->od, line.entry);
    const bool is_sign = od_types[ref.type].class == OD_SIGNED &&
                         line.bit + 1 == (unsigned)od_types[ref.type].size * BITS_PER_BYTE;

    return (struct bit_ref){&ref.cell->u, line.entry ? (is_sign ? ~0U : 1U) << line.bit : 0};
}

bool io_worth(const void *state, const struct od_entry *entry, struct quantity *count)
{
    const struct block *block = state;
    const struct io_config *config = (const struct io_config *)block->config;

    if (!block_matches(block, PROCESS_DATA, entry, &(size_t){0}))
        return false;
    *count = (struct quantity){config->resolution, pin_quantity_dimensions[config->quantity]};
    return true;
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
