/* Makes a scenario of one case of a file: its bench, its program and its steps. */
#include <libgen.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/number.h"
#include "cohil/formats/text_file.h"
#include "cohil/scenario/bench_errors.h"
#include "scenario/player.h"

/* False after a complaint. The value is NULL if the file lacks the key. */
static bool get_expanded(struct scenario *scenario, const struct doc *root, const char *key,
                         const struct doc **value)
{
    *value = doc_get(root, key);
    return loading_expand(scenario->loading, value);
}

static bool load_name(struct scenario *scenario, const struct doc *doc, struct error *error)
{
    return doc_text(doc, &scenario->name, error);
}

static bool load_description(struct scenario *scenario, const struct doc *doc, struct error *error)
{
    return doc_text(doc, &scenario->description, error);
}

static bool load_program(struct scenario *scenario, const struct doc *doc, struct error *error)
{
    const char **arguments;

    if (!doc)
        return true;
    if (doc->kind == DOC_MAP || doc_several(doc) == 0 ||
        (doc_one_of(doc, 0)->kind == DOC_TEXT && !*doc_one_of(doc, 0)->text))
        return doc_fail(doc, error,
                        "expected a command: a list such as [python3, plc.py], or one line for sh");
    arguments = scenario->program.arguments =
        ARENA_ARRAY(&scenario->arena, const char *, doc_several(doc) + 3);
    if (doc->kind == DOC_TEXT) {
        *arguments++ = "/bin/sh";
        *arguments++ = "-c";
    }
    for (size_t i = 0; i < doc_several(doc); i++)
        if (!doc_text(doc_one_of(doc, i), &arguments[i], error))
            return false;
    return true;
}

static bool choose_seed(const struct doc *doc, struct bench_request *request, struct error *error)
{
    bool negative;
    uint64_t seed;

    if (!doc)
        return true;
    if (!number_parse_magnitude(doc->text, &negative, &seed) || negative)
        return doc_fail(doc, error, "a seed is a whole number, 0 or more");
    if (!request->has_seed)
        request->seed = seed;
    request->has_seed = true;
    return true;
}

static bool has_bench(const struct bench_request *request)
{
    return request->path || request->doc || request->node_count > 0;
}

static bool choose_bench(struct scenario *scenario, const struct doc *bench,
                         struct bench_request *request, struct error *error)
{
    if (bench->kind == DOC_MAP)
        request->doc = bench;
    else if (*bench->text)
        request->path = path_beside(&scenario->arena, scenario->path, bench->text);
    else
        return doc_fail(bench, error, "expected the path of a bench file, or a bench in place");
    return true;
}

static void complain_of_bench(void *loading, const char *text)
{
    struct error error;

    error_set(&error, NOWHERE, "%s", text);
    loading_complain(loading, &error);
}

static void load_bench(struct scenario *scenario, const struct doc *root,
                       struct bench_request request, struct loaded_bench *loaded)
{
    struct loading *loading = scenario->loading;
    const struct doc *seed, *own = NULL;
    struct error error;

    if (get_expanded(scenario, root, "seed", &seed) && !choose_seed(seed, &request, &error))
        loading_complain(loading, &error);
    if (!has_bench(&request) && (!get_expanded(scenario, root, "bench", &own) || !own))
        return;
    if ((!own || choose_bench(scenario, own, &request, &error)) &&
        bench_load(&request, loaded, &error)) {
        scenario->bench = loaded->bench;
        return;
    }
    if (own && request.path)
        error_append(&error, " (the bench of %s:%u)", scenario->path, own->place.line);
    loading_complain(loading, &error);
    bench_find_more_errors(&request, &error, &(struct warner){complain_of_bench, loading});
}

static bool load_recorded_signal(struct scenario *scenario, const struct doc *name,
                                 struct error *error)
{
    struct signal signal;

