/* Errors and warnings that name their place: FILE:LINE:COLUMN: what is wrong. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Lines and columns count from 1. A NULL file or a zero number is left out of messages. */
struct place {
    const char *file;
    unsigned line;
    unsigned column;
};

#define NOWHERE ((struct place){0})

/* Complete in itself, so it outlives whatever it speaks of. */
struct error {
    char text[768];
};

/* Replaces the message. */
void error_set(struct error *error, struct place place, const char *format, ...) PRINTF_LIKE(3);
/* Continues the message. */
void error_append(struct error *error, const char *format, ...) PRINTF_LIKE(2);
void error_append_list(struct error *error, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Sets the message and is false, for `return fail_at(...)`. */
#define fail_at(error, place, ...) (error_set(error, place, __VA_ARGS__), false)
#define fail(error, ...) fail_at(error, NOWHERE, __VA_ARGS__)

/* Where warnings go. A NULL warner drops them. */
struct warner {
    void (*warn)(void *context, const char *text);
    void *context;
};

void warn_at(const struct warner *warner, struct place place, const char *format, ...)
    PRINTF_LIKE(3);
