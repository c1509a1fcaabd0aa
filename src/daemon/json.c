#include "cohil/daemon/json.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* cJSON would cut the string short there, and the request would mean something else. */
static bool holds_nul(const char *text, size_t size)
{
    static const char escaped[] = "\\u0000";

    for (size_t i = 0; i < size; i++) {
        if (text[i] == '\0' ||
            (size - i >= strlen(escaped) && memcmp(text + i, escaped, strlen(escaped)) == 0))
            return true;
        if (text[i] == '\\' && i + 1 < size && text[i + 1] == '\\')
            i++;
    }
    return false;
}

cJSON *json_parse(const char *text, size_t size, struct error *error)
{
    const char *end = text;
    cJSON *json;

    if (holds_nul(text, size)) {
        error_set(error, NOWHERE, "a NUL character cannot be sent");
        return NULL;
    }
    json = cJSON_ParseWithLengthOpts(text, size, &end, false);
    while (json && end < text + size && strchr(" \t\r\n", *end))
        end++;
    if (json && end == text + size)
        return json;
    error_set(error, NOWHERE, "not JSON, from byte %td on", end - text + 1);
    cJSON_Delete(json);
    return NULL;
}

static const struct doc *number_to_doc(struct arena *arena, double number, struct error *error)
{
    static const double exact_below = 0x1p53;
    bool whole = number == floor(number) && fabs(number) < exact_below;
    char text[32];

    if (!isfinite(number)) {
        error_set(error, NOWHERE, "a number is too large");
        return NULL;
    }
    /* A large one gets an exponent, so that it cannot pass for the integer it was rounded from. */
    if (whole)
        snprintf(text, sizeof text, "%.0f", number);
    else if (fabs(number) >= exact_below)
        snprintf(text, sizeof text, "%.16e", number);
    else
        snprintf(text, sizeof text, "%.15g", number);
    if (strtod(text, NULL) != number)
        snprintf(text, sizeof text, "%.17g", number);
    return doc_new_text(arena, text, NOWHERE);
}

static bool check_new_key(const struct doc *map, const char *key, struct error *error)
{
    if (map->count == JSON_MAX_KEYS)
        return fail(error, "an object has more than %d keys", JSON_MAX_KEYS);
    if (doc_get(map, key))
        return fail(error, "the key '%s' is given twice", key);
    return true;
}

static const struct doc *convert(struct arena *arena, const cJSON *json, unsigned depth,
                                 struct error *error);

static const struct doc *convert_children(struct arena *arena, const cJSON *json, unsigned depth,
                                          struct error *error)
{
    struct doc *doc = doc_new(arena, cJSON_IsObject(json) ? DOC_MAP : DOC_LIST, NOWHERE);

    if (depth == JSON_MAX_DEPTH) {
        error_set(error, NOWHERE, "values are nested more than %d deep", JSON_MAX_DEPTH);
        return NULL;
    }
    for (const cJSON *child = json->child; child; child = child->next) {
        const struct doc *value = convert(arena, child, depth + 1, error);

        if (!value || (doc->kind == DOC_MAP && !check_new_key(doc, child->string, error)))
            return NULL;
        if (doc->kind == DOC_MAP)
            doc_put(arena, doc, child->string, value);
        else
            doc_add(arena, doc, NULL, value);
    }
    return doc;
}

static const struct doc *convert(struct arena *arena, const cJSON *json, unsigned depth,
                                 struct error *error)
{
    if (cJSON_IsString(json))
        return doc_new_text(arena, json->valuestring, NOWHERE);
    if (cJSON_IsNumber(json))
        return number_to_doc(arena, json->valuedouble, error);
    if (cJSON_IsBool(json))
        return doc_new_text(arena, cJSON_IsTrue(json) ? "true" : "false", NOWHERE);
    if (cJSON_IsNull(json))
        return doc_new(arena, DOC_NULL, NOWHERE);
    return convert_children(arena, json, depth, error);
}

const struct doc *json_to_doc(struct arena *arena, const cJSON *json, struct error *error)
{
    return convert(arena, json, 0, error);
}

cJSON *json_from_doc(const struct doc *doc)
{
    cJSON *json;

    if (doc->kind == DOC_NULL)
        return cJSON_CreateNull();
    if (doc->kind == DOC_TEXT)
        return cJSON_CreateString(doc->text);
    json = doc->kind == DOC_MAP ? cJSON_CreateObject() : cJSON_CreateArray();
    for (size_t i = 0; i < doc->count; i++) {
        const struct doc_item *item = &doc->items[i];

        if (item->key)
            cJSON_AddItemToObject(json, item->key->text, json_from_doc(item->value));
        else
            cJSON_AddItemToArray(json, json_from_doc(item->value));
    }
    return json;
}

/* The size of the character at the start of the text, or 0 if it is not well-formed UTF-8. */
static size_t utf8_size(const unsigned char *text)
{
    static const uint32_t lowest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    size_t size = 0;
    uint32_t code;

    while (text[0] & (0x80 >> size))
        size++;
    if (size < 2 || size > 4)
        return size == 0;
    code = text[0] & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3FU);
    }
    return code >= lowest[size] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? size : 0;
}

void json_print(struct buffer *text, const cJSON *json)
{
    char *printed = cJSON_PrintUnformatted(json);

    for (char *at = printed; at && *at;) {
        size_t size = utf8_size((unsigned char *)at);

        if (size == 0)
            *at = '?';
        at += size;
    }
    buffer_add_text(text, printed ? printed : "null");
    cJSON_free(printed);
}

static bool is_plain(const char *string)
{
    while (*string >= ' ' && *string <= '~' && *string != '"' && *string != '\\')
        string++;
    return *string == '\0';
}

void json_quote(struct buffer *text, const char *string)
{
    cJSON *json;

    if (is_plain(string)) {
        buffer_add_char(text, '"');
        buffer_add_text(text, string);
        buffer_add_char(text, '"');
        return;
    }
    json = cJSON_CreateStringReference(string);
    json_print(text, json);
    cJSON_Delete(json);
}

void json_add_count(cJSON *object, const char *key, uint64_t count)
{
    cJSON_AddNumberToObject(object, key, (double)count);
}

cJSON *json_add_row(cJSON *array)
{
    cJSON *row = cJSON_CreateObject();

    cJSON_AddItemToArray(array, row);
    return row;
}