    if (!doc_expect(name, DOC_TEXT, error) ||
        !signal_find(scenario->bench, name->text, name->place, &signal, error))
        return false;
    if (!signal_can_be_listed(&signal))
        return doc_fail(name, error, "only numbers and states can be recorded");
    if (scenario->watched.count == SIGNAL_LIST_MAX)
        return doc_fail(name, error, "at most %d signals can be recorded", SIGNAL_LIST_MAX);
    signal_list_add(&scenario->arena, &scenario->watched, &signal);
    return true;
}

static bool load_record(struct scenario *scenario, const struct doc *doc, struct error *error)
{
    const struct doc *every = doc_get(doc, "every");

    scenario->record_every_ms = 1;
    if (doc && doc->kind == DOC_MAP) {
        if (!doc_expect_keys(doc, "signals every", error) ||
            !doc_duration(every, &scenario->record_every_ms, error))
            return false;
        if (every && scenario->record_every_ms == 0)
            return doc_fail(every, error, "'every' must be 1 ms or more");
        doc = doc_get(doc, "signals");
    }
    for (size_t i = 0; i < doc_several(doc); i++)
        if (!load_recorded_signal(scenario, doc_one_of(doc, i), error))
            step_complain(scenario, doc_one_of(doc, i), error);
    scenario->recorded_count = scenario->watched.count;
    return true;
}

static void destroy_with_bench(struct scenario *scenario)
{
    if (scenario->bench)
        bench_destroy(scenario->bench);
    scenario_destroy(scenario);
}

static void load_key(struct scenario *scenario, const struct doc *root, const char *key,
                     bool (*load)(struct scenario *, const struct doc *, struct error *))
{
    const struct doc *doc;
    struct error error;

    if (get_expanded(scenario, root, key, &doc) && !load(scenario, doc, &error))
        loading_complain(scenario->loading, &error);
}

/* A missing key is most likely a misspelt one, so that is all that is said. */
static void check_keys(struct loading *loading, const struct doc *root, bool needs_bench)
{
    struct error error;

    if (!loading_check_keys(loading, root,
                            "version name description bench seed record program vars cases steps"))
        return;
    if (!doc_get(root, "steps"))
        error_set(&error, root->place, "the key 'steps' is missing");
    else if (needs_bench && !doc_get(root, "bench"))
        error_set(&error, root->place, "missing key 'bench'");
    else
        return;
    loading_complain(loading, &error);
}

static void load_parts(struct scenario *scenario, const struct doc *root,
                       const struct bench_request *request, struct loaded_bench *loaded)
{
    struct expander *expander = &scenario->loading->expander;

    check_keys(scenario->loading, root, !has_bench(request));
    load_key(scenario, root, "name", load_name);
    expander->lenient = true;
    load_key(scenario, root, "description", load_description);
    expander->lenient = false;
    load_key(scenario, root, "program", load_program);
    load_bench(scenario, root, *request, loaded);
    if (scenario->bench)
        load_key(scenario, root, "record", load_record);
    if (doc_get(root, "steps"))
        steps_load(scenario, doc_get(root, "steps"), &scenario->steps);
}

static struct scenario *create_scenario(const struct scenario_file *file, size_t index)
{
    struct scenario *scenario = must_allocate(1, sizeof(*scenario));

    scenario->name = scenario->path = file->path;
    scenario->label = file->cases[index].label;
    scenario->folder = dirname(arena_text(&scenario->arena, file->path));
    scenario->description = "";
    return scenario;
}

struct scenario *scenario_load_case(struct scenario_file *file, size_t index,
                                    const struct bench_request *request,
                                    struct loaded_bench *loaded, struct buffer *errors)
{
    struct scenario *scenario = create_scenario(file, index);
    const struct scope scope = {.given = file->cases[index].row,
                                .defaults = doc_get(file->root, "vars")};
    struct loading loading = {.expander.arena = &scenario->arena,
                              .scope = scope.given || scope.defaults ? &scope : NULL,
                              .row = scope.given,
                              .errors = errors};
    struct error error;

