/* Multiplexed PDOs (CiA 301, 7.2.3): a node id, an index, a sub-index and four bytes of data. */
#pragma once

#include "pdo.h"

/* The entries that a producer sends, each in a frame of its own. */
struct mpdo_list {
    struct mpdo_item {
        struct pdo_field field;
        uint64_t sent; /* the latest frame's data */
    } * items;
    size_t count;
};

/* From the scanner lists in source address mode, else from the first entry of the mapping. */
void mpdo_list_refresh(const struct canopen *canopen, const struct pdo *pdo,
                       struct mpdo_list *list);
void mpdo_list_release(struct mpdo_list *list);
bool mpdo_is_scanner(const struct od_entry *entry);
uint64_t mpdo_pack(const struct canopen *canopen, const struct pdo *pdo,
                   const struct pdo_field *field);

void mpdo_consume(struct canopen *canopen, const struct pdo *pdo, const struct frame *frame);
