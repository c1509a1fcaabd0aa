#include "cohil/formats/yaml.h"

#include <ctype.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <yaml.h>

#include "cohil/base/name.h"
#include "cohil/formats/long_job.h"
#include "cohil/formats/text_file.h"
#include "yaml_mistake.h"

/* What an alias stands for, and what it would add if it were written out. */
enum { TEXT_PER_PART = 64 };

struct anchor {
    const char *name;
    const struct doc *doc;
    size_t parts;
    unsigned height;
};

struct reader {
    yaml_parser_t parser;
    yaml_event_t event; /* the one being looked at */
    struct arena *arena;
    const char *name;
    const char *text;
    struct error *error;
    void *anchors; /* a tsearch() tree */
    size_t parts;
    unsigned deepest;
    size_t number_end; /* just past the latest plain value, if it ended in a digit */
};

static const struct doc *read_part(struct reader *reader, unsigned depth);

static struct place place_of(const struct reader *reader, yaml_mark_t mark)
{
    return (struct place){reader->name, (unsigned)mark.line + 1, (unsigned)mark.column + 1};
}

static struct place here(const struct reader *reader)
{
    return place_of(reader, reader->event.start_mark);
}

static bool advance(struct reader *reader)
{
    long_job_progress();
    yaml_event_delete(&reader->event);
    if (yaml_parser_parse(&reader->parser, &reader->event))
        return true;
    yaml_explain_failure(&reader->parser, reader->name, reader->text, reader->error);
    return false;
}

static bool count_parts(struct reader *reader, size_t parts, unsigned depth)
{
    reader->parts += parts;
    if (depth > reader->deepest)
        reader->deepest = depth;
    if (depth > YAML_MAX_DEPTH)
        return fail_at(reader->error, here(reader), "nested deeper than the limit of %d levels",
                       YAML_MAX_DEPTH);
    if (reader->parts > YAML_MAX_PARTS)
        return fail_at(reader->error, here(reader),
                       "more than the limit of %d keys and values, counting aliases in full",
                       YAML_MAX_PARTS);
    return true;
}

static int compare_anchors(const void *a, const void *b)
{
    return strcmp(((const struct anchor *)a)->name, ((const struct anchor *)b)->name);
}

static void remember_anchor(struct reader *reader, struct anchor anchor)
{
    struct anchor *kept = arena_copy(reader->arena, &anchor, sizeof(anchor));
    struct anchor **found = tsearch(kept, &reader->anchors, compare_anchors);

    if (found)
        *found = kept;
}

static const struct doc *read_alias(struct reader *reader, unsigned depth)
{
    const struct anchor wanted = {.name = (const char *)reader->event.data.alias.anchor};
    struct anchor *const *found = tfind(&wanted, &reader->anchors, compare_anchors);

    if (!found) {
        error_set(reader->error, here(reader), "no complete &%s comes before this alias",
                  wanted.name);
        return NULL;
    }
    return count_parts(reader, (*found)->parts, depth + (*found)->height) ? (*found)->doc : NULL;
}

/* NULL if the present event has none. */
static const char *tag_of(const struct reader *reader)
{
    const yaml_event_t *event = &reader->event;

    if (event->type == YAML_SCALAR_EVENT)
        return (const char *)event->data.scalar.tag;
    if (event->type == YAML_SEQUENCE_START_EVENT)
        return (const char *)event->data.sequence_start.tag;
    return (const char *)event->data.mapping_start.tag;
}

static bool has_tag(const struct reader *reader, const char *tag)
{
    return tag_of(reader) && strcmp(tag_of(reader), tag) == 0;
}

/* libyaml takes a tag off its value, so `!= 5` would pass for 5. */
static bool check_tag(const struct reader *reader)
{
    const char *tag = tag_of(reader);

    if (has_tag(reader, "tag:yaml.org,2002:binary"))
        return fail_at(reader->error, here(reader), "!!binary is not supported");
    return !tag || *tag != '!' ||
           fail_at(reader->error, here(reader),
                   "YAML takes '%s' for a tag, which is not supported; put text in quotes", tag);
}

static const struct doc *new_text(struct reader *reader, const char *text)
{
    const yaml_event_t *event = &reader->event;
    const yaml_scalar_style_t style = event->data.scalar.style;
    struct doc *doc = doc_new_text(reader->arena, text, here(reader));

    doc->quoted =
        style == YAML_SINGLE_QUOTED_SCALAR_STYLE || style == YAML_DOUBLE_QUOTED_SCALAR_STYLE;
    doc->folded = event->start_mark.line != event->end_mark.line;
    return doc;
}

