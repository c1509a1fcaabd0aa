/* Entries as users name them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cohil/base/number.h"
#include "cohil/od/dictionary.h"

enum { INDEX_DIGITS = 4, SUB_DIGITS = 2 };

static bool take_word(const char **text, const char *word)
{
    const bool there = strncasecmp(*text, word, strlen(word)) == 0;

    if (there)
        *text += strlen(word);
    return there;
}

/* 1F, 0x1F or 1Fh. Gives the number of digits, 0 for none. */
static size_t take_hex(const char **text, uint32_t *value)
{
    const bool prefixed = take_word(text, "0x");
    const size_t digits = strspn(*text, "0123456789ABCDEFabcdef");

    if (!number_parse_hex(*text, digits, value))
        return 0;
    *text += digits;
    if (!prefixed)
        take_word(text, "h");
    return digits;
}

bool od_address_parse(const char *text, struct place place, struct od_address *address,
                      struct error *error)
{
    const char *rest = text;
    uint32_t index = 0;
    uint32_t sub = 0;
    const bool has_index = take_hex(&rest, &index) == INDEX_DIGITS;
    const bool dotted = take_word(&rest, ".");
    const bool has_sub = dotted || take_word(&rest, ":") || take_word(&rest, "sub");
    const size_t sub_digits = has_sub ? take_hex(&rest, &sub) : SUB_DIGITS;

    if (!has_index || *rest != '\0' || sub_digits == 0 || sub_digits > SUB_DIGITS)
        return fail_at(
            error, place,
            "'%s' is not an object: write INDEX.SUB in hexadecimal, like 2330.01 or 1017", text);
    if (dotted && sub_digits < SUB_DIGITS)
        return fail_at(error, place,
                       "'%s' is ambiguous: the sub-index takes two digits, because YAML writers "
                       "turn an unquoted %04X.%X0 into this; write %04X.0%X or \"%04X.%X0\"",
                       text, index, sub, index, sub, index, sub);
    *address = (struct od_address){(uint16_t)index, (uint8_t)sub, has_sub};
    return true;
}

static void explain_no_object(const struct od_dictionary *dictionary, uint16_t index,
                              struct place place, struct error *error)
{
    const struct od_object *nearest = NULL;

    for (size_t i = 0; i < dictionary->count; i++) {
        const struct od_object *object = &dictionary->objects[i];

        if (!nearest || abs(object->index - index) < abs(nearest->index - index))
            nearest = object;
    }
    error_set(error, place, "the device has no object %04X", index);
    if (nearest)
        error_append(error, "; the nearest is %04X (%s)", nearest->index, nearest->name);
}

static void explain_no_sub(const struct od_object *object, uint8_t sub, struct place place,
                           struct error *error)
{
    const struct od_entry *nearest = NULL;

    for (size_t i = 0; i < object->count; i++) {
        const struct od_entry *entry = &object->entries[i];

        if (!nearest || abs(entry->sub - sub) <= abs(nearest->sub - sub))
            nearest = entry;
    }
    error_set(error, place, "%04X (%s) has no sub-index %02X", object->index, object->name, sub);
    if (nearest)
        error_append(error, "; the nearest is %s", od_address_format(nearest).text);
}

const struct od_entry *od_resolve(const struct od_dictionary *dictionary, const char *text,
                                  struct place place, struct error *error)
{
    struct od_address address;
    const struct od_object *object;
    const struct od_entry *entry;

    if (!od_address_parse(text, place, &address, error))
        return NULL;
    object = od_find_object(dictionary, address.index);
    entry = od_sub(object, address.sub);
    if (!object)
        explain_no_object(dictionary, address.index, place, error);
    else if (!entry)
        explain_no_sub(object, address.sub, place, error);
    return entry;
}

struct od_address_text od_address_format(const struct od_entry *entry)
{
    struct od_address_text made;

    if (entry->sub == 0 && entry->object && entry->object->shape == OD_VARIABLE)
        snprintf(made.text, sizeof(made.text), "%04X", entry->index);
    else
        snprintf(made.text, sizeof(made.text), "%04X.%02X", entry->index, entry->sub);
    return made;
}
