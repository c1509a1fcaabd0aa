#include "loading.h"

#include <string.h>

#include "scenario/report/markup.h"

static const char row_mark[] = " (in the case on line ";

/* Whichever case it came up in. */
static bool is_listed(const char *lines, const char *text)
{
    const char *mark = strstr(text, row_mark);
    const size_t size = mark ? (size_t)(mark - text) : strlen(text);

    for (const char *line = lines; *line; line = strchr(line, '\n') + 1)
        if (strncmp(line, text, size) == 0 &&
            (line[size] == '\n' || strncmp(line + size, row_mark, strlen(row_mark)) == 0))
            return true;
    return false;
}

void errors_add(struct buffer *errors, const struct error *error)
{
    if (!is_listed(buffer_text(errors), error->text))
        buffer_printf(errors, "%s\n", error->text);
}

void scenario_print_errors(const char *errors, struct text_set *said, FILE *out)
{
    struct arena arena = {0};
    char *rest = arena_text(&arena, errors);

    for (char *line; (line = strsep(&rest, "\n"));) {
        const char *mark = strstr(line, row_mark);

        if (*line &&
            text_set_add(said, mark ? arena_copy(&arena, line, (size_t)(mark - line)) : line))
            print_for_terminal(arena_printf(&arena, "%s\n", line), out);
    }
    arena_release(&arena);
}

void loading_complain(struct loading *loading, const struct error *error)
{
    struct error line = *error;

    if (loading->hopeless)
        return;
    if (loading->row)
        error_append(&line, "%s%u)", row_mark, loading->row->place.line);
    if (++loading->mistakes > MAX_MISTAKES) {
        error_set(&line, NOWHERE, "and more: only the first %d errors are shown", MAX_MISTAKES);
        loading->hopeless = true;
    }
    errors_add(loading->errors, &line);
}

bool loading_expand(struct loading *loading, const struct doc **doc)
{
    struct error error;

    if (variables_expand(&loading->expander, loading->scope, doc, &error))
        return true;
    loading_complain(loading, &error);
    loading->hopeless |= variables_exhausted(&loading->expander);
    return false;
}

bool loading_check_keys(struct loading *loading, const struct doc *map, const char *keys)
{
    bool known = true;

    for (size_t i = 0; i < map->count && !loading->hopeless; i++) {
        const struct doc one = {.kind = DOC_MAP, .text = "", .count = 1, .items = &map->items[i]};
        struct error error;

        if (!doc_expect_keys(&one, keys, &error)) {
            loading_complain(loading, &error);
            known = false;
        }
    }
    return known;
}
