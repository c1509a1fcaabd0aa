#include "operator.h"

const char *const operator_names[OPERATORS] = {
    "equal", "not-equal", "greater", "at-least", "less",  "at-most", "or",     "nor", "and",
    "nand",  "xor",       "xnor",    "plus",     "minus", "times",   "divide", "min", "max",
};
