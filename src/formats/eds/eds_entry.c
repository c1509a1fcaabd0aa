/* One entry of an EDS: its type, access, default and limits. */
#include <string.h>

#include "cohil/base/number.h"
#include "cohil/formats/text_file.h"
#include "eds_parts.h"

#define ADDRESS "%04X.%02X"

static enum od_type guess_type(const struct doc *section, const struct eds_entry *entry)
{
    const struct doc *sample = eds_get(section, "DefaultValue");
    int64_t integer;
    double real;

    if (entry->type)
        return entry->type;
    if (eds_standard_type(entry->index, entry->sub))
        return eds_standard_type(entry->index, entry->sub);
    if (!sample || strchr(sample->text, '$'))
        return OD_U32;
    if (number_parse_integer(sample->text, &integer))
        return integer < 0 ? OD_I32 : OD_U32;
    return number_parse_real(sample->text, &real) ? OD_F32 : OD_STRING;
}

static void read_type(struct eds_reader *reader, const struct doc *section, struct eds_entry *entry)
{
    const uint32_t code = eds_number(reader, eds_get(section, "DataType"), 0);

    if (code < OD_TYPE_END && od_types[code].name) {
        entry->type = (enum od_type)code;
    } else if (code != 0) {
        entry->type = OD_DOMAIN;
        eds_repair(reader, entry->place, ADDRESS " has no basic type, but %04Xh; made it a domain",
                   entry->index, entry->sub, code);
    } else if (entry->type != OD_DOMAIN) {
        entry->type = guess_type(section, entry);
        eds_repair(reader, entry->place, ADDRESS " has no DataType; took %s", entry->index,
                   entry->sub, od_types[entry->type].name);
    }
}

static bool read_access(struct eds_reader *reader, const struct doc *section, bool is_count,
                        struct eds_entry *entry)
{
    enum { RWR = OD_RW + 1, RWW };
    static const char *const names[] = {[OD_CONST] = "const", [OD_RO] = "ro", [OD_WO] = "wo",
                                        [OD_RW] = "rw",       [RWR] = "rwr",  [RWW] = "rww"};
    const struct doc *given = eds_get(section, "AccessType");
    const bool mappable = eds_number(reader, eds_get(section, "PDOMapping"), 0) != 0;
    const bool identity = entry->index <= 0x1001 || entry->index == 0x1018;
    unsigned access = identity || (is_count && !eds_is_mapping(entry->index)) ? OD_RO : OD_RW;

    if (given)
        given = doc_new_text(reader->arena,
                             arena_copy(reader->arena, given->text, strcspn(given->text, " \t;")),
                             given->place);
    if (!doc_choice(given, "AccessType", names, COUNT_OF(names), &access, reader->error))
        return false;
    if (!given && entry->type != OD_DOMAIN)
        eds_repair(reader, entry->place, ADDRESS " has no AccessType; took %s", entry->index,
                   entry->sub, names[access]);
    entry->access = access > OD_RW ? OD_RW : (enum od_access)access;
    entry->tpdo = mappable && access != OD_WO && access != RWW;
    entry->rpdo = mappable && entry->access >= OD_WO && access != RWR;
    entry->live = mappable && entry->access < OD_WO;
    return true;
}

/* The identity is stated twice. */
static const struct doc *from_device_info(const struct eds_reader *reader,
                                          const struct eds_entry *entry)
{
    static const char *const keys[] = {NULL, "VendorNumber", "ProductNumber", "RevisionNumber"};

    if (entry->index != 0x1018 || entry->sub >= COUNT_OF(keys) || !keys[entry->sub])
        return NULL;
    return eds_get(eds_section(reader, "DeviceInfo"), keys[entry->sub]);
}

static void supply_default(struct eds_reader *reader, struct eds_entry *entry)
{
    const struct eds_value standard = eds_standard_default(entry->index, entry->sub);

    if (standard.value.bits <= od_from_number(entry->type, od_types[entry->type].high) &&
        od_types[entry->type].class == OD_UNSIGNED)
        entry->initial = standard;
    entry->initial.value.bits |= eds_number(reader, from_device_info(reader, entry), 0);
    if (eds_default_is_off_limits(entry))
        entry->initial.value.bits = entry->low;
    /* A measurement, a state or a command has none to give. */
    if (!entry->live && entry->access != OD_WO && entry->index != 0x1001 &&
        !eds_is_command(entry->index))
        eds_repair(reader, entry->place, ADDRESS " has no DefaultValue; took %s0x%llX",
                   entry->index, entry->sub, entry->initial.plus_node_id ? "$NODEID+" : "",
                   (unsigned long long)entry->initial.value.bits);
}

/* A limit that follows the node id holds for every id. */
static void read_limit(struct eds_reader *reader, const struct doc *doc, unsigned node_id,
                       const struct eds_entry *entry, uint64_t *bits)
{
    struct eds_value limit;
    struct error ignored;

    if (!doc)
        return;
    if (!eds_parse_value(reader, doc, entry->type, &limit, &ignored))
        eds_repair(reader, doc->place, "ignored the limit '%s', which is no %s", doc->text,
                   od_types[entry->type].name);
    else if (limit.plus_node_id)
        *bits = od_from_number(entry->type, od_to_number(entry->type, limit.value.bits) + node_id);
    else
        *bits = limit.value.bits;
}

