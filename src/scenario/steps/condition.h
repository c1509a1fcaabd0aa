/* What a value must be: "750 mA +- 15 mA", "above 1 A", "1 .. 5", "not operational". */
#pragma once

#include "cohil/sim/signal.h"

struct condition {
    const char *text;
    enum dimension dimension;
    bool negated;
    double low, high; /* both included */
    /* Equality with an object is exact, which a double is not for strings and 64 bits. */
    bool exact;
    struct od_value value;
};

/* Narrows a bare pin to the quantity that the condition speaks of. */
bool condition_for_signal(struct arena *arena, const struct doc *doc, struct signal *signal,
                          struct condition *condition, struct error *error);
bool condition_for_object(struct arena *arena, const struct doc *doc, enum od_type type,
                          struct condition *condition, struct error *error);

bool condition_holds(const struct condition *condition, double number);
bool condition_holds_for_value(const struct condition *condition, enum od_type type,
                               struct od_value value);
bool condition_holds_for_signal(const struct condition *condition, const struct signal *signal);
