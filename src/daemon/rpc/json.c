#include "cohil/daemon/json.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/number.h"
#include "cohil/base/utf8.h"
#include "cohil/formats/long_job.h"

enum { NUMBER_SIZE = 32 };

/* The first item of an array or object follows a bracket, and each further one a comma. */
size_t json_count_values(const char *text, size_t size)
{
    size_t count = 1;
    bool quoted = false;

    for (size_t i = 0; i < size; i++) {
        if (text[i] == '"')
            quoted = !quoted;
        else if (text[i] == '\\')
            i++;
        else if (!quoted && (text[i] == ',' || text[i] == '[' || text[i] == '{'))
            count++;
    }
    return count;
}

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
    long_job_pause();
    json = cJSON_ParseWithLengthOpts(text, size, &end, false);
    long_job_pause();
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

        long_job_pause();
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

/* Eight bytes at a time, as an answer can have megabytes. */
static size_t ascii_size(const char *text, size_t size)
{
    size_t at = 0;

    for (uint64_t bytes; size - at >= sizeof bytes; at += sizeof bytes) {
        memcpy(&bytes, text + at, sizeof bytes);
        if (bytes & 0x8080808080808080)
            break;
    }
    return at;
}

static void mend_utf8(char *text, size_t size)
{
    for (size_t at = ascii_size(text, size); at < size; at++) {
        uint32_t code;
        size_t length;

        if ((unsigned char)text[at] < 0x80)
            continue;
        length = utf8_take((const uint8_t *)text + at, size - at, &code);
        if (length == 0)
            text[at] = '?';
        else
            at += length - 1;
    }
}

/* Most messages are short, and need no allocation. */
void json_print(struct buffer *text, const cJSON *json)
{
    const size_t start = text->size;
    char room[512];

    if (cJSON_PrintPreallocated((cJSON *)json, room, sizeof room, false)) {
        buffer_add_text(text, room);
    } else {
        char *printed = cJSON_PrintUnformatted(json);

        buffer_add_text(text, printed ? printed : "null");
        cJSON_free(printed);
    }
    mend_utf8(text->data + start, text->size - start);
}

cJSON *json_echo(const cJSON *json)
{
    if (cJSON_IsNumber(json) && json->valuestring)
        return cJSON_CreateRaw(json->valuestring);
    return cJSON_Duplicate(json, false);
}

/* cJSON prints every number as a double, and then reads it back to check it. */
cJSON *json_number(double number)
{
    char text[NUMBER_SIZE] = "";
    char *digit = &text[NUMBER_SIZE - 1];
    uint64_t rest;

    if (!(number >= 0 && number < 1e15 && number == floor(number)))
        return cJSON_CreateNumber(number);
    rest = (uint64_t)number;
    do
        *--digit = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    return cJSON_CreateRaw(digit);
}

void json_add(cJSON *object, const char *key, cJSON *value)
{
    cJSON_AddItemToObjectCS(object, key, value);
}

void json_add_text(cJSON *object, const char *key, const char *text)
{
    json_add(object, key, cJSON_CreateStringReference(text));
}

void json_add_count(cJSON *object, const char *key, uint64_t count)
{
    json_add(object, key, json_number((double)count));
}

cJSON *json_add_row(cJSON *array)
{
    cJSON *row = cJSON_CreateObject();

    cJSON_AddItemToArray(array, row);
    return row;
}

cJSON *json_rpc_message(void)
{
    cJSON *message = cJSON_CreateObject();

    json_add_text(message, "jsonrpc", "2.0");
    return message;
}

/* The text is a whole array at all times, so each item replaces the closing bracket. */
void json_list_add(struct json_list *list, cJSON *item)
{
    if (list->count++ > 0) {
        list->text.data[list->text.size - 1] = ',';
    } else {
        buffer_clear(&list->text);
        buffer_add_char(&list->text, '[');
    }
    json_print(&list->text, item);
    buffer_add_char(&list->text, ']');
    cJSON_Delete(item);
}

const struct buffer *json_list_text(struct json_list *list)
{
    if (list->text.size == 0)
        buffer_add_text(&list->text, "[]");
    return &list->text;
}

cJSON *json_list_take(struct json_list *list)
{
    cJSON *json = cJSON_CreateRaw(json_list_text(list)->data);

    json_list_release(list);
    return json;
}

void json_list_release(struct json_list *list)
{
    buffer_release(&list->text);
    list->count = 0;
}