static const struct doc *read_scalar(struct reader *reader)
{
    const char *text = (const char *)reader->event.data.scalar.value;
    const size_t length = reader->event.data.scalar.length;
    const bool plain = reader->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                       !has_tag(reader, YAML_STR_TAG);

    if (strlen(text) != length) {
        error_set(reader->error, here(reader), "text cannot hold a NUL character");
        return NULL;
    }
    /* Or aliases of one long text would come cheap. */
    reader->parts += length / TEXT_PER_PART;
    if (plain && (length == 0 || strcmp(text, "~") == 0 || name_equal(text, "null")))
        return doc_new(reader->arena, DOC_NULL, here(reader));
    if (plain && isdigit((unsigned char)text[length - 1]))
        reader->number_end = reader->event.end_mark.index;
    return new_text(reader, text);
}

static const struct doc *read_list(struct reader *reader, unsigned depth)
{
    struct doc *list = doc_new(reader->arena, DOC_LIST, here(reader));

    while (advance(reader)) {
        const struct doc *item;

        if (reader->event.type == YAML_SEQUENCE_END_EVENT)
            return list;
        item = read_part(reader, depth + 1);
        if (!item)
            break;
        doc_add(reader->arena, list, NULL, item);
    }
    return NULL;
}

static bool read_pair(struct reader *reader, unsigned depth, struct doc_item *pair)
{
    /* Between braces, "2,5 V" reads as the value 2 and then a key "5 V" with nothing after it. */
    const bool behind_number = reader->number_end > 0 &&
                               reader->event.start_mark.index == reader->number_end + 1 &&
                               reader->event.start_mark.column > 0;

    pair->key = read_part(reader, depth);
    if (!pair->key)
        return false;
    if (pair->key->kind != DOC_TEXT)
        return doc_fail(pair->key, reader->error, "a key must be a name or a number");
    pair->value = advance(reader) ? read_part(reader, depth) : NULL;
    if (!pair->value)
        return false;
    if (behind_number && isdigit((unsigned char)*pair->key->text) && pair->value->kind == DOC_NULL)
        return doc_fail(pair->key, reader->error,
                        "a decimal comma comes before '%s'; write a point", pair->key->text);
    return true;
}

static int compare_keys(const void *a, const void *b)
{
    return strcasecmp(((const struct doc *)a)->text, ((const struct doc *)b)->text);
}

static void keep_item(void *item)
{
    (void)item;
}

/* A mapping being read, with a tree of its keys so that a large one takes no longer than it must.
 */
struct mapping {
    struct doc *doc;
    void *keys;
    const struct doc *merged; /* the value of its `<<` */
};

/* Adds the pair and gives NULL, or gives the equal key that was there before. */
static const struct doc *add_unless_present(struct reader *reader, struct mapping *mapping,
                                            struct doc_item pair)
{
    const struct doc *const *found = tfind(pair.key, &mapping->keys, compare_keys);

    if (found)
        return *found;
    tsearch(pair.key, &mapping->keys, compare_keys);
    doc_add(reader->arena, mapping->doc, pair.key, pair.value);
    return NULL;
}

static bool add_pair(struct reader *reader, struct mapping *mapping, struct doc_item pair)
{
    const struct doc *earlier = mapping->merged;

    if (strcmp(pair.key->text, "<<") == 0)
        mapping->merged = pair.value;
    else
        earlier = add_unless_present(reader, mapping, pair);
    return !earlier || doc_fail(pair.key, reader->error, "the key '%s' is repeated from line %u",
                                pair.key->text, earlier->place.line);
}

/* What is merged in comes first, as settings that the mapping's own go on from. */
static bool merge(struct reader *reader, struct mapping *mapping)
{
    const struct doc own = *mapping->doc;

    if (!mapping->merged)
        return true;
    mapping->doc->items = NULL;
    mapping->doc->count = 0;
    for (size_t i = 0; i < doc_several(mapping->merged); i++) {
        const struct doc *source = doc_one_of(mapping->merged, i);

        if (!doc_expect(source, DOC_MAP, reader->error))
            return false;
        for (size_t j = 0; j < source->count; j++)
            add_unless_present(reader, mapping, source->items[j]);
    }
    for (size_t i = 0; i < own.count; i++)
        doc_add(reader->arena, mapping->doc, own.items[i].key, own.items[i].value);
    return true;
}

static bool read_pairs(struct reader *reader, struct mapping *mapping, unsigned depth)
{
    while (advance(reader)) {
        struct doc_item pair;

        if (reader->event.type == YAML_MAPPING_END_EVENT)
            return merge(reader, mapping);
        if (!read_pair(reader, depth + 1, &pair) || !add_pair(reader, mapping, pair))
            break;
    }
    return false;
}

