#include "cohil/base/doc.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"

static const double longest_duration_ms = 10 * 365.25 * 86400e3;

struct doc *doc_new(struct arena *arena, enum doc_kind kind, struct place place)
{
    struct doc *doc = ARENA_NEW(arena, struct doc);

    *doc = (struct doc){.kind = kind, .place = place, .text = ""};
    return doc;
}

struct doc *doc_new_text(struct arena *arena, const char *text, struct place place)
{
    struct doc *doc = doc_new(arena, DOC_TEXT, place);

    doc->text = arena_text(arena, text);
    return doc;
}

void doc_add(struct arena *arena, struct doc *parent, const struct doc *key,
             const struct doc *value)
{
    parent->items = arena_grow(arena, parent->items, parent->count, sizeof(*parent->items));
    parent->items[parent->count++] = (struct doc_item){key, value};
}

void doc_put(struct arena *arena, struct doc *map, const char *key, const struct doc *value)
{
    doc_add(arena, map, doc_new_text(arena, key, value->place), value);
}

const struct doc *doc_get(const struct doc *map, const char *key)
{
    if (!map || map->kind != DOC_MAP)
        return NULL;
    for (size_t i = 0; i < map->count; i++) {
        if (name_equal(map->items[i].key->text, key))
            return map->items[i].value;
    }
    return NULL;
}

size_t doc_count(const struct doc *doc)
{
    return doc ? doc->count : 0;
}

static bool fail_kind(const struct doc *doc, const char *wanted, struct error *error)
{
    static const char *const found[] = {
        [DOC_NULL] = "nothing", [DOC_LIST] = "a list", [DOC_MAP] = "a mapping"};

    if (doc->kind == DOC_TEXT)
        return doc_fail(doc, error, "expected %s, found '%s'", wanted, doc->text);
    return doc_fail(doc, error, "expected %s, found %s", wanted, found[doc->kind]);
}

bool doc_expect(const struct doc *doc, enum doc_kind kind, struct error *error)
{
    static const char *const wanted[] = {[DOC_NULL] = "nothing",
                                         [DOC_TEXT] = "a single value",
                                         [DOC_LIST] = "a list",
                                         [DOC_MAP] = "a mapping (KEY: VALUE)"};

    if (!doc || doc->kind == kind || (doc->kind == DOC_NULL && kind != DOC_TEXT))
        return true;
    return fail_kind(doc, wanted[kind], error);
}

struct listed_key {
    char name[48];
    bool required;
};

/* Takes the next word of a list such as "device! id! bus". */
static bool next_key(const char **keys, struct listed_key *key)
{
    const char *word = *keys + strspn(*keys, " ");
    const size_t length = strcspn(word, " !");

    if (length == 0 || length >= sizeof(key->name))
        return false;
    memcpy(key->name, word, length);
    key->name[length] = '\0';
    key->required = word[length] == '!';
    *keys = word + length + key->required;
    return true;
}

static bool check_known(const struct doc *name, const char *keys, struct error *error)
{
    struct name_hint hint = {.wrong = name->text};
    struct listed_key key;

    for (const char *rest = keys; next_key(&rest, &key);) {
        if (name_equal(key.name, name->text))
            return true;
    }
    while (next_key(&keys, &key))
        name_hint_offer(&hint, key.name);
    return fail_unknown(&hint, "key", name->place, error);
}

bool doc_expect_keys(const struct doc *map, const char *keys, struct error *error)
{
    struct listed_key key;

    if (!map)
        return true;
    if (!doc_expect(map, DOC_MAP, error))
        return false;
    for (size_t i = 0; i < map->count; i++) {
        if (!check_known(map->items[i].key, keys, error))
            return false;
    }
    while (next_key(&keys, &key)) {
        if (key.required && !doc_get(map, key.name))
            return doc_fail(map, error, "the key '%s' is missing", key.name);
    }
    return true;
}

