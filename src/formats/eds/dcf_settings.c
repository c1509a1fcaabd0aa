/*
 * A DCF holds values, but not the order that led to them: a type reloads a range, and a limit
 * depends on a neighbour. So whatever differs is written, upwards and downwards in turn, until a
 * round changes nothing.
 */
#include "dcf_settings.h"

#include <stdlib.h>

#include "cohil/base/number.h"

enum { MAX_ROUNDS = 64, IDENTITY = 0x1018, SERIAL_NUMBER = 4 };
enum {
    SYNC_ID = 0x1005,
    SYNC_PERIOD = 0x1006,
    TIME_ID = 0x1012,
    EMCY_ID = 0x1014,
    CONSUMERS = 0x1016,
    SYNC_OVERFLOW = 0x1019
};

struct setting {
    const struct od_entry *entry;
    struct od_value value;
    const struct doc *source;
};

struct plan {
    struct eds_reader *reader;
    struct node *node;
    struct setting *settings;
    size_t count;
};

static bool is_setting(const struct od_entry *entry)
{
    if (entry->index == IDENTITY && entry->sub == SERIAL_NUMBER)
        return true;
    return od_is_writable(entry) && !entry->computed && !eds_is_command(entry->index);
}

static bool read_value(const struct plan *plan, struct setting *setting)
{
    const struct od_entry *entry = setting->entry;
    const unsigned id = plan->node->od.node_id;
    struct eds_value given;

    if (!eds_parse_value(plan->reader, setting->source, entry->type, &given)) {
        eds_repair(plan->reader, setting->source->place,
                   "left %s as it is: '%s' is not a value of type %s",
                   od_address_format(entry).text, setting->source->text,
                   od_types[entry->type].name);
        return false;
    }
    setting->value = given.value;
    if (given.plus_node_id)
        setting->value.bits += id;
    else if (entry->plus_node_id &&
             eds_follows_node_id(plan->reader, entry->initial.bits, given.value.bits))
        setting->value.bits += (uint64_t)id - plan->reader->node_id;
    return true;
}

static void add_setting(struct plan *plan, struct od_address address, const struct doc *source)
{
    const struct node *node = plan->node;
    struct setting setting = {od_find(&node->device->dictionary, address.index, address.sub),
                              .source = source};
    const bool tells_product = address.index == IDENTITY && (address.sub == 1 || address.sub == 2);

    if (!source || *source->text == '\0')
        return;
    if (!setting.entry) {
        eds_repair(plan->reader, source->place, "left out %04X.%02X, which %s does not have",
                   address.index, address.sub, node->device->name);
        return;
    }
    if ((!is_setting(setting.entry) && !tells_product) || !read_value(plan, &setting))
        return;
    if (!tells_product) {
        plan->settings = array_grow(plan->settings, plan->count, sizeof(setting));
        plan->settings[plan->count++] = setting;
    } else if (setting.value.bits != od_bits(&node->od, setting.entry)) {
        eds_repair(plan->reader, source->place, "these are the settings of another product than %s",
                   node->device->name);
    }
}

static void add_compact_settings(struct plan *plan, uint16_t index, const struct doc *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        int64_t sub;

        if (number_parse_integer(lines->items[i].key->text, &sub) && sub >= 0 && sub <= UINT8_MAX)
            add_setting(plan, (struct od_address){index, (uint8_t)sub, true},
                        lines->items[i].value);
    }
}

static bool gather(struct plan *plan)
{
    const struct doc *sections = plan->reader->sections;

    for (size_t i = 0; i < sections->count; i++) {
        const struct doc *section = sections->items[i].value;
        struct od_address address;
        const enum eds_section_kind kind = eds_section_kind(sections->items[i].key->text, &address);

        if (kind == EDS_VALUES)
            add_compact_settings(plan, address.index, section);
        else if (kind == EDS_OBJECT || kind == EDS_SUB)
            add_setting(plan, address, eds_get(section, "ParameterValue"));
    }
    return plan->count > 0 ||
           doc_fail(sections, plan->reader->error,
                    "the file has no ParameterValue that %s can take", plan->node->device->name);
}

