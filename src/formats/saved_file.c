#include "cohil/formats/saved_file.h"

#include <string.h>

#include "cohil/base/crc.h"
#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/formats/text_file.h"
#include "cohil/formats/yaml.h"

enum { VERSION = 1, CHECKSUM_DIGITS = 8 };

static const char checksum_key[] = "\nchecksum: ";

/* In ASCII alone, so that no character can pass for a line end. */
static void add_quoted(struct buffer *text, const char *value)
{
    buffer_add_char(text, '"');
    for (const char *c = value; *c; c++) {
        if (*c == '"' || *c == '\\')
            buffer_add_char(text, '\\');
        if (*c >= ' ' && *c <= '~')
            buffer_add_char(text, *c);
        else
            buffer_printf(text, "\\\\x%02X", (uint8_t)*c);
    }
    buffer_add_char(text, '"');
}

static void add_comment(struct buffer *text, const char *name)
{
    buffer_add_text(text, "  # ");
    for (const char *c = name; *c; c++)
        buffer_add_char(text, (char)(*c >= ' ' && *c <= '~' ? *c : '?'));
}

static void add_parameter(struct buffer *text, const struct od_saved *item)
{
    const struct od_entry *entry = item->entry;
    struct buffer value = {0};

    buffer_printf(text, "  %04X.%02X: ", entry->index, entry->sub);
    od_value_format(entry->type, item->value, &value);
    if (od_is_bytes(entry->type))
        add_quoted(text, buffer_text(&value));
    else if (entry->type == OD_U32 && entry->index < 0x2000) /* identifiers and mappings */
        buffer_printf(text, "0x%08X", (uint32_t)item->value.bits);
    else
        buffer_add_text(text, buffer_text(&value));
    add_comment(text, entry->name);
    buffer_add_char(text, '\n');
    buffer_release(&value);
}

void saved_file_write(const struct canopen_memory *memory, const char *device, struct buffer *text)
{
    const size_t start = text->size;

    buffer_printf(text,
                  "# What a master has stored in this node. An edited file is refused.\n"
                  "version: %d\ndevice: ",
                  VERSION);
    add_quoted(text, device);
    buffer_add_char(text, '\n');
    if (memory->has_id)
        buffer_printf(text, "id: %u\n", memory->id);
    if (memory->has_bit_rate)
        buffer_printf(text, "bit-rate: %u bit/s\n", memory->bit_rate);
    if (memory->has_parameters) {
        buffer_printf(text, "saved-under-id: %u\nparameters:\n", memory->parameters_id);
        for (size_t i = 0; i < memory->parameters.count; i++)
            add_parameter(text, &memory->parameters.items[i]);
    }
    buffer_printf(text, "%s%08X\n", checksum_key + 1,
                  crc32_of(text->data + start, text->size - start));
}

static bool check_whole(const struct buffer *text, const char *name, struct error *error)
{
    const char *start = buffer_text(text), *line = strstr(start, checksum_key);
    const char *digits = line ? line + strlen(checksum_key) : NULL;
    const struct place place = {.file = name};
    uint32_t stated;

    if (!line || !number_parse_hex(digits, CHECKSUM_DIGITS, &stated))
        return fail_at(error, place, "the file is damaged: it ends before its checksum");
    digits += CHECKSUM_DIGITS;
    if (stated != crc32_of(start, (size_t)(line + 1 - start)) ||
        digits + strspn(digits, " \t\n") != start + text->size)
        return fail_at(error, place, "the file is damaged or was edited: its checksum is wrong");
    return true;
}

/* The device file may have changed since, so each value must still be one that a write could set.
 */
static bool read_parameter(const struct doc_item *item, const struct od_dictionary *dictionary,
                           struct arena *arena, struct od_snapshot *parameters, struct error *error)
{
    const struct od_entry *entry = od_resolve(dictionary, item->key->text, item->key->place, error);
    const char *text = "";
    struct od_value value;

