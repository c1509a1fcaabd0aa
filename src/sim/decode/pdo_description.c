#include "cohil/sim/pdo_description.h"

#include <stdlib.h>

#include "peer_routes.h"

enum { TYPE_SUB = 2, EVENT_TIMER_SUB = 5, FIRST_EVENT_TYPE = 254 };

static void take_layout(struct pdo_description *pdo, const struct pdo_layout *layout)
{
    pdo->multiplexed = layout->multiplexed;
    for (size_t i = 0; i < layout->field_count; i++) {
        const struct pdo_field *field = &layout->fields[i];

        pdo->frame.size = (uint8_t)((field->offset + field->bits + 7) / 8);
        if (layout->is_gap[i])
            continue;
        pdo->values[pdo->count] =
            (struct pdo_value){field->offset, field->bits, layout->values[pdo->count]};
        pdo->count++;
    }
    if (pdo->multiplexed)
        pdo->frame.size = FRAME_MAX_DATA;
}

static void describe(const struct peer *peer, const struct peer_setting *cob,
                     struct pdo_description *pdo)
{
    const struct od *od = &peer->node->od;
    const struct od_entry *type = od_find(od->dictionary, cob->index, TYPE_SUB);
    const struct od_entry *timer = od_find(od->dictionary, cob->index, EVENT_TIMER_SUB);
    struct peer_route route = {.use = cob->index >= PEER_TPDO ? USE_TPDO : USE_RPDO,
                               .number = cob->index % PEER_PDOS + 1};

    *pdo = (struct pdo_description){peer->node, route.use == USE_TPDO, .number = route.number};
    pdo->frame.extended = cob->value & PEER_COB_EXTENDED;
    pdo->frame.id = cob->value & (pdo->frame.extended ? FRAME_MAX_EXTENDED_ID : FRAME_MAX_ID);
    if (pdo->is_sent && od_number(od, type) >= FIRST_EVENT_TYPE)
        pdo->period_ms = (uint16_t)od_bits(od, timer);
    take_layout(pdo, peer_route_layout(&route, peer));
    free(route.layout);
}

void pdo_describe_each(struct node *node,
                       void (*visit)(void *context, const struct pdo_description *pdo),
                       void *context)
{
    struct peer peer = {.node = node};

    peer_start(&peer);
    for (size_t i = 0; i < peer.present.count; i++) {
        const struct peer_setting *setting = &peer.present.items[i];
        struct pdo_description pdo;

        if (setting->index < PEER_RPDO || (setting->index & PEER_PDOS) ||
            (setting->value & PEER_COB_UNUSED) || (setting->value & FRAME_MAX_EXTENDED_ID) == 0)
            continue;
        describe(&peer, setting, &pdo);
        visit(context, &pdo);
    }
    peer_release(&peer);
}
