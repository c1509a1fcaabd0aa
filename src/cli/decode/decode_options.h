/* The command line of `cohil decode`. */
#pragma once

#include "cohil/formats/bench_file.h"

enum decode_file { FILE_CSV, FILE_VALUES, FILE_REPORT, DECODE_FILES };

struct word_list {
    const char **words;
    size_t count;
};

struct decode_options {
    const char *log;
    struct bench_request request;
    struct word_list only, except;
    struct word_list buses; /* each INTERFACE or INTERFACE=BUS */
    int64_t from_us, to_us;
    const char *files[DECODE_FILES]; /* NULL, a path, or "-" for standard output */
    bool json, summary, absolute, skip_bad_lines;
};

/* The lists live in the arena. */
bool decode_options_parse(struct arena *arena, int argc, char **argv,
                          struct decode_options *options, struct error *error);
