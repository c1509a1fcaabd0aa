/* What outlasts a power cycle: 1010h and 1011h (CiA 301, 7.5.2.13), the id and the bit rate. */
#include <stdlib.h>

#include "services.h"

enum { SIGNATURE_SAVE = 0x65766173, SIGNATURE_LOAD = 0x64616F6C };

struct store {
    struct canopen_memory lasting;
    struct canopen_memory writing; /* what the host is making so */
    struct canopen_memory wanted;  /* the same, with what has been asked for since */
    bool asked_since;
    struct store_progress progress;
};

static void copy_memory(struct canopen_memory *to, const struct canopen_memory *from)
{
    struct od_snapshot parameters = to->parameters;

    od_snapshot_copy(&parameters, &from->parameters);
    *to = *from;
    to->parameters = parameters;
}

const struct canopen_memory *store_newest(const struct canopen *canopen)
{
    return canopen->store->progress.busy ? &canopen->store->wanted : &canopen->store->lasting;
}

static void show_address(struct canopen *canopen)
{
    const struct od_entry *const *roles = canopen->dialect->roles;

    od_store_bits(canopen->od, roles[ROLE_STORED_NODE_ID], store_newest(canopen)->id);
    od_store_bits(canopen->od, roles[ROLE_STORED_BIT_RATE],
                  bit_rate_index(store_newest(canopen)->bit_rate));
}

/* A predefined identifier whose flags alone were changed still follows the node id. */
static uint64_t under_new_id(const struct od_saved *item, uint8_t old_id, uint8_t new_id)
{
    const uint64_t bits = item->value.bits;

    if (!item->entry->plus_node_id || ((item->entry->initial.bits + old_id) ^ bits) & COB_ADDRESS)
        return bits;
    return bits - old_id + new_id;
}

void store_load(struct canopen *canopen, uint16_t first, uint16_t last)
{
    const struct canopen_memory *memory = store_newest(canopen);

    od_restore(canopen->od, first, last, &memory->parameters);
    for (size_t i = 0; i < memory->parameters.count; i++) {
        const struct od_saved *item = &memory->parameters.items[i];

        if (item->entry->plus_node_id && item->entry->index >= first && item->entry->index <= last)
            od_store_bits(canopen->od, item->entry,
                          under_new_id(item, memory->parameters_id, canopen->id));
    }
    show_address(canopen);
}

static struct canopen_memory *begin_change(struct store *store)
{
    if (!store->progress.busy)
        copy_memory(&store->wanted, &store->lasting);
    return &store->wanted;
}

static void hand_to_host(struct canopen *canopen)
{
    struct store *store = canopen->store;

    store->progress.busy = true;
    store->asked_since = false;
    copy_memory(&store->writing, &store->wanted);
    canopen->host.store(canopen->context, &store->writing);
}

static void end_change(struct canopen *canopen)
{
    canopen->store->progress.requests++;
    if (canopen->store->progress.busy)
        canopen->store->asked_since = true;
    else
        hand_to_host(canopen);
}

void canopen_stored(struct canopen *canopen, bool success)
{
    struct store *store = canopen->store;

    if (success)
        copy_memory(&store->lasting, &store->writing);
    if (store->asked_since) {
        hand_to_host(canopen);
        return;
    }
    od_snapshot_release(&store->writing.parameters);
    od_snapshot_release(&store->wanted.parameters);
    store->progress.busy = false;
    store->progress.failed = !success;
    show_address(canopen);
    sdo_stored(canopen, success);
    lss_stored(canopen, success);
}

struct store_progress store_progress(const struct canopen *canopen)
{
    return canopen->store->progress;
}

void store_address(struct canopen *canopen, uint8_t id, uint32_t bit_rate)
{
    struct canopen_memory *memory = begin_change(canopen->store);

    memory->id = id;
    memory->bit_rate = bit_rate;
    memory->has_id = memory->has_bit_rate = true;
    end_change(canopen);
}

static struct save_range standard_range(uint8_t sub)
{
    static const struct save_range ranges[] = {
        {2, COMMUNICATION_FIRST, COMMUNICATION_LAST}, {3, 0x6000, 0x9FFF}, {4, 0x2000, 0x5FFF}};

    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (ranges[i].sub == sub)
            return ranges[i];
    }
    return (struct save_range){sub, 0, INDEX_LAST};
}

static void change_range(struct canopen *canopen, struct save_range range, bool save,
                         struct od_snapshot *parameters)
{
    if (save)
        od_capture(canopen->od, range.first, range.last, false, parameters);
    else
        od_snapshot_erase(parameters, range.first, range.last);
    verify_note_store(canopen, range, save, parameters);
}

