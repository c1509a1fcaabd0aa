/* One entry of an EDS: its type, access, default and limits. */
#include <ctype.h>
#include <string.h>

#include "cohil/base/name.h"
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

static bool is_basic(uint32_t code)
{
    return code < OD_TYPE_END && od_types[code].name;
}

static bool is_custom(uint32_t code)
{
    return code >= 0xA0 && code <= 0xFF;
}

/*
 * CanFestival describes a type of its own as a record: the basic type, then the lowest and the
 * highest value, or a string's length. Gives that sub-index's value, or NULL for another type.
 */
static const struct doc *of_custom_type(const struct eds_reader *reader, uint32_t code,
                                        unsigned sub)
{
    const struct doc *shape = eds_get(eds_section(reader, "%04X", code), "ObjectType");
    int64_t number;

    if (!is_custom(code) || eds_section(reader, "%04Xsub04", code) ||
        (shape && number_parse_integer(shape->text, &number) && number == EDS_DEFSTRUCT))
        return NULL;
    return eds_get(eds_section(reader, "%04Xsub%02X", code, sub), "DefaultValue");
}

/* Returns the code that the file gives. */
static uint32_t read_type(struct eds_reader *reader, const struct doc *section,
                          struct eds_entry *entry)
{
    const uint32_t stated = eds_number(reader, eds_get(section, "DataType"), 0);
    const uint32_t code = eds_number(reader, of_custom_type(reader, stated, 1), stated);
    const struct doc *sample = eds_get(section, "DefaultValue");

    if (is_basic(code)) {
        entry->type = (enum od_type)code;
    } else if (is_custom(code) && !eds_section(reader, "%04Xsub01", code) && sample &&
               number_parse_real(sample->text, &(double){0})) {
        entry->type = guess_type(section, entry);
        eds_repair(reader, entry->place, ADDRESS " has the undescribed type %04Xh; took %s",
                   entry->index, entry->sub, code, od_types[entry->type].name);
    } else if (code != 0) {
        entry->type = OD_DOMAIN;
        eds_repair(reader, entry->place, ADDRESS " has no basic type, but %04Xh; made it a domain",
                   entry->index, entry->sub, code);
    } else if (entry->type != OD_DOMAIN) {
        entry->type = guess_type(section, entry);
        eds_repair(reader, entry->place, ADDRESS " has no DataType; took %s", entry->index,
                   entry->sub, od_types[entry->type].name);
    }
    if (entry->type == OD_STRING)
        entry->capacity = eds_number(reader, of_custom_type(reader, stated, 2), 0);
    return stated;
}

enum { RWR = OD_RW + 1, RWW };

static const char *const access_names[] = {[OD_CONST] = "const", [OD_RO] = "ro", [OD_WO] = "wo",
                                           [OD_RW] = "rw",       [RWR] = "rwr",  [RWW] = "rww"};

/* Of "r", "R/W", "read only" and the like. */
static unsigned guess_access(const char *text, unsigned usual)
{
    const int first = tolower((unsigned char)*text);

    if (first == 'r')
        return strpbrk(text, "wW") ? OD_RW : OD_RO;
    if (first == 'w')
        return name_equal(text, "wr") ? OD_RW : OD_WO;
    return first == 'c' ? OD_CONST : usual;
}

static unsigned parse_access(struct eds_reader *reader, const struct doc *given, unsigned usual)
{
    const size_t length = strcspn(given->text, " \t;");
    unsigned access;

    for (access = 0; access < COUNT_OF(access_names); access++) {
        if (strlen(access_names[access]) == length &&
            strncasecmp(given->text, access_names[access], length) == 0)
            return access;
    }
    access = guess_access(given->text, usual);
    eds_repair(reader, given->place, "unknown AccessType '%s'; took %s", given->text,
               access_names[access]);
    return access;
}

static void read_access(struct eds_reader *reader, const struct doc *section, bool is_count,
                        struct eds_entry *entry)
{
    const struct doc *given = eds_get(section, "AccessType");
    const bool mappable = eds_number(reader, eds_get(section, "PDOMapping"), 0) != 0;
    const bool identity = entry->index <= 0x1001 || entry->index == 0x1018;
    const bool fixed_count = is_count && !eds_is_mapping(entry->index) && entry->index != 0x1003;
    unsigned access = identity || fixed_count ? OD_RO : OD_RW;

