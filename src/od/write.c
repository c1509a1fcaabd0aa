/* The checks and side effects of a write. */
#include "cohil/od/od.h"

enum od_abort od_refuse(const struct od_write *write, enum od_abort code, const char *format, ...)
{
    va_list arguments;

    if (!write->why)
        return code;
    write->why->text[0] = '\0';
    va_start(arguments, format);
    error_append_list(write->why, format, arguments);
    va_end(arguments);
    return code;
}

void od_observe(struct od *od, struct od_observer *observer)
{
    struct od_observer **link = &od->observers;

    while (*link)
        link = &(*link)->next;
    observer->next = NULL;
    *link = observer;
}

static enum od_abort check_access(const struct od_write *write)
{
    const bool from_bus = write->origin == OD_FROM_SDO || write->origin == OD_FROM_PDO;

    if (od_is_writable(write->entry))
        return OD_OK;
    if (from_bus)
        return od_refuse(write, OD_ABORT_READ_ONLY, "it is read-only");
    if (write->entry->computed)
        return od_refuse(write, OD_ABORT_READ_ONLY, "it is read-only, and the node computes it");
    return OD_OK;
}

static void describe_span(enum od_type type, const struct od_span *span, struct buffer *text)
{
    od_value_format(type, (struct od_value){.bits = span->low}, text);
    if (span->high != span->low) {
        buffer_add_text(text, " to ");
        od_value_format(type, (struct od_value){.bits = span->high}, text);
    }
    if (span->label)
        buffer_printf(text, " (%s)", span->label);
}

/* A value can be too high or too low for a range, but not for a list of choices. */
static enum od_abort code_outside_spans(const struct od_entry *entry, uint64_t bits)
{
    const struct od_span *first = &entry->spans[0];
    const struct od_span *last = &entry->spans[entry->span_count - 1];
    const bool is_list = entry->span_count > 1 || first->label;

    if (is_list && first->low == first->high && last->low == last->high)
        return OD_ABORT_VALUE;
    if (!isfinite(od_to_number(entry->type, bits)))
        return OD_ABORT_VALUE;
    if (od_compare(entry->type, bits, first->low) < 0)
        return OD_ABORT_TOO_LOW;
    return od_compare(entry->type, bits, last->high) > 0 ? OD_ABORT_TOO_HIGH : OD_ABORT_VALUE;
}

static enum od_abort refuse_outside_spans(const struct od_write *write)
{
    const struct od_entry *entry = write->entry;
    const enum od_abort code = code_outside_spans(entry, write->value.bits);
    struct buffer allowed = {0};

    for (size_t i = 0; write->why && i < entry->span_count; i++) {
        buffer_add_text(&allowed, i > 0 ? ", " : "");
        describe_span(entry->type, &entry->spans[i], &allowed);
    }
    od_refuse(write, code, "it takes %s", buffer_text(&allowed));
    buffer_release(&allowed);
    return code;
}

static enum od_abort check_value(const struct od_write *write)
{
    const struct od_entry *entry = write->entry;

    if (od_is_bytes(entry->type)) {
        if (write->value.size > entry->capacity)
            return od_refuse(write, OD_ABORT_TOO_LONG, "it holds at most %zu bytes",
                             entry->capacity);
        return OD_OK;
    }
    if (entry->type == OD_BOOLEAN && write->value.bits > 1)
        return od_refuse(write, OD_ABORT_VALUE, "it takes 0 or 1");
    if (entry->span_count > 0 && !od_span_of(entry, write->value.bits))
        return refuse_outside_spans(write);
    return OD_OK;
}

enum od_abort od_check(const struct od *od, struct od_write *write)
{
    enum od_abort code = check_access(write);

    write->old_bits = od_bits(od, write->entry);
    if (code == OD_OK)
        code = check_value(write);
    for (const struct od_observer *observer = od->observers; observer && code == OD_OK;
         observer = observer->next) {
        if (observer->check)
            code = observer->check(observer->context, write);
    }
    return code;
}

enum od_abort od_write(struct od *od, struct od_write *write)
{
    const enum od_abort code = od_check(od, write);

    if (code != OD_OK)
        return code;
    for (const struct od_observer *observer = od->observers; observer; observer = observer->next) {
        if (observer->amend)
            observer->amend(observer->context, write);
    }
    od_store(od, write->entry, write->value);
    if (write->origin == OD_FROM_BENCH && !od_is_writable(write->entry))
        od_snapshot_put(&od->identity, write->entry, od_load(od, write->entry));
    for (const struct od_observer *observer = od->observers; observer; observer = observer->next) {
        if (observer->written)
            observer->written(observer->context, write);
    }
    return OD_OK;
}

void od_finish_pdo(const struct od *od)
{
    for (const struct od_observer *observer = od->observers; observer; observer = observer->next) {
        if (observer->pdo_done)
            observer->pdo_done(observer->context);
    }
}