static void change_group(struct canopen *canopen, uint8_t sub, bool save)
{
    const struct canopen_dialect *dialect = canopen->dialect;
    struct canopen_memory *memory = begin_change(canopen->store);
    bool is_own = false;

    for (size_t i = 0; i < memory->parameters.count; i++) {
        struct od_saved *item = &memory->parameters.items[i];

        item->value.bits = under_new_id(item, memory->parameters_id, canopen->id);
    }
    for (size_t i = 0; i < dialect->range_count; i++) {
        if (dialect->ranges[i].sub == sub) {
            change_range(canopen, dialect->ranges[i], save, &memory->parameters);
            is_own = true;
        }
    }
    if (!is_own)
        change_range(canopen, standard_range(sub), save, &memory->parameters);
    memory->parameters_id = canopen->id;
    memory->has_parameters = true;
    end_change(canopen);
}

/* What the bench file writes is how the unit was commissioned, and no master's doing. */
static void change_address(struct canopen *canopen, const struct od_write *write, uint8_t id,
                           uint32_t bit_rate)
{
    const bool commissioning = write->origin == OD_FROM_BENCH;
    struct canopen_memory *memory;

    if (id == store_newest(canopen)->id && bit_rate == store_newest(canopen)->bit_rate)
        return;
    memory = commissioning ? &canopen->store->lasting : begin_change(canopen->store);
    memory->has_id |= !commissioning && id != memory->id;
    memory->has_bit_rate |= !commissioning && bit_rate != memory->bit_rate;
    memory->id = id;
    memory->bit_rate = bit_rate;
    if (!commissioning)
        end_change(canopen);
}

static bool is_command(const struct od_object *object, const struct od_entry *entry)
{
    return entry->object == object && entry->sub > 0;
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    const struct od_entry *const *roles = canopen->dialect->roles;
    const uint64_t value = write->value.bits;

    if (is_command(canopen->objects->save, write->entry) && value != SIGNATURE_SAVE)
        return od_refuse(write, OD_ABORT_STORE, "it takes only \"save\", %Xh", SIGNATURE_SAVE);
    if (is_command(canopen->objects->restore, write->entry) && value != SIGNATURE_LOAD)
        return od_refuse(write, OD_ABORT_STORE, "it takes only \"load\", %Xh", SIGNATURE_LOAD);
    if (write->entry == roles[ROLE_STORED_NODE_ID] && (value == 0 || value > CANOPEN_MAX_ID))
        return od_refuse(write, OD_ABORT_VALUE, "a node id is 1 to %d", CANOPEN_MAX_ID);
    if (write->entry == roles[ROLE_STORED_BIT_RATE] &&
        !dialect_has_bit_rate(canopen->dialect, value))
        return od_refuse(write, OD_ABORT_VALUE, "the device has no bit rate of that index");
    return OD_OK;
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    const struct od_entry *const *roles = canopen->dialect->roles;
    const struct od_entry *entry = write->entry;
    const bool save = is_command(canopen->objects->save, entry);

    if (save || is_command(canopen->objects->restore, entry)) {
        od_store_bits(canopen->od, entry, write->old_bits); /* it reads what the device can do */
        if (canopen->status.state != NMT_OFF)
            change_group(canopen, entry->sub, save);
    } else if (entry == roles[ROLE_STORED_NODE_ID]) {
        change_address(canopen, write, (uint8_t)write->value.bits, store_newest(canopen)->bit_rate);
    } else if (entry == roles[ROLE_STORED_BIT_RATE]) {
        change_address(canopen, write, store_newest(canopen)->id,
                       canopen_bit_rates[write->value.bits]);
    }
}

void canopen_commission(struct canopen *canopen)
{
    struct canopen_memory *memory = &canopen->store->lasting;

    od_capture(canopen->od, 0, INDEX_LAST, true, &memory->parameters);
    memory->parameters_id = canopen->od->node_id;
}

void canopen_recall(struct canopen *canopen, const struct canopen_memory *memory)
{
    struct canopen_memory *lasting = &canopen->store->lasting;

    if (memory->has_parameters) {
        od_snapshot_copy(&lasting->parameters, &memory->parameters);
        lasting->parameters_id = memory->parameters_id;
        lasting->has_parameters = true;
    }
    if (memory->has_id) {
        canopen->id = lasting->id = memory->id;
        lasting->has_id = true;
    }
    if (memory->has_bit_rate) {
        canopen->bit_rate = lasting->bit_rate = memory->bit_rate;
        lasting->has_bit_rate = true;
    }
}

const struct canopen_memory *canopen_memory(const struct canopen *canopen)
{
    return &canopen->store->lasting;
}

static void create(struct canopen *canopen)
{
    canopen->store = must_allocate(1, sizeof(*canopen->store));
    canopen->store->lasting = (struct canopen_memory){
        .parameters_id = canopen->id, .id = canopen->id, .bit_rate = canopen->bit_rate};
}

static void destroy(struct canopen *canopen)
{
    od_snapshot_release(&canopen->store->lasting.parameters);
    od_snapshot_release(&canopen->store->writing.parameters);
    od_snapshot_release(&canopen->store->wanted.parameters);
    free(canopen->store);
}

const struct service store_service = {
    .create = create,
    .destroy = destroy,
    .check = check,
    .written = written,
};
