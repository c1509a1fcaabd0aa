#include "peer.h"

#include <stdlib.h>
#include <string.h>

#include "cohil/canopen/frame_use.h"

enum { STORE = 0x1010, RESTORE = 0x1011, SAVE = 0x65766173, LOAD = 0x64616F6C };
enum { FIRST_PARAMETER = 0x2000 };

/* What sub-indices 1 to 4 of 1010h and 1011h are for; the last is so in most devices. */
static const struct group {
    bool communication;
    uint16_t first, last; /* of the other objects */
} groups[] = {
    {true, FIRST_PARAMETER, UINT16_MAX},
    {true, UINT16_MAX, 0},
    {false, 0x6000, 0x9FFF},
    {false, FIRST_PARAMETER, 0x5FFF},
};

static bool shapes_frames(uint16_t index, uint8_t sub)
{
    if (index >= PEER_RPDO && index < PEER_TPDO + 2 * PEER_PDOS)
        return index & PEER_PDOS ? sub <= PDO_MAX_FIELDS : sub == 1;
    if (index > PEER_SDO_SERVER && index < PEER_SDO_CLIENT)
        return sub == 1 || sub == 2;
    return sub == 0 && (index == PEER_SYNC || index == PEER_TIME || index == PEER_EMCY);
}

/* Where it is, or would go. */
static size_t position(const struct peer_settings *settings, unsigned index, unsigned sub)
{
    size_t low = 0, high = settings->count;

    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const struct peer_setting *item = &settings->items[middle];

        if (item->index < index || (item->index == index && item->sub < sub))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_at(const struct peer_settings *settings, size_t at, unsigned index, unsigned sub)
{
    return at < settings->count && settings->items[at].index == index &&
           settings->items[at].sub == sub;
}

/* Returns whether that is news. */
static bool put(struct peer_settings *settings, struct peer_setting setting)
{
    const size_t at = position(settings, setting.index, setting.sub);

    if (!is_at(settings, at, setting.index, setting.sub)) {
        settings->items = array_grow(settings->items, settings->count, sizeof(setting));
        memmove(&settings->items[at + 1], &settings->items[at],
                (settings->count++ - at) * sizeof(setting));
    } else if (settings->items[at].value == setting.value) {
        return false;
    }
    settings->items[at] = setting;
    return true;
}

static void clear(struct peer_settings *settings)
{
    free(settings->items);
    *settings = (struct peer_settings){0};
}

static void copy(struct peer_settings *to, const struct peer_settings *from)
{
    clear(to);
    for (size_t i = 0; i < from->count; i++)
        put(to, from->items[i]);
}

static void take_from_node(struct peer_settings *settings, const struct node *node, bool factory)
{
    clear(settings);
    if (!node)
        return;
    OD_EACH_ENTRY (entry, node->od.dictionary) {
        if (entry->index >= FIRST_PARAMETER)
            break;
        if (shapes_frames(entry->index, entry->sub) && !od_is_bytes(entry->type))
            put(settings,
                (struct peer_setting){entry->index, entry->sub,
                                      (uint32_t)(factory ? od_default(&node->od, entry).bits
                                                         : od_bits(&node->od, entry))});
    }
}

/* What CiA 301 predefines for the setting, less the node id; or 0. */
static uint32_t predefined_base(const struct peer_setting *setting)
{
    const unsigned pdo = setting->index % PEER_PDOS;

    if (setting->index == PEER_EMCY)
        return 0x80;
    if (setting->index < PEER_RPDO || (setting->index & PEER_PDOS) || pdo >= 4)
        return 0;
    return (setting->index < PEER_TPDO ? 0x200 : 0x180) + 0x100 * pdo;
}

static void move_identifiers(struct peer_settings *settings, uint8_t from, uint8_t to)
{
    for (size_t i = 0; i < settings->count; i++) {
        struct peer_setting *setting = &settings->items[i];
        const uint32_t base = predefined_base(setting);

        if (base != 0 &&
            (setting->value & (PEER_COB_EXTENDED | FRAME_MAX_EXTENDED_ID)) == base + from)
            setting->value = setting->value - from + to;
    }
}

void peer_change_id(struct peer *peer, uint8_t id)
{
    move_identifiers(&peer->present, peer->id, id);
    move_identifiers(&peer->saved, peer->id, id);
    peer->id = id;
}

void peer_start(struct peer *peer)
{
    take_from_node(&peer->present, peer->node, false);
    copy(&peer->saved, &peer->present);
    if (peer->node)
        od_capture(&peer->node->od, FIRST_PARAMETER, UINT16_MAX, false, &peer->saved_parameters);
}

void peer_release(struct peer *peer)
{
    clear(&peer->present);
    clear(&peer->saved);
    od_snapshot_release(&peer->saved_parameters);
    free(peer->channels);
}

bool peer_setting(const struct peer *peer, unsigned index, unsigned sub, uint32_t *value)
{
    const size_t at = position(&peer->present, index, sub);

    if (!is_at(&peer->present, at, index, sub))
        return false;
    *value = peer->present.items[at].value;
    return true;
}

struct sdo_trace *peer_channel(struct peer *peer, size_t number)
{
    while (peer->channel_count <= number) {
        peer->channels = array_grow(peer->channels, peer->channel_count, sizeof(*peer->channels));
        peer->channels[peer->channel_count++] = (struct sdo_trace){0};
    }
    return &peer->channels[number];
}

static void store(struct peer *peer, const struct group *group)
{
    if (group->communication)
        copy(&peer->saved, &peer->present);
    if (peer->node && group->first <= group->last)
        od_capture(&peer->node->od, group->first, group->last, false, &peer->saved_parameters);
}

static void restore(struct peer *peer, const struct group *group)
{
    if (group->communication)
        take_from_node(&peer->saved, peer->node, true);
    if (group->communication && peer->node)
        move_identifiers(&peer->saved, canopen_id(peer->node->canopen), peer->id);
    if (group->first <= group->last)
        od_snapshot_erase(&peer->saved_parameters, group->first, group->last);
    peer->has_changed = true;
}

/* A sensor's type or its decimal digits change what its values are worth. */
static bool learn_parameter(struct peer *peer, struct od_address address, uint64_t bits,
                            bool was_written)
{
    struct od *od = &peer->node->od;
    const struct od_entry *entry = od_find(od->dictionary, address.index, address.sub);
    const struct od_value value = {.bits = bits};

    if (!entry || entry->live || !od_is_writable(entry) || od_is_bytes(entry->type) ||
        od_bits(od, entry) == bits)
        return false;
    /* The write goes by the device's rules, since it may load other entries too. */
    if (!was_written ||
        od_write(od, &(struct od_write){entry, value, .origin = OD_FROM_SDO}) != OD_OK)
        od_store(od, entry, value);
    if (!was_written)
        od_snapshot_put(&peer->saved_parameters, entry, value);
    blocks_refresh(peer->node->blocks);
    peer->has_changed = true;
    return true;
}

/* What is read and is not as expected must have been saved before the log began. */
bool peer_learn(struct peer *peer, struct od_address address, uint64_t bits, bool was_written)
{
    const struct peer_setting setting = {address.index, address.sub, (uint32_t)bits};
    const bool is_group = was_written && address.sub >= 1 && address.sub <= COUNT_OF(groups);

    if (address.index >= FIRST_PARAMETER)
        return peer->node && learn_parameter(peer, address, bits, was_written);
    if (is_group && address.index == STORE && bits == SAVE)
        store(peer, &groups[address.sub - 1]);
    if (is_group && address.index == RESTORE && bits == LOAD)
        restore(peer, &groups[address.sub - 1]);
    if (!shapes_frames(address.index, address.sub) || !put(&peer->present, setting))
        return false;
    if (!was_written)
        put(&peer->saved, setting);
    peer->has_changed = true;
    return true;
}

bool peer_boot(struct peer *peer)
{
    const bool had_changed = peer->has_changed, keeps_parameters = peer->keeps_parameters;

    for (size_t i = 0; i < peer->channel_count; i++)
        peer->channels[i] = (struct sdo_trace){0};
    peer->keeps_parameters = false;
    if (!had_changed)
        return false;
    copy(&peer->present, &peer->saved);
    peer->has_changed = keeps_parameters;
    if (peer->node && !keeps_parameters) {
        od_restore(&peer->node->od, FIRST_PARAMETER, UINT16_MAX, &peer->saved_parameters);
        blocks_refresh(peer->node->blocks);
    }
    return true;
}
