#include "condition.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"

/* 0.1 + 0.2 is to equal 0.3. */
static const double rounding = 1e-12;

enum relation { ABOVE, BELOW, AT_LEAST, AT_MOST };

static const struct {
    const char *prefix;
    enum relation relation;
} relations[] = {
    {"above ", ABOVE},     {"below ", BELOW}, {"at least ", AT_LEAST},
    {"at most ", AT_MOST}, {">=", AT_LEAST},  {"<=", AT_MOST},
    {">", ABOVE},          {"<", BELOW},
};

struct parser {
    struct arena *arena;
    struct place place;
    struct error *error;
    struct condition *condition;
    enum { OF_QUANTITY, OF_OBJECT, OF_STATE } subject;
    enum od_type type; /* of an object */
    bool has_dimension;
};

static const char *trimmed(struct arena *arena, const char *text, size_t size)
{
    for (; size > 0 && isspace((unsigned char)*text); size--)
        text++;
    while (size > 0 && isspace((unsigned char)text[size - 1]))
        size--;
    return arena_copy(arena, text, size);
}

static bool take_prefix(struct parser *parser, const char **text, const char *prefix)
{
    size_t size = strlen(prefix);

    if (strncasecmp(*text, prefix, size) != 0)
        return false;
    *text = trimmed(parser->arena, *text + size, strlen(*text + size));
    return true;
}

static bool split(struct parser *parser, const char *text, const char *mark, const char *parts[2])
{
    const char *at = strstr(text, mark);

    if (!at)
        return false;
    parts[0] = trimmed(parser->arena, text, (size_t)(at - text));
    at += strlen(mark);
    parts[1] = trimmed(parser->arena, at, strlen(at));
    return true;
}

static bool parse_object_number(struct parser *parser, const char *text, double *number)
{
    struct od_value value;

    if (!od_value_parse(parser->type, text, parser->place, parser->arena, &value, parser->error))
        return number_parse_real(text, number);
    *number = od_to_number(parser->type, value.bits);
    return true;
}

static bool parse_number(struct parser *parser, const char *text, double *number)
{
    struct condition *condition = parser->condition;
    struct quantity quantity;

    if (parser->subject == OF_OBJECT)
        return parse_object_number(parser, text, number);
    if (parser->has_dimension)
        return quantity_parse_as(text, condition->dimension, parser->place, number, parser->error);
    if (!quantity_parse(text, parser->place, &quantity, parser->error))
        return false;
    parser->has_dimension = true;
    condition->dimension = quantity.dimension;
    *number = quantity.value;
    return true;
}

static double slack(double number)
{
    return fabs(number) * rounding;
}

static bool accept_range(struct parser *parser, double low, double high)
{
    if (!(low <= high))
        return fail_at(parser->error, parser->place,
                       "no value can be '%.80s': its lower end is above its upper end",
                       parser->condition->text);
    parser->condition->low = low - slack(low);
    parser->condition->high = high + slack(high);
    return true;
}

static bool parse_relation(struct parser *parser, enum relation relation, const char *text)
{
    struct condition *condition = parser->condition;
    double limit;

    if (!parse_number(parser, text, &limit))
        return false;
    if (relation == ABOVE)
        condition->low = nextafter(limit + slack(limit), INFINITY);
    else if (relation == BELOW)
        condition->high = nextafter(limit - slack(limit), -INFINITY);
    else if (relation == AT_LEAST)
        condition->low = limit - slack(limit);
    else
        condition->high = limit + slack(limit);
    return true;
}

static bool parse_tolerance(struct parser *parser, const char *const parts[2])
{
    double middle, tolerance;

    if (!parse_number(parser, parts[0], &middle))
        return false;
    if (parser->condition->dimension != DIM_PERCENT && strchr(parts[1], '%')) {
        if (!quantity_parse_as(parts[1], DIM_PERCENT, parser->place, &tolerance, parser->error))
            return false;
        tolerance *= fabs(middle) / 100;
    } else if (!parse_number(parser, parts[1], &tolerance)) {
        return false;
    }
    return accept_range(parser, middle - tolerance, middle + tolerance);
}

