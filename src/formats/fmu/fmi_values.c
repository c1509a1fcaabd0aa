/* Handing values to an FMU and fetching them, with one call for each type. */
#include <stdio.h>

#include "cohil/base/number.h"
#include "fmi_instance.h"

struct fmi_batch {
    struct access {
        char name[24];
        fmi_function *function;
    } get, set;
    const struct fmi_value **members;
    size_t member_count, element_count;
    /* Of the call in hand. */
    const struct fmi_value **picked;
    uint32_t *references;
    size_t count;
    void *data;
};

#define EACH_NUMBER_TYPE(X)                                                                        \
    X(FMI_FLOAT64, double)                                                                         \
    X(FMI_FLOAT32, float)                                                                          \
    X(FMI_INT8, int8_t)                                                                            \
    X(FMI_UINT8, uint8_t)                                                                          \
    X(FMI_INT16, int16_t)                                                                          \
    X(FMI_UINT16, uint16_t)                                                                        \
    X(FMI_INT32, int32_t)                                                                          \
    X(FMI_UINT32, uint32_t)                                                                        \
    X(FMI_INT64, int64_t)                                                                          \
    X(FMI_UINT64, uint64_t)                                                                        \
    X(FMI_BOOLEAN, uint8_t)

static void put(enum fmi_type type, void *data, size_t index, const struct fmu_variable *variable)
{
    const double value = clamp(variable->value, variable->low, variable->high);

    switch (type) {
#define PUT(name, c_type)                                                                          \
    case name:                                                                                     \
        ((c_type *)data)[index] = (c_type)value;                                                   \
        break;
        EACH_NUMBER_TYPE(PUT)
    default:
        ((const char **)data)[index] = variable->text;
    }
}

static double take(enum fmi_type type, const void *data, size_t index)
{
    switch (type) {
#define TAKE(name, c_type)                                                                         \
    case name:                                                                                     \
        return (double)((const c_type *)data)[index];
        EACH_NUMBER_TYPE(TAKE)
    default:
        return 0;
    }
}

static enum fmi_type stored_as(const struct fmi_instance *instance, enum fmi_type type)
{
    return instance->description->version == 2 && type == FMI_BOOLEAN ? FMI_INT32 : type;
}

static bool find_access(const struct fmi_instance *instance, const char *verb, enum fmi_type type,
                        struct access *access, struct error *error)
{
    snprintf(access->name, sizeof(access->name), "%s%s", verb,
             (instance->description->version == 2 ? fmi2_type_names : fmi3_type_names)[type]);
    access->function = fmi_find(instance, access->name, error);
    return access->function != NULL;
}

bool fmi_prepare_values(struct fmi_instance *instance, struct error *error)
{
    const struct description *description = instance->description;
    struct arena *arena = instance->arena;

    instance->batches = ARENA_ARRAY(arena, struct fmi_batch, FMI_TYPES);
    for (size_t i = 0; i < description->value_count; i++) {
        struct fmi_batch *batch = &instance->batches[description->values[i].type];

        batch->members = arena_grow(arena, (void *)batch->members, batch->member_count,
                                    sizeof(const struct fmi_value *));
        batch->members[batch->member_count++] = &description->values[i];
        batch->element_count += description->values[i].count;
    }
    for (enum fmi_type type = 0; type < FMI_TYPES; type++) {
        struct fmi_batch *batch = &instance->batches[type];

        if (batch->member_count == 0)
            continue;
        batch->picked = ARENA_ARRAY(arena, const struct fmi_value *, batch->member_count);
        batch->references = ARENA_ARRAY(arena, uint32_t, batch->member_count);
        batch->data = ARENA_ARRAY(arena, uint64_t, batch->element_count);
        if (!find_access(instance, "Get", type, &batch->get, error) ||
            !find_access(instance, "Set", type, &batch->set, error))
            return false;
    }
    return true;
}

static void pick(struct fmi_batch *batch, const struct fmi_value *value)
{
    batch->picked[batch->count] = value;
    batch->references[batch->count++] = value->reference;
}

static bool call(struct fmi_instance *instance, const struct fmi_batch *batch,
                 const struct access *access, size_t elements, struct error *error)
{
    enum fmi_status status;

    if (batch->count == 0)
        return true;
    if (instance->description->version == 2)
        status = ((fmi2_access *)access->function)(instance->handle, batch->references,
                                                   batch->count, batch->data);
    else
        status = ((fmi3_access *)access->function)(instance->handle, batch->references,
                                                   batch->count, batch->data, elements);
    return fmi_worked(instance, access->name, status, error);
}

static bool has_changed(const struct fmu_variable *elements, size_t count)
{
    while (count > 0 && !elements[count - 1].changed)
        count--;
    return count > 0;
}

static bool set_batch(struct fmi_instance *instance, enum fmi_type type, bool inputs,
                      struct error *error)
{
    struct fmi_batch *batch = &instance->batches[type];
    size_t used = 0;

    batch->count = 0;
    for (size_t i = 0; i < batch->member_count; i++) {
        const struct fmi_value *value = batch->members[i];
        struct fmu_variable *elements = &instance->description->variables[value->first];

        if ((elements->role == FMU_INPUT) != inputs || !has_changed(elements, value->count))
            continue;
        pick(batch, value);
        for (size_t j = 0; j < value->count; j++) {
            put(stored_as(instance, type), batch->data, used++, &elements[j]);
            elements[j].changed = false;
        }
    }
    return call(instance, batch, &batch->set, used, error);
}

bool fmi_set_values(struct fmi_instance *instance, bool inputs, struct error *error)
{
    for (enum fmi_type type = 0; type < FMI_TYPES; type++)
        if (instance->batches[type].member_count > 0 && !set_batch(instance, type, inputs, error))
            return false;
    return true;
}

static bool get_batch(struct fmi_instance *instance, enum fmi_type type, bool all,
                      struct error *error)
{
    struct fmi_batch *batch = &instance->batches[type];
    struct fmu_variable *variables = instance->description->variables;
    size_t used = 0;

    batch->count = 0;
    for (size_t i = 0; i < batch->member_count; i++) {
        const struct fmi_value *value = batch->members[i];

        if (value->varies || (all && variables[value->first].role >= FMU_OUTPUT)) {
            pick(batch, value);
            used += value->count;
        }
    }
    if (!call(instance, batch, &batch->get, used, error))
        return false;
    used = 0;
    for (size_t i = 0; i < batch->count; i++) {
        for (size_t j = 0; j < batch->picked[i]->count; j++) {
            const double number = take(stored_as(instance, type), batch->data, used++);

            variables[batch->picked[i]->first + j].value =
                type == FMI_BOOLEAN ? number != 0 : number;
        }
    }
    return true;
}

bool fmi_get_values(struct fmi_instance *instance, bool all, struct error *error)
{
    for (enum fmi_type type = 0; type < FMI_STRING; type++)
        if (instance->batches[type].member_count > 0 && !get_batch(instance, type, all, error))
            return false;
    return true;
}
