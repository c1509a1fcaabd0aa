#include "variables.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "cohil/base/buffer.h"
#include "cohil/base/name.h"

/* A variable whose value is being written out, inside those whose values use it. */
struct use {
    const struct doc_item *variable;
    const struct use *outer;
};

struct job {
    struct expander *expander;
    const struct scope *scope;
    const struct use *use;
    unsigned depth;
    struct error *error;
};

static const struct doc *expand(struct job job, const struct doc *doc);

static bool is_letter(char c)
{
    return isalpha((unsigned char)c) || c == '_' || (unsigned char)c >= 0x80;
}

static size_t name_length(const char *text)
{
    size_t length = 0;

    while (is_letter(text[length]) ||
           (length > 0 && (isdigit((unsigned char)text[length]) || text[length] == '-')))
        length++;
    return length;
}

/* Of the "<name>" that the text starts with, or 0. */
static size_t reference_length(const char *text)
{
    const size_t length = *text == '<' ? name_length(text + 1) : 0;

    return length > 0 && text[1 + length] == '>' ? length + 2 : 0;
}

bool variables_check(const struct doc *variables, struct error *error)
{
    if (!doc_expect(variables, DOC_MAP, error))
        return false;
    if (doc_count(variables) > VARIABLES_MAX)
        return doc_fail(variables, error, "more than the limit of %d variables", VARIABLES_MAX);
    for (size_t i = 0; i < doc_count(variables); i++) {
        const struct doc *name = variables->items[i].key;

        if (!*name->text || name->text[name_length(name->text)])
            return doc_fail(name, error,
                            "'%s' is no name for a variable: start with a letter, and go on with "
                            "letters, digits, '-' and '_'",
                            name->text);
    }
    return true;
}

bool variables_exhausted(const struct expander *expander)
{
    return expander->parts > VARIABLES_MAX_PARTS || expander->text_size > VARIABLES_MAX_TEXT;
}

static bool spend(struct job job, const struct doc *doc, size_t text_size)
{
    job.expander->parts++;
    job.expander->text_size += text_size;
    return !variables_exhausted(job.expander) ||
           doc_fail(doc, job.error,
                    "with its variables written out, the scenario is over the limit of %d keys and "
                    "values or %d MiB of text",
                    VARIABLES_MAX_PARTS, VARIABLES_MAX_TEXT >> 20);
}

static const struct doc_item *item_named(const struct doc *map, const char *reference)
{
    const size_t length = reference_length(reference) - 2;

    for (size_t i = 0; i < doc_count(map); i++) {
        const char *name = map->items[i].key->text;

        if (strncasecmp(name, reference + 1, length) == 0 && !name[length])
            return &map->items[i];
    }
    return NULL;
}

/* Moves `scope` to the one that the value is written in: an `include` gives it from outside. */
static const struct doc_item *find(const struct scope **scope, const char *reference)
{
    const struct scope *own = *scope, *outer = own->outer;
    const struct doc_item *item = item_named(own->given, reference);

    if (!item && outer)
        item = find(&outer, reference);
    if (item && outer)
        *scope = outer;
    return item ? item : item_named(own->defaults, reference);
}

static void offer_names(const struct doc *map, const struct doc *but, struct name_hint *hint)
{
    for (size_t i = 0; i < doc_count(map); i++)
        if (!doc_get(but, map->items[i].key->text))
            name_hint_offer(hint, map->items[i].key->text);
}

static void explain_unknown(struct job job, const struct doc *doc, const char *reference)
{
    struct name_hint hint = {
        .wrong = arena_copy(job.expander->arena, reference + 1, reference_length(reference) - 2)};

    for (const struct scope *scope = job.scope; scope; scope = scope->outer) {
        offer_names(scope->given, NULL, &hint);
        offer_names(scope->defaults, scope->given, &hint);
    }
    name_hint_error(&hint, "variable", doc->place, job.error);
    if (hint.offered == 0)
        error_append(job.error, "; give it a value in 'vars' or 'cases'");
}

static bool check_no_cycle(struct job job, const struct doc_item *variable, const struct doc *doc)
{
    for (const struct use *use = job.use; use; use = use->outer)
        if (use->variable == variable)
            return doc_fail(doc, job.error, "the variable '%s' is defined by itself",
                            variable->key->text);
    return true;
}

