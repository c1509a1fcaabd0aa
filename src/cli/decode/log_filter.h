/* --only and --except: services, nodes, objects and frame patterns. */
#pragma once

#include "cohil/canopen/frame_use.h"
#include "log_row.h"

struct log_term {
    enum log_term_kind { TERM_SERVICE, TERM_NODE, TERM_OBJECT, TERM_PATTERN } kind;
    enum service service;
    uint8_t id;
    const char *bus;  /* of a node that is given by name; else NULL */
    const char *name; /* of a bench's node, whose id may change; else `id` counts */
    struct od_address address;
    struct frame_pattern pattern;
};

struct log_terms {
    struct log_term *items;
    size_t count;
    unsigned kinds; /* as bits */
};

struct log_filter {
    struct log_terms only, except;
    struct decoded_value kept[PDO_MAX_FIELDS];
};

/* Adds those of a list with commas. They live in the arena. The bench may be NULL. */
bool log_terms_parse(struct arena *arena, struct bench *bench, const char *list,
                     struct log_terms *terms, struct error *error);
/* Whether the row is wanted. It keeps only the values that are. */
bool log_filter_apply(struct log_filter *filter, struct log_row *row);
