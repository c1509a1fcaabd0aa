#include "yaml_mistake.h"

#include <string.h>

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static const char *next_line(const char *line)
{
    const char *end = strchrnul(line, '\n');

    return *end == '\n' ? end + 1 : end;
}

bool yaml_check_line_starts(const char *name, const char *text, struct error *error)
{
    struct place place = {name, 1, 1};

    for (const char *line = text; *line != '\0'; line = next_line(line), place.line++) {
        const size_t indent = strspn(line, " ");

        place.column = (unsigned)indent + 1;
        if (starts_with(line + indent, "\u00A0"))
            return fail_at(error, place, "a no-break space indents this line; use plain spaces");
        if (starts_with(line, "%TAG"))
            return fail_at(error, place, "%%TAG directives are not supported");
        if (starts_with(line, "```"))
            return fail_at(error, place, "this is a Markdown fence; remove the line");
        if (starts_with(line, "<<<<<<< "))
            return fail_at(error, place, "a merge conflict starts here");
    }
    return true;
}

/* libyaml gives only a byte offset for a character that it cannot read. */
static struct place place_of_offset(const char *name, const char *text, size_t offset)
{
    struct place place = {name, 1, 1};

    for (size_t i = 0; i < offset && text[i] != '\0'; i++) {
        if (text[i] == '\n')
            place = (struct place){name, place.line + 1, 1};
        else if (((unsigned char)text[i] & 0xC0) != 0x80)
            place.column++;
    }
    return place;
}

static bool indented_with_tab(const char *text, size_t lines_before)
{
    for (; lines_before > 0 && *text != '\0'; lines_before--)
        text = next_line(text);
    return text[strspn(text, " -")] == '\t';
}

void yaml_explain_failure(const yaml_parser_t *parser, const char *name, const char *text,
                          struct error *error)
{
    const yaml_mark_t mark = parser->problem_mark;
    const struct place place = {name, (unsigned)mark.line + 1, (unsigned)mark.column + 1};
    const char *problem = parser->problem ? parser->problem : "out of memory";
    const char *gap = strstr(text, ":\u00A0");
    const struct place gap_place = place_of_offset(name, text, gap ? (size_t)(gap - text) + 1 : 0);

    if (parser->error == YAML_READER_ERROR) {
        error_set(error, place_of_offset(name, text, parser->problem_offset), "%s", problem);
    } else if (indented_with_tab(text, mark.line)) {
        error_set(error, place, "a tab indents this line; YAML takes only spaces there");
    } else if (gap && gap_place.line <= place.line && gap_place.line + 1 >= place.line) {
        error_set(error, gap_place, "a no-break space follows this colon; use a plain space");
    } else {
        error_set(error, place, "not valid YAML: %s", problem);
        if (parser->context)
            error_append(error, " (%s from line %zu)", parser->context,
                         parser->context_mark.line + 1);
    }
}
