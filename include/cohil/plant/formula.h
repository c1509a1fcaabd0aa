/* Arithmetic over signals, compiled and checked for its units at load. docs/formulas.md has more.
 */
#pragma once

#include "source.h"

enum { FORMULA_MAX_LENGTH = 4096, FORMULA_MAX_DEPTH = 32 };

struct formula;

/* Whether a text that is no signal's name has an operator, and so is no plain value either. */
bool formula_is_in(const char *text);
/* It lives in the reader's arena; NULL after an error. `dimension` may come in as DIM_ANY. */
struct formula *formula_read(const struct source_reader *reader, const struct doc *doc,
                             enum dimension *dimension);

/* Always finite: while it has no value, it keeps its last one. It warns of that, except at age 0.
 */
double formula_value(struct formula *formula, uint64_t age_ms);
void formula_each_tap(const struct formula *formula, tap_visitor *visit, void *context);

size_t formula_size(const struct formula *formula);
/* Into that many bytes, aligned for a double. */
struct formula *formula_copy(const struct formula *formula, void *to);