static const struct doc *read_map(struct reader *reader, unsigned depth)
{
    struct mapping mapping = {.doc = doc_new(reader->arena, DOC_MAP, here(reader))};
    const bool done = read_pairs(reader, &mapping, depth);

    tdestroy(mapping.keys, keep_item);
    return done ? mapping.doc : NULL;
}

static const char *anchor_name(struct reader *reader)
{
    const yaml_event_t *event = &reader->event;
    const yaml_char_t *name = event->data.mapping_start.anchor;

    if (event->type == YAML_SCALAR_EVENT)
        name = event->data.scalar.anchor;
    else if (event->type == YAML_SEQUENCE_START_EVENT)
        name = event->data.sequence_start.anchor;
    return name ? arena_text(reader->arena, (const char *)name) : NULL;
}

static const struct doc *read_content(struct reader *reader, unsigned depth)
{
    if (!count_parts(reader, 1, depth) || !check_tag(reader))
        return NULL;
    if (reader->event.type == YAML_SCALAR_EVENT)
        return read_scalar(reader);
    if (reader->event.type == YAML_SEQUENCE_START_EVENT)
        return read_list(reader, depth);
    return read_map(reader, depth);
}

/* From the present event to the last that belongs to it. */
static const struct doc *read_part(struct reader *reader, unsigned depth)
{
    const size_t parts_before = reader->parts;
    const unsigned deepest_before = reader->deepest;
    struct anchor anchor;

    if (reader->event.type == YAML_ALIAS_EVENT)
        return read_alias(reader, depth);
    reader->deepest = depth;
    anchor.name = anchor_name(reader);
    anchor.doc = read_content(reader, depth);
    anchor.parts = reader->parts - parts_before;
    anchor.height = reader->deepest - depth;
    if (anchor.name && anchor.doc)
        remember_anchor(reader, anchor);
    if (reader->deepest < deepest_before)
        reader->deepest = deepest_before;
    return anchor.doc;
}

/* A stray `---` makes an empty document, which does no harm. */
static const struct doc *read_stream(struct reader *reader)
{
    const struct doc *root = doc_new(reader->arena, DOC_NULL, (struct place){reader->name, 1, 1});

    while (advance(reader)) {
        const struct doc *document;

        if (reader->event.type == YAML_STREAM_END_EVENT)
            return root;
        if (reader->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        document = advance(reader) ? read_part(reader, 1) : NULL;
        if (!document)
            break;
        if (document->kind == DOC_NULL)
            continue;
        if (root->kind != DOC_NULL) {
            error_set(reader->error, document->place,
                      "a second document starts here; a file holds one");
            break;
        }
        root = document;
    }
    return NULL;
}

const struct doc *yaml_read_text(struct arena *arena, const char *name, const char *text,
                                 struct error *error)
{
    struct reader reader = {
        .arena = arena,
        .name = name ? arena_text(arena, name) : NULL,
        .text = text,
        .error = error,
    };
    const struct doc *root;

    if (!yaml_check_line_starts(name, text, error))
        return NULL;
    if (!yaml_parser_initialize(&reader.parser)) {
        error_set(error, NOWHERE, "out of memory");
        return NULL;
    }
    yaml_parser_set_encoding(&reader.parser, YAML_UTF8_ENCODING);
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, strlen(text));
    root = read_stream(&reader);
    tdestroy(reader.anchors, keep_item);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    return root;
}

const struct doc *yaml_read_file(struct arena *arena, const char *path, struct error *error)
{
    struct buffer text = {0};
    const struct doc *root = NULL;

    if (text_file_read(path, YAML_MAX_SIZE, &text, error))
        root = yaml_read_text(arena, path, buffer_text(&text), error);
    buffer_release(&text);
    return root;
}

bool yaml_check_version(const struct doc *root, const char *what, unsigned newest,
                        struct error *error)
{
    const struct doc *version = doc_get(root, "version");
    unsigned number = 0;

    if (root->kind == DOC_NULL)
        return doc_fail(root, error, "the %s file is empty", what);
    if (!doc_expect(root, DOC_MAP, error))
        return false;
    if (!version)
        return doc_fail(root, error, "the %s file needs the line 'version: %u'", what, newest);
    if (!doc_unsigned(version, 1, UINT16_MAX, &number, error))
        return false;
    return number <= newest ||
           doc_fail(version, error,
                    "version %u of the %s format needs a newer cohil; this one reads up to %u",
                    number, what, newest);
}
