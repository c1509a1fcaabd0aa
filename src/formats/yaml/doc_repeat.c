#include "doc_repeat.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cohil/base/buffer.h"
#include "doc_index.h"

enum { MAX_NAMES = 16, MAX_DIGITS = 9 };

struct words {
    const char *items[MAX_NAMES];
    size_t count;
};

/* One turn of a loop, inside the turns of the loops around it. */
struct turn {
    struct words names, values;
    const struct turn *outer;
};

struct repeater {
    struct arena *arena;
    struct buffer text;
    size_t parts, text_size;
    struct error *error;
};

static const struct doc *expand(struct repeater *self, const struct doc *doc,
                                const struct turn *turn);
static bool add_items(struct repeater *self, struct doc *into, const struct doc *from,
                      const struct turn *turn);

static bool spend(struct repeater *self, const struct doc *doc, size_t text_size)
{
    self->text_size += text_size;
    if (++self->parts > REPEAT_MAX_PARTS || self->text_size > REPEAT_MAX_TEXT)
        return doc_fail(doc, self->error, "repetition makes more than %d parts or %d MiB of text",
                        REPEAT_MAX_PARTS, REPEAT_MAX_TEXT >> 20);
    return true;
}

/* How many decimal digits the text starts with; 0 if they are too many for a number. */
static size_t count_digits(const char *text)
{
    const size_t digits = strspn(text, "0123456789");

    return digits <= MAX_DIGITS ? digits : 0;
}

static bool is_decimal(const char *text)
{
    return *text && text[count_digits(text)] == '\0';
}

/* A leading zero fixes the width. */
static int width_of(const char *number)
{
    return *number == '0' ? (int)count_digits(number) : 0;
}

static const char *value_of(const struct turn *turn, const char *name, size_t length)
{
    for (; turn; turn = turn->outer) {
        for (size_t i = 0; i < turn->names.count; i++) {
            const char *known = turn->names.items[i];

            if (strlen(known) == length && strncasecmp(known, name, length) == 0)
                return turn->values.items[i];
        }
    }
    return NULL;
}

static size_t name_length(const char *text)
{
    size_t length = 0;

    while (isalnum((unsigned char)text[length]) || text[length] == '_')
        length++;
    return length;
}

/* Adds what the text at `*at` stands for, and moves past it. A '<' that names nothing is text. */
static bool add_next(struct repeater *self, const struct doc *doc, const struct turn *turn,
                     const char **at)
{
    const size_t length = **at == '<' ? name_length(*at + 1) : 0;
    const char *value = value_of(turn, *at + 1, length), *rest = *at + 1 + length;
    const size_t digits = value && (*rest == '+' || *rest == '-') ? count_digits(rest + 1) : 0;

    if (value && *rest == '>') {
        buffer_add_text(&self->text, value);
        *at = rest + 1;
    } else if (digits > 0 && rest[1 + digits] == '>') {
        if (!is_decimal(value))
            return doc_fail(doc, self->error, "cannot count on from '%s': it is not decimal",
                            value);
        buffer_printf(&self->text, "%0*ld", width_of(value),
                      strtol(value, NULL, 10) + strtol(rest, NULL, 10));
        *at = rest + digits + 2;
    } else {
        buffer_add_char(&self->text, *(*at)++);
    }
    return true;
}

static const struct doc *substitute(struct repeater *self, const struct doc *doc,
                                    const struct turn *turn)
{
    if (!turn)
        return doc;
    if (!spend(self, doc, strlen(doc->text)))
        return NULL;
    if (!strchr(doc->text, '<'))
        return doc;
    buffer_clear(&self->text);
    for (const char *at = doc->text; *at && self->text.size <= REPEAT_MAX_TEXT;) {
        if (!add_next(self, doc, turn, &at))
            return NULL;
    }
    if (!spend(self, doc, self->text.size))
        return NULL;
    return doc_new_text(self->arena, buffer_text(&self->text), doc->place);
}

/* Cuts the text up. False if it has too many words. */
static bool split_words(char *text, struct words *words)
{
    char *rest;

    words->count = 0;
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        if (words->count == MAX_NAMES)
            return false;
        words->items[words->count++] = word;
    }
    return true;
}

static bool take_turn(struct repeater *self, struct doc *into, struct doc_item loop,
                      const struct turn *turn)
{
    return spend(self, loop.key, 0) && add_items(self, into, loop.value, turn);
}

