/* What RPDOs and TPDOs have in common (CiA 301, 7.2.2): their parameters and their mapping. */
#pragma once

#include "canopen/services.h"

/* Transmission types. */
enum {
    PDO_ACYCLIC = 0,
    PDO_LAST_CYCLIC = 240,
    PDO_SYNC_RTR = 252,
    PDO_EVENT_RTR = 253,
    PDO_FIRST_EVENT = 254,
    PDO_LAST_EVENT = 255,
};

/* In place of the number of mapped entries. */
enum { MPDO_SOURCE = 254, MPDO_DESTINATION = 255 };

enum { PDO_MAX_BITS = 64 };

struct pdo {
    const struct pdo_objects *objects;
    struct pdo_field *fields; /* none while it is not valid */
    uint32_t cob;
    uint8_t type;
    uint8_t multiplexed; /* MPDO_SOURCE, MPDO_DESTINATION or 0 */
    uint8_t size;        /* bytes; 0 while it is not valid */
    uint8_t field_count;
};

/* For PDOs of one direction: `count` structs of `size` bytes, each starting with its struct pdo. */
struct pdo_table pdo_table_create(const struct pdo_objects *objects, size_t count, size_t size);
void pdo_table_destroy(struct pdo_table *table);
/* A service's `check` and `channels`. */
enum od_abort pdo_table_check(const struct canopen *canopen, const struct pdo_table *table,
                              const struct od_write *write);
void pdo_table_channels(const struct pdo_table *table, const struct channel_visitor *visitor);

#define EACH_PDO(tag, item, table)                                                                 \
    for (struct tag * (item) = (table).first; (void *)(item) < (table).end; (item)++)

/* Reads its objects. It makes the best of defaults that a write would not get through. */
void pdo_refresh(const struct canopen *canopen, struct pdo *pdo);
/* The entry is in its communication record or its mapping. */
bool pdo_owns(const struct pdo *pdo, const struct od_entry *entry);
/* For an entry that it owns. */
enum od_abort pdo_check(const struct canopen *canopen, const struct pdo *pdo,
                        const struct od_write *write);
/* Of the data: those whose change is an event. */
uint64_t pdo_event_bits(const struct pdo *pdo);

/* The frame's data as one little-endian number. */
uint64_t pdo_pack(const struct od *od, const struct pdo *pdo);
/* An entry that refuses its value keeps the old one. */
void pdo_unpack(struct od *od, const struct pdo *pdo, const struct frame *frame);
uint64_t pdo_field_read(const struct od *od, const struct pdo_field *field);
enum od_abort pdo_field_write(struct od *od, const struct pdo_field *field,
                              const struct frame *frame);

/* It is valid, and maps something. */
static inline bool pdo_is_usable(const struct pdo *pdo)
{
    return pdo->size > 0;
}

static inline bool pdo_is_synchronous(const struct pdo *pdo)
{
    return pdo->type <= PDO_LAST_CYCLIC && !pdo->multiplexed;
}

/* One entry of a mapping. */
struct mapped {
    uint16_t index;
    uint8_t sub, bits;
};

static inline struct mapped mapped_from(uint64_t value)
{
    return (struct mapped){(uint16_t)(value >> 16), (uint8_t)(value >> 8), (uint8_t)value};
}

static inline bool mapped_is_dummy(struct mapped mapped)
{
    return mapped.index >= OD_BOOLEAN && mapped.index <= OD_U32 && mapped.sub == 0;
}
