/* The kinds of protocol fault by name, and their fields. */
#include <string.h>

#include "stack.h"

const char *const protocol_fault_names[PROTOCOL_FAULT_KINDS] = {
    [PROTOCOL_FAULT_MUTE] = "mute",
    [PROTOCOL_FAULT_DEAF] = "deaf",
    [PROTOCOL_FAULT_NO_HEARTBEAT] = "no-heartbeat",
    [PROTOCOL_FAULT_GUARD_TOGGLE] = "guard-toggle",
    [PROTOCOL_FAULT_EMCY] = "emcy",
    [PROTOCOL_FAULT_SLOW_BOOT] = "slow-boot",
    [PROTOCOL_FAULT_NO_BOOT_UP] = "no-boot-up",
    [PROTOCOL_FAULT_EARLY_HEARTBEAT] = "early-heartbeat",
    [PROTOCOL_FAULT_NMT_DEAF] = "nmt-deaf",
    [PROTOCOL_FAULT_SDO_DELAY] = "sdo-delay",
    [PROTOCOL_FAULT_SDO_DOUBLE] = "sdo-double",
    [PROTOCOL_FAULT_SDO_DROP] = "sdo-drop",
    [PROTOCOL_FAULT_SDO_ABORT] = "sdo-abort",
    [PROTOCOL_FAULT_SDO_TOGGLE] = "sdo-toggle",
    [PROTOCOL_FAULT_SDO_FOUR_BYTES] = "sdo-four-bytes",
    [PROTOCOL_FAULT_SDO_STRAY] = "sdo-stray",
    [PROTOCOL_FAULT_SDO_SWAP] = "sdo-swap",
    [PROTOCOL_FAULT_PDO_STOP] = "pdo-stop",
    [PROTOCOL_FAULT_PDO_FREEZE] = "pdo-freeze",
    [PROTOCOL_FAULT_PDO_SHORT] = "pdo-short",
    [PROTOCOL_FAULT_FLASH_ERROR] = "flash-error",
    [PROTOCOL_FAULT_FLASH_CORRUPT] = "flash-corrupt",
    [PROTOCOL_FAULT_FLASH_SLOW] = "flash-slow",
};

static const char *const fields[PROTOCOL_FAULT_KINDS] = {
    [PROTOCOL_FAULT_EMCY] = "code! register channel description data behaviour",
    [PROTOCOL_FAULT_SLOW_BOOT] = "delay!",
    [PROTOCOL_FAULT_NMT_DEAF] = "delay!",
    [PROTOCOL_FAULT_SDO_DELAY] = "delay! object",
    [PROTOCOL_FAULT_SDO_DOUBLE] = "object",
    [PROTOCOL_FAULT_SDO_DROP] = "object",
    [PROTOCOL_FAULT_SDO_ABORT] = "code object",
    [PROTOCOL_FAULT_SDO_TOGGLE] = "object",
    [PROTOCOL_FAULT_SDO_FOUR_BYTES] = "object",
    [PROTOCOL_FAULT_SDO_STRAY] = "frame object",
    [PROTOCOL_FAULT_SDO_SWAP] = "object",
    [PROTOCOL_FAULT_PDO_STOP] = "pdo",
    [PROTOCOL_FAULT_PDO_FREEZE] = "pdo",
    [PROTOCOL_FAULT_PDO_SHORT] = "pdo",
    [PROTOCOL_FAULT_FLASH_ERROR] = "code",
    [PROTOCOL_FAULT_FLASH_SLOW] = "delay!",
};

const char *protocol_fault_fields(enum protocol_fault_kind kind)
{
    return fields[kind] ? fields[kind] : "";
}

static const struct doc *field(enum protocol_fault_kind kind, const struct doc *spec,
                               const char *key)
{
    return strstr(protocol_fault_fields(kind), key) ? doc_get(spec, key) : NULL;
}

static bool read_object(const struct doc *doc, const struct canopen *canopen,
                        struct protocol_fault *fault, struct error *error)
{
    const char *text = NULL;

    if (!doc)
        return true;
    if (doc_text(doc, &text, error))
        fault->object = od_resolve(canopen->od->dictionary, text, doc->place, error);
    return fault->object != NULL;
}

