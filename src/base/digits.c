#include "cohil/base/digits.h"

#include <math.h>
#include <string.h>

enum { ROOM = 32 };

/* Each writes backwards from `end`, and gives the start. */
static inline char *put_pair(char *end, uint64_t value)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";

    return memcpy(end - 2, &pairs[2 * value], 2);
}

static inline char *put_decimal(char *end, uint64_t value)
{
    for (; value >= 100; value /= 100)
        end = put_pair(end, value % 100);
    return put_pair(end, value) + (value < 10);
}

static char *put_fraction(char *end, uint64_t *value, unsigned decimals)
{
    for (unsigned i = 0; i < decimals; i++, *value /= 10)
        *--end = (char)('0' + *value % 10);
    if (decimals > 0)
        *--end = '.';
    return end;
}

/* ROOM bytes follow `end`, since a copy of a fixed size is far quicker. */
static inline void add_digits(struct buffer *text, const char *start, const char *end)
{
    if (text->capacity - text->size <= ROOM) {
        buffer_add(text, start, (size_t)(end - start));
        return;
    }
    memcpy(text->data + text->size, start, ROOM);
    text->size += (size_t)(end - start);
    text->data[text->size] = '\0';
}

void digits_add_unsigned(struct buffer *text, uint64_t value)
{
    char room[2 * ROOM], *const end = room + ROOM;

    add_digits(text, put_decimal(end, value), end);
}

void digits_add_hex(struct buffer *text, uint64_t value, unsigned width)
{
    char room[2 * ROOM], *const end = room + ROOM, *start = end;

    do
        *--start = "0123456789ABCDEF"[value & 15];
    while ((value >>= 4) > 0 || (size_t)(end - start) < width);
    add_digits(text, start, end);
}

void digits_add_fixed(struct buffer *text, int64_t value, unsigned decimals, unsigned width)
{
    uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    char room[2 * ROOM], *const end = room + ROOM, *start = put_fraction(end, &magnitude, decimals);

    start = put_decimal(start, magnitude);
    if (value < 0)
        *--start = '-';
    while ((size_t)(end - start) < width)
        *--start = ' ';
    add_digits(text, start, end);
}

void digits_add_real(struct buffer *text, double value)
{
    const double size = fabs(value);
    unsigned decimals = size < 1e6 ? DIGITS_MAX_DECIMALS : 3;
    int64_t scaled;

    if (size < 1e9 && value == (int32_t)value) {
        digits_add_fixed(text, (int32_t)value, 0, 0);
        return;
    }
    if (!(size < 1e12) || (size < 1e-3 && size > 0)) {
        buffer_printf(text, "%.10g", value);
        return;
    }
    scaled = (int64_t)(value * (size < 1e6 ? 1e9 : 1e3) + copysign(0.5, value));
    for (; decimals >= 3 && scaled % 1000 == 0; decimals -= 3)
        scaled /= 1000;
    for (; decimals > 0 && scaled % 10 == 0; decimals--)
        scaled /= 10;
    digits_add_fixed(text, scaled, decimals, 0);
}

double digits_shortest(float value)
{
    double power = 1;

    for (unsigned decimals = 0; decimals <= 2 * DIGITS_MAX_DECIMALS; decimals++) {
        const double candidate = rint(value * power) / power;

        if ((float)candidate == value)
            return candidate;
        power *= 10;
    }
    return value;
}
