/* Tells the kinds of YAML file apart, which share one extension and often one folder. */
#pragma once

#include "cohil/base/doc.h"
#include "cohil/base/text_set.h"

enum file_kind {
    FILE_UNKNOWN,
    FILE_BENCH,
    FILE_SCENARIO,
    FILE_DEVICE,
    FILE_STEPS /* steps without a name or a bench, for `include` */
};

/* By its extension alone. */
bool file_is_named_yaml(const char *path);
enum file_kind file_kind_of(const struct doc *root);
/* Adds the real paths of the files that it names as `bench`, `extends`, `device` or `include`. */
void file_add_parts(const struct doc *root, struct text_set *paths);
bool file_is_among(const char *path, const struct text_set *paths);
