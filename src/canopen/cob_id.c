#include "stack.h"

static const struct restriction {
    uint16_t first, last;
    bool is_sdo;
    const char *reason;
} restrictions[] = {
    {0x000, 0x000, false, "belongs to NMT"},
    {0x001, 0x07F, false, "is reserved"},
    {0x101, 0x180, false, "is reserved"},
    {0x581, 0x5FF, true, "belongs to a default SDO channel"},
    {0x601, 0x67F, true, "belongs to a default SDO channel"},
    {0x6E0, 0x6FF, false, "is reserved"},
    {0x701, 0x77F, false, "belongs to a heartbeat"},
    {0x780, 0x7FF, false, "is reserved"},
};

static enum od_abort check_standard_id(const struct od_write *write, uint32_t id, bool is_sdo)
{
    if (id > FRAME_MAX_ID)
        return od_refuse(write, OD_ABORT_VALUE, "an identifier above 7FFh needs bit 29");
    for (size_t i = 0; i < COUNT_OF(restrictions); i++) {
        const struct restriction *range = &restrictions[i];

        if (id >= range->first && id <= range->last && !(is_sdo && range->is_sdo))
            return od_refuse(write, OD_ABORT_VALUE, "identifier %03Xh %s", id, range->reason);
    }
    return OD_OK;
}

enum od_abort cob_check(const struct canopen *canopen, const struct od_write *write,
                        struct cob_change change)
{
    const uint32_t address = write->value.bits & COB_ADDRESS;
    const bool moves = address != (write->old_bits & COB_ADDRESS);
    const bool counts = change.is_active || (is_strict(canopen, write) && address != 0);

    if (!counts || write->value.bits == write->old_bits)
        return OD_OK;
    if (change.was_active && change.is_active && moves)
        return od_refuse(write, OD_ABORT_VALUE, "the identifier is in use; first %s",
                         change.way_out);
    if (address & COB_EXTENDED ||
        (address != 0 && address == (od_default(canopen->od, write->entry).bits & COB_ADDRESS)))
        return OD_OK;
    return check_standard_id(write, address, change.is_sdo);
}

enum od_abort cob_check_valid(const struct canopen *canopen, const struct od_write *write,
                              bool is_sdo)
{
    return cob_check(canopen, write,
                     (struct cob_change){
                         .was_active = cob_is_valid((uint32_t)write->old_bits),
                         .is_active = !(write->value.bits & COB_UNUSED),
                         .way_out = "set bit 31",
                         .is_sdo = is_sdo,
                     });
}
