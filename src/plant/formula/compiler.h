/* Turning a formula's text into operations: scanning, parsing, checking units, and emitting. */
#pragma once

#include "measure.h"
#include "operation.h"

/* A part of the formula, as far as it is known at load. */
struct term {
    enum term_kind { TERM_ABSENT, TERM_CONSTANT, TERM_SIGNAL, TERM_RESULT } kind;
    double constant;
    size_t index; /* of its tap or its operation */
    struct measure measure;
    bool is_condition; /* true or false */
};

struct compiler {
    const struct source_reader *reader;
    const struct doc *doc;
    const char *at; /* the next token */
    unsigned depth;
    struct arena scratch;
    struct draft *drafts;
    size_t draft_count;
    struct tap *taps;
    size_t tap_count;
};

/* formula_scan.c. Each of these takes the space after its token too. */

struct place compiler_place(const struct compiler *compiler, const char *at);
void compiler_error(const struct compiler *compiler, const char *at, const char *format, ...)
    PRINTF_LIKE(3);
#define compiler_fail(compiler, at, ...) (compiler_error(compiler, at, __VA_ARGS__), false)
/* "expected WHAT, found ..." at the next token. */
bool fail_expected(const struct compiler *compiler, const char *what);

void scan_space(struct compiler *compiler);
/* Takes an operator, in any of its spellings, or a whole word, if that is what comes next. */
bool scan_take(struct compiler *compiler, const char *token);
bool scan_at_number(const struct compiler *compiler);
/* With its unit. */
bool scan_number(struct compiler *compiler, struct term *term);
bool scan_at_name(const struct compiler *compiler);
/* The word, if a parenthesis follows it; both are taken. Else NULL. */
const char *scan_function(struct compiler *compiler);
/* The longest run that names a signal, so that tilt.tilt-x is one and a.value-b.value two. */
bool scan_name(struct compiler *compiler, const char **name, bool *known);

/* formula_terms.c. `at` is where the operator stands, and the result replaces the first term. */

bool term_of_signal(struct compiler *compiler, const char *at, const char *name, struct term *term);
bool term_negate(struct compiler *compiler, const char *at, struct term *a);
bool term_not(struct compiler *compiler, const char *at, struct term *a);
/* `symbol` is the operator's usual spelling. */
bool term_binary(struct compiler *compiler, const char *at, const char *symbol, struct term *a,
                 struct term b);
bool term_choose(struct compiler *compiler, const char *at, struct term *condition, struct term yes,
                 struct term no);
/* Gives `a` the measure that both have. `what` is the operator or function, for the message. */
bool terms_agree(const struct compiler *compiler, const char *at, const char *what, struct term *a,
                 struct term b);
bool term_need_plain(const struct compiler *compiler, const char *at, const char *what,
                     struct term term);
bool term_raise(const struct compiler *compiler, const char *at, struct term *term, double power);
/* Converts the whole formula's value to `dimension`, or picks that if it is DIM_ANY. */
bool term_finish(struct compiler *compiler, struct term *term, enum dimension *dimension);

/* formula_functions.c */

enum { MAX_ARGUMENTS = 16 };

bool term_call(struct compiler *compiler, const char *at, const char *name, struct term *arguments,
               size_t count);

/* formula_emit.c */

/* Replaces operands[0] with the result, whose measure is left as it is. Constants are worked out.
 */
bool emit(struct compiler *compiler, const char *at, struct operation operation,
          struct term *operands, size_t count);
void emit_tap(struct compiler *compiler, const char *at, struct tap tap, struct term *term);
struct formula *emit_formula(const struct compiler *compiler, struct term result);

static inline struct term term_constant(double value)
{
    return (struct term){.kind = TERM_CONSTANT, .constant = value};
}

static inline bool emit_binary(struct compiler *compiler, const char *at,
                               struct operation operation, struct term *a, struct term b)
{
    struct term operands[] = {*a, b};
    const bool emitted = emit(compiler, at, operation, operands, 2);

    *a = operands[0];
    return emitted;
}