static bool differs(const struct plan *plan, const struct setting *setting)
{
    return !od_value_equal(setting->entry->type, setting->value,
                           od_load(&plan->node->od, setting->entry));
}

static enum od_abort put(const struct plan *plan, const struct od_entry *entry,
                         struct od_value value, struct error *why)
{
    return od_write(&plan->node->od, &(struct od_write){entry, value, OD_FROM_BENCH, .why = why});
}

/* Closes a gate during the writes. If the file is silent on it, it returns to what it was. */
static void close_gate(struct plan *plan, const struct setting *cause, const struct od_entry *gate,
                       uint64_t closed)
{
    const struct setting before = {gate, {.bits = od_bits(&plan->node->od, gate)}, cause->source};

    if (!gate || before.value.bits == closed ||
        put(plan, gate, (struct od_value){.bits = closed}, NULL) != OD_OK)
        return;
    for (size_t i = 0; i < plan->count; i++) {
        if (plan->settings[i].entry == gate)
            return;
    }
    plan->settings = array_grow(plan->settings, plan->count, sizeof(before));
    plan->settings[plan->count++] = before;
}

/* A PDO's parameters change only while it is not valid, and its mapping only while it is empty. */
static void close_pdo(struct plan *plan, const struct setting *setting)
{
    const struct od *od = &plan->node->od;
    const uint16_t index = setting->entry->index;
    const struct od_entry *id = od_find(od->dictionary, (uint16_t)(index & ~EDS_PDOS), 1);

    close_gate(plan, setting, id, od_bits(od, id) | EDS_NOT_VALID);
    if (eds_is_mapping(index))
        close_gate(plan, setting, od_find(od->dictionary, index, 0), 0);
}

/* The other services too must rest while they change, and no two consumers may watch one node. */
static void close_service(struct plan *plan, const struct setting *setting)
{
    const struct od_entry *entry = setting->entry;
    const uint64_t bits = od_bits(&plan->node->od, entry);

    if (eds_is_pdo(entry->index))
        close_pdo(plan, setting);
    else if (entry->index == EMCY_ID || eds_is_sdo_id(entry->index, entry->sub))
        close_gate(plan, setting, entry, bits | EDS_NOT_VALID);
    else if (entry->index == SYNC_ID || entry->index == TIME_ID)
        close_gate(plan, setting, entry, bits & ~(EDS_NOT_VALID | EDS_COB_FLAG));
    else if (entry->index == SYNC_OVERFLOW)
        close_gate(plan, setting, od_find(plan->node->od.dictionary, SYNC_PERIOD, 0), 0);
    else if (entry->index == CONSUMERS && entry->sub > 0)
        close_gate(plan, setting, entry, 0);
}

static void close_services(struct plan *plan)
{
    for (size_t i = 0, given = plan->count; i < given; i++) {
        const struct setting setting = plan->settings[i]; /* a copy, as the list may grow */

        if (differs(plan, &setting))
            close_service(plan, &setting);
    }
}

enum stage { STAGE_VALUES, STAGE_MAPPING_COUNTS, STAGE_SWITCHING_ON, STAGES };

static enum stage stage_of(const struct od_entry *entry)
{
    if (eds_is_mapping(entry->index))
        return entry->sub == 0 ? STAGE_MAPPING_COUNTS : STAGE_VALUES;
    if (entry->index == SYNC_PERIOD || (eds_is_pdo(entry->index) && entry->sub == 1))
        return STAGE_SWITCHING_ON;
    return STAGE_VALUES;
}

static void write_until_settled(const struct plan *plan, enum stage stage)
{
    bool changed = true;

    for (unsigned round = 0; changed && round < MAX_ROUNDS; round++) {
        changed = false;
        for (size_t i = 0; i < plan->count; i++) {
            const struct setting *setting = &plan->settings[round % 2 ? plan->count - 1 - i : i];

            if (stage_of(setting->entry) == stage && differs(plan, setting))
                changed |= put(plan, setting->entry, setting->value, NULL) == OD_OK;
        }
    }
}

