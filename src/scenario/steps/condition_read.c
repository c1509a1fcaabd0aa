/* Reads a condition. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "condition.h"

static const struct {
    const char *prefix;
    enum relation relation;
} relations[] = {
    {"above ", IS_ABOVE},     {"below ", IS_BELOW}, {"at least ", IS_AT_LEAST},
    {"at most ", IS_AT_MOST}, {">=", IS_AT_LEAST},  {"<=", IS_AT_MOST},
    {">", IS_ABOVE},          {"<", IS_BELOW},
};

struct parser {
    struct arena *arena;
    struct bench *bench; /* or NULL */
    struct place place;
    struct error *error;
    struct condition *condition;
    enum { OF_QUANTITY, OF_OBJECT, OF_STATE } subject;
    enum od_type type; /* of an object */
    bool has_dimension;
    enum dimension dimension;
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
    const struct signal *subject = parser->condition->subject;
    struct quantity quantity;

    if (parser->subject == OF_OBJECT)
        return parse_object_number(parser, text, number);
    if (signal_parse_label(subject, text, number)) {
        parser->has_dimension = true;
        return true;
    }
    if (parser->has_dimension)
        return quantity_parse_as(text, parser->dimension, parser->place, number, parser->error);
    if (!quantity_parse(text, parser->place, &quantity, parser->error))
        return false;
    parser->has_dimension = true;
    parser->dimension = quantity.dimension;
    *number = quantity.value;
    return true;
}

static bool names_a_signal(const struct parser *parser, const char *text)
{
    return parser->bench && signal_text_is_name(parser->bench, text);
}

/* Its dimension is checked at the end, once the whole condition has had its say. */
static bool parse_signal(struct parser *parser, const char *text, struct operand *operand)
{
    struct signal *signal = operand->signal = ARENA_NEW(parser->arena, struct signal);

    if (!signal_find(parser->bench, text, parser->place, signal, parser->error))
        return false;
    if ((signal->kind == SIGNAL_STATE) != (parser->subject == OF_STATE))
        return fail_at(parser->error, parser->place,
                       "a state can only be compared with another state");
    if (signal->kind == SIGNAL_OBJECT && od_is_bytes(signal->entry->type))
        return fail_at(parser->error, parser->place, "%s is text, not a number", text);
    if (signal->kind != SIGNAL_PIN && !parser->has_dimension) {
        parser->has_dimension = true;
        parser->dimension = signal_read(signal).dimension;
    }
    return true;
}

static bool parse_operand(struct parser *parser, const char *text, size_t index)
{
    struct operand *operand = &parser->condition->operands[index];

    return parse_number(parser, text, &operand->number) ||
           (names_a_signal(parser, text) && parse_signal(parser, text, operand));
}

static bool check_not_empty(struct parser *parser)
{
    const struct condition *condition = parser->condition;
    const double first = condition->operands[0].number, second = condition->operands[1].number;
    const bool is_empty = condition->relation == IS_NEAR
                              ? second < 0 && !(condition->relative && first == 0)
                              : !condition_moves(condition) && !(first <= second);

    return !is_empty || fail_at(parser->error, parser->place,
                                "no value can be '%.80s': its lower end is above its upper end",
                                condition->text);
}

/* A signal in % has its tolerance in points. */
static bool is_in_percent(const struct parser *parser)
{
    const struct signal *subject = parser->condition->subject;

    if (parser->has_dimension)
        return parser->dimension == DIM_PERCENT;
    return subject->kind != SIGNAL_PIN && signal_read(subject).dimension == DIM_PERCENT;
}

static bool parse_tolerance(struct parser *parser, const char *const parts[2])
{
    struct condition *condition = parser->condition;

    condition->relation = IS_NEAR;
    if (!parse_operand(parser, parts[0], 0))
        return false;
    condition->relative = !is_in_percent(parser) && strchr(parts[1], '%');
    return (condition->relative ? quantity_parse_as(parts[1], DIM_PERCENT, parser->place,
                                                    &condition->operands[1].number, parser->error)
                                : parse_operand(parser, parts[1], 1)) &&
           check_not_empty(parser);
}

