#include "cohil/scenario/device_errors.h"

#include <string.h>

#include "cohil/base/name.h"
#include "cohil/formats/device_file.h"
#include "cohil/formats/yaml.h"
#include "pruning.h"

enum { SECTION, ENTRY, DEPTH };

/* A section's errors with these words may come from the loss of an entry that it needs. */
static const struct {
    const char *section, *needs, *words;
} consequences[] = {
    {"pdos", "objects", ""},      {"objects", "pdos", "is missing"}, {"canopen", "objects", ""},
    {"behaviour", "objects", ""}, {"errors", "objects", ""},         {"blocks", "objects", ""},
    {"blocks", "pins", ""},       {"blocks", "errors", ""},          {"blocks", "blocks", "port"},
    {"sources", "blocks", ""},
};

struct search {
    struct arena arena;
    const struct doc *root;
    const char *pruned[MOST_ROUNDS]; /* the sections; NULL for one whose name is misspelt */
    size_t count;
};

static bool was_pruned(const struct search *search, const char *section)
{
    for (size_t i = 0; i < search->count; i++)
        if (!search->pruned[i] || name_equal(search->pruned[i], section))
            return true;
    return false;
}

static bool is_misspelling(const struct error *error)
{
    return strstr(error->text, "unknown key") || strstr(error->text, "unknown role") ||
           strstr(error->text, "unknown block");
}

static bool may_be_a_consequence(const struct search *search, const char *section,
                                 const struct error *error)
{
    for (size_t i = 0; !is_misspelling(error) && i < COUNT_OF(consequences); i++)
        if (name_equal(consequences[i].section, section) &&
            was_pruned(search, consequences[i].needs) && strstr(error->text, consequences[i].words))
            return true;
    return false;
}

/* How many items lead to the entry with the error. 0 if nothing can be taken out for it. */
static size_t find_path(const struct doc *root, const struct error *error,
                        const struct doc_item *path[DEPTH])
{
    struct place place = {0};

    if (!place_of_error(error, root->place.file, &place))
        return 0;
    path[SECTION] = doc_item_at(root, place);
    if (!path[SECTION] || !path[SECTION]->key)
        return 0;
    path[ENTRY] = doc_item_at(path[SECTION]->value, place);
    if (name_equal(path[SECTION]->key->text, "extends"))
        return 0;
    if (path[ENTRY])
        return DEPTH;
    return is_misspelling(error) && !strstr(error->text, "'extends'?") ? 1 : 0;
}

static bool loads(const char *path, const struct doc *root, struct error *error)
{
    struct arena arena = {0};
    struct device_library library = {.arena = &arena};
    const bool loaded = device_from_doc(&library, path, root, error) != NULL;

    arena_release(&arena);
    return loaded;
}

void device_find_more_errors(const char *path, const struct error *first,
                             const struct warner *report)
{
    struct search search = {0};
    struct error error;

    search.root = yaml_read_file(&search.arena, path, &error);
    error = *first;
    while (search.root && search.count < MOST_ROUNDS) {
        const struct doc_item *items[DEPTH];
        const size_t depth = find_path(search.root, &error, items);

        if (depth == 0)
            break;
        if (search.count > 0 && !may_be_a_consequence(&search, items[SECTION]->key->text, &error))
            warn_at(report, NOWHERE, "%s", error.text);
        search.pruned[search.count++] = depth == DEPTH ? items[SECTION]->key->text : NULL;
        search.root = doc_without(&search.arena, search.root, items, depth);
        if (loads(path, search.root, &error))
            break;
    }
    arena_release(&search.arena);
}
