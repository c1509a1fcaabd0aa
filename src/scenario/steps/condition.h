/* What a value must be: "750 mA +- 15 mA", "above lever", "1 .. 5", "on", "not operational". */
#pragma once

#include "cohil/sim/signal.h"

enum relation {
    IS_EQUAL,
    IS_ABOVE,
    IS_BELOW,
    IS_AT_LEAST,
    IS_AT_MOST,
    IS_NEAR,    /* the second operand is the tolerance */
    IS_BETWEEN, /* the two operands */
    /* Equality with an object is exact, which a double is not for strings and 64 bits. */
    IS_VALUE,
    IS_MASKED, /* its bits under `mask` are those of `value` */
    IS_LABELLED,
    IS_AT_LEVEL
};

struct operand {
    double number;
    struct signal *signal; /* read in place of the number, unless NULL */
};

struct condition {
    const char *text;
    const struct signal *subject; /* NULL for a value that no signal holds */
    const struct od_entry *entry; /* of an object that the device has */
    bool negated;
    enum relation relation;
    struct operand operands[2];
    bool relative; /* the tolerance is a percentage of the first operand */
    struct od_value value;
    uint64_t mask;
    const char *label;
    enum switch_level level;
};

/* Both ends included. */
struct interval {
    double low, high;
};

/* Narrows a bare pin to the quantity that the condition speaks of. The signal must stay put. */
bool condition_for_signal(struct arena *arena, const struct doc *doc, struct signal *signal,
                          struct condition *condition, struct error *error);
/* The entry may be NULL. So may the bench, and then no signal can be named. */
bool condition_for_object(struct arena *arena, struct bench *bench, const struct doc *doc,
                          enum od_type type, const struct od_entry *entry,
                          struct condition *condition, struct error *error);

bool condition_holds_for_value(const struct condition *condition, enum od_type type,
                               struct od_value value);
bool condition_holds_for_signal(const struct condition *condition);

/* The numbers that it asks for now, before any `not`. False if it is not about a stretch of them.
 */
bool condition_interval(const struct condition *condition, struct interval *interval);
/* Whether it names another signal. */
bool condition_moves(const struct condition *condition);
/* Adds ", and boom.in2 is 2 V" for each signal that it names. */
void condition_describe_operands(const struct condition *condition, struct buffer *text);
/* "on", "off" or "open"; NULL for an input that is between them. */
const char *condition_level_of(const struct signal *pin);
