#include "signal_json.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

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

static cJSON *physical_json(double number)
{
    if (isnan(number))
        return cJSON_CreateString("nan");
    if (isinf(number))
        return cJSON_CreateString(number > 0 ? "inf" : "-inf");
    return json_number(number);
}

static cJSON *typed_json(double number, enum od_type type)
{
    if (type == OD_F64 && isfinite(number))
        return json_exact_number(number);
    return physical_json(type == OD_F32 && isfinite(number) ? shortest_float(number) : number);
}

cJSON *signal_number_json(const struct signal *signal, double number)
{
    if (signal->kind == SIGNAL_STATE)
        return cJSON_CreateStringReference(nmt_state_names[(int)number]);
    return is_object(signal) ? typed_json(number, signal->entry->type) : physical_json(number);
}

cJSON *object_json(enum od_type type, struct od_value value)
{
    return fits_number(type) ? typed_json(od_to_number(type, value.bits), type)
                             : value_text(type, value);
}

cJSON *object_short_json(enum od_type type, struct od_value value)
{
    if (od_is_bytes(type) && value.size > OBJECT_SHORT_BYTES)
        return cJSON_CreateNull();
    return object_json(type, value);
}

static struct od_value value_of(const struct signal *signal)
{
    return od_load(&signal->node->od, signal->entry);
}

static void add_reading(const struct signal *signal, cJSON *object,
                        cJSON *(*to_json)(enum od_type, struct od_value))
{
    struct quantity quantity = signal_read(signal);

    json_add(object, "value",
             is_object(signal) ? to_json(signal->entry->type, value_of(signal))
                               : signal_number_json(signal, quantity.value));
    json_add_text(object, "unit", dimension_unit(quantity.dimension));
}

void signal_add_json(const struct signal *signal, cJSON *object)
{
    add_reading(signal, object, object_json);
}

void signal_add_short_json(const struct signal *signal, cJSON *object)
{
    add_reading(signal, object, object_short_json);
}

/* The entries that CiA 301 defines as fields of bits. */
static bool is_standard_bit_field(const struct od_entry *entry)
{
    static const struct {
        uint16_t first, last;
        uint8_t first_sub, last_sub;
    } fields[] = {
        {0x1000, 0x1002, 0, 0},   /* device type, error and status registers */
        {0x1003, 0x1003, 1, 254}, /* error history */
        {0x1005, 0x1005, 0, 0},   /* COB-ID SYNC */
        {0x1012, 0x1012, 0, 0},   /* COB-ID TIME */
        {0x1014, 0x1014, 0, 0},   /* COB-ID EMCY */
        {0x1016, 0x1016, 1, 127}, /* consumer heartbeat */
        {0x1018, 0x1018, 1, 3},   /* identity */
        {0x1200, 0x12FF, 1, 2},   /* COB-IDs of SDOs */
        {0x1400, 0x15FF, 1, 1},   /* of RPDOs */
        {0x1600, 0x17FF, 1, 64},  /* their mapping */
        {0x1800, 0x19FF, 1, 1},   /* of TPDOs */
        {0x1A00, 0x1BFF, 1, 64},  /* their mapping */
    };

    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (entry->index >= fields[i].first && entry->index <= fields[i].last &&
            entry->sub >= fields[i].first_sub && entry->sub <= fields[i].last_sub)
            return true;
    return false;
}

/* No device file or EDS says which numbers are bits, but their names do. */
static bool is_named_as_bits(const char *name)
{
    static const char *const words[] = {"COB-ID",
                                        "COB ID",
                                        "COBID",
                                        "mask",
                                        "controlword",
                                        "control word",
                                        "statusword",
                                        "status word",
                                        "8-Bit",
                                        "8 Input Lines",
                                        "8 Output Lines",
                                        "Error Code",
                                        "Supported Drive Modes",
                                        "Digital Inputs"};

    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasestr(name, words[i]))
            return true;
    return false;
}

static bool is_bit_field(const struct od_entry *entry)
{
    if (od_types[entry->type].class != OD_UNSIGNED || entry->type == OD_BOOLEAN)
        return false;
    if (is_standard_bit_field(entry))
        return true;
    if (entry->object->shape != OD_VARIABLE && entry->sub == 0)
        return false;
    return is_named_as_bits(entry->object->shape == OD_ARRAY ? entry->object->name : entry->name);
}

void object_add_meaning(cJSON *object, const struct od_entry *entry, struct od_value value)
{
    const char *label = od_is_bytes(entry->type) ? NULL : od_label(entry, value.bits);
    struct buffer hex = {0};

    if (label)
        json_add_text(object, "label", label);
    if (!is_bit_field(entry))
        return;
    buffer_printf(&hex, "0x%0*" PRIX64, 2 * od_types[entry->type].size, value.bits);
    cJSON_AddStringToObject(object, "hex", hex.data);
    buffer_release(&hex);
}

void signal_add_meaning(const struct signal *signal, cJSON *object)
{
    if (is_object(signal))
        object_add_meaning(object, signal->entry, value_of(signal));
    else if (signal_label(signal))
        json_add_text(object, "label", signal_label(signal));
}

static cJSON *spelling(const struct signal *signal,
                       void (*spell)(const struct signal *, struct buffer *))
{
    struct buffer text = {0};
    cJSON *json;

    spell(signal, &text);
    json = cJSON_CreateString(buffer_text(&text));
    buffer_release(&text);
    return json;
}

cJSON *signal_row(const struct signal *signal)
{
    cJSON *row = cJSON_CreateObject();
    cJSON *name = spelling(signal, signal_name), *path = spelling(signal, signal_path);

    json_add(row, "signal", name);
    if (cJSON_Compare(name, path, true))
        cJSON_Delete(path);
    else
        json_add(row, "path", path);
    return row;
}

/* By path, whose first word is the node or model that a diagram draws. */
static void add_cause(void *object, const struct signal *cause)
{
    if (!cJSON_HasObjectItem(object, "from"))
        json_add(object, "from", cJSON_CreateArray());
    cJSON_AddItemToArray(cJSON_GetObjectItem(object, "from"), spelling(cause, signal_path));
}

void signal_add_wiring(const struct signal *signal, cJSON *object)
{
    const char *source = signal_source_kind(signal);
    double range[2];

    if (signal_is_forced(signal))
        json_add(object, "forced", cJSON_CreateTrue());
    if (source)
        json_add_text(object, "source", source);
    signal_each_cause(signal, add_cause, object);
    if (signal_range(signal, &range[0], &range[1])) {
        cJSON *ends = cJSON_CreateArray();

        cJSON_AddItemToArray(ends, physical_json(range[0]));
        cJSON_AddItemToArray(ends, physical_json(range[1]));
        json_add(object, "range", ends);
    }
}
