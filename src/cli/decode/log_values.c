#include "log_values.h"

#include <stdlib.h>

#include "cohil/daemon/json.h"

enum { MOST_VALUES = 4096, SLOT_BITS = 13 };

/* A value whose unit changes counts as another from then on. */
struct value_range {
    uint64_t key;
    const char *bus, *node;
    struct decoded_value value;
    uint64_t count;
    int64_t first_us;
    double low, high, last;
    struct log_series *series;
};

struct log_values {
    struct log_plots *plots;
    bool all, overflowed;
    size_t count;
    struct value_range ranges[MOST_VALUES];
    struct value_range *slots[1 << SLOT_BITS];
};

struct log_values *log_values_create(struct log_plots *plots, bool all)
{
    struct log_values *values = must_allocate(1, sizeof(*values));

    values->plots = plots;
    values->all = all;
    return values;
}

void log_values_destroy(struct log_values *values)
{
    free(values);
}

static struct log_series *add_series(struct log_plots *plots, const struct value_range *range)
{
    struct buffer name = {0};
    struct log_series *series;

    buffer_printf(&name, "%s.", range->node);
    decode_address(range->value.address, &name);
    if (range->value.name)
        buffer_printf(&name, " %s", range->value.name);
    series = log_plots_add(plots, name.data, range->value.scale.unit);
    buffer_release(&name);
    return series;
}

/* NULL if there is no room. */
static struct value_range *range_of(struct log_values *values, const struct log_row *row,
                                    const struct decoded_value *value)
{
    const uint64_t key = (uint64_t)row->interface << 32 | (uint64_t)row->reading.id << 24 |
                         (uint64_t)value->address.index << 8 | value->address.sub;
    size_t slot = (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - SLOT_BITS));
    struct value_range *range;

    for (; (range = values->slots[slot]); slot = (slot + 1) % COUNT_OF(values->slots)) {
        if (range->key == key && range->value.scale.unit == value->scale.unit)
            return range;
    }
    values->overflowed |= values->count == MOST_VALUES;
    if (values->overflowed)
        return NULL;
    range = values->slots[slot] = &values->ranges[values->count++];
    *range = (struct value_range){key,    row->bus,        row->reading.name,
                                  *value, .low = INFINITY, .high = -INFINITY};
    return range;
}

/* A series is only made for a value that changes, since few of many can be plotted. */
static void plot(struct log_values *values, struct value_range *range, int64_t time_us,
                 double number)
{
    if (range->count == 0)
        range->first_us = time_us;
    if (range->count > 0 && range->low == range->high && number != range->last) {
        range->series = add_series(values->plots, range);
        log_series_sample(range->series, range->first_us, range->last);
    }
    log_series_sample(range->series, time_us, number);
}

void log_values_add(struct log_values *values, const struct log_row *row)
{
    for (size_t i = 0; i < row->reading.value_count; i++) {
        const struct decoded_value *value = &row->reading.values[i];
        const bool is_wanted = values->all || row->reading.service == SERVICE_PDO ||
                               (value->entry && value->entry->live);
        const double number = decoded_number(value);
        struct value_range *range =
            is_wanted && isfinite(number) ? range_of(values, row, value) : NULL;

        if (!range)
            continue;
        if (values->plots)
            plot(values, range, row->time_us, number);
        range->count++;
        range->low = number < range->low ? number : range->low;
        range->high = number > range->high ? number : range->high;
        range->last = number;
    }
}

bool log_values_list(const struct log_values *values, cJSON *table)
{
    struct buffer address = {0};

    for (size_t i = 0; i < values->count; i++) {
        const struct value_range *range = &values->ranges[i];
        cJSON *row = json_add_row(table);

        buffer_clear(&address);
        decode_address(range->value.address, &address);
        cJSON_AddStringToObject(row, "bus", range->bus);
        cJSON_AddStringToObject(row, "node", range->node);
        cJSON_AddStringToObject(row, "object", address.data);
        cJSON_AddStringToObject(row, "name", range->value.name ? range->value.name : "");
        cJSON_AddNumberToObject(row, "count", (double)range->count);
        cJSON_AddNumberToObject(row, "lowest", range->low);
        cJSON_AddNumberToObject(row, "highest", range->high);
        cJSON_AddNumberToObject(row, "last", range->last);
        cJSON_AddStringToObject(row, "unit", range->value.scale.unit);
    }
    buffer_release(&address);
    return !values->overflowed;
}
