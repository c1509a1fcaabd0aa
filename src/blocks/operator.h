/* What the logic and math blocks do with two numbers. True is 1, and so is anything from 0.5 up. */
#pragma once

#include <stdbool.h>

enum operator_kind {
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_AT_LEAST,
    OPERATOR_LESS,
    OPERATOR_AT_MOST,
    COMPARISONS,
    OPERATOR_OR = COMPARISONS,
    OPERATOR_NOR,
    OPERATOR_AND,
    OPERATOR_NAND,
    OPERATOR_XOR,
    OPERATOR_XNOR,
    OPERATOR_PLUS,
    OPERATOR_MINUS,
    OPERATOR_TIMES,
    OPERATOR_DIVIDE,
    OPERATOR_MIN,
    OPERATOR_MAX,
    OPERATORS
};

extern const char *const operator_names[OPERATORS];

/* A negative difference is 0, and so is a division by 0. */
double operator_apply(enum operator_kind kind, double a, double b);
