/* Takes the entry that an error points at out of the document, and loads the rest. */
#include "cohil/scenario/bench_errors.h"

#include <string.h>

#include "cohil/base/name.h"
#include "cohil/formats/yaml.h"
#include "pruning.h"

/* A section, an entry of it, one of a node's lists, and an entry of that. */
enum { SECTION = 1, ENTRY, NODE_LIST, NODE_ENTRY };

struct path {
    const struct doc_item *items[NODE_ENTRY];
    size_t depth;
};

struct search {
    struct arena arena;
    const struct doc *root;
    const char **gone; /* the names that went with their entries, in quotes */
    size_t gone_count;
};

static bool is_node_list(const struct doc *key)
{
    return key && (name_equal(key->text, "pins") || name_equal(key->text, "objects") ||
                   name_equal(key->text, "drive"));
}

/* The smallest part round the place that the rest can do without. */
static struct path path_to(const struct doc *doc, struct place place)
{
    struct path path = {0};

    while (path.depth < NODE_ENTRY && (path.items[path.depth] = doc_item_at(doc, place)))
        doc = path.items[path.depth++]->value;
    if (path.depth > ENTRY &&
        (path.depth < NODE_ENTRY || !is_node_list(path.items[NODE_LIST - 1]->key)))
        path.depth = ENTRY;
    return path;
}

static void note_gone(struct search *search, const struct doc *name)
{
    if (!name)
        return;
    search->gone = arena_grow(&search->arena, search->gone, search->gone_count, sizeof(char *));
    search->gone[search->gone_count++] = arena_printf(&search->arena, "'%s'", name->text);
}

static void take_out(struct search *search, const struct path *path)
{
    const struct doc_item *item = path->items[path->depth - 1];

    if (path->depth <= ENTRY)
        note_gone(search, item->key);
    for (size_t i = 0; path->depth == SECTION && i < item->value->count; i++)
        note_gone(search, item->value->items[i].key);
    search->root = doc_without(&search->arena, search->root, path->items, path->depth);
}

/* An error that comes only from what was taken out. */
static bool is_a_consequence(const struct search *search, const struct path *path,
                             const struct error *error)
{
    for (size_t i = 0; i < search->gone_count; i++)
        if (strcasestr(error->text, search->gone[i]))
            return true;
    return path->depth == SECTION && !strstr(error->text, "unknown key");
}

static bool loads(const struct doc *root, struct error *error)
{
    struct loaded_bench loaded;

    if (!bench_load(&(struct bench_request){.doc = root}, &loaded, error))
        return false;
    bench_destroy(loaded.bench);
    return true;
}

void bench_find_more_errors(const struct bench_request *request, const struct error *first,
                            const struct warner *report)
{
    struct search search = {.root = request->doc};
    struct error error;
    struct place place = {0};

    if (request->path)
        search.root = yaml_read_file(&search.arena, request->path, &error);
    error = *first;
    for (unsigned round = 0; search.root && round < MOST_ROUNDS; round++) {
        struct path path = {0};

        if (place_of_error(&error, search.root->place.file, &place))
            path = path_to(search.root, place);
        if (path.depth == 0)
            break;
        if (round > 0 && !is_a_consequence(&search, &path, &error))
            warn_at(report, NOWHERE, "%s", error.text);
        /* Any other section that is wrong as a whole, such as `version`, leaves nothing to trust.
         */
        if (path.depth == SECTION && !strstr(error.text, "unknown key"))
            break;
        take_out(&search, &path);
        if (loads(search.root, &error))
            break;
    }
    arena_release(&search.arena);
}
