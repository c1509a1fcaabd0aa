/* Loads lists of steps, and holds what the kinds of step have in common. */
#include <string.h>

#include "cohil/base/name.h"
#include "scenario/player.h"

enum { MAX_DESCRIPTION = 400, MAX_DEPTH = 64 };

static const struct step_type *const step_types[] = {
    &set_step,     &ramp_step,    &wait_step, &fault_step,  &power_step,  &nmt_step,
    &write_step,   &read_step,    &send_step, &replay_step, &expect_step, &repeat_step,
    &include_step, &program_step, &pdo_step,  &stop_step,   &force_step,  &release_step,
};

static const struct step_type *type_named(const char *keyword)
{
    for (size_t i = 0; i < COUNT_OF(step_types); i++)
        if (name_equal(keyword, step_types[i]->keyword))
            return step_types[i];
    return NULL;
}

static bool fail_unknown_step(const struct doc *key, struct error *error)
{
    struct name_hint hint = {.wrong = key->text};

    for (size_t i = 0; i < COUNT_OF(step_types); i++)
        name_hint_offer(&hint, step_types[i]->keyword);
    return fail_unknown(&hint, "step", key->place, error);
}

static bool find_type(struct step *step, struct error *error)
{
    const struct doc *doc = step->doc;

    if (doc->kind != DOC_MAP || doc->count == 0)
        return doc_fail(doc, error, "expected a step, such as 'wait: 100 ms'");
    for (size_t i = 0; i < doc->count; i++) {
        const struct step_type *type = type_named(doc->items[i].key->text);

        if (type && step->type)
            return doc_fail(doc->items[i].key, error,
                            "'%s' and '%s' are two steps; start each with '-'", step->type->keyword,
                            type->keyword);
        if (type) {
            step->type = type;
            step->argument = doc->items[i].value;
        }
    }
    if (step->type)
        return true;
    /* The keyword usually comes first, or right after the name. */
    return fail_unknown_step(
        doc->items[doc->count > 1 && name_equal(doc->items[0].key->text, "name")].key, error);
}

static bool load_step(struct scenario *scenario, struct step *step, struct error *error)
{
    char keys[80];

    if (!find_type(step, error))
        return false;
    snprintf(keys, sizeof(keys), "%s name%s%s", step->type->keyword, step->type->options ? " " : "",
             step->type->options ? step->type->options : "");
    if (!doc_expect_keys(step->doc, keys, error) ||
        !doc_text(doc_get(step->doc, "name"), &step->name, error))
        return false;
    if (step->argument->kind != DOC_TEXT && step->argument->count == 0)
        return doc_fail(step->doc, error, "'%s' is empty", step->type->keyword);
    return (!scenario->bench && !step->type->needs_no_bench) ||
           step->type->load(scenario, step, error);
}

static bool find_variable(struct loading *loading, const struct doc *doc, struct error *unknown)
{
    return !variables_expand(&loading->expander, &(struct scope){0}, &doc, unknown);
}

/* Leaves the steps within it alone: they have their turn, and their own mistakes. */
static bool expand_step(struct scenario *scenario, struct step *step)
{
    const struct doc *written = step->doc;
    struct doc *copy;
    bool expanded = true;

    if (scenario->loading->form_only)
        return !find_variable(scenario->loading, written, &(struct error){""});
    if (!scenario->loading->scope || !doc_get(written, "steps"))
        return loading_expand(scenario->loading, &step->doc);
    step->doc = copy = doc_new(&scenario->arena, DOC_MAP, written->place);
    for (size_t i = 0; i < written->count; i++) {
        struct doc_item item = written->items[i];

        if (!name_equal(item.key->text, "steps"))
            expanded &= loading_expand(scenario->loading, &item.value);
        doc_add(&scenario->arena, copy, item.key, item.value);
    }
    return expanded;
}

void step_complain(struct scenario *scenario, const struct doc *doc, const struct error *error)
{
    struct loading *loading = scenario->loading;
    struct error unknown;

    /* In a file without variables `<name>` is text. Where that text fails, one was meant. */
    if (!loading->scope && strpbrk(error->text, "<>") && find_variable(loading, doc, &unknown))
        error = &unknown;
    loading_complain(loading, error);
}

void step_complain_of_entry(struct scenario *scenario, struct doc_item *entry,
                            const struct error *error)
{
    step_complain(scenario, &(struct doc){.kind = DOC_MAP, .text = "", .count = 1, .items = entry},
                  error);
}

static bool check_list(const struct loading *loading, const struct doc *doc, struct error *error)
{
    if (!doc_expect(doc, DOC_LIST, error))
        return false;
    if (loading->depth == MAX_DEPTH)
        return doc_fail(doc, error, "steps are nested deeper than the limit of %d", MAX_DEPTH);
    return doc->count > 0 || doc_fail(doc, error, "there are no steps");
}

