/* YAML into a document. Repeated keys are errors; anchors and `<<` merges work. */
#pragma once

#include "cohil/base/doc.h"

enum {
    YAML_MAX_SIZE = 8 << 20,
    YAML_MAX_DEPTH = 64,
    YAML_MAX_PARTS = 1000000, /* with every alias written out */
};

/* Both give NULL after an error. */
const struct doc *yaml_read_file(struct arena *arena, const char *path, struct error *error);
/* `text` is UTF-8; `name` is for messages and may be NULL. */
const struct doc *yaml_read_text(struct arena *arena, const char *name, const char *text,
                                 struct error *error);

/* Checks the `version` key of a file of the format `what`, which this program reads to `newest`. */
bool yaml_check_version(const struct doc *root, const char *what, unsigned newest,
                        struct error *error);
