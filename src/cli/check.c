#include <stdio.h>
#include <string.h>

#include "cohil/formats/device_file.h"
#include "cohil/formats/eds.h"
#include "cohil/formats/yaml.h"
#include "cohil/scenario/scenario.h"
#include "commands.h"

static bool check_bench(const char *path, const struct warner *warner, struct error *error)
{
    struct loaded_bench loaded;

    if (!bench_load(&(struct bench_request){.path = path, .warner = warner}, &loaded, error))
        return false;
    bench_destroy(loaded.bench);
    return true;
}

static bool check_device(const char *path, const struct warner *warner, struct error *error)
{
    struct arena arena = {0};
    struct device_library library = {.arena = &arena, .warner = warner};
    const bool valid = device_library_open(&library, path, error) != NULL;

    arena_release(&arena);
    return valid;
}

/* A file is of the kind whose keys it has most of, so that one misspelt key does not mislead. */
static const struct file_kind {
    const char *name;
    const char *keys[12];
    bool (*check)(const char *path, const struct warner *warner, struct error *error);
} kinds[] = {
    {"bench", {"nodes", "buses", "models", "faults", "strict"}, check_bench},
    {"scenario", {"steps", "bench", "name", "description", "record"}, scenario_check},
    {"device",
     {"objects", "extends", "pins", "pdos", "blocks", "sources", "canopen", "errors", "title",
      "vendor", "supply"},
     check_device},
};

static const struct file_kind *kind_of(const struct doc *root)
{
    const struct file_kind *best = &kinds[0];
    size_t most = 0;

    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        size_t found = 0;

        for (const char *const *key = kinds[i].keys; *key; key++)
            found += doc_get(root, *key) != NULL;
        if (found > most) {
            most = found;
            best = &kinds[i];
        }
    }
    return best;
}

/* NULL after an error. */
static const struct file_kind *find_kind(const char *path, struct error *error)
{
    static const struct file_kind eds = {"EDS or DCF", {NULL}, check_device};
    struct arena arena = {0};
    const struct doc *root;
    const struct file_kind *kind;

    if (eds_is_path(path))
        return &eds;
    root = yaml_read_file(&arena, path, error);
    kind = root ? kind_of(root) : NULL;
    arena_release(&arena);
    return kind;
}

static int check_file(const char *path)
{
    struct error error;
    const struct file_kind *kind = find_kind(path, &error);

    if (!kind || !kind->check(path, &cli_warner, &error))
        return cli_fail(&error, EXIT_BAD_INPUT);
    printf("%s: a valid %s file\n", path, kind->name);
    return EXIT_OK;
}

static int run(int argc, char **argv)
{
    const int first = argc > 1 && strcmp(argv[1], "--") == 0 ? 2 : 1;
    int status = EXIT_OK;

    if (argc == first)
        return cli_bad_usage("check", "name at least one file");
    for (int i = 1; first == 1 && i < argc; i++) {
        if (argv[i][0] == '-')
            return cli_bad_usage("check", "unknown option '%s'", argv[i]);
    }
    for (int i = first; i < argc; i++) {
        if (check_file(argv[i]) != EXIT_OK)
            status = EXIT_BAD_INPUT;
    }
    return status;
}

const struct command check_command = {
    .name = "check",
    .summary = "validate bench, scenario, device, EDS and DCF files",
    .help = "Usage: cohil check FILE...\n"
            "\n"
            "Loads each file as `run` or `test` would, with all that it refers to, and starts\n"
            "nothing. Its keys tell whether it is a bench, a scenario or a device. A bad file\n"
            "gives FILE:LINE:COLUMN and the cause, and exit status 2.\n"
            "\n"
            "Examples:\n"
            "  cohil check boom.yaml\n"
            "  cohil check configs/*.yaml scenarios/*.yaml\n",
    .run = run,
};
