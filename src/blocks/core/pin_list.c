#include <string.h>

#include "block.h"

/* The ends of "in3" or "in1..in6". */
static bool find_run(struct block_loader *loader, const struct doc *doc, size_t *first,
                     size_t *last)
{
    const char *dots = strstr(doc->text, "..");
    const char *from =
        dots ? arena_copy(loader->arena, doc->text, (size_t)(dots - doc->text)) : doc->text;

    if (!doc_expect(doc, DOC_TEXT, loader->error) ||
        !pin_layout_find(loader->pins, from, doc->place, first, loader->error) ||
        !pin_layout_find(loader->pins, dots ? dots + 2 : from, doc->place, last, loader->error))
        return false;
    if (*last < *first)
        return doc_fail(doc, loader->error, "the pins of '%s' run backwards", doc->text);
    return true;
}

/* Whether the names differ only in their final digits, as those of a run do. */
static bool same_stem(const char *a, const char *b)
{
    const size_t stem = strcspn(a, "0123456789");

    return stem == strcspn(b, "0123456789") && strncmp(a, b, stem) == 0;
}

static bool add_run(struct block_loader *loader, const struct doc *doc, size_t *indices,
                    size_t *count)
{
    const struct pin_spec *specs = loader->pins->specs;
    size_t first, last;

    if (!find_run(loader, doc, &first, &last))
        return false;
    if (!same_stem(specs[first].name, specs[last].name))
        return doc_fail(doc, loader->error, "the ends of '%s' are not of one series", doc->text);
    for (size_t pin = first; pin <= last; pin++) {
        if (!same_stem(specs[first].name, specs[pin].name))
            continue;
        for (size_t i = 0; i < *count; i++) {
            if (indices[i] == pin)
                return doc_fail(doc, loader->error, "pin %s is listed twice", specs[pin].name);
        }
        if (*count == BLOCK_MAX_CHANNELS)
            return doc_fail(doc, loader->error, "a block has at most %d pins", BLOCK_MAX_CHANNELS);
        indices[(*count)++] = pin;
    }
    return true;
}

bool pin_list_load(struct block_loader *loader, const struct doc *doc, struct pin_list *list)
{
    size_t indices[BLOCK_MAX_CHANNELS];
    size_t count = 0;

    if (!doc)
        return true;
    for (size_t i = 0; i < doc_several(doc); i++) {
        if (!add_run(loader, doc_one_of(doc, i), indices, &count))
            return false;
    }
    if (count == 0)
        return doc_fail(doc, loader->error, "expected at least one pin");
    *list = (struct pin_list){arena_copy(loader->arena, indices, count * sizeof(*indices)), count};
    return true;
}

bool pin_list_load_as(struct block_loader *loader, const struct doc *doc, unsigned roles,
                      const char *what, struct pin_list *list)
{
    if (!pin_list_load(loader, doc, list))
        return false;
    for (size_t i = 0; doc && i < list->count; i++) {
        const struct pin_spec *spec = &loader->pins->specs[list->indices[i]];

        if (!(roles & 1U << spec->role))
            return doc_fail(doc, loader->error, "pin '%s' is not %s", spec->name, what);
    }
    return true;
}

size_t pin_list_position(const struct pin_list *list, const struct block_host *host,
                         const struct pin *pin)
{
    size_t i = 0;

    while (i < list->count && &host->pins[list->indices[i]] != pin)
        i++;
    return i;
}
