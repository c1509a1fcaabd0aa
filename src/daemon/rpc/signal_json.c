#include "signal_json.h"

#include <stdlib.h>

static bool is_object(const struct signal *signal)
{
    return signal->kind == SIGNAL_OBJECT;
}

/* A JSON number is exact to 53 bits. */
static bool fits_number(enum od_type type)
{
    return od_types[type].class == OD_REAL || (!od_is_bytes(type) && od_types[type].size <= 6);
}

bool signal_is_number(const struct signal *signal)
{
    return is_object(signal) ? fits_number(signal->entry->type) : signal->kind != SIGNAL_STATE;
}

static cJSON *value_text(enum od_type type, struct od_value value)
{
    struct buffer text = {0};
    cJSON *json;

    od_value_format(type, value, &text);
    json = cJSON_CreateString(buffer_text(&text));
    buffer_release(&text);
    return json;
}

/* 0.1 as it was written, not 0.10000000149. */
static double shortest_float(double number)
{
    cJSON *text = value_text(OD_F32, (struct od_value){.bits = od_from_number(OD_F32, number)});

    number = strtod(cJSON_GetStringValue(text), NULL);
    cJSON_Delete(text);
    return number;
}

/* `entry` is NULL for a physical value. */
static cJSON *number_json(double number, const struct od_entry *entry)
{
    if (isnan(number))
        return cJSON_CreateString("nan");
    if (isinf(number))
        return cJSON_CreateString(number > 0 ? "inf" : "-inf");
    if (entry && entry->type == OD_F64)
        return json_exact_number(number);
    return cJSON_CreateNumber(entry && entry->type == OD_F32 ? shortest_float(number) : number);
}

cJSON *signal_number_json(const struct signal *signal, double number)
{
    if (signal->kind == SIGNAL_STATE)
        return cJSON_CreateString(nmt_state_names[(int)number]);
    return number_json(number, is_object(signal) ? signal->entry : NULL);
}

static cJSON *object_value_json(const struct od_entry *entry, struct od_value value)
{
    if (!fits_number(entry->type))
        return value_text(entry->type, value);
    return number_json(od_to_number(entry->type, value.bits), entry);
}

cJSON *object_short_json(const struct od_entry *entry, struct od_value value)
{
    if (od_is_bytes(entry->type) && value.size > OBJECT_SHORT_BYTES)
        return cJSON_CreateNull();
    return object_value_json(entry, value);
}

static void add_reading(const struct signal *signal, cJSON *object,
                        cJSON *(*object_json)(const struct od_entry *, struct od_value))
{
    struct quantity quantity = signal_read(signal);

    cJSON_AddItemToObject(
        object, "value",
        is_object(signal) ? object_json(signal->entry, od_load(&signal->node->od, signal->entry))
                          : signal_number_json(signal, quantity.value));
    cJSON_AddStringToObject(object, "unit", dimension_unit(quantity.dimension));
}

void signal_add_json(const struct signal *signal, cJSON *object)
{
    add_reading(signal, object, object_value_json);
}

void signal_add_short_json(const struct signal *signal, cJSON *object)
{
    add_reading(signal, object, object_short_json);
}
