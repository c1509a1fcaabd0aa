#include "cohil/daemon/json.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/number.h"

enum { NUMBER_SIZE = 32 };

/* cJSON takes a malformed \u for a NUL, and cuts a string short at one, which changes its sense. */
static bool check_no_nul(const char *text, size_t size, struct error *error)
{
    for (size_t i = 0; i < size; i++) {
        uint32_t code = (unsigned char)text[i];

        if (code == '\\' && ++i < size && text[i] == 'u' &&
            (size - i <= 4 || !number_parse_hex(text + i + 1, 4, &code)))
            return fail(error, "not JSON, from byte %zu on: \\u takes four hexadecimal digits", i);
        if (code == 0)
            return fail(error, "a NUL character cannot be sent");
    }
    return true;
}

/* In text that cJSON has accepted, and found a further number in. */
static const char *find_number(const char *at)
{
    for (bool quoted = false; quoted || (*at != '-' && !isdigit((unsigned char)*at)); at++) {
        if (*at == '"')
            quoted = !quoted;
        else if (*at == '\\')
            at++;
    }
    return at;
}

static const char *skip(const char *at, const char *end, const char *characters)
{
    while (at < end && strchr(characters, *at))
        at++;
    return at;
}

/* cJSON rounds a long integer, and a client would not know its id again. */
static void keep_digits(cJSON *number, const char *start, const char *end)
{
    const char *digits = start + (*start == '-');
    size_t size = (size_t)(end - start);

    if (end - digits <= DBL_DIG || *digits == '0' || skip(digits, end, "0123456789") != end)
        return;
    number->valuestring = cJSON_malloc(size + 1);
    if (number->valuestring)
        *(char *)mempcpy(number->valuestring, start, size) = '\0';
}

/* The tree has its numbers in the order of the text. Returns the end of the last. */
static const char *match_numbers(cJSON *json, const char *at, const char *end)
{
    if (cJSON_IsNumber(json)) {
        const char *start = find_number(at);

        at = skip(start, end, "0123456789+-.eE");
        keep_digits(json, start, at);
    }
    for (cJSON *child = json->child; child; child = child->next)
        at = match_numbers(child, at, end);
    return at;
}

cJSON *json_parse(const char *text, size_t size, struct error *error)
{
    const char *end = text;
    cJSON *json;

    if (!check_no_nul(text, size, error))
        return NULL;
    json = cJSON_ParseWithLengthOpts(text, size, &end, false);
    if (json)
        end = skip(end, text + size, " \t\r\n");
    if (json && end == text + size) {
        match_numbers(json, text, end);
        return json;
    }
    error_set(error, NOWHERE, "not JSON, from byte %td on", end - text + 1);
    cJSON_Delete(json);
    return NULL;
}

static void format_exactly(char text[NUMBER_SIZE], double number)
{
    snprintf(text, NUMBER_SIZE, "%.15g", number);
    if (strtod(text, NULL) != number)
        snprintf(text, NUMBER_SIZE, "%.17g", number);
}

cJSON *json_exact_number(double number)
{
    char text[NUMBER_SIZE];

    format_exactly(text, number);
    return cJSON_CreateRaw(text);
}

static const struct doc *number_to_doc(struct arena *arena, double number, struct error *error)
{
    static const double exact_below = 0x1p53;
    bool whole = number == floor(number) && fabs(number) < exact_below;
    char text[NUMBER_SIZE];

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
        format_exactly(text, number);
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

void json_echo(struct buffer *text, const cJSON *json)
{
    if (cJSON_IsNumber(json) && json->valuestring)
        buffer_add_text(text, json->valuestring);
    else
        json_print(text, json);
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
