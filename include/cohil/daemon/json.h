/* What cJSON leaves to its user: strict reading, valid UTF-8, and the way to and from documents. */
#pragma once

#include <cjson/cJSON.h>

#include "cohil/base/buffer.h"
#include "cohil/base/doc.h"

enum { JSON_MAX_DEPTH = 64, JSON_MAX_KEYS = 1024 };

/* Exactly one value, in `size` bytes of any kind. NULL after an error. */
cJSON *json_parse(const char *text, size_t size, struct error *error);
/* Numbers and truth values become text, as in YAML. NULL after an error. */
const struct doc *json_to_doc(struct arena *arena, const cJSON *json, struct error *error);
cJSON *json_from_doc(const struct doc *doc);

/* Adds the value on one line, with '?' for any byte that is not UTF-8. */
void json_print(struct buffer *text, const cJSON *json);
/* The same for a scalar from json_parse(): an integer keeps all its digits. */
void json_echo(struct buffer *text, const cJSON *json);
/* Adds a string with its quotes. */
void json_quote(struct buffer *text, const char *string);

/* Only for printing, and finite. cJSON's own numbers may be printed a bit off, or as too large. */
cJSON *json_exact_number(double number);
void json_add_count(cJSON *object, const char *key, uint64_t count);
/* A new object at the end of an array. */
cJSON *json_add_row(cJSON *array);
