#include "cohil/base/memory.h"

#include <sanitizer/asan_interface.h>
#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST_ARRAY = 2, SMALLEST_CHUNK = 512, LARGEST_CHUNK = 64 << 10 };

struct arena_chunk {
    struct arena_chunk *next;
    size_t size, used;
    alignas(max_align_t) unsigned char space[];
};

static _Noreturn void out_of_memory(void)
{
    fputs("cohil: out of memory\n", stderr);
    _Exit(EXIT_FAILURE);
}

/* At least 1, so that an empty block still has an address of its own. */
static size_t total_size(size_t count, size_t size)
{
    size_t total;

    if (__builtin_mul_overflow(count, size, &total) || total > PTRDIFF_MAX)
        out_of_memory();
    return total > 0 ? total : 1;
}

void *must_allocate(size_t count, size_t size)
{
    void *block = calloc(1, total_size(count, size));

    if (!block)
        out_of_memory();
    return block;
}

void *must_resize(void *block, size_t count, size_t size)
{
    void *resized = realloc(block, total_size(count, size));

    if (!resized)
        out_of_memory();
    return resized;
}

char *must_copy_text(const char *text)
{
    const size_t size = strlen(text) + 1;

    return memcpy(must_allocate(size, 1), text, size);
}

/* Capacities are powers of two, so the count alone tells when an array is full. Else 0. */
static size_t capacity_needed(const void *array, size_t count)
{
    if (!array || count == 0)
        return SMALLEST_ARRAY;
    return count >= SMALLEST_ARRAY && (count & (count - 1)) == 0 ? 2 * count : 0;
}

void *array_grow(void *array, size_t count, size_t size)
{
    const size_t capacity = capacity_needed(array, count);

    return capacity > 0 ? must_resize(array, capacity, size) : array;
}

static struct arena_chunk *add_chunk(struct arena_chunk **link, size_t size)
{
    struct arena_chunk *chunk = must_allocate(1, sizeof(*chunk) + size);

    chunk->size = size;
    chunk->next = *link;
    *link = chunk;
    ASAN_POISON_MEMORY_REGION(chunk->space, size);
    return chunk;
}

/* Chunks grow with the arena. A large block gets its own, behind the one being filled. */
static struct arena_chunk *chunk_with_room(struct arena *arena, size_t size)
{
    struct arena_chunk *current = arena->chunks;
    size_t next_size = SMALLEST_CHUNK;

    if (current && current->size - current->used >= size)
        return current;
    if (current)
        next_size = current->size < LARGEST_CHUNK / 2 ? 2 * current->size : LARGEST_CHUNK;
    if (size > next_size / 4)
        return add_chunk(current ? &current->next : &arena->chunks, size);
    return add_chunk(&arena->chunks, next_size);
}

void *arena_allocate(struct arena *arena, size_t count, size_t size)
{
    const size_t total = total_size(count, size);
    const size_t padded = (total + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    struct arena_chunk *chunk = chunk_with_room(arena, padded);
    void *block = chunk->space + chunk->used;

    chunk->used += padded;
    ASAN_UNPOISON_MEMORY_REGION(block, total);
    return block;
}

void *arena_grow(struct arena *arena, void *array, size_t count, size_t size)
{
    const size_t capacity = capacity_needed(array, count);
    void *larger;

    if (capacity == 0)
        return array;
    larger = arena_allocate(arena, capacity, size);
    return array ? memcpy(larger, array, count * size) : larger;
}

void *arena_copy(struct arena *arena, const void *data, size_t size)
{
    void *copy = arena_allocate(arena, size + 1, 1);

    return size > 0 ? memcpy(copy, data, size) : copy;
}

char *arena_text(struct arena *arena, const char *text)
{
    return arena_copy(arena, text, strlen(text));
}

char *arena_printf(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    char *made;
    char *copy;
    int length;

    va_start(arguments, format);
    length = vasprintf(&made, format, arguments);
    va_end(arguments);
    if (length < 0)
        out_of_memory();
    copy = arena_copy(arena, made, (size_t)length);
    free(made);
    return copy;
}

void arena_release(struct arena *arena)
{
    while (arena->chunks) {
        struct arena_chunk *chunk = arena->chunks;

        arena->chunks = chunk->next;
        free(chunk);
    }
}