    if (!entry || !doc_text(item->value, &text, error) ||
        !od_value_parse(entry->type, text, item->value->place, arena, &value, error))
        return false;
    if (!od_is_writable(entry))
        return doc_fail(item->key, error, "%s is read-only", item->key->text);
    if (od_is_bytes(entry->type) ? value.size > entry->capacity
                                 : entry->span_count > 0 && !od_span_of(entry, value.bits))
        return doc_fail(item->value, error, "%s does not take this value", item->key->text);
    od_snapshot_put(parameters, entry, value);
    return true;
}

static bool read_parameters(const struct doc *parameters, const struct od_dictionary *dictionary,
                            struct arena *arena, struct canopen_memory *memory, struct error *error)
{
    memory->has_parameters = parameters != NULL;
    if (!parameters)
        return true;
    if (!doc_expect(parameters, DOC_MAP, error))
        return false;
    for (size_t i = 0; i < doc_count(parameters); i++) {
        if (!read_parameter(&parameters->items[i], dictionary, arena, &memory->parameters, error))
            return false;
    }
    return true;
}

static bool read_id(const struct doc *doc, uint8_t *id, struct error *error)
{
    unsigned value = 0;

    if (!doc_unsigned(doc, 1, CANOPEN_NO_ID, &value, error))
        return false;
    *id = (uint8_t)value;
    return value <= CANOPEN_MAX_ID || value == CANOPEN_NO_ID ||
           doc_fail(doc, error, "a node id is 1 to %d, or %d", CANOPEN_MAX_ID, CANOPEN_NO_ID);
}

static bool read_address(const struct doc *root, struct canopen_memory *memory, struct error *error)
{
    const struct doc *id = doc_get(root, "id"), *bit_rate = doc_get(root, "bit-rate");
    double rate = 0;

    if (!read_id(id, &memory->id, error) || !doc_quantity(bit_rate, DIM_BIT_RATE, &rate, error))
        return false;
    if (bit_rate && (rate < 1 || rate > canopen_bit_rates[0]))
        return doc_fail(bit_rate, error, "no CAN bus runs at %s", bit_rate->text);
    memory->has_id = id != NULL;
    memory->has_bit_rate = bit_rate != NULL;
    memory->bit_rate = (uint32_t)rate;
    return true;
}

static bool check_device(const struct doc *doc, const char *device, struct arena *arena,
                         struct error *error)
{
    struct od_value saved;
    const char *name;

    if (!od_value_parse(OD_STRING, doc->text, doc->place, arena, &saved, error))
        return false;
    name = saved.size > 0 ? arena_copy(arena, saved.bytes, saved.size) : "";
    return name_equal(name, device) ||
           doc_fail(doc, error, "it was saved by a %s, and the node is a %s", doc->text, device);
}

static bool read_root(const struct doc *root, const char *device,
                      const struct od_dictionary *dictionary, struct arena *arena,
                      struct canopen_memory *memory, struct error *error)
{
    return root && yaml_check_version(root, "saved-parameter", VERSION, error) &&
           doc_expect_keys(root, "version! device! id bit-rate saved-under-id parameters checksum!",
                           error) &&
           check_device(doc_get(root, "device"), device, arena, error) &&
           read_address(root, memory, error) &&
           read_id(doc_get(root, "saved-under-id"), &memory->parameters_id, error) &&
           read_parameters(doc_get(root, "parameters"), dictionary, arena, memory, error);
}

bool saved_file_read(const char *text, size_t size, const char *name, const char *device,
                     const struct od_dictionary *dictionary, struct canopen_memory *memory,
                     struct error *error)
{
    struct buffer decoded = {0};
    struct arena arena = {0};
    bool ok;

    *memory = (struct canopen_memory){0};
    ok = text_decode(name, text, size, &decoded, error) && check_whole(&decoded, name, error) &&
         read_root(yaml_read_text(&arena, name, buffer_text(&decoded), error), device, dictionary,
                   &arena, memory, error);
    if (!ok) {
        od_snapshot_release(&memory->parameters);
        *memory = (struct canopen_memory){0};
    }
    arena_release(&arena);
    buffer_release(&decoded);
    return ok;
}
