#include "signal_json.h"

#include <stdlib.h>

static bool is_object(const struct signal *signal)
{
    return signal->kind == SIGNAL_OBJECT;
}

bool signal_is_number(const struct signal *signal)
{
    const struct od_type_info *type;

    if (!is_object(signal))
        return signal->kind != SIGNAL_STATE;
    type = &od_types[signal->entry->type];
    /* A JSON number is exact to 53 bits. */
    return type->class == OD_REAL || (type->class != OD_BYTES && type->size <= 6);
}

static cJSON *object_text(const struct signal *signal, struct od_value value)
{
    struct buffer text = {0};
    cJSON *json;

    od_value_format(signal->entry->type, value, &text);
    json = cJSON_CreateString(buffer_text(&text));
    buffer_release(&text);
    return json;
}

/* 0.1 as it was written, not 0.10000000149. */
static double shortest_float(const struct signal *signal, double number)
{
    cJSON *text = object_text(signal, (struct od_value){.bits = od_from_number(OD_F32, number)});

    number = strtod(cJSON_GetStringValue(text), NULL);
    cJSON_Delete(text);
    return number;
}

cJSON *signal_number_json(const struct signal *signal, double number)
{
    if (isnan(number))
        return cJSON_CreateString("nan");
    if (isinf(number))
        return cJSON_CreateString(number > 0 ? "inf" : "-inf");
    if (is_object(signal) && signal->entry->type == OD_F32)
        number = shortest_float(signal, number);
    return cJSON_CreateNumber(number);
}

void signal_add_json(const struct signal *signal, cJSON *object)
{
    struct quantity quantity = signal_read(signal);
    cJSON *value;

    if (signal_is_number(signal))
        value = signal_number_json(signal, quantity.value);
    else if (is_object(signal))
        value = object_text(signal, od_load(&signal->node->od, signal->entry));
    else
        value = cJSON_CreateString(nmt_state_names[(int)quantity.value]);
    cJSON_AddItemToObject(object, "value", value);
    cJSON_AddStringToObject(object, "unit", dimension_unit(quantity.dimension));
}