static bool parse_state(struct parser *parser, const char *text)
{
    struct doc name = {.kind = DOC_TEXT, .place = parser->place, .text = text};
    struct operand *operand = parser->condition->operands;
    unsigned state = NMT_OFF;

    if (!name_equal(text, "false") &&
        !doc_choice(&name, "state", nmt_state_names, NMT_STATES, &state, parser->error))
        return names_a_signal(parser, text) && parse_signal(parser, text, operand);
    operand->number = state;
    return true;
}

static bool parse_object_value(struct parser *parser, const char *text)
{
    struct condition *condition = parser->condition;
    struct od_value *value = &condition->value;

    if (condition->entry ? !object_value_parse(condition->entry, text, parser->place, parser->arena,
                                               value, parser->error)
                         : !od_value_parse(parser->type, text, parser->place, parser->arena, value,
                                           parser->error))
        return names_a_signal(parser, text) && parse_signal(parser, text, condition->operands);
    condition->relation = IS_VALUE;
    if (!od_is_bytes(parser->type))
        condition->operands[0].number = od_to_number(parser->type, value->bits);
    return true;
}

static bool parse_equality(struct parser *parser, const char *text)
{
    struct condition *condition = parser->condition;
    const struct signal *subject = condition->subject;

    if (parser->subject == OF_OBJECT)
        return parse_object_value(parser, text);
    if (!subject->pin || subject->pin->spec->role == PIN_AMBIENT ||
        subject->pin->spec->mechanical ||
        (subject->kind != SIGNAL_PIN && subject->quantity != PIN_VOLTAGE) ||
        !level_parse(text, &condition->level))
        return parse_operand(parser, text, 0);
    condition->relation = IS_AT_LEVEL;
    return true;
}

/* Without a sign, whatever the object's type: they are patterns. */
static bool parse_bits(struct parser *parser, const char *text, uint64_t *bits)
{
    const unsigned width = 8U * od_types[parser->type].size;
    struct od_value value;

    if (!od_value_parse(OD_U64, text, parser->place, parser->arena, &value, parser->error) ||
        (width < 64 && value.bits >> width))
        return fail_at(parser->error, parser->place,
                       "expected a pattern of %u bits, such as 0x6F, not '%.80s'", width, text);
    *bits = value.bits;
    return true;
}

static bool parse_masked(struct parser *parser, const char *const parts[2])
{
    struct condition *condition = parser->condition;

    if (parser->subject != OF_OBJECT || od_types[parser->type].class == OD_REAL)
        return fail_at(parser->error, parser->place, "a mask is for an object with a whole number");
    condition->relation = IS_MASKED;
    return parse_bits(parser, parts[0], &condition->value.bits) &&
           parse_bits(parser, parts[1], &condition->mask) &&
           (!(condition->value.bits & ~condition->mask) ||
            fail_at(parser->error, parser->place,
                    "no value can be '%.80s': it has a bit outside the mask", condition->text));
}

static bool parse_comparison(struct parser *parser, const char *text)
{
    struct condition *condition = parser->condition;
    const char *parts[2];

    for (size_t i = 0; i < COUNT_OF(relations); i++) {
        if (take_prefix(parser, &text, relations[i].prefix)) {
            condition->relation = relations[i].relation;
            return parse_operand(parser, text, 0);
        }
    }
    if (split(parser, text, "+-", parts) || split(parser, text, "+/-", parts) ||
        split(parser, text, "±", parts))
        return parse_tolerance(parser, parts);
    if (isdigit((unsigned char)*text) && split(parser, text, " mask ", parts))
        return parse_masked(parser, parts);
    if (!split(parser, text, "..", parts))
        return parse_equality(parser, text);
    condition->relation = IS_BETWEEN;
    return parse_operand(parser, parts[0], 0) && parse_operand(parser, parts[1], 1) &&
           check_not_empty(parser);
}