/* A high limit of 32768 on an i16 limits nothing, whatever its bits make. */
static const struct doc *unless_beyond_type(struct eds_reader *reader, const struct doc *limit,
                                            bool is_high, enum od_type type)
{
    int64_t number;

    if (!limit || od_types[type].class == OD_REAL || strpbrk(limit->text, "xXhH") ||
        !number_parse_integer(limit->text, &number) ||
        (is_high ? (double)number <= od_types[type].high : (double)number >= od_types[type].low))
        return limit;
    eds_repair(reader, limit->place, "ignored the limit %s, which lies beyond every %s",
               limit->text, od_types[type].name);
    return NULL;
}

static bool is_zero(const struct doc *doc)
{
    double number;

    return doc && number_parse_real(doc->text, &number) && number == 0;
}

/* One default that such limits would exclude gives the habit away. */
bool eds_has_blank_zero_limits(const struct eds_reader *reader)
{
    for (size_t i = 0; i < reader->sections->count; i++) {
        const struct doc *section = reader->sections->items[i].value;
        const struct doc *initial = eds_get(section, "DefaultValue");

        if (is_zero(eds_get(section, "LowLimit")) && is_zero(eds_get(section, "HighLimit")) &&
            initial && !is_zero(initial))
            return true;
    }
    return false;
}

/* Why they cannot be meant, or NULL. */
static const char *fault_of_limits(const struct eds_reader *reader, const struct eds_entry *entry)
{
    if (!(od_to_number(entry->type, entry->low) <= od_to_number(entry->type, entry->high)) ||
        od_compare(entry->type, entry->low, entry->high) > 0)
        return "admit no value";
    if (entry->low == 0 && entry->high == 0 && reader->zero_limits_are_blank)
        return "admit only 0";
    return eds_limits_bar_protocol(entry) ? "bar a write that CiA 301 asks for" : NULL;
}

static void read_limits(struct eds_reader *reader, const struct doc *section,
                        struct eds_entry *entry)
{
    const struct doc *low = eds_get(section, "LowLimit"), *high = eds_get(section, "HighLimit");
    const enum od_type type = entry->type;
    const char *fault;

    if ((!low && !high) || od_is_bytes(type))
        return;
    entry->low = od_from_number(type, od_types[type].low);
    entry->high = od_from_number(type, od_types[type].high);
    read_limit(reader, unless_beyond_type(reader, low, false, type), 1, entry, &entry->low);
    read_limit(reader, unless_beyond_type(reader, high, true, type), CANOPEN_MAX_ID, entry,
               &entry->high);
    fault = fault_of_limits(reader, entry);
    entry->has_limits = !fault;
    if (fault)
        eds_repair(reader, entry->place, "ignored the limits of " ADDRESS ", which %s",
                   entry->index, entry->sub, fault);
}

bool eds_take_parameter(struct eds_reader *reader, const struct doc *parameter,
                        struct eds_entry *entry)
{
    struct eds_value given;

    if (!parameter)
        return true;
    if (!eds_parse_value(reader, parameter, entry->type, &given, reader->error))
        return false;
    if (entry->initial.plus_node_id && !given.plus_node_id &&
        eds_follows_node_id(reader, entry->initial.value.bits, given.value.bits) &&
        given.value.bits >= reader->node_id) {
        given.value.bits -= reader->node_id;
        given.plus_node_id = true;
    }
    if (path_has_extension(reader->name, ".eds") &&
        !od_value_equal(entry->type, given.value, entry->initial.value))
        eds_repair(reader, parameter->place,
                   "a ParameterValue belongs in a DCF; took it as the default of " ADDRESS,
                   entry->index, entry->sub);
    entry->initial = given;
    entry->has_default = true;
    return true;
}

static void tell_of_oddities(struct eds_reader *reader, const struct doc *section,
                             const struct eds_entry *entry)
{
    const struct doc *upload = eds_get(section, "UploadFile");
    const struct doc *file = upload ? upload : eds_get(section, "DownloadFile");

    if (file)
        eds_repair(reader, file->place, "did not read %s into " ADDRESS, file->text, entry->index,
                   entry->sub);
    if (eds_default_is_off_limits(entry))
        eds_repair(reader, entry->place,
                   "the default of " ADDRESS " is outside its limits; allowed it too", entry->index,
                   entry->sub);
}

bool eds_read_entry(struct eds_reader *reader, const struct doc *section, bool in_compound,
                    struct eds_entry *entry)
{
    const bool is_count = in_compound && entry->sub == 0;
    const struct doc *name = eds_get(section, "ParameterName");
    const struct doc *initial = eds_get(section, "DefaultValue");
    const struct doc *parameter = eds_get(section, "ParameterValue");

    entry->place = section->place;
    entry->name = name ? name->text : NULL;
    if (is_count)
        entry->type = OD_U8;
    read_type(reader, section, entry);
    if (!read_access(reader, section, is_count, entry) ||
        (initial && !eds_parse_value(reader, initial, entry->type, &entry->initial, reader->error)))
        return false;
    /* A count without a default is the highest sub-index, as in a device file. */
    entry->has_default = initial || !is_count || entry->index == 0x1003;
    read_limits(reader, section, entry);
    if (!initial && !parameter && !is_count && !od_is_bytes(entry->type))
        supply_default(reader, entry);
    if (!parameter)
        eds_add_forgotten_node_id(reader, entry);
    if (!eds_take_parameter(reader, parameter, entry))
        return false;
    eds_free_from_node_id(reader, entry);
    tell_of_oddities(reader, section, entry);
    return true;
}
