/* Whether a condition holds. */
#include "condition.h"

#include "cohil/base/name.h"
#include "scenario/signal_list.h"

/* 0.1 + 0.2 is to equal 0.3. */
static const double rounding = 1e-12;
/* V. An output is on as soon as it drives anything; an input is off a little above ground. */
static const double least_output = 0.05, most_for_off = 1;

static double slack(double number)
{
    return fabs(number) * rounding;
}

/* At the terminal, so faults count. */
static bool is_at_level(const struct signal *signal, enum switch_level level)
{
    const struct pin *pin = signal->pin;
    const double supply = signal->node->pins[signal->node->device->pins.supply].value[PIN_VOLTAGE];
    const double voltage = pin->value[PIN_VOLTAGE];

    if (pin_is_output(pin) && level == SWITCH_OPEN)
        return pin->value[PIN_RESISTANCE] >= PIN_OPEN_CIRCUIT;
    if (pin_is_output(pin))
        return (fabs(voltage) > least_output) == (level == SWITCH_ON);
    if (pin->floating || level == SWITCH_OPEN)
        return pin->floating && level == SWITCH_OPEN;
    return level == SWITCH_OFF ? voltage <= most_for_off
                               : voltage > most_for_off && voltage >= supply / 2;
}

const char *condition_level_of(const struct signal *pin)
{
    if (is_at_level(pin, SWITCH_ON))
        return "on";
    if (is_at_level(pin, SWITCH_OFF))
        return "off";
    return is_at_level(pin, SWITCH_OPEN) ? "open" : NULL;
}

/* Where no unit says otherwise, two bare pins are compared in the first one's mode. */
static double operand_value(const struct condition *condition, size_t index)
{
    const struct signal *signal = condition->operands[index].signal;

    if (!signal)
        return condition->operands[index].number;
    if (signal->kind == SIGNAL_PIN)
        return signal->pin->value[condition->subject->pin->mode];
    return signal_read(signal).value;
}

static struct interval widened(double low, double high)
{
    return (struct interval){low - slack(low), high + slack(high)};
}

static struct interval interval_of(const struct condition *condition)
{
    const double first = operand_value(condition, 0), second = operand_value(condition, 1);
    const double tolerance = condition->relative ? second * (fabs(first) / 100) : second;

    switch (condition->relation) {
    case IS_ABOVE:
        return (struct interval){nextafter(first + slack(first), INFINITY), INFINITY};
    case IS_BELOW:
        return (struct interval){-INFINITY, nextafter(first - slack(first), -INFINITY)};
    case IS_AT_LEAST:
        return widened(first, INFINITY);
    case IS_AT_MOST:
        return widened(-INFINITY, first);
    case IS_NEAR:
        return widened(first - tolerance, first + tolerance);
    case IS_BETWEEN:
        return widened(first, second);
    default:
        return widened(first, first);
    }
}

bool condition_interval(const struct condition *condition, struct interval *interval)
{
    *interval = interval_of(condition);
    return condition->relation <= IS_VALUE;
}

bool condition_moves(const struct condition *condition)
{
    return condition->operands[0].signal || condition->operands[1].signal;
}

static bool is_within(const struct condition *condition, double number)
{
    const struct interval interval = interval_of(condition);

    return number >= interval.low && number <= interval.high;
}

static bool values_are_equal(enum od_type type, struct od_value a, struct od_value b)
{
    if (od_types[type].class == OD_REAL) /* where -0 is 0 */
        return od_to_number(type, a.bits) == od_to_number(type, b.bits);
    return od_value_equal(type, a, b);
}

static bool is_true_of_value(const struct condition *condition, enum od_type type,
                             struct od_value value)
{
    const struct signal *other = condition->operands[0].signal;

    if (condition->relation == IS_LABELLED) {
        const char *label = od_label(condition->entry, value.bits);

        return label && name_equal(label, condition->label);
    }
    if (condition->relation == IS_MASKED)
        return (value.bits & condition->mask) == condition->value.bits;
    if (condition->relation == IS_VALUE)
        return values_are_equal(type, value, condition->value);
    if (condition->relation == IS_EQUAL && other && other->kind == SIGNAL_OBJECT &&
        other->entry->type == type)
        return values_are_equal(type, value, od_load(&other->node->od, other->entry));
    return is_within(condition, od_to_number(type, value.bits));
}

bool condition_holds_for_value(const struct condition *condition, enum od_type type,
                               struct od_value value)
{
    return is_true_of_value(condition, type, value) != condition->negated;
}

static bool compares_two_switches(const struct condition *condition)
{
    const struct signal *other = condition->operands[0].signal;

    return condition->relation == IS_EQUAL && other && other->kind == SIGNAL_PIN &&
           other->pin->digital && condition->subject->pin->digital;
}

static bool is_true_of_signal(const struct condition *condition)
{
    const struct signal *signal = condition->subject;

    if (signal->kind == SIGNAL_OBJECT)
        return is_true_of_value(condition, signal->entry->type,
                                od_load(&signal->node->od, signal->entry));
    if (condition->relation == IS_AT_LEVEL)
        return is_at_level(signal, condition->level);
    if (compares_two_switches(condition))
        return is_at_level(signal, SWITCH_ON) ==
               is_at_level(condition->operands[0].signal, SWITCH_ON);
    return is_within(condition, signal_read(signal).value);
}

bool condition_holds_for_signal(const struct condition *condition)
{
    return is_true_of_signal(condition) != condition->negated;
}

void condition_describe_operands(const struct condition *condition, struct buffer *text)
{
    for (size_t i = 0; i < COUNT_OF(condition->operands); i++) {
        struct signal signal;

        if (!condition->operands[i].signal)
            continue;
        signal = *condition->operands[i].signal;
        if (signal.kind == SIGNAL_PIN) {
            signal.kind = SIGNAL_PIN_QUANTITY;
            signal.quantity = condition->subject->pin->mode;
        }
        buffer_add_text(text, ", and ");
        signal_name(&signal, text);
        buffer_add_text(text, " is ");
        signal_explain(&signal, text);
    }
}