/*
 * A label may stand for several values, and may read like a condition: "not used", "0..5 V". One
 * with a digit in it is left for last, as a number is then more likely meant.
 */
static bool parse_label(struct parser *parser, const char *text, bool even_if_numeric)
{
    struct condition *condition = parser->condition;
    const struct od_entry *entry = condition->entry;

    if (!entry || (strpbrk(text, "0123456789") && !even_if_numeric))
        return false;
    for (size_t i = 0; i < od_labels_of(entry).count; i++) {
        const struct od_span *span = &od_labels_of(entry).spans[i];

        if (span->label && name_equal(span->label, text)) {
            condition->relation = IS_LABELLED;
            condition->label = span->label;
            condition->operands[0] = condition->operands[1] = (struct operand){0};
            return true;
        }
    }
    return false;
}

static bool parse_text(struct parser *parser, const char *text)
{
    struct condition *condition = parser->condition;

    if (parser->subject == OF_OBJECT && od_is_bytes(parser->type))
        return parse_equality(parser, text);
    if (parse_label(parser, text, false))
        return true;
    condition->negated = take_prefix(parser, &text, "not ");
    if (parser->subject == OF_STATE)
        return parse_state(parser, text);
    if (parse_label(parser, text, false) || parse_comparison(parser, text) ||
        parse_label(parser, text, true))
        return true;
    condition->negated = false;
    return parse_label(parser, condition->text, true);
}

static bool narrow_operands(struct parser *parser)
{
    struct operand *operands = parser->condition->operands;

    for (size_t i = 0; i < 2; i++)
        if (operands[i].signal &&
            !signal_narrow(operands[i].signal, parser->dimension, parser->place, parser->error))
            return false;
    return true;
}

/* `set` takes {from: SIGNAL} for a wire. Its other mappings are sources and loads. */
static bool parse(struct parser *parser, const struct doc *doc)
{
    if (doc->count == 1 && doc_get(doc, "from"))
        doc = doc_get(doc, "from");
    if (doc->kind == DOC_MAP)
        return doc_fail(doc, parser->error,
                        "expected a condition such as '2 V +- 0.1 V'. To compare with a source, "
                        "make it one of the bench's models and name its value");
    parser->place = doc->place;
    return doc_text(doc, &parser->condition->text, parser->error) &&
           parse_text(parser, parser->condition->text);
}

bool condition_for_object(struct arena *arena, struct bench *bench, const struct doc *doc,
                          enum od_type type, const struct od_entry *entry,
                          struct condition *condition, struct error *error)
{
    struct parser parser = {.arena = arena,
                            .bench = bench,
                            .error = error,
                            .condition = condition,
                            .subject = OF_OBJECT,
                            .type = type,
                            .has_dimension = true};

    *condition = (struct condition){.entry = entry};
    return parse(&parser, doc) && narrow_operands(&parser);
}

bool condition_for_signal(struct arena *arena, const struct doc *doc, struct signal *signal,
                          struct condition *condition, struct error *error)
{
    struct parser parser = {.arena = arena,
                            .bench = signal->bench,
                            .error = error,
                            .condition = condition,
                            .subject = signal->kind == SIGNAL_STATE ? OF_STATE : OF_QUANTITY};

    if (signal->kind == SIGNAL_OBJECT) {
        const bool read = condition_for_object(arena, signal->bench, doc, signal->entry->type,
                                               signal->entry, condition, error);

        condition->subject = signal;
        return read;
    }
    *condition = (struct condition){.subject = signal};
    if (!parse(&parser, doc))
        return false;
    if (!parser.has_dimension && signal->kind == SIGNAL_PIN)
        return true;
    if (!parser.has_dimension)
        parser.dimension = signal_read(signal).dimension;
    return signal_narrow(signal, parser.dimension, doc->place, error) && narrow_operands(&parser);
}
