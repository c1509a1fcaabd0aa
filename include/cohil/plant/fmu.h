/*
 * A co-simulation FMU as the simulation sees it: numbered values behind a table of operations.
 * Whoever opens files and loads code is behind that table.
 */
#pragma once

#include "cohil/base/doc.h"

/* In the order of FMI's BaseUnit. */
enum fmu_base { FMU_KG, FMU_M, FMU_S, FMU_A, FMU_K, FMU_MOL, FMU_CD, FMU_RAD, FMU_BASES };

struct fmu_unit {
    const char *name; /* NULL if none is stated */
    bool has_base;
    int powers[FMU_BASES];
    double factor, offset; /* in base units, a value is factor * value + offset */
    bool relative;         /* a difference, so offsets do not count */
};

enum fmu_role {
    FMU_PARAMETER, /* fixed once it runs */
    FMU_TUNABLE,
    FMU_INPUT,
    FMU_OUTPUT,
    FMU_LOCAL,
};

/* A scalar, or one element of an array. */
struct fmu_variable {
    const char *name;
    enum fmu_role role;
    enum fmu_kind { FMU_REAL, FMU_INTEGER, FMU_BOOLEAN, FMU_TEXT } kind;
    bool has_start; /* it can be given a value before the start */
    struct fmu_unit unit;
    double low, high;
    double value;     /* in its own unit */
    const char *text; /* of FMU_TEXT, once it is given one */
    bool changed;     /* the FMU is yet to be told its value */
};

/* Another name for a variable. */
struct fmu_alias {
    const char *name;
    size_t variable; /* its index */
};

struct fmu {
    const struct fmu_operations *operations;
    struct fmu_variable *variables;
    size_t count;
    const struct fmu_alias *aliases;
    size_t alias_count;
    uint64_t step_ms; /* the one that it asks for, or 1 */
};

/* The first two hand over what has changed, and then fetch the values. */
struct fmu_operations {
    bool (*start)(struct fmu *fmu, const char *name, struct error *error);
    bool (*step)(struct fmu *fmu, double from, double seconds, struct error *error);
    void (*close)(struct fmu *fmu);
};

struct fmu_importer {
    /* NULL after an error. */
    struct fmu *(*open)(const struct doc *path, struct error *error);
};
