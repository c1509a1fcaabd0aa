/* What a device's object dictionary is: shared by all its nodes, and constant once loaded. */
#pragma once

#include "type.h"

enum { OD_MAX_BYTES = 1 << 20 }; /* of one string or domain */

enum od_access { OD_CONST, OD_RO, OD_WO, OD_RW };
enum od_shape { OD_VARIABLE = 7, OD_ARRAY, OD_RECORD }; /* the standard's object codes */

/* Both ends included, as bits of the entry's type. */
struct od_span {
    uint64_t low, high;
    const char *label; /* what the value means, or NULL */
};

struct od_labels {
    const struct od_span *spans;
    size_t count;
};

struct od_entry {
    uint16_t index;
    uint8_t sub;
    enum od_type type;
    enum od_access access;
    bool tpdo, rpdo;   /* may be mapped into one */
    bool plus_node_id; /* the default is $NODEID + initial */
    bool live;         /* process data: never saved, and no block derives settings from it */
    bool computed;     /* a block or a CANopen service writes it, so users cannot */
    bool signalled;    /* a block says when it is an event for TPDOs; a mere change is none */
    const char *name;
    const char *unit; /* or NULL */
    struct od_value initial;
    size_t capacity; /* of a string or domain */
    /* A write must fall in one of the spans, which ascend; none: any value of the type. */
    const struct od_span *spans;
    size_t span_count;
    const struct od_labels *labels; /* words for its values that limit nothing; or NULL */
    const struct od_object *object;
    uint32_t cell; /* where a node keeps the value */
};

struct od_object {
    uint16_t index;
    enum od_shape shape;
    const char *name;
    struct od_entry *entries; /* by sub-index; a record may have gaps */
    size_t count;
};

/* Up to 32 bits take one cell, integers widened to it. Wider numbers take two. */
union od_cell {
    uint32_t u;
    int32_t i;
    float f;
};

struct od_dictionary {
    struct od_object *objects; /* by index */
    size_t count;
    /* Filled in by od_dictionary_lay_out(): the defaults, as a node keeps them. */
    const union od_cell *image;
    size_t page_count;
    size_t bytes_count;
    const struct od_entry **relative; /* the entries with plus_node_id */
    size_t relative_count;
};

/* Tells each entry its object, once all are there and in order. Look-ups work from then on. */
void od_dictionary_link(struct od_dictionary *dictionary);
/* Gives each value its place, once the defaults are final and it is known what is live. */
void od_dictionary_lay_out(struct od_dictionary *dictionary, struct arena *arena);

/* All three give NULL for what is absent, and od_sub() also for a NULL object. */
const struct od_object *od_find_object(const struct od_dictionary *dictionary, uint16_t index);
const struct od_entry *od_sub(const struct od_object *object, unsigned sub);
const struct od_entry *od_find(const struct od_dictionary *dictionary, uint16_t index, uint8_t sub);

/* The entries in order, from the object at or after `index`; NULL after the last. */
const struct od_entry *od_first(const struct od_dictionary *dictionary, uint16_t index);
const struct od_entry *od_after(const struct od_dictionary *dictionary,
                                const struct od_object *object);

static inline const struct od_entry *od_next(const struct od_dictionary *dictionary,
                                             const struct od_entry *entry)
{
    const struct od_object *object = entry->object;

    return entry + 1 < object->entries + object->count ? entry + 1 : od_after(dictionary, object);
}

#define OD_EACH_ENTRY(entry, dictionary)                                                           \
    for (const struct od_entry *(entry) = od_first(dictionary, 0); (entry);                        \
         (entry) = od_next(dictionary, entry))

/* While loading: notes that a block or service writes the entry, which also makes it live. */
void od_mark_computed(struct od_dictionary *dictionary, const struct od_entry *entry);

static inline bool od_is_writable(const struct od_entry *entry)
{
    return entry->access >= OD_WO;
}

/* The span that holds this value, or NULL. */
const struct od_span *od_span_of(const struct od_entry *entry, uint64_t bits);
/* What the device file calls this value, or NULL. */
const char *od_label(const struct od_entry *entry, uint64_t bits);
/* The spans among which its labels are. */
struct od_labels od_labels_of(const struct od_entry *entry);

/* An entry's address as users write it: 2330.01, 1017, 0x2330, 2330h:01, 2330sub1. */
struct od_address {
    uint16_t index;
    uint8_t sub;
    bool has_sub;
};

struct od_address_text {
    char text[8];
};

bool od_address_parse(const char *text, struct place place, struct od_address *address,
                      struct error *error);
/* Parses and finds; NULL and a message with the nearest address if there is no such entry. */
const struct od_entry *od_resolve(const struct od_dictionary *dictionary, const char *text,
                                  struct place place, struct error *error);
/* "2330.01", or "1017" for a variable. */
struct od_address_text od_address_format(const struct od_entry *entry);