/* What the entry will hold in the end; 0 if the device lacks it. */
static uint64_t final_bits(const struct plan *plan, uint16_t index, uint8_t sub)
{
    const struct od_entry *entry = od_find(plan->node->od.dictionary, index, sub);

    for (size_t i = 0; entry && i < plan->count; i++) {
        if (plan->settings[i].entry == entry)
            return plan->settings[i].value.bits;
    }
    return od_bits(&plan->node->od, entry);
}

/* Tools fill whatever a unit does not use with zeros or leftovers. */
static bool is_unused(const struct plan *plan, const struct setting *setting)
{
    const uint16_t index = setting->entry->index;

    if (eds_is_mapping(index) && setting->entry->sub > final_bits(plan, index, 0))
        return true;
    /* An SDO channel's node id is only a note. */
    if (eds_is_sdo_id(index, 1))
        return setting->entry->sub > 2 || (final_bits(plan, index, 1) & EDS_NOT_VALID) ||
               (final_bits(plan, index, 2) & EDS_NOT_VALID) || setting->value.bits == 0;
    if (eds_is_pdo(index))
        return final_bits(plan, (uint16_t)(index & ~EDS_PDOS), 1) & EDS_NOT_VALID;
    return index == EMCY_ID && (setting->value.bits & EDS_NOT_VALID);
}

/*
 * A unit checks a value only as it is written, so one that was read from a unit may lie outside
 * limits that have moved since. And the unit knows better than its EDS what it can hold and map.
 */
static bool may_have_been_held(const struct plan *plan, const struct setting *setting,
                               enum od_abort code)
{
    const struct od_entry *entry = setting->entry;
    const bool off_limits = entry->span_count > 0 && !od_span_of(entry, setting->value.bits);

    if (od_is_bytes(entry->type))
        return false;
    if (off_limits && eds_is_path(plan->node->device->path))
        return true;
    if (entry->index < 0x2000)
        return code == OD_ABORT_NOT_MAPPABLE || is_unused(plan, setting);
    return !off_limits;
}

/* What no unit could hold, or could work with, is an error. */
static bool force(const struct plan *plan, const struct setting *setting)
{
    const struct od_entry *entry = setting->entry;
    struct od_write write = {entry, setting->value, OD_FROM_BENCH, .why = &(struct error){""}};
    const enum od_abort code = od_check(&plan->node->od, &write);
    const char *reason = *write.why->text ? write.why->text : od_abort_text(code);

    if (code != OD_OK && !may_have_been_held(plan, setting, code))
        return doc_fail(setting->source, plan->reader->error, "%s.%s refuses %s: %s (abort %08Xh)",
                        plan->node->name, od_address_format(entry).text, setting->source->text,
                        reason, (unsigned)code);
    if (code != OD_OK)
        eds_repair(plan->reader, setting->source->place,
                   "%s.%s now holds %s, which a master could not write: %s", plan->node->name,
                   od_address_format(entry).text, setting->source->text, reason);
    od_store(&plan->node->od, entry, setting->value);
    return true;
}

static bool carry_out(struct plan *plan)
{
    close_services(plan);
    for (enum stage stage = 0; stage < STAGES; stage++) {
        write_until_settled(plan, stage);
        for (size_t i = 0; i < plan->count; i++) {
            const struct setting *setting = &plan->settings[i];

            if (stage_of(setting->entry) == stage && differs(plan, setting) &&
                !force(plan, setting))
                return false;
        }
    }
    return true;
}

bool dcf_apply(struct eds_reader *reader, struct node *node)
{
    struct plan plan = {.reader = reader, .node = node};
    const bool done = gather(&plan) && carry_out(&plan);

    free(plan.settings);
    return done;
}
