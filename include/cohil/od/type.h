/* The basic data types of CiA 301, and values of them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "cohil/base/buffer.h"
#include "cohil/base/memory.h"

/* Numbered as in the standard. */
enum od_type {
    OD_BOOLEAN = 0x01,
    OD_I8,
    OD_I16,
    OD_I32,
    OD_U8,
    OD_U16,
    OD_U32,
    OD_F32,
    OD_STRING,
    OD_OCTETS,
    OD_UNICODE,
    OD_TIME_OF_DAY,
    OD_TIME_DIFFERENCE,
    OD_DOMAIN = 0x0F,
    OD_I24,
    OD_F64,
    OD_I40,
    OD_I48,
    OD_I56,
    OD_I64,
    OD_U24,
    OD_U40 = 0x18,
    OD_U48,
    OD_U56,
    OD_U64,
    OD_TYPE_END
};

enum od_class { OD_UNSIGNED, OD_SIGNED, OD_REAL, OD_BYTES };

struct od_type_info {
    const char *name; /* "u16"; NULL where the standard leaves a gap */
    enum od_class class;
    uint8_t size; /* bytes on the wire; 0 for OD_BYTES */
    double low, high;
};

extern const struct od_type_info od_types[OD_TYPE_END];

/* A number is its bits as on the wire, zero-extended. Strings and domains are borrowed bytes. */
struct od_value {
    uint64_t bits;
    const uint8_t *bytes;
    size_t size;
};

static inline bool od_is_bytes(enum od_type type)
{
    return od_types[type].class == OD_BYTES;
}

double od_to_number(enum od_type type, uint64_t bits);
/* Rounds to the nearest count and saturates. */
uint64_t od_from_number(enum od_type type, double number);
/* Orders two numbers exactly, at any width: below, at or above zero. */
int od_compare(enum od_type type, uint64_t a, uint64_t b);
bool od_value_equal(enum od_type type, struct od_value a, struct od_value b);

/*
 * Values as text, both ways without loss: numbers in decimal or hex, strings as they are (with
 * \xNN for a byte that is no printable character), other bytes as hex pairs.
 * Parsed bytes live in the arena.
 */
bool od_value_parse(enum od_type type, const char *text, struct place place, struct arena *arena,
                    struct od_value *value, struct error *error);
void od_value_format(enum od_type type, struct od_value value, struct buffer *text);