bool doc_single(const struct doc *doc, const char *what, struct doc_item *item, struct error *error)
{
    if (doc->kind != DOC_MAP || doc->count == 0)
        return doc_fail(doc, error, "expected one %s, written as KIND: SETTINGS", what);
    if (doc->count > 1)
        return doc_fail(doc->items[1].key, error, "expected one %s, but '%s' follows '%s'", what,
                        doc->items[1].key->text, doc->items[0].key->text);
    *item = doc->items[0];
    return true;
}

size_t doc_several(const struct doc *doc)
{
    if (!doc || doc->kind == DOC_NULL)
        return 0;
    return doc->kind == DOC_LIST ? doc->count : 1;
}

const struct doc *doc_one_of(const struct doc *doc, size_t index)
{
    return doc->kind == DOC_LIST ? doc->items[index].value : doc;
}

bool doc_text(const struct doc *doc, const char **text, struct error *error)
{
    if (!doc_expect(doc, DOC_TEXT, error))
        return false;
    if (doc)
        *text = doc->text;
    return true;
}

bool doc_bool(const struct doc *doc, bool *value, struct error *error)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};

    if (!doc)
        return true;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (name_equal(doc->text, words[i])) {
            *value = i % 2 == 1;
            return true;
        }
    }
    return fail_kind(doc, "true or false", error);
}

static bool fail_number(const struct doc *doc, const char *wanted, struct error *error)
{
    if (number_has_decimal_comma(doc->text))
        return doc_fail(doc, error, "expected %s, found '%s', which has a decimal comma", wanted,
                        doc->text);
    return fail_kind(doc, wanted, error);
}

bool doc_integer(const struct doc *doc, int64_t low, int64_t high, int64_t *value,
                 struct error *error)
{
    char wanted[80];
    int64_t parsed;

    if (!doc)
        return true;
    if (number_parse_integer(doc->text, &parsed) && parsed >= low && parsed <= high) {
        *value = parsed;
        return true;
    }
    snprintf(wanted, sizeof(wanted), "a whole number from %" PRId64 " to %" PRId64, low, high);
    return fail_number(doc, wanted, error);
}

bool doc_unsigned(const struct doc *doc, unsigned low, unsigned high, unsigned *value,
                  struct error *error)
{
    int64_t wide = 0;

    if (!doc_integer(doc, low, high, &wide, error))
        return false;
    if (doc)
        *value = (unsigned)wide;
    return true;
}

bool doc_real(const struct doc *doc, double *value, struct error *error)
{
    return !doc || number_parse_real(doc->text, value) || fail_number(doc, "a number", error);
}

bool doc_quantity(const struct doc *doc, enum dimension dimension, double *value,
                  struct error *error)
{
    return !doc || (doc_expect(doc, DOC_TEXT, error) &&
                    quantity_parse_as(doc->text, dimension, doc->place, value, error));
}

bool doc_duration(const struct doc *doc, uint64_t *ms, struct error *error)
{
    double seconds = 0;
    double whole_ms;

    if (!doc)
        return true;
    if (!doc_quantity(doc, DIM_TIME, &seconds, error))
        return false;
    whole_ms = round(seconds * 1000);
    if (seconds < 0 || whole_ms > longest_duration_ms)
        return doc_fail(doc, error, "a time runs from 0 ms to ten years, not '%s'", doc->text);
    if (fabs(seconds * 1000 - whole_ms) > 1e-4)
        return doc_fail(doc, error, "'%s' is not a whole number of milliseconds", doc->text);
    *ms = (uint64_t)whole_ms;
    return true;
}

bool doc_choice(const struct doc *doc, const char *what, const char *const *names, size_t count,
                unsigned *index, struct error *error)
{
    struct name_hint hint = {0};

    if (!doc)
        return true;
    if (!doc_text(doc, &hint.wrong, error))
        return false;
    for (unsigned i = 0; i < count; i++) {
        if (names[i] && name_equal(names[i], doc->text)) {
            *index = i;
            return true;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (names[i])
            name_hint_offer(&hint, names[i]);
    }
    return fail_unknown(&hint, what, doc->place, error);
}
