/* The scenario files that the arguments of `cohil test` stand for. */
#pragma once

#include "cohil/base/memory.h"

/* A zeroed list is an empty one. */
struct test_files {
    struct arena arena;
    const char **paths;
    size_t count;
};

/* A folder adds every YAML file under it, sorted by name; hidden ones are left out. */
bool test_files_add(struct test_files *files, char *path, struct error *error);
