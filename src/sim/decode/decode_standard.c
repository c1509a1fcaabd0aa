/* The objects of CiA 301, for a node whose dictionary is not at hand. */
#include "decode_services.h"

enum { VARIABLE = -1, EACH_SUB = -2 };

/* The first that matches counts. */
static const struct standard_object {
    uint16_t first, last;
    int sub;
    enum od_type type;
    const char *name, *unit;
} objects[] = {
    {0x1000, 0x1000, VARIABLE, OD_U32, "Device Type", ""},
    {0x1001, 0x1001, VARIABLE, OD_U8, "Error Register", ""},
    {0x1002, 0x1002, VARIABLE, OD_U32, "Manufacturer Status Register", ""},
    {0x1003, 0x1003, 0, OD_U8, "Number of Errors", ""},
    {0x1003, 0x1003, EACH_SUB, OD_U32, "Standard Error Field", ""},
    {0x1005, 0x1005, VARIABLE, OD_U32, "COB-ID SYNC", ""},
    {0x1006, 0x1006, VARIABLE, OD_U32, "Communication Cycle Period", "us"},
    {0x1007, 0x1007, VARIABLE, OD_U32, "Synchronous Window Length", "us"},
    {0x1008, 0x1008, VARIABLE, OD_STRING, "Manufacturer Device Name", ""},
    {0x1009, 0x1009, VARIABLE, OD_STRING, "Manufacturer Hardware Version", ""},
    {0x100A, 0x100A, VARIABLE, OD_STRING, "Manufacturer Software Version", ""},
    {0x100C, 0x100C, VARIABLE, OD_U16, "Guard Time", "ms"},
    {0x100D, 0x100D, VARIABLE, OD_U8, "Life Time Factor", ""},
    {0x1010, 0x1010, EACH_SUB, OD_U32, "Store Parameters", ""},
    {0x1011, 0x1011, EACH_SUB, OD_U32, "Restore Default Parameters", ""},
    {0x1012, 0x1012, VARIABLE, OD_U32, "COB-ID TIME", ""},
    {0x1014, 0x1014, VARIABLE, OD_U32, "COB-ID EMCY", ""},
    {0x1015, 0x1015, VARIABLE, OD_U16, "Inhibit Time EMCY", ""},
    {0x1016, 0x1016, EACH_SUB, OD_U32, "Consumer Heartbeat Time", ""},
    {0x1017, 0x1017, VARIABLE, OD_U16, "Producer Heartbeat Time", "ms"},
    {0x1018, 0x1018, 1, OD_U32, "Vendor ID", ""},
    {0x1018, 0x1018, 2, OD_U32, "Product Code", ""},
    {0x1018, 0x1018, 3, OD_U32, "Revision Number", ""},
    {0x1018, 0x1018, 4, OD_U32, "Serial Number", ""},
    {0x1019, 0x1019, VARIABLE, OD_U8, "Synchronous Counter Overflow Value", ""},
    {0x1020, 0x1020, EACH_SUB, OD_U32, "Verify Configuration", ""},
    {0x1029, 0x1029, EACH_SUB, OD_U8, "Error Behaviour", ""},
    {0x1200, 0x12FF, 1, OD_U32, "COB-ID Client to Server", ""},
    {0x1200, 0x12FF, 2, OD_U32, "COB-ID Server to Client", ""},
    {0x1400, 0x15FF, 1, OD_U32, "RPDO COB-ID", ""},
    {0x1400, 0x15FF, 2, OD_U8, "RPDO Transmission Type", ""},
    {0x1400, 0x15FF, 5, OD_U16, "RPDO Event Timer", "ms"},
    {0x1600, 0x17FF, 0, OD_U8, "RPDO Number of Mapped Objects", ""},
    {0x1600, 0x17FF, EACH_SUB, OD_U32, "RPDO Mapped Object", ""},
    {0x1800, 0x19FF, 1, OD_U32, "TPDO COB-ID", ""},
    {0x1800, 0x19FF, 2, OD_U8, "TPDO Transmission Type", ""},
    {0x1800, 0x19FF, 3, OD_U16, "TPDO Inhibit Time", ""},
    {0x1800, 0x19FF, 5, OD_U16, "TPDO Event Timer", "ms"},
    {0x1800, 0x19FF, 6, OD_U8, "TPDO SYNC Start Value", ""},
    {0x1A00, 0x1BFF, 0, OD_U8, "TPDO Number of Mapped Objects", ""},
    {0x1A00, 0x1BFF, EACH_SUB, OD_U32, "TPDO Mapped Object", ""},
};

static bool matches(const struct standard_object *object, struct od_address address)
{
    if (address.index < object->first || address.index > object->last)
        return false;
    if (object->sub == EACH_SUB)
        return address.sub > 0;
    return address.sub == (object->sub == VARIABLE ? 0 : object->sub);
}

void decode_standard_object(struct decoded_value *value)
{
    for (size_t i = 0; i < COUNT_OF(objects) && value->address.index < FIRST_MANUFACTURER_INDEX;
         i++) {
        if (!matches(&objects[i], value->address))
            continue;
        value->address.has_sub = objects[i].sub != VARIABLE;
        value->type = objects[i].type;
        value->name = objects[i].name;
        value->scale.unit = objects[i].unit;
        return;
    }
}
