#include <stdio.h>
#include <string.h>

#include "cohil/formats/device_file.h"
#include "cohil/formats/eds.h"
#include "cohil/formats/yaml.h"
#include "cohil/scenario/file_kind.h"
#include "cohil/scenario/scenario_file.h"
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

/* NULL after an error. */
static const char *check_yaml(const char *path, const struct doc *root, const struct warner *warner,
                              struct buffer *errors, struct error *error)
{
    switch (file_kind_of(root)) {
    case FILE_SCENARIO:
        return scenario_check(path, warner, errors) ? "a valid scenario file" : NULL;
    case FILE_STEPS:
        return scenario_check_steps(path, errors)
                   ? "well-formed steps to include; check a scenario that includes them too"
                   : NULL;
    case FILE_DEVICE:
        return check_device(path, warner, error) ? "a valid device file" : NULL;
    default:
        return check_bench(path, warner, error) ? "a valid bench file" : NULL;
    }
}

static bool check_file(const char *path, const struct warner *warner)
{
    struct arena arena = {0};
    struct buffer errors = {0};
    struct error error;
    const char *verdict = NULL;

    if (eds_is_path(path)) {
        verdict = check_device(path, warner, &error) ? "a valid EDS or DCF file" : NULL;
    } else {
        const struct doc *root = yaml_read_file(&arena, path, &error);

        verdict = root ? check_yaml(path, root, warner, &errors, &error) : NULL;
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
    struct warn_once once = {.next = &cli_warner};
    int status = EXIT_OK;

    if (argc == first)
        return cli_bad_usage("check", "name at least one file");
    for (int i = 1; first == 1 && i < argc; i++) {
        if (argv[i][0] == '-')
            return cli_bad_usage("check", "unknown option '%s'", argv[i]);
    }
    for (int i = first; i < argc; i++) {
        if (!check_file(argv[i], warn_once_warner(&once)))
            status = EXIT_BAD_INPUT;
    }
    text_set_release(&once.said);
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
