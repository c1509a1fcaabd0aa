#include "signal_names.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/number.h"
#include "sim/inner.h"

enum { MAX_NAMES = 8192 };

struct named {
    const char *name;
    const struct doc *path;
    struct signal signal;
};

struct signal_names {
    struct named *items; /* in file order */
    size_t count;
    const struct named **by_signal; /* NULL until they are resolved */
};

/* That of the text before the first dot. */
static const struct bench_name *find_head(const struct bench *bench, const char *text)
{
    char head[2 * BENCH_MAX_NAME];

    snprintf(head, sizeof(head), "%.*s", (int)strcspn(text, "."), text);
    return bench_find_name(bench, head);
}

bool signal_has_owner(const struct bench *bench, const char *text)
{
    return find_head(bench, text) != NULL;
}

const struct doc *signal_names_find(const struct bench *bench, const char *text)
{
    const struct bench_name *claim = find_head(bench, text);

    return claim ? claim->path : NULL;
}

void signal_names_offer(const struct bench *bench, struct name_hint *hint)
{
    for (size_t i = 0; bench->signal_names && i < bench->signal_names->count; i++)
        name_hint_offer(hint, bench->signal_names->items[i].name);
}

bool signal_text_is_name(const struct bench *bench, const char *text)
{
    return source_text_is_name(text) || signal_names_find(bench, text);
}

/* A name stands where a value could, so it must not look like one. */
static bool check_word(const struct doc *name, struct error *error)
{
    const unsigned char first = (unsigned char)name->text[0];
    enum switch_level level;
    double number;

    if (!isalpha(first) && first != '_' && isascii(first))
        return doc_fail(name, error, "a signal's name starts with a letter, and '%s' does not",
                        name->text);
    if (level_parse(name->text, &level) || number_parse_real(name->text, &number))
        return doc_fail(name, error, "'%s' is a value, so it cannot name a signal", name->text);
    return true;
}

static bool check_paths(const struct bench *bench, struct error *error)
{
    for (size_t i = 0; i < bench->signal_names->count; i++) {
        const struct doc *path = bench->signal_names->items[i].path;

        if (signal_names_find(bench, path->text))
            return doc_fail(path, error, "'%.*s' is itself a name; give the signal, as in boom.in1",
                            (int)strcspn(path->text, "."), path->text);
    }
    return true;
}

bool signal_names_declare(struct bench *bench, const struct doc *doc, struct error *error)
{
    struct arena *arena = &bench->arena;
    struct signal_names *names;

    if (!doc_expect(doc, DOC_MAP, error))
        return false;
    if (doc_count(doc) > MAX_NAMES)
        return doc_fail(doc, error, "a bench has at most %d names", MAX_NAMES);
    if (doc_count(doc) == 0)
        return true;
    names = bench->signal_names = ARENA_NEW(arena, struct signal_names);
    names->items = ARENA_ARRAY(arena, struct named, doc->count);
    for (; names->count < doc->count; names->count++) {
        const struct doc *name = doc->items[names->count].key;
        const struct doc *path = doc->items[names->count].value;
        struct place place = path->place;

        if (!bench_claim_name(bench, name->text, name->place, error) || !check_word(name, error) ||
            !doc_expect(path, DOC_TEXT, error))
            return false;
        place.file = place.file ? arena_text(arena, place.file) : NULL;
        names->items[names->count] = (struct named){.name = arena_text(arena, name->text),
                                                    .path = doc_new_text(arena, path->text, place)};
        bench_find_name(bench, name->text)->path = names->items[names->count].path;
    }
    return check_paths(bench, error);
}

/* Any order will do that keeps equal signals together. */
static int compare_signals(const struct signal *a, const struct signal *b)
{
    const struct signal *both[] = {a, b};
    uintptr_t keys[2][3];

    for (size_t i = 0; i < 2; i++) {
        const struct signal *signal = both[i];

        keys[i][0] = (uintptr_t)signal->node;
        keys[i][1] = (uintptr_t)signal->pin + (uintptr_t)signal->entry + (uintptr_t)signal->port;
        keys[i][2] = signal->kind == SIGNAL_PIN_QUANTITY ? 1 + (uintptr_t)signal->quantity : 0;
    }
    return memcmp(keys[0], keys[1], sizeof(keys[0]));
}

static int compare_named(const void *a, const void *b)
{
    const struct named *left = *(const struct named *const *)a;
    const struct named *right = *(const struct named *const *)b;
    const int order = compare_signals(&left->signal, &right->signal);

    return order ? order : (left > right) - (left < right);
}

bool signal_names_resolve(struct bench *bench, struct error *error)
{
    struct signal_names *names = bench->signal_names;
    const struct named **sorted;

    if (!names)
        return true;
    sorted = ARENA_ARRAY(&bench->arena, const struct named *, names->count);
    for (size_t i = 0; i < names->count; i++) {
        struct named *named = &names->items[i];

        if (!signal_find(bench, named->path->text, named->path->place, &named->signal, error))
            return false;
        sorted[i] = named;
    }
    qsort((void *)sorted, names->count, sizeof(const struct named *), compare_named);
    names->by_signal = sorted;
    return true;
}

/* Of several names for one signal, the first in the file. */
const char *signal_given_name(const struct signal *signal)
{
    const struct signal_names *names = signal->bench->signal_names;
    size_t low = 0;

    if (!names || !names->by_signal)
        return NULL;
    for (size_t high = names->count - 1; low < high;) {
        const size_t middle = (low + high) / 2;

        if (compare_signals(&names->by_signal[middle]->signal, signal) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return compare_signals(&names->by_signal[low]->signal, signal) == 0
               ? names->by_signal[low]->name
               : NULL;
}

void signal_each_named(struct bench *bench,
                       void (*visit)(void *context, const struct signal *signal), void *context)
{
    const struct signal_names *names = bench->signal_names;

    for (size_t i = 0; names && i < names->count; i++)
        if (signal_given_name(&names->items[i].signal) == names->items[i].name)
            visit(context, &names->items[i].signal);
}
