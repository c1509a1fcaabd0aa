/* What an FMU says of itself in modelDescription.xml. */
#pragma once

#include "cohil/plant/fmu.h"
#include "xml.h"

enum fmi_type {
    FMI_FLOAT64,
    FMI_FLOAT32,
    FMI_INT8,
    FMI_UINT8,
    FMI_INT16,
    FMI_UINT16,
    FMI_INT32,
    FMI_UINT32,
    FMI_INT64,
    FMI_UINT64,
    FMI_BOOLEAN,
    FMI_STRING,
    FMI_TYPES
};

/* As FMI 3.0 and 2.0 name them in elements and functions; NULL where 2.0 lacks one. */
extern const char *const fmi3_type_names[FMI_TYPES], *const fmi2_type_names[FMI_TYPES];

/* A variable as the FMU has it: a scalar or a whole array. */
struct fmi_value {
    uint32_t reference;
    enum fmi_type type;
    size_t first, count; /* its elements among the variables */
    bool varies;         /* the FMU changes it while it runs */
};

struct description {
    unsigned version; /* 2 or 3 */
    const char *identifier, *token;
    uint64_t step_ms;
    struct fmi_value *values;
    size_t value_count;
    struct fmu_variable *variables;
    size_t variable_count;
    struct fmu_alias *aliases;
    size_t alias_count;
};

/* It lives in the arena, and keeps nothing of the XML. */
bool description_read(struct arena *arena, const struct xml *root, struct description *description,
                      struct error *error);
