/* Plain numbers as text. Each function takes the whole string or nothing. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Decimal (leading zeros too), 0x1F or 1Fh, with an optional sign. */
bool number_parse_magnitude(const char *text, bool *negative, uint64_t *magnitude);
bool number_parse_integer(const char *text, int64_t *value);
/* The same, or a finite number with a fraction or an exponent. */
bool number_parse_real(const char *text, double *value);
/* Exactly `digits` hexadecimal digits at the start of the text. */
bool number_parse_hex(const char *text, size_t digits, uint32_t *value);
/* True for "2,5" and "2,5 V", so that a message can name the cause. */
bool number_has_decimal_comma(const char *text);

/* The worth of a decimal or hexadecimal digit; 16 for what is none. */
static inline unsigned number_digit(char c)
{
    const unsigned decimal = (unsigned)c - '0', letter = ((unsigned)c | 0x20) - 'a';

    if (decimal < 10)
        return decimal;
    return letter < 6 ? letter + 10 : 16;
}

static inline double clamp(double value, double low, double high)
{
    if (value < low)
        return low;
    return value > high ? high : value;
}

/* CANopen's byte order, for up to eight bytes. */
static inline uint64_t little_endian_get(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;

    while (size > 0)
        value = value << 8 | bytes[--size];
    return value;
}

static inline void little_endian_put(uint8_t *bytes, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++, value >>= 8)
        bytes[i] = (uint8_t)value;
}
