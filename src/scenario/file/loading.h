/* What lasts only while a scenario is loaded: its variables, its includes and its mistakes. */
#pragma once

#include "cohil/base/buffer.h"
#include "cohil/scenario/scenario_file.h"
#include "variables.h"

enum { SCENARIO_NEWEST_VERSION = 1, MAX_MISTAKES = 50 };

struct scenario_case {
    const struct doc *row; /* NULL in a file without `cases` */
    const char *label, *name;
};

struct scenario_file {
    struct arena arena;
    const char *path;
    const struct doc *root;
    struct scenario_case *cases;
    size_t case_count;
};

struct loading {
    struct expander expander;
    const struct scope *scope; /* NULL in a file that has no variables */
    const struct doc *row;     /* or NULL */
    struct buffer *errors;
    size_t mistakes;
    bool form_only; /* variables come from elsewhere, so a step that has one is left out */
    bool hopeless;  /* a limit was passed, so there is no use in going on */
    unsigned depth; /* of steps within steps */

    const struct inclusion *inclusion; /* the innermost, or NULL */
    struct included_file *included;    /* each is read once */
    size_t included_steps;
};

/* Adds it as a line, unless that is there already. */
void errors_add(struct buffer *errors, const struct error *error);
/* Notes the mistake, so that loading can go on to find the others. */
void loading_complain(struct loading *loading, const struct error *error);
/* Writes out the variables of the present scope. False after a complaint. Takes NULL. */
bool loading_expand(struct loading *loading, const struct doc **doc);
/* Complains of each key that is not in the list, and is false if there was one. */
bool loading_check_keys(struct loading *loading, const struct doc *map, const char *keys);
