/* One node's values, and the checks and side effects of writing them. */
#pragma once

#include <math.h>

#include "abort.h"
#include "dictionary.h"

enum od_origin {
    OD_FROM_SDO,
    OD_FROM_PDO,
    OD_FROM_USER,  /* `set`: also reaches a read-only entry that nothing computes */
    OD_FROM_BENCH, /* commissioning: the same, and such an entry then outlasts every reset */
};

struct od_write {
    const struct od_entry *entry;
    struct od_value value;
    enum od_origin origin;
    uint64_t old_bits; /* filled in before observers see it */
    struct error *why; /* takes the reason for a refusal; may be NULL */
};

/* Gives the reason in words and returns the code: `return od_refuse(write, OD_ABORT_VALUE, ...)` */
enum od_abort od_refuse(const struct od_write *write, enum od_abort code, const char *format, ...)
    PRINTF_LIKE(3);

/* Sees every write to a node's dictionary, and picks its own. Any function may be NULL. */
struct od_observer {
    /* Before the value is stored; must change nothing. */
    enum od_abort (*check)(void *context, const struct od_write *write);
    /* Between the checks and the store; may replace the value, as for a forced entry. */
    void (*amend)(void *context, struct od_write *write);
    /* After it is stored, even if it is the same as before. */
    void (*written)(void *context, const struct od_write *write);
    /* After the last entry of a received PDO. */
    void (*pdo_done)(void *context);
    void *context;
    struct od_observer *next;
};

/* Entries with values of their own: what was saved. A zeroed snapshot is an empty one. */
struct od_snapshot {
    struct od_saved {
        const struct od_entry *entry;
        struct od_value value; /* owns its bytes */
    } * items;                 /* in dictionary order */
    size_t count;
};

/* Adds or replaces. */
void od_snapshot_put(struct od_snapshot *snapshot, const struct od_entry *entry,
                     struct od_value value);
/* Removes the entries from index `first` to `last`. */
void od_snapshot_erase(struct od_snapshot *snapshot, uint16_t first, uint16_t last);
/* Replaces what `to` held. */
void od_snapshot_copy(struct od_snapshot *to, const struct od_snapshot *from);
void od_snapshot_release(struct od_snapshot *snapshot);

struct od {
    uint32_t revision; /* moves whenever an entry that is not live changes */
    uint32_t changes;  /* moves whenever any number changes, other than through an od_ref */
    const struct od_dictionary *dictionary;
    union od_cell **pages; /* NULL where the node has only defaults, which nodes share */
    struct od_bytes *bytes;
    struct od_observer *observers;
    struct od_snapshot identity; /* read-only entries that the bench has set */
    uint8_t node_id;             /* what $NODEID stands for in defaults */
};

/* Starts at the defaults. */
void od_init(struct od *od, const struct od_dictionary *dictionary, uint8_t node_id);
void od_release(struct od *od);
/* The most bytes that a node's numbers can take. */
size_t od_footprint(const struct od_dictionary *dictionary);
/* Observers are asked in the order they were added. */
void od_observe(struct od *od, struct od_observer *observer);

/* Checks access, size and limits, asks the observers, stores, and tells them. */
enum od_abort od_write(struct od *od, struct od_write *write);
/* Only the checks. */
enum od_abort od_check(const struct od *od, struct od_write *write);
void od_finish_pdo(const struct od *od);

/* The device's own access: no checks, no observers. Bytes are valid until the entry changes. */
struct od_value od_load(const struct od *od, const struct od_entry *entry);
void od_store(struct od *od, const struct od_entry *entry, struct od_value value);
/* For numbers. A NULL entry reads as 0 and ignores a store, which suits optional objects. */
uint64_t od_bits(const struct od *od, const struct od_entry *entry);
double od_number(const struct od *od, const struct od_entry *entry);
void od_store_bits(struct od *od, const struct od_entry *entry, uint64_t bits);
void od_store_number(struct od *od, const struct od_entry *entry, double number);

struct od_value od_default(const struct od *od, const struct od_entry *entry);
/* Loads the defaults from index `first` to `last`, then what `saved` (may be NULL) has there. */
void od_restore(struct od *od, uint16_t first, uint16_t last, const struct od_snapshot *saved);
/*
 * Replaces that part of `saved` with the writable entries that differ from their defaults, so an
 * identifier left at its default follows a new node id.
 */
void od_capture(const struct od *od, uint16_t first, uint16_t last, bool with_live,
                struct od_snapshot *saved);

/* A live number of at most 32 bits, for use in every tick. */
struct od_ref {
    union od_cell *cell;
    enum od_type type;
};

static inline bool od_fits_ref(const struct od_entry *entry)
{
    return !od_is_bytes(entry->type) && od_types[entry->type].size <= sizeof(union od_cell);
}

/* A NULL entry gives a reference to a spare cell, so optional objects need no test in a tick. */
struct od_ref od_ref(struct od *od, const struct od_entry *entry);

static inline double od_ref_get(struct od_ref ref)
{
    if (ref.type < OD_U32)
        return ref.cell->i;
    if (ref.type == OD_F32)
        return ref.cell->f;
    return ref.type == OD_U32 ? (double)ref.cell->u : (double)ref.cell->i;
}

/* Rounds to the nearest count and saturates; returns what was stored. */
static inline double od_ref_set(struct od_ref ref, double number)
{
    const struct od_type_info *type = &od_types[ref.type];
    int64_t count;

    number = number > type->low ? number : type->low;
    number = number < type->high ? number : type->high;
    if (ref.type == OD_F32)
        return ref.cell->f = (float)number;
    count = (int64_t)(number + copysign(0.5, number));
    ref.cell->u = (uint32_t)count;
    return (double)count;
}