void steps_load(struct scenario *scenario, const struct doc *doc, struct step_list *list)
{
    struct loading *loading = scenario->loading;
    struct error error;

    if (doc->kind == DOC_TEXT && !loading_expand(loading, &doc))
        return;
    if (!check_list(loading, doc, &error)) {
        loading_complain(loading, &error);
        return;
    }
    *list = (struct step_list){ARENA_ARRAY(&scenario->arena, struct step, doc->count), doc->count};
    loading->included_steps += loading->inclusion ? doc->count : 0;
    loading->depth++;
    for (size_t i = 0; i < doc->count && !loading->hopeless; i++) {
        struct step *step = &list->steps[i];

        step->doc = doc->items[i].value;
        if (expand_step(scenario, step) && !load_step(scenario, step, &error))
            step_complain(scenario, step->doc, &error);
    }
    loading->depth--;
}

void steps_release(const struct step_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        struct step *step = &list->steps[i];

        if (step->data && step->type->release)
            step->type->release(step);
        steps_release(&step->inner);
    }
}

uint64_t steps_longest_ms(const struct step_list *list)
{
    uint64_t sum = 0;

    for (size_t i = 0; i < list->count; i++)
        if (__builtin_add_overflow(sum, list->steps[i].longest_ms, &sum))
            return UINT64_MAX;
    return sum;
}

const struct doc *step_entries(struct scenario *scenario, const struct step *step,
                               struct error *error)
{
    struct doc *entries = doc_new(&scenario->arena, DOC_MAP, step->argument->place);

    for (size_t i = 0; i < doc_several(step->argument); i++) {
        const struct doc *map = doc_one_of(step->argument, i);

        if (map->kind != DOC_MAP || map->count == 0) {
            error_set(error, map->place, "'%s' takes a mapping, as in {NAME: VALUE}",
                      step->type->keyword);
            return NULL;
        }
        for (size_t j = 0; j < map->count; j++)
            doc_add(&scenario->arena, entries, map->items[j].key, map->items[j].value);
    }
    return entries;
}

bool step_bus(const struct scenario *scenario, const struct step *step, struct bus **bus,
              struct error *error)
{
    const struct doc *name = doc_get(step->doc, "bus");

    if (!name)
        return true;
    if (!doc_expect(name, DOC_TEXT, error))
        return false;
    *bus = bench_need_bus(scenario->bench, name->text, name->place, error);
    return *bus != NULL;
}

bool patterns_load(struct arena *arena, const struct doc *doc, struct pattern_list *list,
                   struct error *error)
{
    list->count = doc_several(doc);
    list->patterns = ARENA_ARRAY(arena, struct frame_pattern, list->count);
    if (doc && list->count == 0)
        return doc_fail(doc, error, "expected a frame pattern, such as \"70A#*\"");
    for (size_t i = 0; i < list->count; i++) {
        const struct doc *text = doc_one_of(doc, i);

        if (!doc_expect(text, DOC_TEXT, error) ||
            !frame_pattern_parse(text->text, text->place, &list->patterns[i], error))
            return false;
    }
    return true;
}

bool patterns_match(const struct pattern_list *list, const struct frame *frame)
{
    for (size_t i = 0; i < list->count; i++)
        if (frame_matches(frame, &list->patterns[i]))
            return true;
    return false;
}

static void describe_doc(const struct doc *doc, size_t limit, struct buffer *text);

static void describe_item(const struct doc_item *item, size_t limit, struct buffer *text)
{
    if (item->key)
        buffer_printf(text, "%.*s: ", MAX_DESCRIPTION, item->key->text);
    describe_doc(item->value, limit, text);
}

static void describe_doc(const struct doc *doc, size_t limit, struct buffer *text)
{
    size_t i;

    if (doc->kind != DOC_LIST && doc->kind != DOC_MAP) {
        buffer_printf(text, "%.*s", MAX_DESCRIPTION, doc->text);
        return;
    }
    buffer_add_char(text, doc->kind == DOC_MAP ? '{' : '[');
    for (i = 0; i < doc->count && text->size < limit; i++) {
        buffer_add_text(text, i ? ", " : "");
        describe_item(&doc->items[i], limit, text);
    }
    buffer_add_text(text, i < doc->count ? " ..." : "");
    buffer_add_char(text, doc->kind == DOC_MAP ? '}' : ']');
}

void doc_describe(const struct doc *doc, size_t most, struct buffer *text)
{
    describe_doc(doc, text->size + most, text);
}

void step_describe(const struct step *step, struct buffer *text)
{
    size_t limit = text->size + MAX_DESCRIPTION;

    buffer_printf(text, "%s: ", step->type->keyword);
    describe_doc(step->argument, limit, text);
    for (size_t i = 0; i < step->doc->count; i++) {
        const struct doc_item *item = &step->doc->items[i];
        const char *key = item->key->text;

        if (!type_named(key) && !name_equal(key, "name") && !name_equal(key, "steps")) {
            buffer_add_text(text, ", ");
            describe_item(item, limit + MAX_DESCRIPTION, text);
        }
    }
}
