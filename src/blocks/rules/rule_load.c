/* Reads rules from a device file. */
#include "rule.h"

#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"

static const struct rule_range unbounded;
static const struct rule_set every_value = {&unbounded, 1, "any"};

static bool is_numeric(const struct rule_object *object)
{
    if (object->entry)
        return !od_is_bytes(object->entry->type);
    for (size_t i = 0; i < object->array->count; i++)
        if (od_is_bytes(object->array->entries[i].type))
            return false;
    return true;
}

static bool parse_object(struct block_loader *loader, const char *text, struct place place,
                         struct rule_object *object)
{
    struct od_address address;
    const struct od_object *whole;

    if (!od_address_parse(text, place, &address, loader->error))
        return false;
    whole = od_find_object(loader->dictionary, address.index);
    if (whole && whole->shape != OD_VARIABLE && !address.has_sub)
        *object = (struct rule_object){.array = whole};
    else
        *object = (struct rule_object){
            .entry = od_resolve(loader->dictionary, text, place, loader->error)};
    if (!object->array && !object->entry)
        return false;
    return is_numeric(object) || fail_at(loader->error, place, "object %s is not a number", text);
}

bool rule_object_load(struct block_loader *loader, const struct doc *doc,
                      struct rule_object *object)
{
    const char *text = "";

    return doc_text(doc, &text, loader->error) && parse_object(loader, text, doc->place, object);
}

/* What follows a dollar sign: "channel" or an object, and perhaps an offset. */
static bool parse_reference(struct block_loader *loader, char *text, struct place place,
                            struct rule_term *term)
{
    char *offset = strpbrk(text, "+-");

    if (offset && !number_parse_real(offset, &term->number))
        return fail_at(loader->error, place, "'%s' is not an offset such as +1", offset);
    if (offset)
        *offset = '\0';
    term->kind = name_equal(text, "channel") ? TERM_CHANNEL : TERM_OBJECT;
    return term->kind == TERM_CHANNEL || parse_object(loader, text, place, &term->object);
}

static bool parse_term(struct block_loader *loader, char *text, struct place place,
                       struct rule_term *term)
{
    if (text[0] == '$')
        return parse_reference(loader, text + 1, place, term);
    term->kind = TERM_NUMBER;
    return number_parse_real(text, &term->number) ||
           fail_at(loader->error, place, "'%s' is neither a number nor an object's value ($INDEX)",
                   text);
}

static bool load_range(struct block_loader *loader, const struct doc *doc, struct rule_range *range)
{
    char *low, *high;

    if (doc->kind != DOC_TEXT)
        return doc_fail(doc, loader->error, "expected a value, a range such as 0..10, or 'any'");
    if (name_equal(doc->text, every_value.text))
        return true;
    low = arena_text(loader->arena, doc->text);
    high = strstr(low, "..");
    range->single = !high;
    if (range->single)
        return parse_term(loader, low, doc->place, &range->low);
    *high = '\0';
    high += strlen("..");
    if ((*low && !parse_term(loader, low, doc->place, &range->low)) ||
        (*high && !parse_term(loader, high, doc->place, &range->high)))
        return false;
    if (range->low.kind == TERM_NUMBER && range->high.kind == TERM_NUMBER &&
        range->low.number > range->high.number)
        return doc_fail(doc, loader->error, "the range %s ends below its start", doc->text);
    return true;
}

static const char *set_text(struct arena *arena, const struct doc *doc)
{
    struct buffer text = {0};
    const char *copy;

    for (size_t i = 0; i < doc_several(doc); i++)
        buffer_printf(&text, "%s%s", i > 0 ? ", " : "", doc_one_of(doc, i)->text);
    copy = arena_text(arena, buffer_text(&text));
    buffer_release(&text);
    return copy;
}

bool rule_set_load(struct block_loader *loader, const struct doc *doc, struct rule_set *set)
{
    struct rule_range *ranges;

    *set = every_value;
    if (!doc)
        return true;
    set->count = doc_several(doc);
    if (set->count == 0)
        return doc_fail(doc, loader->error, "expected at least one value");
    set->ranges = ranges = ARENA_ARRAY(loader->arena, struct rule_range, set->count);
    for (size_t i = 0; i < set->count; i++)
        if (!load_range(loader, doc_one_of(doc, i), &ranges[i]))
            return false;
    set->text = set_text(loader->arena, doc);
    return true;
}

/* The keys of a mapping, or the items of a list. NULL after an error. */
static const struct rule_object *load_objects(struct block_loader *loader, const struct doc *doc)
{
    struct rule_object *objects = ARENA_ARRAY(loader->arena, struct rule_object, doc_count(doc));

    for (size_t i = 0; i < doc_count(doc); i++) {
        const struct doc_item *item = &doc->items[i];

        if (!rule_object_load(loader, item->key ? item->key : item->value, &objects[i]))
            return NULL;
    }
    return objects;
}