    if (given)
        access = parse_access(reader, given, access);
    else if (entry->type != OD_DOMAIN)
        eds_repair(reader, entry->place, ADDRESS " has no AccessType; took %s", entry->index,
                   entry->sub, access_names[access]);
    entry->access = access > OD_RW ? OD_RW : (enum od_access)access;
    entry->tpdo = mappable && access != OD_WO && access != RWW;
    entry->rpdo = mappable && entry->access >= OD_WO && access != RWR;
    entry->live = mappable && entry->access < OD_WO;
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

static void supply_default(struct eds_reader *reader, bool told, struct eds_entry *entry)
{
    const struct eds_value standard = eds_standard_default(entry->index, entry->sub);

    entry->default_assumed = true;
    if (standard.value.bits <= od_from_number(entry->type, od_types[entry->type].high) &&
        od_types[entry->type].class == OD_UNSIGNED)
        entry->initial = standard;
    if (entry->type == OD_U32)
        entry->initial.value.bits |= eds_number(reader, from_device_info(reader, entry), 0);
    if (eds_default_is_off_limits(entry))
        entry->initial.value.bits = entry->low;
    /* A measurement, a state or a command has none to give. */
    if (entry->live || entry->access == OD_WO || entry->index == 0x1001 ||
        eds_is_command(entry->index) || (told && entry->initial.value.bits == 0))
        return;
    eds_repair(reader, entry->place, ADDRESS " has no DefaultValue; took %s0x%llX", entry->index,
               entry->sub, entry->initial.plus_node_id ? "$NODEID+" : "",
               (unsigned long long)entry->initial.value.bits);
}

/* A limit that follows the node id holds for every id. */
static void read_limit(struct eds_reader *reader, const struct doc *doc, unsigned node_id,
                       const struct eds_entry *entry, uint64_t *bits)
{
    struct eds_value limit;

    if (!doc)
        return;
    if (!eds_parse_value(reader, doc, entry->type, &limit))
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

static void read_limits(struct eds_reader *reader, const struct doc *section, uint32_t type_code,
                        struct eds_entry *entry)
{
    const struct doc *low = eds_get(section, "LowLimit"), *high = eds_get(section, "HighLimit");
    const enum od_type type = entry->type;
    const char *fault;

    low = low ? low : of_custom_type(reader, type_code, 2);
    high = high ? high : of_custom_type(reader, type_code, 3);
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

void eds_take_parameter(struct eds_reader *reader, const struct doc *parameter,
                        struct eds_entry *entry)
{
    struct eds_value given;

    if (!parameter || !eds_salvage_value(reader, parameter, entry->type, &given))
        return;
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
    entry->default_assumed = false;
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

/* A COB-ID or a mapping is no use cut down to the type that the file gives it. */
static void widen_to_standard(struct eds_reader *reader, const struct doc *initial,
                              struct eds_entry *entry)
{
    const enum od_type standard = eds_standard_type(entry->index, entry->sub);
    struct eds_reader quiet = {.arena = reader->arena};
    struct eds_value value;

    if (!standard || od_is_bytes(standard) ||
        eds_parse_value(&quiet, initial, entry->type, &value) ||
        !eds_parse_value(&quiet, initial, standard, &value))
        return;
    eds_repair(reader, initial->place, "'%s' does not fit %s; took CiA 301's type, %s",
               initial->text, od_types[entry->type].name, od_types[standard].name);
    entry->type = standard;
}

void eds_read_entry(struct eds_reader *reader, const struct doc *section, bool in_compound,
                    struct eds_entry *entry)
{
    const bool is_count = in_compound && entry->sub == 0;
    const struct doc *name = eds_get(section, "ParameterName");
    const struct doc *initial = eds_get(section, "DefaultValue");
    const struct doc *parameter = eds_get(section, "ParameterValue");
    uint32_t type_code;
    bool usable;

    entry->place = section->place;
    entry->name = name ? name->text : NULL;
    if (is_count)
        entry->type = OD_U8;
    type_code = read_type(reader, section, entry);
    read_access(reader, section, is_count, entry);
    if (initial && !is_count)
        widen_to_standard(reader, initial, entry);
    usable = initial && eds_salvage_value(reader, initial, entry->type, &entry->initial);
    /* A count without a default is the highest sub-index, as in a device file. */
    entry->has_default = usable || !is_count || entry->index == 0x1003;
    read_limits(reader, section, type_code, entry);
    if (!usable && !parameter && !is_count && !od_is_bytes(entry->type))
        supply_default(reader, initial != NULL, entry);
    if (!parameter)
        eds_add_forgotten_node_id(reader, entry);
    eds_take_parameter(reader, parameter, entry);
    eds_free_from_node_id(reader, entry);
    tell_of_oddities(reader, section, entry);
}