    scenario->warner = request->warner;
    scenario->loading = &loading;
    loading.expander.row = scope.given;
    loading.expander.used = ARENA_ARRAY(&scenario->arena, bool, doc_count(scope.given));
    if (variables_check(scope.given, &error))
        load_parts(scenario, file->root, request, loaded);
    else
        loading_complain(&loading, &error);
    scenario->loading = NULL;
    if (scope.given)
        scenario->name = file->cases[index].name;
    if (loading.mistakes == 0) {
        variables_warn_unused(&loading.expander, request->warner);
        return scenario;
    }
    destroy_with_bench(scenario);
    *loaded = (struct loaded_bench){0};
    return NULL;
}

/* As many whole lines as a message has room for. */
static void summarise(const char *lines, struct error *error)
{
    static const char more[] = "\nand more, which `cohil check` lists";
    const size_t size = strlen(lines) - 1;
    const char *end = size < sizeof(error->text)
                          ? lines + size
                          : memrchr(lines, '\n', sizeof(error->text) - sizeof(more));

    error_set(error, NOWHERE, "%.*s%s", (int)(end ? (size_t)(end - lines) : size), lines,
              end == lines + size ? "" : more);
}

struct scenario *scenario_load(const char *path, const struct bench_request *request,
                               struct loaded_bench *loaded, struct error *error)
{
    struct buffer errors = {0};
    struct scenario_file *file = scenario_file_read(path, &errors);
    struct scenario *scenario = NULL;

    *loaded = (struct loaded_bench){0};
    if (file && file->case_count > 1)
        buffer_printf(&errors,
                      "%s:%u: there are %zu cases, and only `cohil test` plays them all; pick one, "
                      "as in '%s#1'\n",
                      path, doc_get(file->root, "cases")->place.line, file->case_count, path);
    else if (file)
        scenario = scenario_load_case(file, 0, request, loaded, &errors);
    if (scenario) {
        scenario->own_file = file;
    } else {
        summarise(buffer_text(&errors), error);
        scenario_file_destroy(file);
    }
    buffer_release(&errors);
    return scenario;
}

void scenario_destroy(struct scenario *scenario)
{
    if (!scenario)
        return;
    if (scenario->listener.context && scenario->verdict == VERDICT_PENDING)
        bench_unlisten(scenario->bench, &scenario->listener);
    steps_release(&scenario->steps);
    history_release(&scenario->history);
    sdo_transfer_release(&scenario->sdo);
    failure_release(&scenario->failure);
    free(scenario->background.frames);
    process_image_release(&scenario->image);
    timeline_release(&scenario->timeline);
    changes_release(&scenario->changes);
    scenario_file_destroy(scenario->own_file);
    arena_release(&scenario->arena);
    free(scenario);
}

bool scenario_check(const char *path, const struct warner *warner, struct buffer *errors)
{
    const struct bench_request request = {.warner = warner};
    struct scenario_file *file = scenario_file_read(path, errors);
    size_t invalid = file ? 0 : 1;

    for (size_t i = 0; file && i < file->case_count && invalid < MAX_MISTAKES; i++) {
        struct loaded_bench loaded;
        struct scenario *scenario = scenario_load_case(file, i, &request, &loaded, errors);

        if (scenario)
            destroy_with_bench(scenario);
        invalid += !scenario;
    }
    scenario_file_destroy(file);
    return invalid == 0;
}

bool scenario_check_steps(const char *path, struct buffer *errors)
{
    struct scenario_file *file = scenario_file_read(path, errors);
    struct loading loading = {.errors = errors, .form_only = true};
    struct scenario *scenario;

    if (!file)
        return false;
    scenario = create_scenario(file, 0);
    scenario->own_file = file;
    scenario->loading = &loading;
    loading.expander.arena = &scenario->arena;
    steps_load(scenario, doc_get(file->root, "steps"), &scenario->steps);
    scenario_destroy(scenario);
    return loading.mistakes == 0;
}

uint64_t scenario_longest_ms(const struct scenario *scenario)
{
    return steps_longest_ms(&scenario->steps);
}
