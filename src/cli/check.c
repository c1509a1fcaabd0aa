#include <stdio.h>
#include <string.h>

#include "cohil/formats/device_file.h"
#include "cohil/formats/eds.h"
#include "cohil/formats/yaml.h"
#include "cohil/scenario/bench_errors.h"
#include "cohil/scenario/device_errors.h"
#include "cohil/scenario/file_kind.h"
#include "cohil/scenario/scenario_file.h"
#include "commands.h"

static void add_line(void *errors, const char *text)
{
    buffer_printf(errors, "%s\n", text);
}

static bool check_bench(const char *path, const struct warner *warner, struct buffer *errors)
{
    const struct bench_request request = {.path = path, .warner = warner};
    struct loaded_bench loaded;
    struct error error;

    if (bench_load(&request, &loaded, &error)) {
        for (size_t i = 0; i < loaded.bench->node_count; i++)
            device_suggest_behaviour(loaded.bench->nodes[i]->device, warner);
        bench_destroy(loaded.bench);
        return true;
    }
    add_line(errors, error.text);
    bench_find_more_errors(&request, &error, &(struct warner){add_line, errors});
    return false;
}

static bool check_device(const char *path, const struct warner *warner, struct error *error)
{
    struct arena arena = {0};
    struct device_library library = {.arena = &arena, .warner = warner};
    const struct device *device = device_library_open(&library, path, error);

    if (device)
        device_suggest_behaviour(device, warner);
    arena_release(&arena);
    return device != NULL;
}

static bool check_device_file(const char *path, const struct warner *warner, struct buffer *errors)
{
    struct error error;

    if (check_device(path, warner, &error))
        return true;
    add_line(errors, error.text);
    device_find_more_errors(path, &error, &(struct warner){add_line, errors});
    return false;
}

struct checking {
    struct warn_once warnings;
    struct text_set parts; /* the files that those on the command line refer to */
};

static void add_parts_of(const char *path, struct text_set *parts)
{
    struct arena arena = {0};
    struct error ignored;
    const struct doc *root = eds_is_path(path) ? NULL : yaml_read_file(&arena, path, &ignored);

    if (root)
        file_add_parts(root, parts);
    arena_release(&arena);
}

/* Steps with a name but no bench are a scenario that lacks one, unless something includes them. */
static enum file_kind kind_of(const char *path, const struct doc *root,
                              const struct text_set *parts)
{
    const enum file_kind kind = file_kind_of(root);

    if (kind == FILE_SCENARIO && doc_get(root, "steps") && !doc_get(root, "bench") &&
        file_is_among(path, parts))
        return FILE_STEPS;
    return kind;
}

/* NULL after an error. */
static const char *check_yaml(const char *path, enum file_kind kind, const struct warner *warner,
                              struct buffer *errors)
{
    switch (kind) {
    case FILE_SCENARIO:
        return scenario_check(path, warner, errors) ? "a valid scenario file" : NULL;
    case FILE_STEPS:
        return scenario_check_steps(path, errors)
                   ? "well-formed steps to include; check a scenario that includes them too"
                   : NULL;
    case FILE_DEVICE:
        return check_device_file(path, warner, errors) ? "a valid device file" : NULL;
    default:
        return check_bench(path, warner, errors) ? "a valid bench file" : NULL;
    }
}

static bool check_file(const char *path, struct checking *checking)
{
    const struct warner *warner = warn_once_warner(&checking->warnings);
    struct arena arena = {0};
    struct buffer errors = {0};
    struct error error;
    const char *verdict = NULL;

    if (eds_is_path(path)) {
        verdict = check_device(path, warner, &error) ? "a valid EDS or DCF file" : NULL;
    } else {
        const struct doc *root = yaml_read_file(&arena, path, &error);

        if (root)
            verdict = check_yaml(path, kind_of(path, root, &checking->parts), warner, &errors);
    }
    if (verdict)
        printf("%s: %s\n", path, verdict);
    else if (errors.size == 0)
        cli_fail(&error, EXIT_BAD_INPUT);
    fflush(stdout);
    fputs(buffer_text(&errors), stderr);
    buffer_release(&errors);
    arena_release(&arena);
    return verdict != NULL;
}

static int run(int argc, char **argv)
{
    const int first = argc > 1 && strcmp(argv[1], "--") == 0 ? 2 : 1;
    struct checking checking = {.warnings.next = &cli_warner};
    int status = EXIT_OK;

    if (argc == first)
        return cli_bad_usage("check", "name at least one file");
    for (int i = 1; first == 1 && i < argc; i++) {
        if (argv[i][0] == '-')
            return cli_bad_usage("check", "unknown option '%s'", argv[i]);
    }
    for (int i = first; i < argc && argc > first + 1; i++)
        add_parts_of(argv[i], &checking.parts);
    for (int i = first; i < argc; i++) {
        if (!check_file(argv[i], &checking))
            status = EXIT_BAD_INPUT;
    }
    text_set_release(&checking.warnings.said);
    text_set_release(&checking.parts);
    return status;
}

const struct command check_command = {
    .name = "check",
    .summary = "validate bench, scenario, device, EDS and DCF files",
    .help = "Usage: cohil check FILE...\n"
            "\n"
            "Loads each file as `run` or `test` would, with all that it refers to, and starts\n"
            "nothing. Its keys tell whether it is a bench, a scenario or a device. A bad file\n"
            "gives FILE:LINE:COLUMN and the cause of each error, and exit status 2. A scenario's\n"
            "program is not started, and no FMU is loaded.\n"
            "\n"
            "Examples:\n"
            "  cohil check boom.yaml\n"
            "  cohil check configs/*.yaml scenarios/*.yaml\n",
    .run = run,
};
