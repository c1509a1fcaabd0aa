/* What a node does alike for its RPDOs and its TPDOs. */
#include <stdlib.h>

#include "pdo.h"

static struct pdo *next(const struct pdo_table *table, struct pdo *pdo)
{
    void *after = (char *)pdo + table->size;

    return after;
}

struct pdo_table pdo_table_create(const struct pdo_objects *objects, size_t count, size_t size)
{
    char *items = must_allocate(count, size);
    const struct pdo_table table = {items, items + count * size, size};

    for (struct pdo *pdo = table.first; pdo != table.end; pdo = next(&table, pdo))
        pdo->objects = objects++;
    return table;
}

void pdo_table_destroy(struct pdo_table *table)
{
    for (struct pdo *pdo = table->first; pdo != table->end; pdo = next(table, pdo))
        free(pdo->fields);
    free(table->first);
}

enum od_abort pdo_table_check(const struct canopen *canopen, const struct pdo_table *table,
                              const struct od_write *write)
{
    for (struct pdo *pdo = table->first; pdo != table->end; pdo = next(table, pdo)) {
        if (pdo_owns(pdo, write->entry))
            return pdo_check(canopen, pdo, write);
    }
    return OD_OK;
}

static struct channel channel_of(const struct pdo *pdo)
{
    const bool transmit = pdo->objects->transmit;

    return (struct channel){
        .cob = pdo->cob,
        .heard = !transmit || !(pdo->cob & COB_FLAG),
        .sent = transmit,
        .usage = {transmit ? USE_TPDO : USE_RPDO, pdo->objects->number, pdo->multiplexed != 0,
                  pdo->fields, pdo->field_count},
    };
}

void pdo_table_channels(const struct pdo_table *table, const struct channel_visitor *visitor)
{
    for (struct pdo *pdo = table->first; pdo != table->end; pdo = next(table, pdo)) {
        const struct channel channel = channel_of(pdo);

        if (pdo_is_usable(pdo))
            visitor->visit(visitor->context, &channel);
    }
}
