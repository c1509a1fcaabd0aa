/* The scenario files that the arguments of `cohil test` stand for. */
#pragma once

#include "cohil/base/memory.h"

/* A zeroed list is an empty one. */
struct test_files {
    struct arena arena;
    struct test_file {
        const char *path;
        bool named; /* on the command line, rather than found in a folder */
    } * items;
    size_t count;
};

/* A folder adds every YAML file under it, sorted by name; hidden ones are left out. */
bool test_files_add(struct test_files *files, char *path, struct error *error);
/* Once all are added: leaves out benches, devices and files of steps to include. */
bool test_files_sift(struct test_files *files, const struct warner *warner, struct error *error);
