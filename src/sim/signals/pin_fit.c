#include "pin_fit.h"

#include <string.h>

#define PULSES (1U << PIN_FREQUENCY | 1U << PIN_DUTY)

struct checks {
    struct bench_listener listener;
    struct check {
        struct signal signal;
        bool due, misfits;
    } * items;
    size_t count;
    bool any_due;
};

static unsigned quantities_on(const struct pin *pin)
{
    unsigned quantities = pin->fed | (pin->floating ? 0 : 1U << PIN_VOLTAGE);

    for (enum pin_quantity q = PIN_CURRENT; q < PIN_DITHER; q++)
        if (pin->value[q] != (q == PIN_RESISTANCE ? PIN_OPEN_CIRCUIT : 0))
            quantities |= 1U << q;
    return quantities;
}

/* The setting's value whose label speaks of the quantity, or NULL. */
static const struct od_span *span_for(const struct od_entry *setting, enum pin_quantity quantity)
{
    const char *word = quantity == PIN_DUTY ? "PWM" : pin_quantity_names[quantity];

    for (size_t i = 0; i < setting->span_count; i++)
        if (setting->spans[i].label && strcasestr(setting->spans[i].label, word))
            return &setting->spans[i];
    return NULL;
}

bool pin_misfits(const struct signal *signal, struct error *advice)
{
    const struct pin *pin = signal->pin;
    const struct od_entry *setting = pin ? pin->mode_setting : NULL;
    const unsigned given = setting && pin->wiring == WIRING_INTACT ? quantities_on(pin) : 0;
    struct signal bare = *signal;
    struct buffer name = {0};
    enum pin_quantity quantity;
    const struct od_span *span;

    if (!given || given & 1U << pin->mode || (given & PULSES && 1U << pin->mode & PULSES))
        return false;
    quantity = (enum pin_quantity)__builtin_ctz(given);
    span = span_for(setting, quantity);
    bare.kind = SIGNAL_PIN;
    signal_name(&bare, &name);
    error_set(advice, NOWHERE, "%s is given a %s, but is set up for %s%s; change %s.%s (%s)",
              buffer_text(&name), pin_quantity_names[quantity], pin->digital ? "a switch" : "a ",
              pin->digital ? "" : pin_quantity_names[pin->mode], signal->node->name,
              od_address_format(setting).text, setting->name);
    if (span && span->low != od_bits(&signal->node->od, setting))
        error_append(advice, " to %.10g (%s)", od_to_number(setting->type, span->low), span->label);
    buffer_release(&name);
    return true;
}

static void run_checks(void *context)
{
    struct checks *checks = context;

    for (size_t i = 0; checks->any_due && i < checks->count; i++) {
        struct check *check = &checks->items[i];
        const bool warned = check->misfits;
        struct error advice;

        if (check->due)
            check->misfits = pin_misfits(&check->signal, &advice);
        if (check->misfits && !warned)
            bench_warn(check->signal.bench, "%s", advice.text);
        check->due = false;
    }
    checks->any_due = false;
}

static struct checks *checks_of(struct bench *bench)
{
    struct checks *checks;

    for (const struct bench_listener *each = bench->listeners; each; each = each->next)
        if (each->ticked == run_checks)
            return each->context;
    checks = ARENA_NEW(&bench->arena, struct checks);
    checks->listener = (struct bench_listener){.ticked = run_checks, .context = checks};
    bench_listen(bench, &checks->listener);
    return checks;
}

void pin_check_fit_soon(const struct signal *signal)
{
    struct checks *checks;
    size_t i = 0;

    if (!signal->bench->started || !signal->pin || !signal->pin->mode_setting)
        return;
    checks = checks_of(signal->bench);
    while (i < checks->count && checks->items[i].signal.pin != signal->pin)
        i++;
    if (i == checks->count) {
        checks->items = arena_grow(&signal->bench->arena, checks->items, i, sizeof(struct check));
        checks->items[checks->count++] = (struct check){.signal = *signal};
    }
    checks->any_due = checks->items[i].due = true;
}
