/*
 * Allocation. Input sizes are bounded where they are read, so running out of memory is no case to
 * handle: these functions end the program with a message, and never return NULL.
 */
#pragma once

#include <stddef.h>

#include "error.h"

#define NEVER_NULL __attribute__((returns_nonnull))

/* Zeroed; release with free(). */
void *must_allocate(size_t count, size_t size) NEVER_NULL;
void *must_resize(void *block, size_t count, size_t size) NEVER_NULL;
char *must_copy_text(const char *text) NEVER_NULL;

/* Makes room for item number `count` in a heap array that is NULL or came from this function. */
void *array_grow(void *array, size_t count, size_t size) NEVER_NULL;

/* Memory that is released all at once. A zeroed arena is an empty one. */
struct arena {
    struct arena_chunk *chunks;
};

/* Zeroed, and aligned for any type. */
void *arena_allocate(struct arena *arena, size_t count, size_t size) NEVER_NULL;
/* Like array_grow(), for an array that lives in the arena. */
void *arena_grow(struct arena *arena, void *array, size_t count, size_t size) NEVER_NULL;
/* A copy with a NUL after it. */
void *arena_copy(struct arena *arena, const void *data, size_t size) NEVER_NULL;
char *arena_text(struct arena *arena, const char *text) NEVER_NULL;
char *arena_printf(struct arena *arena, const char *format, ...) PRINTF_LIKE(2) NEVER_NULL;
void arena_release(struct arena *arena);

#define ARENA_NEW(arena, type) ((type *)arena_allocate(arena, 1, sizeof(type)))
#define ARENA_ARRAY(arena, type, count) ((type *)arena_allocate(arena, count, sizeof(type)))
