/* What is shown in place of a value that is forced or faulty, while the value goes on behind it. */
#pragma once

#include <stdbool.h>

/* Everything that is wrong with a value. Zeroed: nothing. */
struct value_fault {
    bool stuck;
    bool has_value; /* else it is stuck where it was */
    double value;
    double offset;
};

struct mask {
    bool forced;
    double forced_value;
    struct value_fault fault;
    double behind;
};

static inline bool mask_is_faulty(const struct mask *mask)
{
    return mask->fault.stuck || mask->fault.offset != 0;
}

/* As on a pin, a fault acts on a forced value too. */
static inline double mask_shown(const struct mask *mask)
{
    if (mask->fault.stuck)
        return mask->fault.value + mask->fault.offset;
    return (mask->forced ? mask->forced_value : mask->behind) + mask->fault.offset;
}

static inline void mask_set_fault(struct mask *mask, struct value_fault fault)
{
    if (fault.stuck && !fault.has_value)
        fault.value = mask->fault.stuck ? mask->fault.value
                      : mask->forced    ? mask->forced_value
                                        : mask->behind;
    mask->fault = fault;
}
