/* What CiA 301 says of communication objects, to fill the gaps in a file and mend its slips. */
#include "eds_parts.h"

enum { PREDEFINED_PDOS = 4, EVENT_DRIVEN = 255, DEFAULT_SDO = 0x1200 };
enum { SIGNATURE_LOAD = 0x64616F6C, SIGNATURE_SAVE = 0x65766173 };

enum od_type eds_standard_type(uint16_t index, uint8_t sub)
{
    static const enum od_type pdo[] = {OD_U8, OD_U32, OD_U8, OD_U16, OD_U8, OD_U16, OD_U8};
    static const enum od_type general[] = {
        [0x00] = OD_U32,    [0x01] = OD_U8,     [0x02] = OD_U32, [0x03] = OD_U32,
        [0x05] = OD_U32,    [0x06] = OD_U32,    [0x07] = OD_U32, [0x08] = OD_STRING,
        [0x09] = OD_STRING, [0x0A] = OD_STRING, [0x0C] = OD_U16, [0x0D] = OD_U8,
        [0x10] = OD_U32,    [0x11] = OD_U32,    [0x12] = OD_U32, [0x13] = OD_U32,
        [0x14] = OD_U32,    [0x15] = OD_U16,    [0x16] = OD_U32, [0x17] = OD_U16,
        [0x18] = OD_U32,    [0x19] = OD_U8,     [0x20] = OD_U32, [0x29] = OD_U8};

    if (eds_is_mapping(index))
        return OD_U32;
    if (eds_is_pdo(index))
        return sub < COUNT_OF(pdo) ? pdo[sub] : 0;
    if (index >= 0x1200 && index < 0x1300)
        return sub < 3 ? OD_U32 : OD_U8;
    return index >= 0x1000 && index - 0x1000U < COUNT_OF(general) ? general[index - 0x1000] : 0;
}

static struct eds_value fixed(uint64_t bits)
{
    return (struct eds_value){.value.bits = bits};
}

static struct eds_value relative(uint64_t base)
{
    return (struct eds_value){.value.bits = base, .plus_node_id = true};
}

/* An identifier of 0 would be NMT's. */
struct eds_value eds_standard_default(uint16_t index, uint8_t sub)
{
    const unsigned pdo = index % EDS_PDOS;
    const struct eds_value unused = fixed(EDS_NOT_VALID);

    if (eds_is_pdo(index) && !eds_is_mapping(index)) {
        if (sub == 1 && pdo < PREDEFINED_PDOS)
            return relative((index >= EDS_TPDO ? 0x180 : 0x200) + 0x100 * pdo);
        return sub == 1 ? unused : fixed(sub == 2 ? EVENT_DRIVEN : 0);
    }
    if (eds_is_sdo_id(index, sub))
        return index == DEFAULT_SDO ? relative(sub == 1 ? 0x600 : 0x580) : unused;
    if (index == 0x1014)
        return relative(0x80);
    if (index == 0x1010 || index == 0x1011)
        return fixed(1); /* it does so on command */
    if (index == 0x1012)
        return fixed(0x100);
    return fixed(index == 0x1005 ? 0x80 : 0);
}

/* The base of its predefined identifier, if the file gives a fixed number instead; else 0. */
static uint64_t unused_base(const struct eds_entry *entry)
{
    const struct eds_value standard = eds_standard_default(entry->index, entry->sub);

    return standard.plus_node_id && !entry->initial.plus_node_id && entry->type == OD_U32
               ? standard.value.bits
               : 0;
}

void eds_add_forgotten_node_id(struct eds_reader *reader, struct eds_entry *entry)
{
    const uint64_t base = unused_base(entry);

    if (base == 0 || (entry->initial.value.bits & ~EDS_COB_FLAG) != base)
        return;
    entry->initial.plus_node_id = true;
    eds_repair(reader, entry->place, "the default of %04X.%02X lacks $NODEID; added it",
               entry->index, entry->sub);
}

void eds_free_from_node_id(struct eds_reader *reader, struct eds_entry *entry)
{
    const uint64_t base = unused_base(entry), bits = entry->initial.value.bits;

    if (base != 0 && eds_follows_node_id(reader, base, bits)) {
        entry->initial = relative(bits - reader->node_id);
    } else if (base != 0 && entry->index == DEFAULT_SDO) {
        entry->initial = relative(base);
        eds_repair(reader, entry->place,
                   "the default SDO channel follows the node id; took $NODEID+0x%X",
                   (unsigned)base);
    }
}

bool eds_limits_bar_protocol(const struct eds_entry *entry)
{
    const uint16_t index = entry->index;

    if (entry->access < OD_WO || od_types[entry->type].class != OD_UNSIGNED)
        return false;
    if ((index == 0x1010 || index == 0x1011) && entry->sub > 0) {
        const uint64_t signature = index == 0x1010 ? SIGNATURE_SAVE : SIGNATURE_LOAD;

        return signature < entry->low || signature > entry->high;
    }
    if (eds_is_mapping(index))
        return entry->sub == 0 && entry->low > 0;
    return (index == 0x1014 || eds_is_sdo_id(index, entry->sub) ||
            (eds_is_pdo(index) && entry->sub == 1)) &&
           entry->high < EDS_NOT_VALID;
}
