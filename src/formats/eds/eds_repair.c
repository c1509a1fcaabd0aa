/* Warnings of what was mended in a file, kept few. */
#include "eds_parts.h"

enum { TOLD_IN_FULL = 3, LINES_LISTED = 40 };

static struct eds_repairs *kind_of(struct eds_reader *reader, const char *format)
{
    struct eds_repairs *kind = reader->repairs;

    while (kind->format && kind->format != format && kind < &reader->repairs[EDS_REPAIR_KINDS - 1])
        kind++;
    kind->format = format;
    return kind;
}

void eds_repair(struct eds_reader *reader, struct place place, const char *format, ...)
{
    struct eds_repairs *kind = kind_of(reader, format);
    struct error message = {""};
    va_list arguments;

    if (!reader->warner)
        return;
    if (++kind->count > TOLD_IN_FULL + 1) {
        if (kind->count <= TOLD_IN_FULL + 1 + LINES_LISTED)
            buffer_printf(&kind->untold_lines, " %u", place.line);
        return;
    }
    va_start(arguments, format);
    error_append_list(&message, format, arguments);
    va_end(arguments);
    if (kind->count <= TOLD_IN_FULL) {
        warn_at(reader->warner, place, "%s", message.text);
        return;
    }
    kind->held_place = place;
    kind->held = arena_text(reader->arena, message.text);
}

void eds_sum_up_repairs(struct eds_reader *reader)
{
    for (size_t i = 0; i < EDS_REPAIR_KINDS; i++) {
        struct eds_repairs *kind = &reader->repairs[i];
        const size_t more = kind->held ? kind->count - TOLD_IN_FULL - 1 : 0;

        if (more > 0)
            warn_at(reader->warner, kind->held_place, "%s; and %zu more like it, on line%s%s%s",
                    kind->held, more, more > 1 ? "s" : "", buffer_text(&kind->untold_lines),
                    more > LINES_LISTED ? " ..." : "");
        else if (kind->held)
            warn_at(reader->warner, kind->held_place, "%s", kind->held);
        buffer_release(&kind->untold_lines);
        *kind = (struct eds_repairs){0};
    }
}
