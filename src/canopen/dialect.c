/* Reads the `canopen` section of a device file. */
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/canopen/canopen.h"
#include "description.h"

const uint32_t canopen_bit_rates[CANOPEN_BIT_RATES] = {1000000, 800000, 500000, 250000, 125000,
                                                       100000,  50000,  20000,  10000};

/* CiA 305 reserves index 5, though some devices run at 100 kbit/s there. */
enum { USUAL_BIT_RATE = 4, STANDARD_BIT_RATES = 0x1FF & ~(1 << 5) };

static const struct {
    const char *name;
    bool computed;
} roles[OBJECT_ROLES] = {
    [ROLE_AUTOSTART] = {"autostart", false},
    [ROLE_NODE_ID] = {"node-id", true},
    [ROLE_STORED_NODE_ID] = {"stored-node-id", true},
    [ROLE_STORED_BIT_RATE] = {"stored-bit-rate", true},
    [ROLE_BOOTLOADER] = {"bootloader", true},
    [ROLE_RPDO_TIMEOUT_ENABLE] = {"rpdo-timeout-enable", false},
    [ROLE_RPDO_TIMEOUT_DELAY] = {"rpdo-timeout-delay", false},
    [ROLE_TIME_OF_DAY] = {"time-of-day", true},
};

unsigned bit_rate_index(double bit_rate)
{
    unsigned index = 0;

    while (index < CANOPEN_BIT_RATES && canopen_bit_rates[index] != bit_rate)
        index++;
    return index;
}

bool dialect_has_bit_rate(const struct canopen_dialect *dialect, uint64_t index)
{
    return index < CANOPEN_BIT_RATES && (dialect->features.bit_rates >> index & 1);
}

static bool read_bit_rate(const struct doc *doc, unsigned *index, struct error *error)
{
    double rate = 0;

    if (!doc_quantity(doc, DIM_BIT_RATE, &rate, error))
        return false;
    *index = bit_rate_index(rate);
    return *index < CANOPEN_BIT_RATES ||
           doc_fail(doc, error, "CANopen has 10, 20, 50, 100, 125, 250, 500, 800 and 1000 kbit/s");
}

static bool read_bit_rates(struct canopen_dialect *dialect, const struct doc *section,
                           struct error *error)
{
    const struct doc *list = doc_get(section, "bit-rates");
    const struct doc *factory = doc_get(section, "bit-rate");
    const size_t count = list ? doc_several(list) : 0;
    unsigned index = USUAL_BIT_RATE;

    dialect->features.bit_rates = count > 0 ? 0 : STANDARD_BIT_RATES;
    for (size_t i = count; i-- > 0;) {
        if (!read_bit_rate(doc_one_of(list, i), &index, error))
            return false;
        dialect->features.bit_rates |= (uint16_t)(1U << index);
    }
    if (dialect_has_bit_rate(dialect, USUAL_BIT_RATE))
        index = USUAL_BIT_RATE;
    if (factory && !read_bit_rate(factory, &index, error))
        return false;
    if (factory && !dialect_has_bit_rate(dialect, index))
        return doc_fail(factory, error, "%s is not among the device's bit-rates", factory->text);
    dialect->features.bit_rate = canopen_bit_rates[index];
    return true;
}

static bool read_lss(struct canopen_dialect *dialect, const struct doc *lss, struct error *error)
{
    if (!lss || lss->kind == DOC_TEXT)
        return doc_bool(lss, &dialect->features.lss, error);
    return doc_expect_keys(lss, "short-answers reset-on-leaving stop-while-switching", error) &&
           doc_bool(doc_get(lss, "short-answers"), &dialect->lss_short_answers, error) &&
           doc_bool(doc_get(lss, "reset-on-leaving"), &dialect->lss_reset_on_leaving, error) &&
           doc_bool(doc_get(lss, "stop-while-switching"), &dialect->lss_stop_while_switching,
                    error);
}

static bool read_pdo_habits(struct canopen_dialect *dialect, const struct doc *section,
                            struct error *error)
{
    static const char *const starts[] = {"first-frame", "start"};
    struct canopen_features *features = &dialect->features;
    unsigned start = 0;

    if (!doc_choice(doc_get(section, "rpdo-timeout-from"), "moment", starts, COUNT_OF(starts),
                    &start, error))
        return false;
    dialect->rpdo_timeout_from_start = start == 1;
    return doc_unsigned(doc_get(section, "granularity"), 0, 64, &features->granularity, error) &&
           doc_bool(doc_get(section, "dummy-mapping"), &features->dummy_mapping, error) &&
           doc_bool(doc_get(section, "mpdo"), &features->mpdo, error) &&
           doc_bool(doc_get(section, "remap-while-valid"), &dialect->remap_while_valid, error);
}

static bool read_error_habits(struct canopen_dialect *dialect, const struct doc *section,
                              struct error *error)
{
    static const char *const histories[] = {"log", "active"};
    unsigned history = 0, mask = UINT8_MAX;

