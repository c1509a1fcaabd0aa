/* Writes out `<name>` in a scenario: from its `vars`, a row of its `cases`, or an `include`. */
#pragma once

#include "cohil/base/doc.h"

enum {
    VARIABLES_MAX = 1000, /* in one mapping */
    VARIABLES_MAX_DEPTH = 64,
    VARIABLES_MAX_PARTS = 2000000,
    VARIABLES_MAX_TEXT = 16 << 20,
};

/* Any of the three may be NULL. A name is sought in this order. */
struct scope {
    const struct doc *given; /* a row, or the `vars` of an `include` */
    const struct scope *outer;
    const struct doc *defaults; /* the file's `vars` */
};

/* What one scenario has made so far, for its limits. Start as {.arena = arena}. */
struct expander {
    struct arena *arena;
    size_t parts, text_size;
    const struct doc *row; /* whose variables `used` has a flag for; or NULL */
    bool *used;
    bool lenient; /* an unknown name stays as it is */
};

/* A mapping of names to values. Takes NULL. */
bool variables_check(const struct doc *variables, struct error *error);
/* Without a scope, `<name>` is plain text. Takes NULL, and changes `doc` only if it succeeds. */
bool variables_expand(struct expander *expander, const struct scope *scope, const struct doc **doc,
                      struct error *error);
bool variables_exhausted(const struct expander *expander);
/* Of the row. A misspelt column would leave its variable at the default without a word. */
void variables_warn_unused(const struct expander *expander, const struct warner *warner);
