/* The zip archive of an FMU. */
#pragma once

#include <zip.h>

#include "cohil/base/buffer.h"
#include "cohil/base/memory.h"

/* Start as {.path, .arena, .error}. */
struct archive {
    const char *path;
    struct arena *arena;
    struct error *error;
    struct buffer bytes;
    zip_t *zip;
    const char **names; /* with forward slashes */
    size_t count;
};

/* Checks its size and all its names. Close it even after an error. */
bool archive_open(struct archive *archive);
void archive_close(struct archive *archive);

bool archive_has(const struct archive *archive, const char *name);
bool archive_read(const struct archive *archive, const char *name, size_t max_size,
                  struct buffer *bytes);
/* Writes the files whose names start so into `folder`. With a NULL folder it only checks them. */
bool archive_unpack(const struct archive *archive, const char *start, const char *folder);
