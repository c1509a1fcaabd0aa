/* Reads the `errors` section of a device file, and knows the error codes of CiA 301. */
#include "cohil/base/name.h"
#include "description.h"

enum {
    GENERIC = 0x01,
    CURRENT = 0x02,
    VOLTAGE = 0x04,
    TEMPERATURE = 0x08,
    COMMUNICATION = 0x10,
    MANUFACTURER = 0x80,
};

static const struct error_kind stack_errors[STACK_ERRORS] = {
    [ERROR_HEARTBEAT] = {"heartbeat", "heartbeat lost", 0x8130, .behaviour = 1},
    [ERROR_LIFE_GUARDING] = {"life-guarding", "life guarding event", 0x8130, .behaviour = 1},
    [ERROR_RPDO_TIMEOUT] = {"rpdo-timeout", "RPDO timeout", 0x8250, .behaviour = 1},
    [ERROR_BUS_OFF] = {"bus-off", "recovered from bus-off", 0x8140, .behaviour = 1},
    [ERROR_RPDO_SHORT] = {"rpdo-short", "RPDO too short", 0x8210, .behaviour = 0},
    [ERROR_SYNC_LENGTH] = {"sync-length", "SYNC of the wrong length", 0x8240, .behaviour = 0},
    [ERROR_MPDO_DESTINATION] = {"mpdo-destination", "MPDO without a destination", 0x8230,
                                .behaviour = 0},
};

/* The first that matches counts. */
static const struct code_class {
    uint16_t code, mask;
    uint8_t register_bits;
    const char *text;
} classes[] = {
    {0x0000, 0xFF00, 0, "error reset"},
    {0x1000, 0xF000, 0, "generic error"},
    {0x2000, 0xF000, CURRENT, "current"},
    {0x3000, 0xF000, VOLTAGE, "voltage"},
    {0x4000, 0xF000, TEMPERATURE, "temperature"},
    {0x5000, 0xF000, 0, "device hardware"},
    {0x6000, 0xF000, 0, "device software"},
    {0x7000, 0xF000, 0, "additional modules"},
    {0x8110, 0xFFFF, COMMUNICATION, "CAN overrun"},
    {0x8120, 0xFFFF, COMMUNICATION, "CAN error passive"},
    {0x8130, 0xFFFF, COMMUNICATION, "life guarding or heartbeat error"},
    {0x8150, 0xFFFF, COMMUNICATION, "identifier collision"},
    {0x8100, 0xFF00, COMMUNICATION, "communication"},
    {0x8200, 0xFF00, COMMUNICATION, "protocol error"},
    {0x8000, 0xF000, 0, "monitoring"},
    {0x9000, 0xF000, 0, "external error"},
    {0xFF00, 0xFF00, MANUFACTURER, "device specific"},
    {0xF000, 0xF000, 0, "additional functions"},
    {0x0000, 0x0000, 0, "unknown error"},
};

static const struct code_class *class_of(uint16_t code)
{
    const struct code_class *match = classes;

    while ((code & match->mask) != match->code)
        match++;
    return match;
}

bool error_kind_read(const struct doc *spec, struct error_kind *kind, struct error *error)
{
    unsigned code = kind->code, description = kind->description, behaviour = kind->behaviour, bits;

    if (!doc_unsigned(doc_get(spec, "code"), 1, UINT16_MAX, &code, error))
        return false;
    bits = GENERIC | class_of((uint16_t)code)->register_bits;
    if (!doc_unsigned(doc_get(spec, "description"), 0, UINT8_MAX, &description, error) ||
        !doc_unsigned(doc_get(spec, "behaviour"), 0, UINT8_MAX - 1, &behaviour, error) ||
        !doc_unsigned(doc_get(spec, "register"), 0, UINT8_MAX, &bits, error))
        return false;
    kind->code = (uint16_t)code;
    kind->description = (uint8_t)description;
    kind->behaviour = (uint8_t)behaviour;
    kind->register_bits = (uint8_t)bits;
    return true;
}

static bool add_kind(struct canopen_dialect *dialect, struct arena *arena, const char *name,
                     const struct doc *spec, struct error *error)
{
    struct error_kind *kind = &dialect->errors[dialect->error_count++];
    const char *keys = "code! description behaviour register text";

    kind->name = kind->text = arena_text(arena, name);
    for (size_t i = 0; i < STACK_ERRORS; i++) {
        if (name_equal(name, stack_errors[i].name)) {
            *kind = stack_errors[i];
            dialect->stack_errors[i] = kind;
            keys = "code description behaviour register text";
        }
    }
    if ((spec && !doc_expect_keys(spec, keys, error)) || !error_kind_read(spec, kind, error) ||
        !doc_text(doc_get(spec, "text"), &kind->text, error))
        return false;
    kind->text = arena_text(arena, kind->text);
    return true;
}

bool error_table_load(struct canopen_dialect *dialect, struct arena *arena,
                      const struct doc *errors, bool with_standard, struct error *error)
{
    if (!doc_expect(errors, DOC_MAP, error))
        return false;
    dialect->errors = ARENA_ARRAY(arena, struct error_kind, doc_count(errors) + STACK_ERRORS);
    for (size_t i = 0; i < doc_count(errors); i++) {
        if (!add_kind(dialect, arena, errors->items[i].key->text, errors->items[i].value, error))
            return false;
    }
    for (size_t i = 0; with_standard && i < STACK_ERRORS; i++) {
        if (!dialect->stack_errors[i])
            add_kind(dialect, arena, stack_errors[i].name, NULL, error);
    }
    return true;
}

const struct error_kind *canopen_dialect_error(const struct canopen_dialect *dialect,
                                               const struct doc *name, struct error *error)
{
    struct name_hint hint = {.wrong = ""};

    if (!doc_text(name, &hint.wrong, error))
        return NULL;
    for (size_t i = 0; i < dialect->error_count; i++) {
        if (name_equal(dialect->errors[i].name, hint.wrong))
            return &dialect->errors[i];
        name_hint_offer(&hint, dialect->errors[i].name);
    }
    name_hint_error(&hint, "error", name ? name->place : NOWHERE, error);
    return NULL;
}

const char *canopen_dialect_emcy_text(const struct canopen_dialect *dialect, uint16_t code,
                                      uint8_t description)
{
    const struct error_kind *found = NULL;

    for (size_t i = 0; i < dialect->error_count; i++) {
        const struct error_kind *kind = &dialect->errors[i];

        if (kind->code != code || kind->description != description)
            continue;
        if (found) /* the frame does not tell them apart */
            return class_of(code)->text;
        found = kind;
    }
    return found ? found->text : class_of(code)->text;
}
