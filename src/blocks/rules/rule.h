/*
 * What the `limits` and `reload` blocks are written in: values that may depend on other objects,
 * conditions on them, and tables whose row the conditions choose. docs/blocks/rules.md has the
 * notation.
 */
#pragma once

#include "blocks/core/block.h"

/* One fixed entry, or an array that has an entry for each channel. */
struct rule_object {
    const struct od_object *array;
    const struct od_entry *entry;
};

enum rule_term_kind { TERM_NONE, TERM_NUMBER, TERM_OBJECT, TERM_CHANNEL };

struct rule_term {
    enum rule_term_kind kind;
    struct rule_object object;
    double number; /* added to what any other kind gives */
};

struct rule_range {
    struct rule_term low, high;
    bool single; /* written as one value */
};

/* A cell of a table. */
struct rule_set {
    const struct rule_range *ranges;
    size_t count; /* 0 if the cell holds the block's special word */
    const char *text;
};

/* Each object must have a value of its set. */
struct rule_conditions {
    const struct rule_object *objects;
    const struct rule_set *sets;
    size_t count;
};

struct rule_row {
    struct rule_conditions match;
    const struct rule_set *cells;
};

struct rule_table {
    struct rule_set channels;
    struct rule_conditions when;
    const struct rule_object *columns;
    size_t column_count;
    const struct rule_row *rows;
    size_t row_count;
};

/* Where a rule is applied. */
struct rule_scope {
    const struct od *od;
    unsigned sub;     /* the entry that arrays stand for */
    unsigned channel; /* what $channel gives */
    double factor;    /* for plain numbers, which are then rounded; 0 for none */
};

/* How a block's table differs from the other's. */
struct rule_dialect {
    const char *columns_key; /* "allow" */
    const char *special;     /* the word that a cell may hold in place of values */
    bool single;             /* a cell holds one value */
};

bool rule_object_load(struct block_loader *loader, const struct doc *doc,
                      struct rule_object *object);
/* A NULL `doc` gives every value, and no conditions. */
bool rule_set_load(struct block_loader *loader, const struct doc *doc, struct rule_set *set);
bool rule_conditions_load(struct block_loader *loader, const struct doc *doc,
                          struct rule_conditions *conditions);
/* Reads `channels`, `when`, `match`, `rows` and the dialect's columns. */
bool rule_table_load(struct block_loader *loader, const struct doc *settings,
                     const struct rule_dialect *dialect, struct rule_table *table);

static inline struct rule_scope rule_scope_of(const struct od *od, unsigned channel)
{
    return (struct rule_scope){.od = od, .sub = channel, .channel = channel};
}

static inline bool rule_names(const struct rule_object *object, const struct od_entry *entry)
{
    return entry == object->entry || (entry->object == object->array && entry->sub > 0);
}

static inline bool rule_set_is_any(const struct rule_set *set)
{
    return set->count == 1 && set->ranges[0].low.kind == TERM_NONE &&
           set->ranges[0].high.kind == TERM_NONE;
}

/* NULL if the array has no such channel. */
const struct od_entry *rule_entry(const struct rule_object *object, unsigned sub);
/* The entry that a term reads, or NULL. */
const struct od_entry *rule_term_entry(const struct rule_term *term,
                                       const struct rule_scope *scope);
/* NaN, which fails every comparison, if the term is absent or names an entry that is. */
double rule_term_value(const struct rule_term *term, const struct rule_scope *scope);
bool rule_set_holds(const struct rule_set *set, const struct rule_scope *scope, double value);
bool rule_conditions_hold(const struct rule_conditions *conditions, const struct rule_scope *scope);
/* The first row that matches; NULL if none does, or the table does not apply. */
const struct rule_row *rule_table_row(const struct rule_table *table,
                                      const struct rule_scope *scope);
