/* The step `include`: the steps of another file. */
#include <stdlib.h>
#include <string.h>

#include "cohil/formats/text_file.h"
#include "cohil/formats/yaml.h"
#include "scenario/player.h"

enum { MAX_INCLUDE_DEPTH = 16, MAX_INCLUDED_STEPS = 100000 };

struct included_file {
    const char *real_path;
    const struct doc *root;
    struct included_file *next;
};

/* A file whose steps are being loaded, inside those that include it. */
struct inclusion {
    const struct included_file *file;
    const struct inclusion *outer;
};

static bool is_same_file(const char *path, const char *real_path)
{
    char *real = realpath(path, NULL);
    const bool same = real && strcmp(real, real_path) == 0;

    free(real);
    return same;
}

static void append_chain(const struct inclusion *inclusion, struct error *error)
{
    if (!inclusion)
        return;
    append_chain(inclusion->outer, error);
    error_append(error, " -> %s", inclusion->file->root->place.file);
}

static bool check_nesting(const struct scenario *scenario, const struct doc *name, const char *path,
                          const char *real_path, struct error *error)
{
    bool cycle = is_same_file(scenario->path, real_path);
    unsigned depth = 0;

    for (const struct inclusion *at = scenario->loading->inclusion; at; at = at->outer, depth++)
        cycle |= strcmp(at->file->real_path, real_path) == 0;
    if (!cycle)
        return depth < MAX_INCLUDE_DEPTH ||
               doc_fail(name, error, "includes are nested deeper than the limit of %d",
                        MAX_INCLUDE_DEPTH);
    error_set(error, name->place, "a cycle of includes: %s", scenario->path);
    append_chain(scenario->loading->inclusion, error);
    error_append(error, " -> %s", path);
    return false;
}

static const struct included_file *read_once(struct scenario *scenario, const char *path,
                                             const char *real_path, struct error *error)
{
    struct included_file *file = scenario->loading->included;
    const struct doc *root;

    for (; file; file = file->next)
        if (strcmp(file->real_path, real_path) == 0)
            return file;
    root = yaml_read_file(&scenario->arena, path, error);
    if (!root || !yaml_check_version(root, "scenario", SCENARIO_NEWEST_VERSION, error) ||
        !doc_expect_keys(root, "version name description vars steps!", error) ||
        !variables_check(doc_get(root, "vars"), error))
        return NULL;
    file = ARENA_NEW(&scenario->arena, struct included_file);
    *file = (struct included_file){arena_text(&scenario->arena, real_path), root,
                                   scenario->loading->included};
    return scenario->loading->included = file;
}

static const struct included_file *open_file(struct scenario *scenario, const struct doc *name,
                                             struct error *error)
{
    const char *path = path_beside(&scenario->arena, name->place.file, name->text);
    char *real_path = realpath(path, NULL);
    const struct included_file *file = NULL;

    if (!real_path) {
        error_set(error, name->place, "cannot include '%s': %m", path);
    } else if (check_nesting(scenario, name, path, real_path, error)) {
        file = read_once(scenario, path, real_path, error);
        if (!file)
            error_append(error, " (included by %s:%u)", name->place.file, name->place.line);
    }
    free(real_path);
    return file;
}

static void load_steps_of(struct scenario *scenario, struct step *step,
                          const struct included_file *file)
{
    struct loading *loading = scenario->loading;
    const struct inclusion inclusion = {file, loading->inclusion};
    const struct scope *outer = loading->scope;
    const struct scope scope = {doc_get(step->doc, "vars"), outer, doc_get(file->root, "vars")};

    loading->inclusion = &inclusion;
    loading->scope = &scope;
    steps_load(scenario, doc_get(file->root, "steps"), &step->inner);
    loading->scope = outer;
    loading->inclusion = inclusion.outer;
    step->longest_ms = steps_longest_ms(&step->inner);
}

static bool load_include(struct scenario *scenario, struct step *step, struct error *error)
{
    struct loading *loading = scenario->loading;
    const struct included_file *file;

    step->data = ARENA_NEW(&scenario->arena, size_t);
    if (!doc_expect(step->argument, DOC_TEXT, error) ||
        !variables_check(doc_get(step->doc, "vars"), error))
        return false;
    file = open_file(scenario, step->argument, error);
    if (!file)
        return false;
    load_steps_of(scenario, step, file);
    if (loading->included_steps <= MAX_INCLUDED_STEPS)
        return true;
    error_set(error, step->argument->place, "includes add more than the limit of %d steps",
              MAX_INCLUDED_STEPS);
    loading_complain(loading, error);
    loading->hopeless = true;
    return false;
}

static void begin_include(struct scenario *scenario, struct step *step)
{
    size_t *next_step = step->data;

    (void)scenario;
    *next_step = 0;
}

static enum verdict play_include(struct scenario *scenario, struct step *step)
{
    const enum verdict verdict = steps_play(scenario, &step->inner, step->data);

    if (verdict == VERDICT_FAILED)
        buffer_printf(&scenario->failure.includes, "  included by %s:%u\n", step->doc->place.file,
                      step->doc->place.line);
    return verdict;
}

const struct step_type include_step = {
    .keyword = "include",
    .options = "vars",
    .passive = true,
    .needs_no_bench = true,
    .load = load_include,
    .begin = begin_include,
    .play = play_include,
};
