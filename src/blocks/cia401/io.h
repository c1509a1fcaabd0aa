/* What the four blocks of CiA 401's generic I/O share. Their first role is the process data. */
#pragma once

#include "blocks/parts/bit_mask.h"

enum {
    IO_INPUTS = 1U << PIN_INPUT,
    IO_OUTPUTS = 1U << PIN_POWER_OUTPUT | 1U << PIN_SWITCH_OUTPUT | 1U << PIN_SIGNAL_OUTPUT,
};

struct io_config {
    struct block_config base;
    bool wide; /* an entry has as many digital channels as its type has bits; else eight */
    /* Of analog channels: */
    enum pin_quantity quantity;
    double resolution; /* of one count */
    double limit;      /* either side of zero */
};

bool io_configure_digital(void *config, struct block_loader *loader, const struct doc *settings);
bool io_configure_analog(void *config, struct block_loader *loader, const struct doc *settings);

/* Where a digital channel's bit is. */
struct io_line {
    const struct od_entry *entry; /* NULL if the role has none for it */
    unsigned bit;
};

struct io_line io_line(const struct block *block, unsigned role, size_t channel);
/* The channel's bit of a setting, or `absent`. */
bool io_setting(const struct block *block, unsigned role, size_t channel, bool absent);
struct bit_ref io_bit_ref(const struct block *block, struct io_line line);

/* What one count of the analog process data is worth. */
bool io_worth(const void *state, const struct od_entry *entry, struct quantity *count);

/* Whether outputs go to their error values. */
static inline bool io_is_failing(const struct canopen_status *status)
{
    return status->state == NMT_STOPPED || status->communication_errors > 0;
}

/* Adds why an output is at its error value. */
void io_explain_error_value(const struct block_host *host, struct buffer *text);