static bool parse_state(struct parser *parser, const char *text)
{
    struct doc name = {.kind = DOC_TEXT, .place = parser->place, .text = text};
    unsigned state = NMT_OFF;

    return (name_equal(text, "false") ||
            doc_choice(&name, "state", nmt_state_names, NMT_STATES, &state, parser->error)) &&
           accept_range(parser, state, state);
}

static bool parse_equality(struct parser *parser, const char *text)
{
    double number;

    if (parser->subject != OF_OBJECT)
        return parse_number(parser, text, &number) && accept_range(parser, number, number);
    parser->condition->exact = true;
    return od_value_parse(parser->type, text, parser->place, parser->arena,
                          &parser->condition->value, parser->error);
}

static bool parse_text(struct parser *parser, const char *text)
{
    const char *parts[2];
    double low, high;

    if (parser->subject == OF_OBJECT && od_is_bytes(parser->type))
        return parse_equality(parser, text);
    parser->condition->negated = take_prefix(parser, &text, "not ");
    if (parser->subject == OF_STATE)
        return parse_state(parser, text);
    for (size_t i = 0; i < COUNT_OF(relations); i++)
        if (take_prefix(parser, &text, relations[i].prefix))
            return parse_relation(parser, relations[i].relation, text);
    if (split(parser, text, "+-", parts) || split(parser, text, "+/-", parts) ||
        split(parser, text, "±", parts))
        return parse_tolerance(parser, parts);
    if (split(parser, text, "..", parts))
        return parse_number(parser, parts[0], &low) && parse_number(parser, parts[1], &high) &&
               accept_range(parser, low, high);
    return parse_equality(parser, text);
}

static bool parse(struct parser *parser, const struct doc *doc)
{
    parser->place = doc->place;
    *parser->condition = (struct condition){.low = -INFINITY, .high = INFINITY};
    return doc_text(doc, &parser->condition->text, parser->error) &&
           parse_text(parser, parser->condition->text);
}

bool condition_for_object(struct arena *arena, const struct doc *doc, enum od_type type,
                          struct condition *condition, struct error *error)
{
    struct parser parser = {
        .arena = arena, .error = error, .condition = condition, .subject = OF_OBJECT, .type = type};

    return parse(&parser, doc);
}

bool condition_for_signal(struct arena *arena, const struct doc *doc, struct signal *signal,
                          struct condition *condition, struct error *error)
{
    struct parser parser = {.arena = arena, .error = error, .condition = condition};

    if (signal->kind == SIGNAL_OBJECT)
        return condition_for_object(arena, doc, signal->entry->type, condition, error);
    if (signal->kind == SIGNAL_STATE) {
        parser.subject = OF_STATE;
        return parse(&parser, doc);
    }
    return parse(&parser, doc) && signal_narrow(signal, condition->dimension, doc->place, error);
}

bool condition_holds(const struct condition *condition, double number)
{
    return (number >= condition->low && number <= condition->high) != condition->negated;
}

bool condition_holds_for_value(const struct condition *condition, enum od_type type,
                               struct od_value value)
{
    if (!condition->exact)
        return condition_holds(condition, od_to_number(type, value.bits));
    if (od_types[type].class == OD_REAL) /* where -0 is 0 */
        return (od_to_number(type, value.bits) == od_to_number(type, condition->value.bits)) !=
               condition->negated;
    return od_value_equal(type, value, condition->value) != condition->negated;
}

bool condition_holds_for_signal(const struct condition *condition, const struct signal *signal)
{
    if (signal->kind == SIGNAL_OBJECT)
        return condition_holds_for_value(condition, signal->entry->type,
                                         od_load(&signal->node->od, signal->entry));
    return condition_holds(condition, signal_read(signal).value);
}
