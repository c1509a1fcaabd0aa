/* Applies rules to a node's present values. */
#include "rule.h"

const struct od_entry *rule_entry(const struct rule_object *object, unsigned sub)
{
    if (object->entry)
        return object->entry;
    return sub > 0 ? od_sub(object->array, sub) : NULL;
}

const struct od_entry *rule_term_entry(const struct rule_term *term, const struct rule_scope *scope)
{
    return term->kind == TERM_OBJECT ? rule_entry(&term->object, scope->sub) : NULL;
}

double rule_term_value(const struct rule_term *term, const struct rule_scope *scope)
{
    const struct od_entry *entry = rule_term_entry(term, scope);

    if (term->kind == TERM_NUMBER)
        return scope->factor > 0 ? round(term->number * scope->factor) : term->number;
    if (term->kind == TERM_CHANNEL)
        return scope->channel + term->number;
    if (!entry || od_is_bytes(entry->type))
        return NAN;
    return od_number(scope->od, entry) + term->number;
}

static bool range_holds(const struct rule_range *range, const struct rule_scope *scope,
                        double value)
{
    double low = rule_term_value(&range->low, scope);
    double high = rule_term_value(&range->high, scope);

    if (range->single)
        return value == low;
    return (isnan(low) || value >= low) && (isnan(high) || value <= high);
}

bool rule_set_holds(const struct rule_set *set, const struct rule_scope *scope, double value)
{
    for (size_t i = 0; i < set->count; i++)
        if (range_holds(&set->ranges[i], scope, value))
            return true;
    return false;
}

bool rule_conditions_hold(const struct rule_conditions *conditions, const struct rule_scope *scope)
{
    for (size_t i = 0; i < conditions->count; i++) {
        const struct od_entry *entry = rule_entry(&conditions->objects[i], scope->sub);

        if (!entry || !rule_set_holds(&conditions->sets[i], scope, od_number(scope->od, entry)))
            return false;
    }
    return true;
}

const struct rule_row *rule_table_row(const struct rule_table *table,
                                      const struct rule_scope *scope)
{
    if (!rule_set_holds(&table->channels, scope, scope->channel) ||
        !rule_conditions_hold(&table->when, scope))
        return NULL;
    for (size_t i = 0; i < table->row_count; i++)
        if (rule_conditions_hold(&table->rows[i].match, scope))
            return &table->rows[i];
    return NULL;
}
