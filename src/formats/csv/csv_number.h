/* The number in a CSV cell, as any locale writes it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/*
 * A number, or a time such as 12:00:01.5 or 2024-03-01T12:00:01Z in seconds. `mark` is the decimal
 * mark that a number has shown, or NUL.
 */
bool csv_number(const char *text, double *value, char *mark);
/* The length of a date such as 01/02/2024 before a time, or 0. csv_number() leaves it out. */
size_t csv_ambiguous_date(const char *text);
