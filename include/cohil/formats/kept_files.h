/*
 * The way to every file that a bench is built from. The daemon keeps what it has read, so that
 * `reset` builds the same bench again, whatever has happened on the disk since.
 */
#pragma once

#include <sys/stat.h>

#include "cohil/base/buffer.h"

struct kept_files;

struct kept_files *kept_files_create(void);
/* Takes NULL. */
void kept_files_destroy(struct kept_files *files);
/* From now on a file is taken from these, or else added to them. NULL: from the disk alone. */
void kept_files_use(struct kept_files *files);

/* Each returns 0 or an errno. Reading stops just past `max_size`, so that the caller can tell. */
int kept_file_read(const char *path, size_t max_size, struct buffer *bytes);
int kept_file_stat(const char *path, struct stat *status);
/* Whether it can be read. */
int kept_file_access(const char *path);
