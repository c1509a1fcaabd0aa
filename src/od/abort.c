#include "cohil/od/abort.h"

#include <stddef.h>

#include "cohil/base/error.h"

static const struct {
    enum od_abort code;
    const char *text;
} texts[] = {
    {OD_OK, "no error"},
    {OD_ABORT_TOGGLE, "toggle bit not alternated"},
    {OD_ABORT_TIMEOUT, "SDO timed out"},
    {OD_ABORT_COMMAND, "unknown command specifier"},
    {OD_ABORT_BLOCK_SIZE, "invalid block size"},
    {OD_ABORT_SEQUENCE, "invalid sequence number"},
    {OD_ABORT_CRC, "CRC error"},
    {OD_ABORT_MEMORY, "out of memory"},
    {OD_ABORT_ACCESS, "unsupported access"},
    {OD_ABORT_WRITE_ONLY, "write-only object"},
    {OD_ABORT_READ_ONLY, "read-only object"},
    {OD_ABORT_NO_OBJECT, "no such object"},
    {OD_ABORT_NOT_MAPPABLE, "object cannot be mapped"},
    {OD_ABORT_PDO_LENGTH, "mapping exceeds the PDO's length"},
    {OD_ABORT_INCOMPATIBLE, "incompatible parameter"},
    {OD_ABORT_INTERNAL, "internal incompatibility"},
    {OD_ABORT_HARDWARE, "hardware error"},
    {OD_ABORT_LENGTH, "wrong data length"},
    {OD_ABORT_TOO_LONG, "data too long"},
    {OD_ABORT_TOO_SHORT, "data too short"},
    {OD_ABORT_NO_SUB, "no such sub-index"},
    {OD_ABORT_VALUE, "invalid value"},
    {OD_ABORT_TOO_HIGH, "value too high"},
    {OD_ABORT_TOO_LOW, "value too low"},
    {OD_ABORT_MAX_BELOW_MIN, "maximum below minimum"},
    {OD_ABORT_NO_RESOURCE, "no SDO connection available"},
    {OD_ABORT_GENERAL, "general error"},
    {OD_ABORT_STORE, "data cannot be stored"},
    {OD_ABORT_LOCAL_CONTROL, "refused under local control"},
    {OD_ABORT_STATE, "refused in the present state"},
    {OD_ABORT_NO_DICTIONARY, "no object dictionary"},
    {OD_ABORT_NO_DATA, "no data available"},
};

const char *od_abort_text(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        if (texts[i].code == code)
            return texts[i].text;
    }
    return "unknown abort code";
}
