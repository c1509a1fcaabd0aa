#include "decode_options.h"

#include <string.h>
#include <sys/stat.h>

#include "cli/bench_arguments.h"
#include "cohil/base/number.h"

enum {
    OPTION_FILES = FIRST_OWN_OPTION,
    OPTION_ONLY = OPTION_FILES + DECODE_FILES,
    OPTION_EXCEPT,
    OPTION_BUS,
    OPTION_FROM,
    OPTION_TO,
    OPTION_JSON,
    OPTION_SUMMARY,
    OPTION_ABSOLUTE,
    OPTION_SKIP,
};

static const struct option long_options[] = {
    BENCH_LONG_OPTIONS,
    {"csv", optional_argument, NULL, OPTION_FILES + FILE_CSV},
    {"values", optional_argument, NULL, OPTION_FILES + FILE_VALUES},
    {"report", required_argument, NULL, OPTION_FILES + FILE_REPORT},
    {"only", required_argument, NULL, OPTION_ONLY},
    {"except", required_argument, NULL, OPTION_EXCEPT},
    {"bus", required_argument, NULL, OPTION_BUS},
    {"from", required_argument, NULL, OPTION_FROM},
    {"to", required_argument, NULL, OPTION_TO},
    {"json", no_argument, NULL, OPTION_JSON},
    {"summary", no_argument, NULL, OPTION_SUMMARY},
    {"absolute", no_argument, NULL, OPTION_ABSOLUTE},
    {"skip-bad-lines", no_argument, NULL, OPTION_SKIP},
    {0},
};

static void add_word(struct arena *arena, struct word_list *list, const char *word)
{
    list->words = arena_grow(arena, list->words, list->count, sizeof(word));
    list->words[list->count++] = word;
}

/* Seconds, as the output has them, or a time with its unit. */
static bool parse_time(const char *text, int64_t *time_us, struct error *error)
{
    double seconds;

    if (!number_parse_real(text, &seconds) || strpbrk(text, "hH")) {
        if (!quantity_parse_as(text, DIM_TIME, NOWHERE, &seconds, error))
            return false;
    }
    *time_us = llround(clamp(seconds, -1e12, 1e12) * 1e6);
    return true;
}

/* --csv alone is for standard output. */
static const char *take_file(char **argv)
{
    const char *next = argv[optind];

    if (optarg)
        return optarg;
    return next && (next[0] != '-' || next[1] == '\0') ? argv[optind++] : "-";
}

static bool take_option(struct arena *arena, int option, char **argv,
                        struct decode_options *options, struct error *error)
{
    struct word_list *const lists[] = {&options->only, &options->except, &options->buses};
    bool *const flags[] = {&options->json, &options->summary, &options->absolute,
                           &options->skip_bad_lines};

    if (option >= OPTION_JSON)
        *flags[option - OPTION_JSON] = true;
    else if (option >= OPTION_FROM)
        return parse_time(optarg, option == OPTION_FROM ? &options->from_us : &options->to_us,
                          error);
    else if (option >= OPTION_ONLY)
        add_word(arena, lists[option - OPTION_ONLY], optarg);
    else if (option >= OPTION_FILES)
        options->files[option - OPTION_FILES] = take_file(argv);
    else if (option == OPTION_NODE && !strchr(optarg, '@'))
        return fail(error, "--node takes DEVICE@ID; to see one node alone, write --only %s",
                    optarg);
    else
        return bench_arguments_take(arena, option, argv[optind - 1], &options->request, error);
    return true;
}

static bool is_same_file(const char *a, const char *b)
{
    struct stat first, second;

    return b && stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static bool check_files(const struct decode_options *options, struct error *error)
{
    unsigned printed = options->json || options->summary;

    for (size_t i = 0; i < DECODE_FILES; i++) {
        const char *path = options->files[i];

        if (path && (is_same_file(path, options->log) || is_same_file(path, options->request.path)))
            return fail(error, "%s would be overwritten while it is read", path);
        printed += path && strcmp(path, "-") == 0;
    }
    return printed <= 1 || fail(error, "only one form can go to standard output; name a file");
}

bool decode_options_parse(struct arena *arena, int argc, char **argv,
                          struct decode_options *options, struct error *error)
{
    *options = (struct decode_options){.from_us = INT64_MIN, .to_us = INT64_MAX};
    for (int option; (option = getopt_long(argc, argv, ":", long_options, NULL)) != -1;) {
        if (!take_option(arena, option, argv, options, error))
            return false;
    }
    if (optind == argc || argc - optind > 2)
        return fail(error, "name a log, and at most one bench file");
    options->log = strcmp(argv[optind], "-") == 0 ? "/dev/stdin" : argv[optind];
    options->request.path = argv[optind + 1];
    if (options->from_us > options->to_us)
        return fail(error, "--from lies behind --to");
    return check_files(options, error);
}
