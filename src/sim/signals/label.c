/* The device's own words for the values of an enumerated object. */
#include <ctype.h>

#include "cohil/base/name.h"
#include "cohil/sim/signal.h"

/* So that a shell needs no quotes: analog-input is "Analog Input". */
static int folded(char c)
{
    return c == '-' || c == '_' ? ' ' : tolower((unsigned char)c);
}

static bool is_called(const char *label, const char *text)
{
    if (!label)
        return false;
    for (; *label && folded(*label) == folded(*text); label++)
        text++;
    return *label == '\0' && *text == '\0';
}

/* How many values the word stands for, where 2 means several. */
static unsigned look_up(const struct od_entry *entry, const char *text, uint64_t *bits)
{
    const struct od_labels labels = od_labels_of(entry);
    enum switch_level level;
    unsigned count = 0;

    for (size_t i = 0; i < labels.count; i++) {
        if (is_called(labels.spans[i].label, text)) {
            *bits = labels.spans[i].low;
            count += labels.spans[i].low == labels.spans[i].high ? 1 : 2;
        }
    }
    if (count == 0 && entry->type == OD_BOOLEAN && level_parse(text, &level) &&
        level != SWITCH_OPEN) {
        *bits = level == SWITCH_ON;
        return 1;
    }
    return count;
}

/* A number always means itself, even where it is another value's label. */
static bool is_number(const struct od_entry *entry, const char *text)
{
    struct arena arena = {0};
    struct od_value value;
    struct error error;
    const bool parsed = od_value_parse(entry->type, text, NOWHERE, &arena, &value, &error);

    arena_release(&arena);
    return parsed;
}

static bool is_motor_state(const struct signal *signal)
{
    return signal->kind == SIGNAL_PIN_QUANTITY && signal->pin->spec->role == PIN_MOTOR &&
           signal->quantity == PIN_STATE;
}

bool signal_parse_label(const struct signal *signal, const char *text, double *value)
{
    enum switch_level level;
    uint64_t bits;

    for (unsigned state = 0; is_motor_state(signal) && state < MOTOR_STATES; state++) {
        if (is_called(motor_state_names[state], text)) {
            *value = state;
            return true;
        }
    }
    if (signal->port && signal->port->on_off && level_parse(text, &level)) {
        *value = level == SWITCH_ON;
        return true;
    }
    if (signal->kind != SIGNAL_OBJECT || is_number(signal->entry, text) ||
        look_up(signal->entry, text, &bits) != 1)
        return false;
    *value = od_to_number(signal->entry->type, bits);
    return true;
}

static void offer_labels(const struct od_entry *entry, const char *text, struct place place,
                         struct error *error)
{
    const struct od_labels labels = od_labels_of(entry);
    struct name_hint hint = {.wrong = text};

    for (size_t i = 0; i < labels.count; i++)
        if (labels.spans[i].label)
            name_hint_offer(&hint, labels.spans[i].label);
    if (hint.offered > 0 && isalpha((unsigned char)*text))
        name_hint_error(&hint, "value", place, error);
}

bool object_value_parse(const struct od_entry *entry, const char *text, struct place place,
                        struct arena *arena, struct od_value *value, struct error *error)
{
    unsigned count;

    if (od_value_parse(entry->type, text, place, arena, value, error))
        return true;
    *value = (struct od_value){0};
    count = look_up(entry, text, &value->bits);
    if (count > 1)
        return fail_at(error, place, "'%s' stands for several values of %s; give the number", text,
                       od_address_format(entry).text);
    if (count == 0)
        offer_labels(entry, text, place, error);
    return count == 1;
}

const char *signal_label(const struct signal *signal)
{
    if (is_motor_state(signal))
        return motor_state_names[(size_t)signal->pin->value[PIN_STATE]];
    if (signal->port && signal->port->on_off)
        return signal->port->value >= 0.5 ? "on" : "off";
    if (signal->kind != SIGNAL_OBJECT || od_is_bytes(signal->entry->type))
        return NULL;
    return od_label(signal->entry, od_bits(&signal->node->od, signal->entry));
}