static bool take_run(struct repeater *self, struct doc *into, struct doc_item loop,
                     struct turn turn)
{
    const char *run = turn.values.items[0], *dots = strstr(run, "..");
    char number[24];
    long first, last;

    if (dots == run || run + count_digits(run) != dots || !is_decimal(dots + 2))
        return doc_fail(loop.key, self->error, "'%s' is not a run of decimal numbers", run);
    first = strtol(run, NULL, 10);
    last = strtol(dots + 2, NULL, 10);
    if (last < first)
        return doc_fail(loop.key, self->error, "'%s' runs backwards", run);
    turn.values.items[0] = number;
    for (long n = first; n <= last; n++) {
        snprintf(number, sizeof(number), "%0*ld", width_of(run), n);
        if (!take_turn(self, into, loop, &turn))
            return false;
    }
    return true;
}

static bool take_turns(struct repeater *self, struct doc *into, struct doc_item loop, char *values,
                       struct turn *turn)
{
    for (char *each; (each = strsep(&values, ","));) {
        if (!split_words(each, &turn->values) || turn->values.count != turn->names.count)
            return doc_fail(loop.key, self->error,
                            "each turn needs %zu value%s, and a comma before the next",
                            turn->names.count, turn->names.count == 1 ? "" : "s");
        if (turn->names.count == 1 && strstr(turn->values.items[0], "..")
                ? !take_run(self, into, loop, *turn)
                : !take_turn(self, into, loop, turn))
            return false;
    }
    return true;
}

static bool add_loop(struct repeater *self, struct doc *into, struct doc_item loop,
                     const struct turn *outer)
{
    const struct doc *key = substitute(self, loop.key, outer);
    struct turn turn = {.outer = outer};
    char *names, *in;

    if (!key || !doc_expect(loop.value, into->kind, self->error))
        return false;
    names = arena_text(self->arena, key->text + strlen("for "));
    in = strcasestr(names, " in ");
    if (in)
        *in = '\0';
    if (!in || !split_words(names, &turn.names) || turn.names.count == 0)
        return doc_fail(key, self->error, "expected 'for NAME in VALUES', as in 'for n in 1..6'");
    return take_turns(self, into, loop, in + strlen(" in "), &turn);
}

static bool is_loop(const struct doc *key)
{
    return strncasecmp(key->text, "for ", strlen("for ")) == 0;
}

/* In a list, a loop is an item with that one key, over a list. */
static const struct doc_item *loop_of(const struct doc_item *item)
{
    const struct doc *value = item->value;

    if (item->key)
        return is_loop(item->key) ? item : NULL;
    if (value->kind == DOC_MAP && value->count == 1 && is_loop(value->items[0].key) &&
        value->items[0].value->kind == DOC_LIST)
        return &value->items[0];
    return NULL;
}

static bool add_item(struct repeater *self, struct doc *into, struct doc_item item,
                     const struct turn *turn)
{
    const struct doc *key = item.key ? substitute(self, item.key, turn) : NULL;
    const struct doc *value = key || !item.key ? expand(self, item.value, turn) : NULL;

    if (value)
        doc_add(self->arena, into, key, value);
    return value != NULL;
}

static bool add_items(struct repeater *self, struct doc *into, const struct doc *from,
                      const struct turn *turn)
{
    for (size_t i = 0; i < from->count; i++) {
        const struct doc_item *loop = loop_of(&from->items[i]);

        if (loop ? !add_loop(self, into, *loop, turn) : !add_item(self, into, from->items[i], turn))
            return false;
    }
    return true;
}

static bool has_loop(const struct doc *doc)
{
    for (size_t i = 0; i < doc->count; i++) {
        if (loop_of(&doc->items[i]) || has_loop(doc->items[i].value))
            return true;
    }
    return false;
}

static const struct doc *expand(struct repeater *self, const struct doc *doc,
                                const struct turn *turn)
{
    struct doc *copy;

    if (doc->count == 0)
        return substitute(self, doc, turn);
    if (!turn && !has_loop(doc))
        return doc;
    copy = doc_new(self->arena, doc->kind, doc->place);
    if (!spend(self, doc, 0) || !add_items(self, copy, doc, turn))
        return NULL;
    return copy->kind == DOC_LIST || doc_check_unique(copy, self->error) ? copy : NULL;
}

const struct doc *doc_repeat(struct arena *arena, const struct doc *doc, struct error *error)
{
    struct repeater self = {.arena = arena, .error = error};
    const struct doc *expanded = expand(&self, doc, NULL);

    buffer_release(&self.text);
    return expanded;
}