    if (!doc_choice(doc_get(section, "error-history"), "kind of history", histories,
                    COUNT_OF(histories), &history, error) ||
        !doc_unsigned(doc_get(section, "error-register"), 0, UINT8_MAX, &mask, error))
        return false;
    dialect->history_of_active = history == 1;
    dialect->register_mask = (uint8_t)mask;
    return true;
}

static bool read_range(const struct doc *doc, struct save_range *range, struct error *error)
{
    const char *text = doc->text;
    uint32_t first, last;

    if (strlen(text) != 10 || !number_parse_hex(text, 4, &first) ||
        strncmp(text + 4, "..", 2) != 0 || !number_parse_hex(text + 6, 4, &last) || last < first)
        return doc_fail(doc, error, "expected a rising range of indices, such as 2000..2FFF");
    range->first = (uint16_t)first;
    range->last = (uint16_t)last;
    return true;
}

static bool read_group(struct canopen_dialect *dialect, const struct doc_item *group,
                       struct arena *arena, struct error *error)
{
    uint32_t sub;

    if (strlen(group->key->text) != 2 || !number_parse_hex(group->key->text, 2, &sub) || sub == 0)
        return doc_fail(group->key, error, "expected a sub-index of 1010h, from 01 to FF");
    for (size_t i = 0; i < doc_several(group->value); i++) {
        struct save_range range = {.sub = (uint8_t)sub};

        if (!read_range(doc_one_of(group->value, i), &range, error))
            return false;
        dialect->ranges = arena_grow(arena, dialect->ranges, dialect->range_count, sizeof(range));
        dialect->ranges[dialect->range_count++] = range;
    }
    return true;
}

static bool read_groups(struct canopen_dialect *dialect, const struct doc *groups,
                        struct arena *arena, struct error *error)
{
    if (!doc_expect(groups, DOC_MAP, error))
        return false;
    for (size_t i = 0; i < doc_count(groups); i++) {
        if (!read_group(dialect, &groups->items[i], arena, error))
            return false;
    }
    return true;
}

static bool read_role(struct canopen_dialect *dialect, struct od_dictionary *dictionary,
                      const struct doc_item *item, struct error *error)
{
    struct name_hint hint = {.wrong = item->key->text};
    const struct od_entry *entry;
    const char *address = "";
    size_t role = 0;

    while (role < OBJECT_ROLES && !name_equal(roles[role].name, hint.wrong))
        name_hint_offer(&hint, roles[role++].name);
    if (role == OBJECT_ROLES)
        return fail_unknown(&hint, "role", item->key->place, error);
    if (!doc_text(item->value, &address, error))
        return false;
    entry = od_resolve(dictionary, address, item->value->place, error);
    if (!entry)
        return false;
    if (!integer_sub(entry->object, entry->sub))
        return doc_fail(item->value, error, "%s must be a whole number, and %s is of type %s",
                        roles[role].name, address, od_types[entry->type].name);
    if (roles[role].computed)
        od_mark_computed(dictionary, entry);
    dialect->roles[role] = entry;
    return true;
}

static bool read_roles(struct canopen_dialect *dialect, struct od_dictionary *dictionary,
                       const struct doc *objects, struct error *error)
{
    if (!doc_expect(objects, DOC_MAP, error))
        return false;
    for (size_t i = 0; i < doc_count(objects); i++) {
        if (!read_role(dialect, dictionary, &objects->items[i], error))
            return false;
    }
    return true;
}

const struct canopen_dialect *canopen_dialect_load(struct arena *arena,
                                                   struct od_dictionary *dictionary,
                                                   const struct doc *canopen,
                                                   const struct doc *errors, struct error *error)
{
    static const char keys[] =
        "bit-rate bit-rates lss sdo-block rpdo-timeout-from "
        "granularity dummy-mapping mpdo remap-while-valid groups "
        "error-history error-register standard-errors objects " CANOPEN_NODE_KEYS;
    struct canopen_dialect *dialect = ARENA_NEW(arena, struct canopen_dialect);
    bool standard_errors = true;

    *dialect = (struct canopen_dialect){
        .features = {.granularity = 1, .lss = true, .dummy_mapping = true, .mpdo = true},
        .sdo_block = true,
        .options = usual_node_options,
    };
    objects_find(dialect, dictionary, arena);
    if ((!canopen || doc_expect_keys(canopen, keys, error)) &&
        read_bit_rates(dialect, canopen, error) &&
        read_lss(dialect, doc_get(canopen, "lss"), error) &&
        doc_bool(doc_get(canopen, "sdo-block"), &dialect->sdo_block, error) &&
        node_options_read(canopen, &dialect->options, error) &&
        read_pdo_habits(dialect, canopen, error) && read_error_habits(dialect, canopen, error) &&
        read_groups(dialect, doc_get(canopen, "groups"), arena, error) &&
        read_roles(dialect, dictionary, doc_get(canopen, "objects"), error) &&
        doc_bool(doc_get(canopen, "standard-errors"), &standard_errors, error) &&
        error_table_load(dialect, arena, errors, standard_errors, error))
        return dialect;
    return NULL;
}

const struct canopen_features *canopen_dialect_features(const struct canopen_dialect *dialect)
{
    return &dialect->features;
}
