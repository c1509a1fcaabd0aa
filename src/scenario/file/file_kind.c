#include "cohil/scenario/file_kind.h"

#include <stdlib.h>

#include "cohil/base/name.h"
#include "cohil/formats/text_file.h"
#include "cohil/formats/yaml.h"

enum { MAX_BASES = 16 };

/* A file is of the kind whose keys it has most of, so that one misspelt key does not mislead. */
static const char *const telling_keys[][12] = {
    [FILE_BENCH] = {"nodes", "buses", "models", "faults", "strict", "names"},
    [FILE_SCENARIO] = {"steps", "bench", "name", "description", "record", "vars", "cases",
                       "program"},
    [FILE_DEVICE] = {"objects", "pins", "pdos", "blocks", "sources", "canopen", "errors", "title",
                     "vendor", "supply"},
};

static size_t count_keys(const struct doc *root, const char *const *keys)
{
    size_t found = 0;

    for (; *keys; keys++)
        found += doc_get(root, *keys) != NULL;
    return found;
}

static enum file_kind kind_by_keys(const struct doc *root)
{
    static const char *const keys_of_steps[] = {"version", "description", "vars", "steps", NULL};
    enum file_kind best = FILE_UNKNOWN;

    if (doc_get(root, "steps"))
        return count_keys(root, keys_of_steps) == root->count ? FILE_STEPS : FILE_SCENARIO;
    for (enum file_kind kind = FILE_BENCH; kind <= FILE_DEVICE; kind++)
        if (count_keys(root, telling_keys[kind]) > count_keys(root, telling_keys[best]))
            best = kind;
    return best;
}

/* Benches and devices both have `extends`. A file with nothing else is what its base is. */
enum file_kind file_kind_of(const struct doc *root)
{
    enum file_kind kind = kind_by_keys(root);
    struct arena arena = {0};
    struct error ignored;

    for (unsigned i = 0; kind == FILE_UNKNOWN && doc_several(doc_get(root, "extends")); i++) {
        const struct doc *base = doc_one_of(doc_get(root, "extends"), 0);

        root = yaml_read_file(&arena, path_beside(&arena, base->place.file, base->text), &ignored);
        kind = root && i < MAX_BASES ? kind_by_keys(root) : FILE_DEVICE;
    }
    arena_release(&arena);
    return kind;
}

static void add_path(const struct doc *name, struct text_set *paths)
{
    struct arena arena = {0};
    char *path = realpath(path_beside(&arena, name->place.file, name->text), NULL);

    if (path)
        text_set_add(paths, path);
    free(path);
    arena_release(&arena);
}

static bool names_a_part(const struct doc_item *item)
{
    static const char *const keys[] = {"bench", "extends", "device", "include"};

    for (size_t i = 0; item->key && item->value->kind == DOC_TEXT && i < COUNT_OF(keys); i++)
        if (name_equal(item->key->text, keys[i]))
            return true;
    return false;
}

void file_add_parts(const struct doc *root, struct text_set *paths)
{
    for (size_t i = 0; i < root->count; i++) {
        if (names_a_part(&root->items[i]))
            add_path(root->items[i].value, paths);
        file_add_parts(root->items[i].value, paths);
    }
}

bool file_is_named_yaml(const char *path)
{
    return path_has_extension(path, ".yaml") || path_has_extension(path, ".yml");
}

bool file_is_among(const char *path, const struct text_set *paths)
{
    char *real_path = realpath(path, NULL);
    const bool found = real_path && text_set_has(paths, real_path);

    free(real_path);
    return found;
}
