#include "cohil/od/type.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "bits.h"
#include "cohil/base/number.h"

const struct od_type_info od_types[OD_TYPE_END] = {
    [OD_BOOLEAN] = {"bool", OD_UNSIGNED, 1, 0, 1},
    [OD_I8] = {"i8", OD_SIGNED, 1, -0x1p7, 0x1p7 - 1},
    [OD_I16] = {"i16", OD_SIGNED, 2, -0x1p15, 0x1p15 - 1},
    [OD_I24] = {"i24", OD_SIGNED, 3, -0x1p23, 0x1p23 - 1},
    [OD_I32] = {"i32", OD_SIGNED, 4, -0x1p31, 0x1p31 - 1},
    [OD_I40] = {"i40", OD_SIGNED, 5, -0x1p39, 0x1p39 - 1},
    [OD_I48] = {"i48", OD_SIGNED, 6, -0x1p47, 0x1p47 - 1},
    [OD_I56] = {"i56", OD_SIGNED, 7, -0x1p55, 0x1p55 - 1},
    [OD_I64] = {"i64", OD_SIGNED, 8, -0x1p63, 0x1p63 - 1},
    [OD_U8] = {"u8", OD_UNSIGNED, 1, 0, 0x1p8 - 1},
    [OD_U16] = {"u16", OD_UNSIGNED, 2, 0, 0x1p16 - 1},
    [OD_U24] = {"u24", OD_UNSIGNED, 3, 0, 0x1p24 - 1},
    [OD_U32] = {"u32", OD_UNSIGNED, 4, 0, 0x1p32 - 1},
    [OD_U40] = {"u40", OD_UNSIGNED, 5, 0, 0x1p40 - 1},
    [OD_U48] = {"u48", OD_UNSIGNED, 6, 0, 0x1p48 - 1},
    [OD_U56] = {"u56", OD_UNSIGNED, 7, 0, 0x1p56 - 1},
    [OD_U64] = {"u64", OD_UNSIGNED, 8, 0, 0x1p64 - 1},
    [OD_F32] = {"f32", OD_REAL, 4, -FLT_MAX, FLT_MAX},
    [OD_F64] = {"f64", OD_REAL, 8, -DBL_MAX, DBL_MAX},
    [OD_TIME_OF_DAY] = {"time-of-day", OD_UNSIGNED, 6, 0, 0x1p48 - 1},
    [OD_TIME_DIFFERENCE] = {"time-difference", OD_UNSIGNED, 6, 0, 0x1p48 - 1},
    [OD_STRING] = {"string", OD_BYTES, 0, 0, 0},
    [OD_OCTETS] = {"octets", OD_BYTES, 0, 0, 0},
    [OD_UNICODE] = {"unicode", OD_BYTES, 0, 0, 0},
    [OD_DOMAIN] = {"domain", OD_BYTES, 0, 0, 0},
};

union single_bits {
    uint32_t bits;
    float number;
};

union double_bits {
    uint64_t bits;
    double number;
};

double od_to_number(enum od_type type, uint64_t bits)
{
    if (type == OD_F32)
        return (union single_bits){.bits = (uint32_t)bits}.number;
    if (type == OD_F64)
        return (union double_bits){.bits = bits}.number;
    return od_types[type].class == OD_SIGNED ? (double)sign_extended(type, bits) : (double)bits;
}

uint64_t od_from_number(enum od_type type, double number)
{
    const struct od_type_info *info = &od_types[type];

    if (type == OD_F32)
        return (union single_bits){.number = (float)clamp(number, info->low, info->high)}.bits;
    if (type == OD_F64)
        return (union double_bits){.number = clamp(number, info->low, info->high)}.bits;
    if (isnan(number))
        return 0;
    /* A double cannot hold the highest value of the widest types. */
    if (number >= info->high)
        return highest_bits(type);
    number = round(fmax(number, info->low));
    return (number < 0 ? (uint64_t)(int64_t)number : (uint64_t)number) & all_bits(type);
}

int od_compare(enum od_type type, uint64_t a, uint64_t b)
{
    if (od_types[type].class == OD_REAL)
        return (od_to_number(type, a) > od_to_number(type, b)) -
               (od_to_number(type, a) < od_to_number(type, b));
    if (od_types[type].class == OD_SIGNED)
        return (sign_extended(type, a) > sign_extended(type, b)) -
               (sign_extended(type, a) < sign_extended(type, b));
    return (a > b) - (a < b);
}

bool od_value_equal(enum od_type type, struct od_value a, struct od_value b)
{
    if (!od_is_bytes(type))
        return a.bits == b.bits;
    return a.size == b.size &&
           (a.size == 0 || a.bytes == b.bytes || memcmp(a.bytes, b.bytes, a.size) == 0);
}
