/*
 * A document: the tree of texts, lists and mappings that a YAML file, an EDS or a JSON request is
 * read into. Every part knows its place. Blocks, models and faults read their own settings from
 * it, so each has one reader whatever the settings arrived in.
 *
 * The readers take NULL for "not given" and then leave the result as it is, so optional keys read
 * as: doc_duration(doc_get(map, "lag"), &lag, error).
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "error.h"
#include "memory.h"
#include "unit.h"

enum doc_kind { DOC_NULL, DOC_TEXT, DOC_LIST, DOC_MAP };

struct doc_item {
    const struct doc *key; /* DOC_TEXT in a mapping, NULL in a list */
    const struct doc *value;
};

struct doc {
    enum doc_kind kind;
    struct place place;
    const char *text; /* "" unless DOC_TEXT */
    size_t count;
    struct doc_item *items; /* in file order */
    bool quoted;            /* its text starts one column after its place */
    bool folded; /* its text is not as the file has it, so columns within it are unknown */
};

/* An empty list or mapping, or a null. */
struct doc *doc_new(struct arena *arena, enum doc_kind kind, struct place place) NEVER_NULL;
/* Copies the text. */
struct doc *doc_new_text(struct arena *arena, const char *text, struct place place) NEVER_NULL;
/* The key is NULL for a list. */
void doc_add(struct arena *arena, struct doc *parent, const struct doc *key,
             const struct doc *value);
/* doc_add() with a key made from text, placed where the value is. */
void doc_put(struct arena *arena, struct doc *map, const char *key, const struct doc *value);

/* The key in any letter case. NULL if it is absent, or `map` is NULL or no mapping. */
const struct doc *doc_get(const struct doc *map, const char *key);
/* Items of a list or mapping; 0 for anything else and for NULL. */
size_t doc_count(const struct doc *doc);

#define doc_fail(doc, error, ...) fail_at(error, (doc)->place, __VA_ARGS__)

/* A key with nothing after it counts as an empty list or mapping. */
bool doc_expect(const struct doc *doc, enum doc_kind kind, struct error *error);
/* A mapping with only these keys, and with all that are marked: "device! id! bus pins". */
bool doc_expect_keys(const struct doc *map, const char *keys, struct error *error);
/* A mapping of exactly one key, as in {sine: {...}}. `doc` must not be NULL. */
bool doc_single(const struct doc *doc, const char *what, struct doc_item *item,
                struct error *error);
/* For "one or a list of them": the number of things, and the thing at an index. */
size_t doc_several(const struct doc *doc);
const struct doc *doc_one_of(const struct doc *doc, size_t index);

bool doc_text(const struct doc *doc, const char **text, struct error *error);
bool doc_bool(const struct doc *doc, bool *value, struct error *error);
bool doc_integer(const struct doc *doc, int64_t low, int64_t high, int64_t *value,
                 struct error *error);
bool doc_unsigned(const struct doc *doc, unsigned low, unsigned high, unsigned *value,
                  struct error *error);
bool doc_real(const struct doc *doc, double *value, struct error *error);
bool doc_quantity(const struct doc *doc, enum dimension dimension, double *value,
                  struct error *error);
/* A time that is a whole number of milliseconds, from 0 to ten years. */
bool doc_duration(const struct doc *doc, uint64_t *ms, struct error *error);
/* One of `count` names (NULL ones are skipped); `what` names the kind of thing in the message. */
bool doc_choice(const struct doc *doc, const char *what, const char *const *names, size_t count,
                unsigned *index, struct error *error);
