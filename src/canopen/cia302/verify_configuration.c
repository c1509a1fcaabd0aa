/*
 * 1020h (CiA 301, 7.5.2.23): a configuration manager stamps its work with a date and a time, and
 * skips it at the next start if it finds them there. So no stamp may outlive what it stands for.
 */
#include "canopen/services.h"

/* A factory value is no manager's stamp: some makers keep their firmware's date here. */
static void clear_stamp(struct canopen *canopen)
{
    const struct od_entry *const *stamp = canopen->objects->configuration_stamp;
    bool is_stamped = false;

    for (size_t i = 0; i < STAMP_PARTS; i++)
        is_stamped |= stamp[i] && od_bits(canopen->od, stamp[i]) != stamp[i]->initial.bits;
    for (size_t i = 0; is_stamped && i < STAMP_PARTS; i++)
        od_store_bits(canopen->od, stamp[i], 0);
}

/* Commands are none. */
static bool is_setting(const struct canopen *canopen, const struct od_entry *entry)
{
    return entry->access == OD_RW && entry->index != VERIFY_CONFIGURATION &&
           !program_owns(canopen, entry);
}

void verify_note_write(struct canopen *canopen, const struct od_write *write)
{
    /* What an RPDO brings is process data, even if it could be saved, like a drive's mode. */
    if (!is_setting(canopen, write->entry) || write->origin == OD_FROM_BENCH ||
        write->origin == OD_FROM_PDO)
        return;
    canopen->application_unsaved |= write->entry->index > COMMUNICATION_LAST;
    clear_stamp(canopen);
}

void verify_note_load(struct canopen *canopen, bool whole_node)
{
    if (whole_node)
        canopen->application_unsaved = false;
    else if (canopen->application_unsaved)
        clear_stamp(canopen);
}

static bool holds_present_stamp(const struct canopen *canopen, const struct od_snapshot *saved)
{
    for (size_t i = 0; i < saved->count; i++) {
        const struct od_saved *item = &saved->items[i];

        if (item->entry->index == VERIFY_CONFIGURATION &&
            item->value.bits != od_bits(canopen->od, item->entry))
            return false;
    }
    return true;
}

void verify_note_store(struct canopen *canopen, struct save_range range, bool save,
                       struct od_snapshot *saved)
{
    if (save && range.last > COMMUNICATION_LAST)
        canopen->application_unsaved = false;
    if (!save || !holds_present_stamp(canopen, saved))
        od_snapshot_erase(saved, VERIFY_CONFIGURATION, VERIFY_CONFIGURATION);
}
