/* What cJSON leaves to its user: strict reading, valid UTF-8, and the way to and from documents. */
#pragma once

#include <cjson/cJSON.h>

#include "cohil/base/buffer.h"
#include "cohil/base/doc.h"

enum { JSON_MAX_DEPTH = 64, JSON_MAX_KEYS = 1024 };

/* How many values the text holds, if it is JSON; far quicker than parsing it. */
size_t json_count_values(const char *text, size_t size);
/* Exactly one value, in `size` bytes of any kind. NULL after an error. */
cJSON *json_parse(const char *text, size_t size, struct error *error);
/* Numbers and truth values become text, as in YAML. NULL after an error. */
const struct doc *json_to_doc(struct arena *arena, const cJSON *json, struct error *error);
cJSON *json_from_doc(const struct doc *doc);

/* Adds the value on one line, with '?' for any byte that is not UTF-8. */
void json_print(struct buffer *text, const cJSON *json);
/* A copy of a scalar from json_parse(), for printing: an integer keeps all its digits. */
cJSON *json_echo(const cJSON *json);

/* Only for printing, and finite. cJSON's own numbers may be printed a bit off, or as too large. */
cJSON *json_exact_number(double number);
/* The same as cJSON's number, only for printing: whole ones are ten times quicker. */
cJSON *json_number(double number);

/* These copy neither the key nor the text, which must outlive the object. */
void json_add(cJSON *object, const char *key, cJSON *value);
void json_add_text(cJSON *object, const char *key, const char *text);
void json_add_count(cJSON *object, const char *key, uint64_t count);
/* A new object at the end of an array. */
cJSON *json_add_row(cJSON *array);
/* An object with "jsonrpc": "2.0". */
cJSON *json_rpc_message(void);

/*
 * An array that is printed as it grows: a tree takes ten times the room, and all its printing at
 * once. A zeroed list is an empty one.
 */
struct json_list {
    struct buffer text;
    size_t count;
};

/* Takes the item. */
void json_list_add(struct json_list *list, cJSON *item);
const struct buffer *json_list_text(struct json_list *list);
/* Releases the list, and gives it as a value that is only for printing. */
cJSON *json_list_take(struct json_list *list);
void json_list_release(struct json_list *list);
