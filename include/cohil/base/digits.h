/* Numbers added to a buffer without printf, for lines that are written by the million. */
#pragma once

#include <stdint.h>

#include "buffer.h"

enum { DIGITS_MAX_DECIMALS = 9 };

void digits_add_unsigned(struct buffer *text, uint64_t value);
/* In capitals, with zeros in front up to `width`, which is at most 16. */
void digits_add_hex(struct buffer *text, uint64_t value, unsigned width);
/* `value` / 10^decimals with all its decimals, and blanks in front up to `width`, at most 24. */
void digits_add_fixed(struct buffer *text, int64_t value, unsigned decimals, unsigned width);
/* To nine decimals, or ten digits if it is very small or large, without zeros at the end. */
void digits_add_real(struct buffer *text, double value);
/* The double with the fewest decimals that is this float: 0.1, and not 0.100000001. */
double digits_shortest(float value);
