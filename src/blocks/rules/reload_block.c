/* Rewrites objects after another has changed, as a sensor's type brings its own span with it. */
#include "rule.h"

struct trigger {
    struct rule_object object;
    struct rule_set border; /* the change must lead into or out of it, unless it is `any` */
    struct rule_conditions when;
};

struct copies {
    struct copy {
        struct rule_object to, from;
    } * items;
    size_t count;
};

/* Copies into the other channels for which `where` holds. */
struct reach {
    struct rule_set channels;
    struct rule_conditions where;
    struct copies copies;
};

struct reload_config {
    struct block_config base;
    struct trigger *triggers;
    size_t trigger_count;
    struct rule_table table;
    struct copies copies;
    struct reach *reaches;
    size_t reach_count;
};

struct reload {
    BLOCK_HEAD(struct reload_config);
};

static bool load_trigger(struct block_loader *loader, const struct doc *doc,
                         struct trigger *trigger)
{
    bool plain = doc->kind != DOC_MAP;

    return (plain || doc_expect_keys(doc, "change! to-or-from when", loader->error)) &&
           rule_object_load(loader, plain ? doc : doc_get(doc, "change"), &trigger->object) &&
           rule_set_load(loader, doc_get(doc, "to-or-from"), &trigger->border) &&
           rule_conditions_load(loader, doc_get(doc, "when"), &trigger->when);
}

static bool load_copies(struct block_loader *loader, const struct doc *doc, struct copies *copies)
{
    if (!doc_expect(doc, DOC_MAP, loader->error))
        return false;
    copies->count = doc_count(doc);
    copies->items = ARENA_ARRAY(loader->arena, struct copy, copies->count);
    for (size_t i = 0; i < copies->count; i++)
        if (!rule_object_load(loader, doc->items[i].key, &copies->items[i].to) ||
            !rule_object_load(loader, doc->items[i].value, &copies->items[i].from))
            return false;
    return true;
}

static bool load_reach(struct block_loader *loader, const struct doc *doc, struct reach *reach)
{
    if (!doc_expect_keys(doc, "where! copy! channels", loader->error) ||
        !rule_set_load(loader, doc_get(doc, "channels"), &reach->channels) ||
        !rule_conditions_load(loader, doc_get(doc, "where"), &reach->where))
        return false;
    return load_copies(loader, doc_get(doc, "copy"), &reach->copies);
}

static bool reload_configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    static const struct rule_dialect dialect = {"load", "keep", .single = true};
    struct reload_config *config = memory;
    const struct doc *after = doc_get(settings, "after");
    const struct doc *others = doc_get(settings, "others");

    if (!rule_table_load(loader, settings, &dialect, &config->table) ||
        !load_copies(loader, doc_get(settings, "copy"), &config->copies))
        return false;
    config->trigger_count = doc_several(after);
    config->triggers = ARENA_ARRAY(loader->arena, struct trigger, config->trigger_count);
    for (size_t i = 0; i < config->trigger_count; i++)
        if (!load_trigger(loader, doc_one_of(after, i), &config->triggers[i]))
            return false;
    config->reach_count = doc_several(others);
    config->reaches = ARENA_ARRAY(loader->arena, struct reach, config->reach_count);
    for (size_t i = 0; i < config->reach_count; i++)
        if (!load_reach(loader, doc_one_of(others, i), &config->reaches[i]))
            return false;
    return true;
}

/* The highest channel that the object has. */
static unsigned last_sub(const struct rule_object *object)
{
    return object->entry ? object->entry->sub
                         : object->array->entries[object->array->count - 1].sub;
}

static void load_cell(struct od *od, const struct rule_set *cell, const struct od_entry *entry,
                      const struct rule_scope *scope)
{
    double value = cell->count > 0 ? rule_term_value(&cell->ranges[0].low, scope) : NAN;

    if (!isnan(value))
        od_store_number(od, entry, value);
}

/* Saved parameters leave out read-only objects, which must fit the saved settings all the same. */
static void restore_read_only(const struct reload *reload, size_t column)
{
    const struct rule_table *table = &reload->config->table;

    for (unsigned sub = 0; sub <= last_sub(&table->columns[column]); sub++) {
        const struct od_entry *entry = rule_entry(&table->columns[column], sub);
        const struct rule_scope scope = rule_scope_of(reload->host->od, sub);
        const struct rule_row *row;

        if (!entry || entry->sub != sub || od_is_writable(entry))
            continue;
        row = rule_table_row(table, &scope);
        if (row)
            load_cell(reload->host->od, &row->cells[column], entry, &scope);
    }
}

static void reload_init(void *state)
{
    struct reload *reload = state;

    for (size_t i = 0; i < reload->config->table.column_count; i++)
        restore_read_only(reload, i);
}

static bool fires(const struct trigger *trigger, const struct rule_scope *scope,
                  const struct od_write *write)
{
    const struct od_entry *entry = write->entry;
    double before, now;

    if (!rule_names(&trigger->object, entry) || write->value.bits == write->old_bits)
        return false;
    before = od_to_number(entry->type, write->old_bits);
    now = od_to_number(entry->type, write->value.bits);
    if (!rule_set_is_any(&trigger->border) && rule_set_holds(&trigger->border, scope, before) ==
                                                  rule_set_holds(&trigger->border, scope, now))
        return false;
    return rule_conditions_hold(&trigger->when, scope);
}

static void apply_copy(struct od *od, const struct copy *copy, unsigned to, unsigned from)
{
    const struct od_entry *source = rule_entry(&copy->from, from);

    if (source)
        od_store_number(od, rule_entry(&copy->to, to), od_number(od, source));
}

static void apply_reach(struct od *od, const struct reach *reach, unsigned channel)
{
    struct rule_scope scope = rule_scope_of(od, channel);

    if (!rule_set_holds(&reach->channels, &scope, channel))
        return;
    for (size_t i = 0; i < reach->copies.count; i++) {
        const struct copy *copy = &reach->copies.items[i];

        for (scope.sub = 0; scope.sub <= last_sub(&copy->to); scope.sub++)
            if (rule_conditions_hold(&reach->where, &scope))
                apply_copy(od, copy, scope.sub, channel);
    }
}

static void apply(const struct reload *reload, const struct rule_scope *scope)
{
    const struct reload_config *config = reload->config;
    const struct rule_table *table = &config->table;
    const struct rule_row *row = rule_table_row(table, scope);

    if (!row)
        return;
    for (size_t i = 0; i < table->column_count; i++)
        load_cell(reload->host->od, &row->cells[i], rule_entry(&table->columns[i], scope->sub),
                  scope);
    for (size_t i = 0; i < config->copies.count; i++)
        apply_copy(reload->host->od, &config->copies.items[i], scope->sub, scope->sub);
    for (size_t i = 0; i < config->reach_count; i++)
        apply_reach(reload->host->od, &config->reaches[i], scope->channel);
}

static void reload_written(void *state, const struct od_write *write)
{
    const struct reload *reload = state;
    const struct rule_scope scope = rule_scope_of(reload->host->od, write->entry->sub);

    for (size_t i = 0; i < reload->config->trigger_count; i++) {
        if (fires(&reload->config->triggers[i], &scope, write)) {
            apply(reload, &scope);
            return;
        }
    }
}

const struct block_type reload_block = {
    .name = "reload",
    .sizes = {sizeof(struct reload_config), sizeof(struct reload), 0},
    .keys = "after! channels when match load rows copy others",
    .configure = reload_configure,
    .init = reload_init,
    .written = reload_written,
};
