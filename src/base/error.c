#include "cohil/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A message that was cut must not end in half a character: it goes into JSON and XML. */
static void end_on_whole_character(struct error *error)
{
    static const char ellipsis[] = "...";
    size_t end = sizeof(error->text) - sizeof(ellipsis);

    while (end > 0 && ((unsigned char)error->text[end] & 0xC0) == 0x80)
        end--;
    memcpy(error->text + end, ellipsis, sizeof(ellipsis));
}

void error_append_list(struct error *error, const char *format, va_list arguments)
{
    const size_t used = strlen(error->text);
    const size_t room = sizeof(error->text) - used;
    const int wanted = vsnprintf(error->text + used, room, format, arguments);

    if (wanted > 0 && (size_t)wanted >= room)
        end_on_whole_character(error);
}

void error_append(struct error *error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    error_append_list(error, format, arguments);
    va_end(arguments);
}

__attribute__((format(printf, 2, 0))) static struct error
describe(struct place place, const char *format, va_list arguments)
{
    struct error message = {""};

    if (place.file) {
        error_append(&message, "%s:", place.file);
        if (place.line > 0)
            error_append(&message, "%u:", place.line);
        if (place.line > 0 && place.column > 0)
            error_append(&message, "%u:", place.column);
        error_append(&message, " ");
    }
    error_append_list(&message, format, arguments);
    return message;
}

void error_set(struct error *error, struct place place, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    *error = describe(place, format, arguments);
    va_end(arguments);
}

void warn_at(const struct warner *warner, struct place place, const char *format, ...)
{
    va_list arguments;
    struct error warning;

    if (!warner || !warner->warn)
        return;
    va_start(arguments, format);
    warning = describe(place, format, arguments);
    va_end(arguments);
    warner->warn(warner->context, warning.text);
}
