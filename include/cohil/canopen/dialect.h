/*
 * How one device speaks CANopen beyond what its dictionary says: the `canopen` and `errors`
 * sections of its file. Shared by its nodes.
 */
#pragma once

#include "cohil/base/doc.h"
#include "cohil/od/dictionary.h"

/* One entry of `errors`. The EMCY holds code, error register, channel, description, three zeros. */
struct error_kind {
    const char *name; /* "input-low" */
    const char *text; /* "input below its span" */
    uint16_t code;
    uint8_t description;
    uint8_t behaviour; /* the sub-index of 1029h that decides the state; 0 for none */
    uint8_t register_bits;
};

enum { CANOPEN_BIT_RATES = 9 };

/* In bit/s, by their index in the table of CiA 305. */
extern const uint32_t canopen_bit_rates[CANOPEN_BIT_RATES];

/* The part of a dialect that an EDS also states. */
struct canopen_features {
    uint32_t bit_rate;  /* from the factory */
    uint16_t bit_rates; /* bit n: it can run at canopen_bit_rates[n] */
    unsigned granularity;
    bool lss, dummy_mapping, mpdo;
    size_t rpdo_count, tpdo_count;
};

struct canopen_dialect;

/* Either section may be NULL: the device then behaves as CiA 301 and 305 say. */
const struct canopen_dialect *canopen_dialect_load(struct arena *arena,
                                                   struct od_dictionary *dictionary,
                                                   const struct doc *canopen,
                                                   const struct doc *errors, struct error *error);

const struct canopen_features *canopen_dialect_features(const struct canopen_dialect *dialect);

/* The kind that a block's settings name; NULL and a message with the nearest name if none. */
const struct error_kind *canopen_dialect_error(const struct canopen_dialect *dialect,
                                               const struct doc *name, struct error *error);
/* An EMCY in words: the device's own text, or the standard's for that class of code. */
const char *canopen_dialect_emcy_text(const struct canopen_dialect *dialect, uint16_t code,
                                      uint8_t description);