static bool load_cell(struct block_loader *loader, const struct doc *doc,
                      const struct rule_dialect *dialect, struct rule_set *cell)
{
    if (dialect && name_equal(doc->text, dialect->special))
        return true;
    if (!rule_set_load(loader, doc, cell))
        return false;
    if (dialect && dialect->single && (cell->count != 1 || !cell->ranges[0].single))
        return doc_fail(doc, loader->error, "expected one value, or '%s'", dialect->special);
    return true;
}

/* `count` values of a list or mapping; conditions have no dialect. NULL after an error. */
static const struct rule_set *load_cells(struct block_loader *loader, const struct doc *doc,
                                         size_t first, size_t count,
                                         const struct rule_dialect *dialect)
{
    struct rule_set *cells = ARENA_ARRAY(loader->arena, struct rule_set, count);

    for (size_t i = 0; i < count; i++)
        if (!load_cell(loader, doc->items[first + i].value, dialect, &cells[i]))
            return NULL;
    return cells;
}

bool rule_conditions_load(struct block_loader *loader, const struct doc *doc,
                          struct rule_conditions *conditions)
{
    if (!doc_expect(doc, DOC_MAP, loader->error))
        return false;
    conditions->count = doc_count(doc);
    conditions->objects = load_objects(loader, doc);
    if (!conditions->objects)
        return false;
    conditions->sets = load_cells(loader, doc, 0, conditions->count, NULL);
    return conditions->sets != NULL;
}

/* The row comes with its `match` objects. */
static bool load_row(struct block_loader *loader, const struct doc *doc, size_t columns,
                     const struct rule_dialect *dialect, struct rule_row *row)
{
    size_t matched = row->match.count;

    if (doc_count(doc) != matched + columns)
        return doc_fail(doc, loader->error,
                        "this row has %zu values, but needs %zu for 'match' and %zu for '%s'",
                        doc_count(doc), matched, columns, dialect->columns_key);
    row->match.sets = load_cells(loader, doc, 0, matched, NULL);
    if (!row->match.sets)
        return false;
    row->cells = load_cells(loader, doc, matched, columns, dialect);
    return row->cells != NULL;
}

static bool load_rows(struct block_loader *loader, const struct doc *match, const struct doc *list,
                      const struct rule_dialect *dialect, struct rule_table *table)
{
    const struct rule_object *objects = load_objects(loader, match);
    struct rule_row *rows = ARENA_ARRAY(loader->arena, struct rule_row, doc_count(list));

    if (!objects)
        return false;
    table->rows = rows;
    table->row_count = doc_count(list);
    for (size_t i = 0; i < table->row_count; i++) {
        const struct doc *row = list->items[i].value;

        rows[i].match = (struct rule_conditions){.objects = objects, .count = doc_count(match)};
        if (!doc_expect(row, DOC_LIST, loader->error) ||
            !load_row(loader, row, table->column_count, dialect, &rows[i]))
            return false;
    }
    return true;
}

/* A mapping from objects to cells is a table whose one row always matches. */
static bool load_only_row(struct block_loader *loader, const struct doc *columns,
                          const struct rule_dialect *dialect, struct rule_table *table)
{
    struct rule_row *row = ARENA_NEW(loader->arena, struct rule_row);

    table->rows = row;
    table->row_count = 1;
    row->cells = load_cells(loader, columns, 0, table->column_count, dialect);
    return row->cells != NULL;
}

bool rule_table_load(struct block_loader *loader, const struct doc *settings,
                     const struct rule_dialect *dialect, struct rule_table *table)
{
    const struct doc *columns = doc_get(settings, dialect->columns_key);
    const struct doc *match = doc_get(settings, "match");
    const struct doc *rows = doc_get(settings, "rows");

    if (!match != !rows)
        return doc_fail(settings, loader->error, "'match' and 'rows' need each other");
    if (!rule_set_load(loader, doc_get(settings, "channels"), &table->channels) ||
        !rule_conditions_load(loader, doc_get(settings, "when"), &table->when) ||
        !doc_expect(match, DOC_LIST, loader->error) || !doc_expect(rows, DOC_LIST, loader->error) ||
        !doc_expect(columns, rows ? DOC_LIST : DOC_MAP, loader->error))
        return false;
    table->column_count = doc_count(columns);
    table->columns = load_objects(loader, columns);
    if (!table->columns)
        return false;
    if (rows)
        return load_rows(loader, match, rows, dialect, table);
    return load_only_row(loader, columns, dialect, table);
}
