/* The errors that are active, and what follows from them: 1001h, 1003h and 1029h. */
#include <stdlib.h>
#include <string.h>

#include "services.h"

enum { MOST_LOGGED = 254 };
enum behaviour { GO_PRE_OPERATIONAL, STAY, GO_STOPPED };
enum { COMMUNICATION_BEHAVIOUR = 1 };

struct errors {
    struct active_error *active; /* oldest first; the status has their number */
    unsigned depth;              /* of 1003h */
};

/* STACK_ERRORS for one of the application's. */
static enum stack_error stack_error_of(const struct canopen *canopen, const struct error_kind *kind)
{
    enum stack_error error = 0;

    while (error < STACK_ERRORS && canopen->dialect->stack_errors[error] != kind)
        error++;
    return error;
}

/* Brings 1001h and the status up to date, and gives the former. */
static uint8_t summarise(struct canopen *canopen)
{
    uint8_t bits = 0;

    canopen->status.communication_errors = 0;
    for (size_t i = 0; i < canopen->status.errors; i++) {
        const struct error_kind *kind = canopen->errors->active[i].kind;

        bits |= kind->register_bits;
        canopen->status.communication_errors += stack_error_of(canopen, kind) <= ERROR_RPDO_TIMEOUT;
    }
    bits &= canopen->dialect->register_mask;
    od_store_bits(canopen->od, canopen->objects->error_register, bits);
    return bits;
}

static uint32_t history_value(struct active_error error)
{
    return (uint32_t)error.kind->description << 24 | (uint32_t)error.channel << 16 |
           error.kind->code;
}

static const struct od_entry *history_entry(const struct canopen *canopen, unsigned sub)
{
    return integer_sub(canopen->objects->error_history, sub);
}

static unsigned history_count(const struct canopen *canopen)
{
    const uint32_t count = stack_value(canopen, canopen->objects->error_count);

    return count < canopen->errors->depth ? count : canopen->errors->depth;
}

static void history_move(struct canopen *canopen, unsigned from, unsigned to)
{
    od_store_bits(canopen->od, history_entry(canopen, to),
                  stack_value(canopen, history_entry(canopen, from)));
}

static void history_cut(struct canopen *canopen, unsigned count)
{
    for (unsigned sub = count + 1; sub <= canopen->errors->depth; sub++)
        od_store_bits(canopen->od, history_entry(canopen, sub), 0);
    od_store_bits(canopen->od, canopen->objects->error_count, count);
}

static void history_add(struct canopen *canopen, struct active_error error)
{
    unsigned count = history_count(canopen);

    count += count < canopen->errors->depth;
    for (unsigned sub = count; sub > 1; sub--)
        history_move(canopen, sub - 1, sub);
    od_store_bits(canopen->od, history_entry(canopen, 1), history_value(error));
    od_store_bits(canopen->od, canopen->objects->error_count, count);
}

static void history_remove(struct canopen *canopen, struct active_error error)
{
    const unsigned count = history_count(canopen);
    unsigned sub = 1;

    while (sub <= count &&
           stack_value(canopen, history_entry(canopen, sub)) != history_value(error))
        sub++;
    if (sub > count)
        return;
    for (; sub < count; sub++)
        history_move(canopen, sub + 1, sub);
    history_cut(canopen, count - 1);
}

bool errors_lack_entry(const struct canopen *canopen, const struct od_entry *entry)
{
    return entry->object == canopen->objects->error_history &&
           !canopen->dialect->history_of_active && entry->sub > history_count(canopen);
}

/* Without 1029h, only a communication error changes the state. */
static void behave(struct canopen *canopen, uint8_t sub)
{
    const struct od_entry *entry = integer_sub(canopen->objects->error_behaviour, sub);
    const uint32_t behaviour = stack_value(canopen, entry);

    if (sub == 0 || (!entry && sub != COMMUNICATION_BEHAVIOUR))
        return;
    if (behaviour == GO_PRE_OPERATIONAL && canopen->status.state == NMT_OPERATIONAL)
        stack_enter(canopen, NMT_PRE_OPERATIONAL);
    else if (behaviour == GO_STOPPED && stack_has_booted(canopen))
        stack_enter(canopen, NMT_STOPPED);
}

