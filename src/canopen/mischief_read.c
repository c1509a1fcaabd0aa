/* The kinds of mischief by name, and their fields. */
#include <string.h>

#include "stack.h"

const char *const mischief_names[MISCHIEF_KINDS] = {
    [MISCHIEF_MUTE] = "mute",
    [MISCHIEF_DEAF] = "deaf",
    [MISCHIEF_NO_HEARTBEAT] = "no-heartbeat",
    [MISCHIEF_GUARD_TOGGLE] = "guard-toggle",
    [MISCHIEF_EMCY] = "emcy",
    [MISCHIEF_SLOW_BOOT] = "slow-boot",
    [MISCHIEF_NO_BOOT_UP] = "no-boot-up",
    [MISCHIEF_EARLY_HEARTBEAT] = "early-heartbeat",
    [MISCHIEF_NMT_DEAF] = "nmt-deaf",
    [MISCHIEF_SDO_DELAY] = "sdo-delay",
    [MISCHIEF_SDO_DOUBLE] = "sdo-double",
    [MISCHIEF_SDO_DROP] = "sdo-drop",
    [MISCHIEF_SDO_ABORT] = "sdo-abort",
    [MISCHIEF_SDO_TOGGLE] = "sdo-toggle",
    [MISCHIEF_SDO_FOUR_BYTES] = "sdo-four-bytes",
    [MISCHIEF_SDO_STRAY] = "sdo-stray",
    [MISCHIEF_SDO_SWAP] = "sdo-swap",
    [MISCHIEF_PDO_STOP] = "pdo-stop",
    [MISCHIEF_PDO_FREEZE] = "pdo-freeze",
    [MISCHIEF_PDO_SHORT] = "pdo-short",
};

static const char *const fields[MISCHIEF_KINDS] = {
    [MISCHIEF_EMCY] = "code! register channel description data behaviour",
    [MISCHIEF_SLOW_BOOT] = "delay!",
    [MISCHIEF_NMT_DEAF] = "delay!",
    [MISCHIEF_SDO_DELAY] = "delay! object",
    [MISCHIEF_SDO_DOUBLE] = "object",
    [MISCHIEF_SDO_DROP] = "object",
    [MISCHIEF_SDO_ABORT] = "code object",
    [MISCHIEF_SDO_TOGGLE] = "object",
    [MISCHIEF_SDO_FOUR_BYTES] = "object",
    [MISCHIEF_SDO_STRAY] = "frame object",
    [MISCHIEF_SDO_SWAP] = "object",
    [MISCHIEF_PDO_STOP] = "pdo",
    [MISCHIEF_PDO_FREEZE] = "pdo",
    [MISCHIEF_PDO_SHORT] = "pdo",
};

const char *mischief_fields(enum mischief_kind kind)
{
    return fields[kind] ? fields[kind] : "";
}

static const struct doc *field(enum mischief_kind kind, const struct doc *spec, const char *key)
{
    return strstr(mischief_fields(kind), key) ? doc_get(spec, key) : NULL;
}

static bool read_object(const struct doc *doc, const struct canopen *canopen,
                        struct mischief *mischief, struct error *error)
{
    const char *text = NULL;

    if (!doc)
        return true;
    if (doc_text(doc, &text, error))
        mischief->object = od_resolve(canopen->od->dictionary, text, doc->place, error);
    return mischief->object != NULL;
}

static bool read_pdo(const struct doc *doc, const struct canopen *canopen,
                     struct mischief *mischief, struct error *error)
{
    if (!doc)
        return true;
    if (!doc_unsigned(doc, 1, PDO_MOST, &mischief->pdo, error))
        return false;
    for (size_t i = 0; i < canopen->profile->features.tpdo_count; i++) {
        if (canopen->objects->tpdos[i].number == mischief->pdo)
            return true;
    }
    return doc_fail(doc, error, "the device has no TPDO%u", mischief->pdo);
}

static bool read_frame(const struct doc *doc, struct mischief *mischief, struct error *error)
{
    const char *text = NULL;

    mischief->has_frame = doc != NULL;
    return !doc ||
           (doc_text(doc, &text, error) && frame_parse(text, doc->place, &mischief->frame, error));
}

/* Manuals print these as 06090030, which would otherwise pass for a decimal number. */
static bool read_abort_code(const struct doc *doc, struct mischief *mischief, struct error *error)
{
    mischief->abort_code = OD_ABORT_GENERAL;
    if (doc && strlen(doc->text) == 8 && doc->text[0] == '0' &&
        number_parse_hex(doc->text, 8, &mischief->abort_code))
        return true;
    return doc_unsigned(doc, 0, UINT32_MAX, &mischief->abort_code, error);
}

static bool read_data(const struct doc *doc, struct mischief *mischief, struct error *error)
{
    const size_t size = strlen(doc->text) / 2;
    bool ok = doc->kind == DOC_TEXT && strlen(doc->text) % 2 == 0 && size <= sizeof(mischief->data);

    for (size_t i = 0; ok && i < size; i++) {
        uint32_t byte = 0;

        ok = number_parse_hex(doc->text + 2 * i, 2, &byte);
        mischief->data[i] = (uint8_t)byte;
    }
    mischief->has_data = true;
    mischief->channel = mischief->data[0];
    mischief->error.description = mischief->data[1];
    return ok || doc_fail(doc, error, "expected up to five bytes in hexadecimal, such as 0140AB");
}

static bool read_emcy(const struct doc *spec, const struct canopen *canopen,
                      struct mischief *mischief, struct error *error)
{
    const struct doc *data = doc_get(spec, "data");
    struct error_kind *kind = &mischief->error;
    unsigned channel = 0;

    if (!error_kind_read(spec, kind, error) ||
        !doc_unsigned(doc_get(spec, "channel"), 0, UINT8_MAX, &channel, error))
        return false;
    mischief->channel = (uint8_t)channel;
    if (data && (doc_get(spec, "channel") || doc_get(spec, "description")))
        return doc_fail(data, error, "'data' includes the channel and the description");
    if (data && !read_data(data, mischief, error))
        return false;
    kind->name = mischief_names[MISCHIEF_EMCY];
    kind->text = canopen_profile_emcy_text(canopen->profile, kind->code, kind->description);
    return true;
}

bool mischief_read(enum mischief_kind kind, const struct doc *spec, const struct canopen *canopen,
                   struct mischief *mischief, struct error *error)
{
    *mischief = (struct mischief){.kind = kind};
    if (kind == MISCHIEF_EMCY)
        return read_emcy(spec, canopen, mischief, error);
    return doc_duration(field(kind, spec, "delay"), &mischief->delay_ms, error) &&
           read_object(field(kind, spec, "object"), canopen, mischief, error) &&
           read_pdo(field(kind, spec, "pdo"), canopen, mischief, error) &&
           read_frame(field(kind, spec, "frame"), mischief, error) &&
           read_abort_code(field(kind, spec, "code"), mischief, error);
}
