/* Objects that show the same values: under another name, in another width, or packed otherwise. */
#include "blocks/core/role_signed.h"

enum { FIRST, SECOND, THIRD, VIEWS, BITS_PER_BYTE = 8 };

static const struct role_spec role_specs[VIEWS] = {{"first", 0}, {"second", 0}, {"third", 0}};

struct alias_config {
    struct block_config base;
    bool as_bits;    /* each object is one string of bits; else entry matches entry */
    unsigned leader; /* the first that is there, which wins after a reset */
};

struct alias {
    BLOCK_HEAD(struct alias_config);
    bool copying;
};

static uint64_t converted(enum od_type from, uint64_t bits, enum od_type to)
{
    const double number = od_to_number(from, bits);

    if (od_types[from].class == od_types[to].class)
        return od_from_number(to, number);
    return od_from_number(to, from_signed(to, as_signed(from, number)));
}

/* Makers state a default for one name, and forget the other. */
static void share_defaults(const struct role *leader, const struct role *other)
{
    for (size_t i = 0; i < role_channels(leader); i++) {
        const struct od_entry *from = role_entry(other, i), *to = role_entry(leader, i);

        if (from && to->initial.bits == 0)
            leader->object->entries[to - leader->object->entries].initial.bits =
                converted(from->type, from->initial.bits, to->type);
    }
}

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    static const char *const kinds[] = {"numbers", "bits"};
    struct alias_config *config = memory;
    const struct role *roles = config->base.roles;
    unsigned kind = 0;

    if (!doc_choice(doc_get(settings, "as"), "kind of alias", kinds, COUNT_OF(kinds), &kind,
                    loader->error))
        return false;
    config->as_bits = kind == 1;
    while (config->leader < THIRD && !roles[config->leader].object)
        config->leader++;
    for (unsigned i = config->leader + 1; i < VIEWS && !config->as_bits; i++)
        share_defaults(&roles[config->leader], &roles[i]);
    return true;
}

/* With a `cause`, as a write that others see. Only the bench's own makes a read-only value last. */
static void put(const struct alias *alias, const struct od_entry *entry, uint64_t bits,
                const struct od_write *cause)
{
    struct od_write write = {.entry = entry, .value.bits = bits};

    if (!cause) {
        od_store_bits(alias->host->od, entry, bits);
        return;
    }
    write.origin = cause->origin == OD_FROM_BENCH ? OD_FROM_BENCH : OD_FROM_USER;
    od_write(alias->host->od, &write);
}

static size_t width_of(const struct role *role)
{
    const enum od_type type = role_entry(role, 0)->type;

    return type == OD_BOOLEAN ? 1 : (size_t)od_types[type].size * BITS_PER_BYTE;
}

static void copy_bits(const struct alias *alias, const struct role *from, size_t channel,
                      const struct role *to, const struct od_write *cause)
{
    const struct od *od = alias->host->od;
    const uint64_t source = od_bits(od, role_entry(from, channel));
    const size_t start = channel * width_of(from), end = start + width_of(from);
    const size_t width = width_of(to), room = role_channels(to) * width;

    for (size_t bit = start; bit < end && bit < room;) {
        const struct od_entry *entry = role_entry(to, bit / width);
        uint64_t bits = od_bits(od, entry);

        do {
            bits &= ~(UINT64_C(1) << bit % width);
            bits |= (source >> (bit - start) & 1) << bit % width;
        } while (++bit < end && bit % width != 0);
        put(alias, entry, bits, cause);
    }
}

static void spread(const struct alias *alias, unsigned view, size_t channel,
                   const struct od_write *cause)
{
    const struct role *roles = alias->config->base.roles;
    const struct od_entry *from = role_entry(&roles[view], channel);

    for (unsigned i = 0; i < VIEWS; i++) {
        const struct od_entry *to = role_entry(&roles[i], alias->config->as_bits ? 0 : channel);

        if (i == view || !to)
            continue;
        if (alias->config->as_bits)
            copy_bits(alias, &roles[view], channel, &roles[i], cause);
        else
            put(alias, to, converted(from->type, od_bits(alias->host->od, from), to->type), cause);
    }
}

static bool refresh(void *state)
{
    const struct alias *alias = state;
    const unsigned leader = alias->config->leader;
    const size_t count = role_channels(&alias->config->base.roles[leader]);

    for (size_t i = 0; i < count; i++)
        spread(alias, leader, i, NULL);
    return false;
}

static void written(void *state, const struct od_write *write)
{
    struct alias *alias = state;
    size_t channel;

    for (unsigned i = 0; i < VIEWS && !alias->copying; i++) {
        const struct role *role = &alias->config->base.roles[i];

        if (role_matches(role, write->entry, &channel) && role_entry(role, 0)) {
            alias->copying = true;
            spread(alias, i, channel, write);
            alias->copying = false;
        }
    }
}

const struct block_type alias_block = {
    .name = "alias",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct alias_config), sizeof(struct alias), 0},
    .keys = "objects! as",
    .roles = role_specs,
    .role_count = VIEWS,
    .configure = configure,
    .refresh = refresh,
    .written = written,
};