/* The number of active errors if it is not among them. */
static size_t position_of(const struct canopen *canopen, struct active_error error)
{
    const struct active_error *active = canopen->errors->active;
    size_t at = 0;

    while (at < canopen->status.errors &&
           (active[at].kind != error.kind || active[at].channel != error.channel))
        at++;
    return at;
}

void error_raise_detailed(struct canopen *canopen, struct active_error error,
                          const uint8_t detail[EMCY_DETAIL_SIZE])
{
    struct errors *errors = canopen->errors;

    if (canopen->status.state == NMT_OFF || position_of(canopen, error) < canopen->status.errors)
        return;
    errors->active = array_grow(errors->active, canopen->status.errors, sizeof(error));
    errors->active[canopen->status.errors++] = error;
    canopen->status.aborts += stack_error_of(canopen, error.kind) <= ERROR_BUS_OFF;
    history_add(canopen, error);
    emcy_send(canopen, error.kind->code, summarise(canopen), detail);
    behave(canopen, error.kind->behaviour);
}

void canopen_raise(struct canopen *canopen, const struct error_kind *kind, uint8_t channel)
{
    if (kind)
        error_raise_detailed(canopen, (struct active_error){kind, channel},
                             (uint8_t[EMCY_DETAIL_SIZE]){channel, kind->description});
}

void canopen_clear(struct canopen *canopen, const struct error_kind *kind, uint8_t channel)
{
    const struct active_error error = {kind, channel};
    const size_t at = position_of(canopen, error);
    struct active_error *active = canopen->errors->active;

    if (!kind || at == canopen->status.errors)
        return;
    canopen->status.errors--;
    memmove(&active[at], &active[at + 1], (canopen->status.errors - at) * sizeof(*active));
    if (canopen->dialect->history_of_active)
        history_remove(canopen, error);
    emcy_send(canopen, 0, summarise(canopen), (uint8_t[EMCY_DETAIL_SIZE]){0});
}

void error_set_active(struct canopen *canopen, enum stack_error error, uint8_t channel, bool active)
{
    if (active)
        canopen_raise(canopen, canopen->dialect->stack_errors[error], channel);
    else
        canopen_clear(canopen, canopen->dialect->stack_errors[error], channel);
}

struct active_error canopen_active_error(const struct canopen *canopen, size_t index)
{
    return canopen->errors->active[index];
}

void canopen_bus_off(struct canopen *canopen, bool off)
{
    canopen->bus_off = off;
    emcy_flush(canopen);
    error_set_active(canopen, ERROR_BUS_OFF, 0, off);
}

void errors_forget(struct canopen *canopen)
{
    canopen->status.errors = 0;
}

/* The application's errors outlast a reset of communication, which has wiped their traces. */
static void reset(struct canopen *canopen)
{
    struct active_error *active = canopen->errors->active;
    unsigned kept = 0;

    history_cut(canopen, 0);
    for (size_t i = 0; i < canopen->status.errors; i++) {
        if (stack_error_of(canopen, active[i].kind) != STACK_ERRORS)
            continue;
        history_add(canopen, active[i]);
        active[kept++] = active[i];
    }
    canopen->status.errors = kept;
    summarise(canopen);
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    if (write->entry == canopen->objects->error_count && write->value.bits != 0)
        return od_refuse(write, OD_ABORT_VALUE, "it takes only 0, which empties the list");
    if (write->entry->object == canopen->objects->error_behaviour && write->entry->sub > 0 &&
        write->entry->span_count == 0 && write->value.bits > GO_STOPPED && write->value.bits < 0x80)
        return od_refuse(write, OD_ABORT_VALUE,
                         "it takes 0 (pre-operational), 1 (no change), 2 (stopped)");
    return OD_OK;
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    if (write->entry == canopen->objects->error_count)
        history_cut(canopen, 0);
}

static void create(struct canopen *canopen)
{
    struct errors *errors = must_allocate(1, sizeof(*errors));

    while (errors->depth < MOST_LOGGED && history_entry(canopen, errors->depth + 1))
        errors->depth++;
    canopen->errors = errors;
}

static void destroy(struct canopen *canopen)
{
    free(canopen->errors->active);
    free(canopen->errors);
}

const struct service error_service = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .check = check,
    .written = written,
};
