/* Reads a scenario file, and makes a case of each row of its table. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cohil/base/text_set.h"
#include "cohil/formats/yaml.h"
#include "cohil/scenario/file_kind.h"
#include "loading.h"
#include "scenario/steps/step.h"

enum { MAX_NAME = 400 };

/* Cuts "#3" off a path that names no file as it stands. Gives the digits, or NULL. */
static const char *take_case_number(char *path)
{
    char *hash = strrchr(path, '#');

    if (!hash || !hash[1] || hash[1 + strspn(hash + 1, "0123456789")] || access(path, F_OK) == 0)
        return NULL;
    *hash = '\0';
    return hash + 1;
}

static bool check_table(const struct doc *table, struct error *error)
{
    if (!table)
        return true;
    if (!doc_expect(table, DOC_LIST, error))
        return false;
    if (table->count == 0)
        return doc_fail(table, error, "there are no cases");
    return table->count <= SCENARIO_MAX_CASES ||
           doc_fail(table, error, "%zu cases are more than the limit of %d", table->count,
                    SCENARIO_MAX_CASES);
}

static bool check_root(const struct doc *root, struct error *error)
{
    const enum file_kind kind = file_kind_of(root);

    if (kind == FILE_BENCH || kind == FILE_DEVICE)
        return doc_fail(root, error, "this is a %s file; a scenario has 'steps'",
                        kind == FILE_BENCH ? "bench" : "device");
    return yaml_check_version(root, "scenario", SCENARIO_NEWEST_VERSION, error) &&
           variables_check(doc_get(root, "vars"), error) &&
           check_table(doc_get(root, "cases"), error);
}

/* Whatever is wrong with the name is reported when the case is loaded. */
static const char *name_of_case(struct scenario_file *file, const struct doc *row)
{
    const struct scope scope = {.given = row, .defaults = doc_get(file->root, "vars")};
    const struct doc *name = doc_get(file->root, "name");
    struct arena arena = {0};
    /* A name gets a share of the limits, or a table could spend them a thousand times. */
    struct expander expander = {
        .arena = &arena,
        .parts = VARIABLES_MAX_PARTS - VARIABLES_MAX_PARTS / SCENARIO_MAX_CASES,
        .text_size = VARIABLES_MAX_TEXT - VARIABLES_MAX_TEXT / SCENARIO_MAX_CASES};
    struct error ignored;
    const char *text = file->path;

    if (name && variables_check(row, &ignored) &&
        variables_expand(&expander, &scope, &name, &ignored))
        text = arena_text(&file->arena, name->text);
    arena_release(&arena);
    return text;
}

/* Results are told apart by name, so where two would share one, all get their rows added. */
static void make_names_distinct(struct scenario_file *file)
{
    struct text_set names = {0};
    struct buffer row = {0};
    bool distinct = true;

    for (size_t i = 0; i < file->case_count; i++)
        distinct &= text_set_add(&names, file->cases[i].name);
    for (size_t i = 0; i < file->case_count && !distinct; i++) {
        buffer_clear(&row);
        doc_describe(file->cases[i].row, MAX_NAME, &row);
        file->cases[i].name = arena_printf(&file->arena, "%s, case %zu %s", file->cases[i].name,
                                           i + 1, buffer_text(&row));
    }
    buffer_release(&row);
    text_set_release(&names);
}

static void make_cases(struct scenario_file *file)
{
    const struct doc *table = doc_get(file->root, "cases");

    file->case_count = table ? table->count : 1;
    file->cases = ARENA_ARRAY(&file->arena, struct scenario_case, file->case_count);
    file->cases[0].label = file->path;
    if (!table)
        return;
    for (size_t i = 0; i < table->count; i++)
        file->cases[i] = (struct scenario_case){
            .row = table->items[i].value,
            .label = arena_printf(&file->arena, "%s#%zu", file->path, i + 1),
            .name = name_of_case(file, table->items[i].value),
        };
    make_names_distinct(file);
}

static bool pick_case(struct scenario_file *file, const char *digits, struct error *error)
{
    const unsigned long number = strtoul(digits, NULL, 10);

    if (!file->cases[0].row)
        return fail(error, "%s: there is no case %s: the file has no 'cases'", file->path, digits);
    if (number < 1 || number > file->case_count)
        return fail(error, "%s: there is no case %s: they run from 1 to %zu", file->path, digits,
                    file->case_count);
    file->cases += number - 1;
    file->case_count = 1;
    return true;
}

struct scenario_file *scenario_file_read(const char *path, struct buffer *errors)
{
    struct scenario_file *file = must_allocate(1, sizeof(*file));
    char *own_path = arena_text(&file->arena, path);
    const char *picked = take_case_number(own_path);
    struct error error;

    file->path = own_path;
    file->root = yaml_read_file(&file->arena, file->path, &error);
    if (file->root && check_root(file->root, &error)) {
        make_cases(file);
        if (!picked || pick_case(file, picked, &error))
            return file;
    }
    errors_add(errors, &error);
    scenario_file_destroy(file);
    return NULL;
}

void scenario_file_destroy(struct scenario_file *file)
{
    if (file)
        arena_release(&file->arena);
    free(file);
}

size_t scenario_file_cases(const struct scenario_file *file)
{
    return file->case_count;
}

const char *scenario_file_label(const struct scenario_file *file, size_t index)
{
    return file->cases[index].label;
}
