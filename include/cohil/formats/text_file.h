/* The one place where users' files are read: as people save them, and within a size. */
#pragma once

#include <stdint.h>

#include "cohil/base/buffer.h"
#include "cohil/base/memory.h"

/*
 * Adds the file to `text` as UTF-8 with LF line ends. It may have a byte-order mark, be UTF-16,
 * UTF-32 or Windows-1252, and end its lines in any usual way.
 */
bool text_file_read(const char *path, size_t max_size, struct buffer *text, struct error *error);
/* The same for bytes already read; `name` is for messages. */
bool text_decode(const char *name, const void *bytes, size_t size, struct buffer *text,
                 struct error *error);

enum { TEXT_START_SIZE = 4 };

/* For a text that comes in pieces: whether it is UTF-16 or UTF-32, by its first bytes. */
bool text_is_wide(const void *start, size_t size);
/* Adds a piece of such a text as UTF-8. Returns the bytes taken: not those of half a character. */
size_t text_add_wide(const uint8_t start[TEXT_START_SIZE], const void *bytes, size_t size,
                     struct buffer *text);

/* A path as written in `file`: relative to that file's folder. A NULL file leaves it as it is. */
const char *path_beside(struct arena *arena, const char *file, const char *path);
/* In any letter case; `extension` includes the dot. */
bool path_has_extension(const char *path, const char *extension);
