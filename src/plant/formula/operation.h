/*
 * A compiled formula is a list of operations, each of which reads earlier results, constants or
 * signals. All of them run, whatever the conditions. One without a value gives NaN, which spreads
 * only to what depends on it, so `if x > 0 then 1 / x else 0` is never in trouble.
 */
#pragma once

#include "cohil/plant/formula.h"

enum opcode {
    OP_END,
    OP_OBJECT,
    OP_STATE,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_ADD_PRODUCT, /* c + a b */
    OP_SUBTRACT_PRODUCT,
    OP_DIVIDE,
    OP_NEGATE,
    OP_ABS,
    OP_MIN,
    OP_MAX,
    OP_LESS,
    OP_AT_MOST,
    OP_EQUAL,
    OP_NOT,
    OP_AND,
    OP_OR,
    OP_CHOOSE, /* a ? b : c */
    OP_CALL,
    OP_CALL_2,
};

struct operation {
    enum opcode code;
    const double *a, *b, *c; /* NULL where it has none */
    double result;
    union {
        const struct tap *tap;
        double (*call)(double);
        double (*call_2)(double, double);
    };
    const char *trouble; /* why it has no value when its operands have one, or NULL */
    struct place place;
};

/* One block, with its constants, taps and file name after the operations. */
struct formula {
    size_t size;
    const double *result;
    double value; /* the last one that it had */
    const struct warner *warner;
    uint64_t quiet_until_ms;
    const struct tap *taps;
    size_t tap_count;
    struct operation operations[];
};

void operations_run(struct operation *first);
/* For one whose result is not finite. */
const char *operation_trouble(const struct operation *operation);