static bool read_pdo(const struct doc *doc, const struct canopen *canopen,
                     struct protocol_fault *fault, struct error *error)
{
    if (!doc)
        return true;
    if (!doc_unsigned(doc, 1, PDO_MOST, &fault->pdo, error))
        return false;
    for (size_t i = 0; i < canopen->dialect->features.tpdo_count; i++) {
        if (canopen->objects->tpdos[i].number == fault->pdo)
            return true;
    }
    return doc_fail(doc, error, "the device has no TPDO%u", fault->pdo);
}

static bool read_frame(const struct doc *doc, struct protocol_fault *fault, struct error *error)
{
    const char *text = NULL;

    fault->has_frame = doc != NULL;
    return !doc ||
           (doc_text(doc, &text, error) && frame_parse(text, doc->place, &fault->frame, error));
}

/* Manuals print these as 06090030, which would otherwise pass for a decimal number. */
static bool read_abort_code(const struct doc *doc, struct protocol_fault *fault,
                            struct error *error)
{
    fault->abort_code = OD_ABORT_GENERAL;
    if (doc && strlen(doc->text) == 8 && doc->text[0] == '0' &&
        number_parse_hex(doc->text, 8, &fault->abort_code))
        return true;
    return doc_unsigned(doc, 0, UINT32_MAX, &fault->abort_code, error);
}

static bool read_data(const struct doc *doc, struct protocol_fault *fault, struct error *error)
{
    const size_t size = strlen(doc->text) / 2;
    bool ok = doc->kind == DOC_TEXT && strlen(doc->text) % 2 == 0 && size <= sizeof(fault->data);

    for (size_t i = 0; ok && i < size; i++) {
        uint32_t byte = 0;

        ok = number_parse_hex(doc->text + 2 * i, 2, &byte);
        fault->data[i] = (uint8_t)byte;
    }
    fault->has_data = true;
    fault->channel = fault->data[0];
    fault->error.description = fault->data[1];
    return ok || doc_fail(doc, error, "expected up to five bytes in hexadecimal, such as 0140AB");
}

static bool read_emcy(const struct doc *spec, const struct canopen *canopen,
                      struct protocol_fault *fault, struct error *error)
{
    const struct doc *data = doc_get(spec, "data");
    struct error_kind *kind = &fault->error;
    unsigned channel = 0;

    if (!error_kind_read(spec, kind, error) ||
        !doc_unsigned(doc_get(spec, "channel"), 0, UINT8_MAX, &channel, error))
        return false;
    fault->channel = (uint8_t)channel;
    if (data && (doc_get(spec, "channel") || doc_get(spec, "description")))
        return doc_fail(data, error, "'data' includes the channel and the description");
    if (data && !read_data(data, fault, error))
        return false;
    kind->name = protocol_fault_names[PROTOCOL_FAULT_EMCY];
    kind->text = canopen_dialect_emcy_text(canopen->dialect, kind->code, kind->description);
    return true;
}

static bool read_flash(const struct doc *spec, const struct canopen *canopen,
                       struct protocol_fault *fault, struct error *error)
{
    enum { WRITE_ERROR = 5, HIGHEST_ERROR = 127 };

    if (!canopen->options.download.on || canopen->objects->program_count == 0)
        return doc_fail(spec, error, "%s needs a node with program download",
                        protocol_fault_names[fault->kind]);
    fault->flash_error = WRITE_ERROR;
    return doc_duration(field(fault->kind, spec, "delay"), &fault->delay_ms, error) &&
           doc_unsigned(field(fault->kind, spec, "code"), 1, HIGHEST_ERROR, &fault->flash_error,
                        error);
}

bool protocol_fault_read(enum protocol_fault_kind kind, const struct doc *spec,
                         const struct canopen *canopen, struct protocol_fault *fault,
                         struct error *error)
{
    *fault = (struct protocol_fault){.kind = kind};
    if (kind == PROTOCOL_FAULT_EMCY)
        return read_emcy(spec, canopen, fault, error);
    if (kind >= PROTOCOL_FAULT_FLASH_ERROR && kind <= PROTOCOL_FAULT_FLASH_SLOW)
        return read_flash(spec, canopen, fault, error);
    return doc_duration(field(kind, spec, "delay"), &fault->delay_ms, error) &&
           read_object(field(kind, spec, "object"), canopen, fault, error) &&
           read_pdo(field(kind, spec, "pdo"), canopen, fault, error) &&
           read_frame(field(kind, spec, "frame"), fault, error) &&
           read_abort_code(field(kind, spec, "code"), fault, error);
}