/* Of the reference, which is in the text of `doc`. */
static const struct doc *value_of(struct job job, const struct doc *doc, const char *reference)
{
    struct job inner = job;
    const struct use use = {find(&inner.scope, reference), job.use};
    struct arena *arena = job.expander->arena;

    if (!use.variable && job.expander->lenient)
        return doc_new_text(arena, arena_copy(arena, reference, reference_length(reference)),
                            doc->place);
    if (!use.variable) {
        explain_unknown(job, doc, reference);
        return NULL;
    }
    if (job.expander->row && inner.scope->given == job.expander->row &&
        use.variable == item_named(job.expander->row, reference))
        job.expander->used[use.variable - job.expander->row->items] = true;
    inner.use = &use;
    return check_no_cycle(job, use.variable, doc) ? expand(inner, use.variable->value) : NULL;
}

static bool add_value(struct job job, const struct doc *doc, const char *reference,
                      struct buffer *text)
{
    const struct doc *value = value_of(job, doc, reference);

    if (!value || !spend(job, doc, strlen(value->text)))
        return false;
    if (value->kind == DOC_LIST || value->kind == DOC_MAP)
        return doc_fail(doc, job.error, "%.*s is a list or a mapping, so it must stand alone",
                        (int)reference_length(reference), reference);
    buffer_add_text(text, value->text);
    return true;
}

/* "<<name>>" gives the text "<name>". */
static bool add_expanded(struct job job, const struct doc *doc, struct buffer *text)
{
    for (const char *at = doc->text; *at;) {
        const size_t length = reference_length(at);
        const size_t quoted = *at == '<' ? reference_length(at + 1) : 0;

        if (length > 0) {
            if (!add_value(job, doc, at, text))
                return false;
            at += length;
        } else if (quoted > 0 && at[1 + quoted] == '>') {
            buffer_add(text, at + 1, quoted);
            at += quoted + 2;
        } else {
            buffer_add_char(text, *at++);
        }
    }
    return true;
}

/* Messages point at where a value is used, as the step is what they are about. */
static const struct doc *expand_whole(struct job job, const struct doc *doc)
{
    const struct doc *value = value_of(job, doc, doc->text);
    struct doc *placed;

    if (!value)
        return NULL;
    placed = arena_copy(job.expander->arena, value, sizeof(*value));
    placed->place = doc->place;
    placed->folded = true;
    return placed;
}

static const struct doc *expand_text(struct job job, const struct doc *doc)
{
    struct doc *expanded = NULL;
    struct buffer text = {0};

    if (!strchr(doc->text, '<'))
        return doc;
    if (!doc->text[reference_length(doc->text)])
        return expand_whole(job, doc);
    if (add_expanded(job, doc, &text)) {
        expanded = doc_new_text(job.expander->arena, buffer_text(&text), doc->place);
        expanded->folded = true;
    }
    buffer_release(&text);
    return expanded;
}

static bool expand_key(struct job job, const struct doc *map, struct doc_item *item)
{
    const struct doc *written = item->key;

    item->key = expand(job, written);
    if (!item->key || item->key == written)
        return item->key != NULL;
    job.expander->parts += map->count;
    return doc_expect(item->key, DOC_TEXT, job.error) &&
           (!doc_get(map, item->key->text) ||
            doc_fail(written, job.error, "the key '%s' is repeated", item->key->text));
}

static const struct doc *expand(struct job job, const struct doc *doc)
{
    struct doc *copy;

    if (++job.depth > VARIABLES_MAX_DEPTH) {
        error_set(job.error, doc->place, "variables are nested deeper than the limit of %d levels",
                  VARIABLES_MAX_DEPTH);
        return NULL;
    }
    if (!spend(job, doc, strlen(doc->text)))
        return NULL;
    if (doc->count == 0)
        return expand_text(job, doc);
    copy = doc_new(job.expander->arena, doc->kind, doc->place);
    for (size_t i = 0; i < doc->count; i++) {
        struct doc_item item = doc->items[i];

        if (item.key && !expand_key(job, copy, &item))
            return NULL;
        item.value = expand(job, item.value);
        if (!item.value)
            return NULL;
        doc_add(job.expander->arena, copy, item.key, item.value);
    }
    return copy;
}

bool variables_expand(struct expander *expander, const struct scope *scope, const struct doc **doc,
                      struct error *error)
{
    const struct doc *expanded;

    if (!scope || !*doc)
        return true;
    expanded = expand((struct job){.expander = expander, .scope = scope, .error = error}, *doc);
    if (expanded)
        *doc = expanded;
    return expanded != NULL;
}

void variables_warn_unused(const struct expander *expander, const struct warner *warner)
{
    for (size_t i = 0; i < doc_count(expander->row); i++) {
        const struct doc *name = expander->row->items[i].key;

        /* Without a line, it is one warning for the whole column. */
        if (!expander->used[i] && !name_equal(name->text, "name"))
            warn_at(warner, (struct place){.file = name->place.file},
                    "'cases' gives '%s', but nothing uses <%s>", name->text, name->text);
    }
}
