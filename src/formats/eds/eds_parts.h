/* The stages of reading an EDS or DCF: sections, values, entries, objects. */
#pragma once

#include "cohil/formats/eds.h"
#include "formats/yaml/doc_index.h"

enum { EDS_DOMAIN = 2, EDS_DEFSTRUCT = 6 }; /* object codes beside those of enum od_shape */
enum { EDS_REPAIR_KINDS = 64 };

/* Repairs are of one kind if they have the same format. */
struct eds_repairs {
    const char *format;
    size_t count;
    const char *held; /* the one that will stand for the rest */
    struct place held_place;
    struct buffer untold_lines;
};

struct eds_reader {
    struct arena *arena;
    const char *name;
    const struct warner *warner;
    struct error *error;
    /* In order of their names, which for objects are 1A00, 1A00Name, 1A00sub0C and 1A00Value. */
    const struct doc *sections;
    struct doc_index index;
    unsigned node_id;  /* that a DCF was made for, or 0 */
    uint32_t bit_rate; /* the same, in bit/s */
    bool zero_limits_are_blank;
    struct eds_repairs repairs[EDS_REPAIR_KINDS];
};

/* Start as {.arena, .name, .warner, .error}, and close it whatever the result. */
bool eds_open_text(struct eds_reader *reader, const char *text);
bool eds_open_file(struct eds_reader *reader);
void eds_close(struct eds_reader *reader);

/* NULL if it is absent. */
const struct doc *eds_section(const struct eds_reader *reader, const char *format, ...)
    PRINTF_LIKE(2);
/* NULL if it is absent or empty, or `section` is NULL. */
const struct doc *eds_get(const struct doc *section, const char *key);

enum eds_section_kind { EDS_OTHER, EDS_OBJECT, EDS_SUB, EDS_NAMES, EDS_VALUES };

enum eds_section_kind eds_section_kind(const char *name, struct od_address *address);

/* Warns of the first few of each kind; eds_sum_up_repairs() gives the lines of the rest. */
void eds_repair(struct eds_reader *reader, struct place place, const char *format, ...)
    PRINTF_LIKE(3);
void eds_sum_up_repairs(struct eds_reader *reader);

struct eds_value {
    struct od_value value;
    bool plus_node_id;
};

/* With a warning if it is not written as it should be. False if it is no value of that type. */
bool eds_parse_value(struct eds_reader *reader, const struct doc *doc, enum od_type type,
                     struct eds_value *value);
/* The same, but a number beyond its type becomes the nearest within it. Warns if it is false. */
bool eds_salvage_value(struct eds_reader *reader, const struct doc *doc, enum od_type type,
                       struct eds_value *value);
/* A count, code or flag; `absent` if the key is not there or, with a warning, is no number. */
uint32_t eds_number(struct eds_reader *reader, const struct doc *doc, uint32_t absent);

struct eds_entry {
    uint16_t index;
    uint8_t sub;
    struct place place;
    const char *name; /* or NULL */
    enum od_type type;
    enum od_access access;
    bool tpdo, rpdo, live;
    bool has_default, has_limits;
    bool default_assumed; /* the file states none */
    uint32_t capacity;    /* of a string, or 0 */
    struct eds_value initial;
    uint64_t low, high;
};

struct eds_object {
    uint16_t index;
    struct place place;
    const char *name;
    enum od_shape shape;
    struct eds_entry *entries; /* by sub-index */
    size_t count;
};

struct eds_objects {
    struct eds_object *items; /* by index */
    size_t count;
};

/* The entry has its address, and any type that its object implies. */
void eds_read_entry(struct eds_reader *reader, const struct doc *section, bool in_compound,
                    struct eds_entry *entry);
/* Whether the file's editor has filled every empty limit with 0. */
bool eds_has_blank_zero_limits(const struct eds_reader *reader);
/* Takes a DCF's value, which may be NULL, in place of the default. */
void eds_take_parameter(struct eds_reader *reader, const struct doc *parameter,
                        struct eds_entry *entry);
bool eds_read_objects(struct eds_reader *reader, struct eds_objects *objects);
/* NULL if it is absent. */
struct eds_object *eds_find_object(const struct eds_objects *objects, uint16_t index);
/* As stated, unless the objects contradict it. */
uint32_t eds_granularity(struct eds_reader *reader, const struct eds_objects *objects);
/* Reconciles the objects with the file's lists, and with what its PDOs map. */
void eds_cross_check(struct eds_reader *reader, const struct eds_objects *objects);

/* What CiA 301 says of an entry that the file is silent on. The first gives 0 if nothing. */
enum od_type eds_standard_type(uint16_t index, uint8_t sub);
struct eds_value eds_standard_default(uint16_t index, uint8_t sub);
/* A predefined identifier follows the node id. The first is for a default, the second for any
 * value. */
void eds_add_forgotten_node_id(struct eds_reader *reader, struct eds_entry *entry);
void eds_free_from_node_id(struct eds_reader *reader, struct eds_entry *entry);
/* Whether its limits would stop a master from saving, remapping or switching a service off. */
bool eds_limits_bar_protocol(const struct eds_entry *entry);

enum {
    EDS_RPDO = 0x1400,
    EDS_RPDO_MAPPING = 0x1600,
    EDS_TPDO = 0x1800,
    EDS_TPDO_MAPPING = 0x1A00,
    EDS_PDOS = 0x200
};

/* The top bits of a COB-ID. The second is a PDO's "no RTR", and for SYNC and TIME "produce". */
#define EDS_NOT_VALID (UINT64_C(1) << 31)
#define EDS_COB_FLAG (UINT64_C(1) << 30)

/* Writing these acts at once, and reading them gives something else. */
static inline bool eds_is_command(uint16_t index)
{
    return index == 0x1003 || index == 0x1010 || index == 0x1011 || index == 0x1F50 ||
           index == 0x1F51;
}

static inline bool eds_is_sdo_id(uint16_t index, uint8_t sub)
{
    return index >= 0x1200 && index < 0x1300 && (sub == 1 || sub == 2);
}

static inline bool eds_is_pdo(uint16_t index)
{
    return index >= EDS_RPDO && index < EDS_TPDO_MAPPING + EDS_PDOS;
}

static inline bool eds_is_mapping(uint16_t index)
{
    return eds_is_pdo(index) && (index & EDS_PDOS);
}

static inline bool eds_default_is_off_limits(const struct eds_entry *entry)
{
    const uint64_t bits = entry->initial.value.bits;

    return entry->has_limits && entry->has_default && entry->access >= OD_WO &&
           !entry->initial.plus_node_id &&
           (od_compare(entry->type, bits, entry->low) < 0 ||
            od_compare(entry->type, bits, entry->high) > 0);
}

/* Whether a DCF's identifier, flags aside, is `base` plus the id of the node it was made for. */
static inline bool eds_follows_node_id(const struct eds_reader *reader, uint64_t base,
                                       uint64_t bits)
{
    return reader->node_id > 0 &&
           ((base + reader->node_id) ^ bits) % (FRAME_MAX_EXTENDED_ID + 1U) == 0;
}
