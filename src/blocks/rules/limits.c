/* Refuses a write that does not fit the present values of other objects. */
#include "rule.h"

struct limits_config {
    struct block_config base;
    struct rule_table table;
    struct rule_object digits;
};

struct limits {
    BLOCK_HEAD(struct limits_config);
};

static bool limits_configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    static const struct rule_dialect dialect = {.columns_key = "allow", .special = "read-only"};
    struct limits_config *config = memory;
    const struct doc *digits = doc_get(settings, "digits");

    return rule_table_load(loader, settings, &dialect, &config->table) &&
           (!digits || rule_object_load(loader, digits, &config->digits));
}

static void name_entry(const struct od_entry *entry, struct buffer *why)
{
    buffer_printf(why, "%s (%s)", od_address_format(entry).text, entry->object->name);
}

static void name_conditions(const struct rule_conditions *conditions,
                            const struct rule_scope *scope, const char **joint, struct buffer *why)
{
    for (size_t i = 0; i < conditions->count; i++) {
        const struct od_entry *entry = rule_entry(&conditions->objects[i], scope->sub);

        if (rule_set_is_any(&conditions->sets[i]))
            continue;
        buffer_add_text(why, *joint);
        name_entry(entry, why);
        buffer_printf(why, " is %.10g", od_number(scope->od, entry));
        *joint = " and ";
    }
}

static enum od_abort name_bound(const struct rule_range *range, const struct rule_scope *scope,
                                double value, struct buffer *why)
{
    bool above = value > rule_term_value(&range->high, scope);
    const struct rule_term *bound = above ? &range->high : &range->low;
    const struct od_entry *origin = rule_term_entry(bound, scope);

    buffer_printf(why, "%.10g is %s %.10g, ", value, above ? "above" : "below",
                  rule_term_value(bound, scope));
    if (origin) {
        buffer_add_text(why, bound->number == 0 ? "the value of " : "the limit set by ");
        name_entry(origin, why);
    } else {
        buffer_add_text(why, "the limit");
    }
    return above ? OD_ABORT_TOO_HIGH : OD_ABORT_TOO_LOW;
}

/* Gives the start of the reason along with a refusal. */
static enum od_abort judge(const struct rule_set *cell, const struct rule_scope *scope,
                           const struct od_write *write, struct buffer *why)
{
    double value = od_to_number(write->entry->type, write->value.bits);

    if (cell->count == 0) {
        buffer_add_text(why, "it is read-only");
        return OD_ABORT_READ_ONLY;
    }
    if (rule_set_holds(cell, scope, value))
        return OD_OK;
    if (cell->count == 1 && !cell->ranges[0].single && !isnan(value))
        return name_bound(&cell->ranges[0], scope, value, why);
    buffer_printf(why, "%.10g is not allowed, only %s", value, cell->text);
    return OD_ABORT_VALUE;
}

static enum od_abort check_column(const struct limits *limits, size_t column,
                                  const struct od_write *write)
{
    const struct limits_config *config = limits->config;
    const struct rule_scope scope = rule_scope_of(limits->host->od, write->entry->sub);
    const struct rule_row *row = rule_table_row(&config->table, &scope);
    const struct od_entry *digits = rule_entry(&config->digits, scope.sub);
    struct rule_scope scaled = scope;
    const char *joint = " while ";
    struct buffer why = {0};
    enum od_abort code;

    if (!row)
        return OD_OK;
    if (digits)
        scaled.factor = pow(10, od_number(limits->host->od, digits));
    code = judge(&row->cells[column], &scaled, write, &why);
    if (code == OD_OK)
        return OD_OK;
    name_conditions(&config->table.when, &scope, &joint, &why);
    name_conditions(&row->match, &scope, &joint, &why);
    od_refuse(write, code, "%s", buffer_text(&why));
    buffer_release(&why);
    return code;
}

static enum od_abort limits_check(const void *state, const struct od_write *write)
{
    const struct limits *limits = state;
    const struct rule_table *table = &limits->config->table;
    enum od_abort code = OD_OK;

    for (size_t i = 0; i < table->column_count && code == OD_OK; i++)
        if (rule_names(&table->columns[i], write->entry))
            code = check_column(limits, i, write);
    return code;
}

const struct block_type limits_block = {
    .name = "limits",
    .sizes = {sizeof(struct limits_config), sizeof(struct limits), 0},
    .keys = "allow! channels when match rows digits",
    .configure = limits_configure,
    .check = limits_check,
};
