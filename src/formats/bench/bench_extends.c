/* Reads a bench's files into one document. */
#include <string.h>

#include "bench_parts.h"
#include "cohil/formats/kept_files.h"
#include "cohil/formats/text_file.h"
#include "cohil/formats/yaml.h"
#include "formats/yaml/doc_repeat.h"

enum { NEWEST_VERSION = 1, MAX_FILES = 32 };

struct bench_files {
    struct arena *arena;
    struct error *error;
    struct {
        struct stat status;
        bool merged; /* else its own `extends` are still being read */
    } files[MAX_FILES];
    size_t count;
    const struct doc *merged;
};

static bool add_document(struct bench_files *bench, const struct doc *root, bool in_place);

static bool has_key_of(const struct doc *root, const char *const *keys)
{
    while (*keys && !doc_get(root, *keys))
        keys++;
    return *keys != NULL;
}

static bool has_bench_key(const struct doc *root)
{
    return has_key_of(root, (const char *const[]){"nodes", "buses", "names", "models", "faults",
                                                  "seed", "strict", NULL});
}

/* A bench written inside a scenario has that file's version. */
static bool check_heading(const struct doc *root, bool in_place, struct error *error)
{
    if (doc_get(root, "steps"))
        return doc_fail(root, error, "this is a scenario, not a bench; `cohil test` plays it");
    if (!has_bench_key(root) &&
        has_key_of(root, (const char *const[]){"objects", "title", "pdos", "blocks", "pins", NULL}))
        return doc_fail(root, error, "this is a device file, not a bench; try --node FILE@ID");
    if ((!in_place || doc_get(root, "version")) &&
        !yaml_check_version(root, "bench", NEWEST_VERSION, error))
        return false;
    return doc_expect_keys(root, "version extends seed strict buses nodes names models faults",
                           error);
}

/* `name` is the `extends` that asks for it, or NULL. A file that is reached twice counts once. */
static bool add_file(struct bench_files *bench, const char *path, const struct doc *name)
{
    const size_t index = bench->count;
    const struct doc *root;
    struct stat status = {0};
    const int problem = kept_file_stat(path, &status);

    if (name && problem)
        return doc_fail(name, bench->error, "cannot read the bench %s: %s", path,
                        strerror(problem));
    for (size_t i = 0; name && i < bench->count; i++) {
        const struct stat *known = &bench->files[i].status;

        if (known->st_dev == status.st_dev && known->st_ino == status.st_ino)
            return bench->files[i].merged ||
                   doc_fail(name, bench->error, "'extends' goes in a circle, back to %s", path);
    }
    if (name && index == MAX_FILES)
        return doc_fail(name, bench->error, "a bench has at most %d files", MAX_FILES);
    bench->files[bench->count++].status = status;
    root = yaml_read_file(bench->arena, path, bench->error);
    bench->files[index].merged = root && add_document(bench, root, false);
    return bench->files[index].merged;
}

static bool add_document(struct bench_files *bench, const struct doc *root, bool in_place)
{
    const struct doc *parents = doc_get(root, "extends");

    if (!check_heading(root, in_place, bench->error))
        return false;
    for (size_t i = 0; i < doc_several(parents); i++) {
        const struct doc *name = doc_one_of(parents, i);

        if (!doc_expect(name, DOC_TEXT, bench->error) ||
            !add_file(bench, path_beside(bench->arena, name->place.file, name->text), name))
            return false;
    }
    root = doc_repeat(bench->arena, root, bench->error);
    if (root)
        bench->merged = bench_merge(bench->arena, bench->merged, root);
    return root != NULL;
}

const struct doc *bench_read(struct arena *arena, const struct bench_request *request,
                             struct error *error)
{
    struct bench_files bench = {.arena = arena, .error = error};

    if (request->path)
        return add_file(&bench, arena_text(arena, request->path), NULL) ? bench.merged : NULL;
    if (request->doc)
        return add_document(&bench, request->doc, true) ? bench.merged : NULL;
    return doc_new(arena, DOC_MAP, NOWHERE);
}
