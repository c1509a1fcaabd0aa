#include "peer_routes.h"

#include <stdlib.h>
#include <string.h>

enum { PREDEFINED_PDOS = 4, FIRST_MPDO_COUNT = 0xFE, PDO_BITS = 64, MOST_EXTENDED = 4096 };

static struct peer_route *find_extended(const struct peer_routes *routes, uint32_t identifier)
{
    for (size_t i = 0; i < routes->extended_count; i++) {
        if (routes->extended[i].identifier == identifier)
            return &routes->extended[i];
    }
    return NULL;
}

static void claim(struct peer_routes *routes, uint32_t cob, struct peer_route route)
{
    struct peer_route *slot = &routes->standard[cob & FRAME_MAX_ID];

    route.identifier = cob & FRAME_MAX_EXTENDED_ID;
    if (cob & PEER_COB_UNUSED)
        return;
    if (cob & PEER_COB_EXTENDED)
        slot = find_extended(routes, route.identifier);
    if (!slot && routes->extended_count < MOST_EXTENDED) {
        routes->extended = array_grow(routes->extended, routes->extended_count, sizeof(route));
        routes->extended[routes->extended_count++] = route;
    } else if (slot && route.claim > slot->claim) {
        *slot = route;
    }
}

static void claim_predefined(struct peer_routes *routes, const struct peer *peer, unsigned index,
                             uint32_t base, enum canopen_use use)
{
    const uint16_t number = (uint16_t)(use == USE_EMCY ? 0 : index % PEER_PDOS + 1);
    uint32_t stated;

    if (!peer_setting(peer, index, use != USE_EMCY, &stated))
        claim(routes, base + peer->id,
              (struct peer_route){0, ROUTE_PREDEFINED, use, peer->id, number, NULL});
}

/* USE_NONE for a setting that is no identifier. */
static struct peer_route route_of(const struct peer_setting *setting)
{
    const unsigned index = setting->index;
    const bool is_sdo = index >= PEER_SDO_SERVER && index < PEER_RPDO;
    struct peer_route route = {.claim = ROUTE_HEARD, .number = (uint16_t)(index % PEER_PDOS + 1)};

    if (index == PEER_SYNC || index == PEER_TIME)
        route.use = index == PEER_SYNC ? USE_SYNC : USE_TIME;
    else if (index == PEER_EMCY)
        route.use = USE_EMCY;
    else if (is_sdo)
        route.use = setting->sub == 1 ? USE_SDO_REQUEST : USE_SDO_ANSWER;
    else if (!(index & PEER_PDOS))
        route.use = index < PEER_TPDO ? USE_RPDO : USE_TPDO;
    if (route.use == USE_EMCY || route.use == USE_SDO_ANSWER || route.use == USE_TPDO)
        route.claim = ROUTE_SENT;
    return route;
}

static void claim_for_peer(struct peer_routes *routes, const struct peer *peer)
{
    claim_predefined(routes, peer, PEER_EMCY, 0x80, USE_EMCY);
    for (unsigned n = 0; n < PREDEFINED_PDOS; n++) {
        claim_predefined(routes, peer, PEER_TPDO + n, 0x180 + 0x100 * n, USE_TPDO);
        claim_predefined(routes, peer, PEER_RPDO + n, 0x200 + 0x100 * n, USE_RPDO);
    }
    for (size_t i = 0; i < peer->present.count; i++) {
        const struct peer_setting *setting = &peer->present.items[i];
        struct peer_route route = route_of(setting);
        const bool is_broadcast = decode_is_broadcast(route.use);

        /* Bit 31 does not switch SYNC and TIME off. */
        route.id = is_broadcast ? 0 : peer->id;
        if (route.use != USE_NONE)
            claim(routes, setting->value & (is_broadcast ? ~PEER_COB_UNUSED : UINT32_MAX), route);
    }
}

void peer_routes_release(struct peer_routes *routes)
{
    for (size_t i = 0; i < COUNT_OF(routes->standard); i++)
        free(routes->standard[i].layout);
    for (size_t i = 0; i < routes->extended_count; i++)
        free(routes->extended[i].layout);
    free(routes->extended);
    memset(routes, 0, sizeof(*routes));
}

struct peer_route *peer_route_find(struct peer_routes *routes, const struct peer *peers,
                                   const struct frame *frame)
{
    if (!routes->up_to_date) {
        peer_routes_release(routes);
        for (unsigned id = 1; id <= CANOPEN_MAX_ID; id++)
            claim_for_peer(routes, &peers[id]);
        routes->up_to_date = true;
    }
    return frame->extended ? find_extended(routes, frame->id) : &routes->standard[frame->id];
}

static enum od_type unsigned_of(unsigned bits)
{
    return bits <= 8 ? OD_U8 : bits <= 16 ? OD_U16 : bits <= 32 ? OD_U32 : OD_U64;
}

/* What the dictionary lacks, or has as a string, is taken as a number without a sign. */
static void add_field(struct pdo_layout *layout, size_t *value_count, const struct peer *peer,
                      uint32_t mapped, unsigned offset)
{
    struct pdo_field *field = &layout->fields[layout->field_count];
    struct decoded_value *value = &layout->values[*value_count];

    *field = (struct pdo_field){.offset = (uint8_t)offset, .bits = (uint8_t)mapped};
    layout->is_gap[layout->field_count++] = mapped >> 16 < OD_TYPE_END;
    if (mapped >> 16 < OD_TYPE_END)
        return;
    ++*value_count;
    *value = decode_object((struct subject){peer->node, true}, (uint16_t)(mapped >> 16),
                           (uint8_t)(mapped >> 8));
    if (value->entry && !od_is_bytes(value->type))
        field->entry = value->entry;
    else
        value->type = unsigned_of(field->bits);
}

struct pdo_layout *peer_route_layout(struct peer_route *route, const struct peer *peer)
{
    const unsigned mapping =
        (unsigned)(route->use == USE_TPDO ? PEER_TPDO : PEER_RPDO) + PEER_PDOS + route->number - 1;
    uint32_t count = 0, mapped;
    size_t value_count = 0;
    struct pdo_layout *layout = route->layout;

    if (layout)
        return layout;
    peer_setting(peer, mapping, 0, &count);
    layout = route->layout = must_allocate(
        1, sizeof(*layout) + (count <= PDO_MAX_FIELDS ? count : 0) * sizeof(*layout->values));
    layout->multiplexed = count >= FIRST_MPDO_COUNT;
    for (unsigned sub = 1, offset = 0; sub <= count && count <= PDO_MAX_FIELDS; sub++) {
        /* The fields before one that is not known still lie where they do. */
        if (!peer_setting(peer, mapping, sub, &mapped) || offset + (uint8_t)mapped > PDO_BITS)
            break;
        if ((uint8_t)mapped > 0)
            add_field(layout, &value_count, peer, mapped, offset);
        offset += (uint8_t)mapped;
    }
    return layout;
}
