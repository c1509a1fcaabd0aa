/* Reads a scenario file and its bench. */
#include <stdlib.h>

#include "cohil/base/number.h"
#include "cohil/formats/text_file.h"
#include "cohil/formats/yaml.h"
#include "player.h"

enum { NEWEST_VERSION = 1 };

static bool load_heading(struct scenario *scenario, const struct doc *root, struct error *error)
{
    scenario->name = scenario->path;
    scenario->description = "";
    if (doc_get(root, "nodes") && !doc_get(root, "steps"))
        return doc_fail(root, error, "this is a bench file; a scenario has 'steps'");
    return yaml_check_version(root, "scenario", NEWEST_VERSION, error) &&
           doc_expect_keys(root, "version name description bench seed record steps!", error) &&
           doc_text(doc_get(root, "name"), &scenario->name, error) &&
           doc_text(doc_get(root, "description"), &scenario->description, error);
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

static bool choose_bench(struct scenario *scenario, const struct doc *root,
                         struct bench_request *request, struct error *error)
{
    const struct doc *bench = doc_get(root, "bench");

    if (request->path || request->doc || request->node_count > 0)
        return true;
    if (!bench)
        return doc_fail(root, error, "missing key 'bench'");
    if (bench->kind == DOC_MAP)
        request->doc = bench;
    else if (*bench->text)
        request->path = path_beside(&scenario->arena, scenario->path, bench->text);
    else
        return doc_fail(bench, error, "expected the path of a bench file, or a bench in place");
    return true;
}

static bool load_bench(struct scenario *scenario, const struct doc *root,
                       struct bench_request request, struct loaded_bench *loaded,
                       struct error *error)
{
    const char *given_path = request.path;

    if (!choose_seed(doc_get(root, "seed"), &request, error) ||
        !choose_bench(scenario, root, &request, error))
        return false;
    if (!bench_load(&request, loaded, error)) {
        if (request.path != given_path)
            error_append(error, " (the bench of %s:%u)", scenario->path,
                         doc_get(root, "bench")->place.line);
        return false;
    }
    scenario->bench = loaded->bench;
    return true;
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
            return false;
    scenario->recorded_count = scenario->watched.count;
    return true;
}

static void destroy_with_bench(struct scenario *scenario)
{
    if (scenario->bench)
        bench_destroy(scenario->bench);
    scenario_destroy(scenario);
}

struct scenario *scenario_load(const char *path, const struct bench_request *request,
                               struct loaded_bench *loaded, struct error *error)
{
    struct scenario *scenario = must_allocate(1, sizeof(*scenario));
    const struct doc *root;

    scenario->warner = request->warner;
    scenario->path = arena_text(&scenario->arena, path);
    root = yaml_read_file(&scenario->arena, scenario->path, error);
    if (root && load_heading(scenario, root, error) &&
        load_bench(scenario, root, *request, loaded, error) &&
        load_record(scenario, doc_get(root, "record"), error) &&
        steps_load(scenario, doc_get(root, "steps"), &scenario->steps, error))
        return scenario;
    destroy_with_bench(scenario);
    *loaded = (struct loaded_bench){0};
    return NULL;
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
    buffer_release(&scenario->failure.expected);
    buffer_release(&scenario->failure.actual);
    buffer_release(&scenario->failure.frames);
    arena_release(&scenario->arena);
    free(scenario);
}

bool scenario_check(const char *path, const struct warner *warner, struct error *error)
{
    struct bench_request request = {.warner = warner};
    struct loaded_bench loaded;
    struct scenario *scenario = scenario_load(path, &request, &loaded, error);

    if (scenario)
        destroy_with_bench(scenario);
    return scenario != NULL;
}

uint64_t scenario_longest_ms(const struct scenario *scenario)
{
    return steps_longest_ms(&scenario->steps);
}
