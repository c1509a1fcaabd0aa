#include "xml.h"

#include <expat.h>
#include <string.h>

enum { MAX_DEPTH = 64, MAX_ELEMENTS = 1000000 };

struct reader {
    XML_Parser parser;
    struct arena *arena;
    const char *name;
    struct xml *open;
    size_t depth, count;
    const char *refusal;
};

static struct place place_of(const struct reader *reader)
{
    return (struct place){reader->name, (unsigned)XML_GetCurrentLineNumber(reader->parser), 0};
}

static void refuse(struct reader *reader, const char *why)
{
    reader->refusal = why;
    XML_StopParser(reader->parser, XML_FALSE);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    struct reader *reader = context;
    struct xml *element = ARENA_NEW(reader->arena, struct xml), *parent = reader->open;
    size_t count = 0;

    while (attributes[count])
        count++;
    *element = (struct xml){.name = arena_text(reader->arena, name),
                            .attributes = ARENA_ARRAY(reader->arena, const char *, count + 1),
                            .place = place_of(reader),
                            .parent = parent};
    for (size_t i = 0; i < count; i++)
        element->attributes[i] = arena_text(reader->arena, attributes[i]);
    *(parent->last ? &parent->last->next : &parent->first) = element;
    reader->open = parent->last = element;
    if (++reader->depth > MAX_DEPTH)
        refuse(reader, "its elements nest more than 64 deep");
    if (++reader->count > MAX_ELEMENTS)
        refuse(reader, "it has more than 1,000,000 elements");
}

static void on_end(void *context, const char *name)
{
    struct reader *reader = context;

    (void)name;
    reader->open = reader->open->parent;
    reader->depth--;
}

/* Entities and default attributes let a small file stand for a huge one. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_declarations)
{
    (void)name, (void)system, (void)public;
    if (has_declarations)
        refuse(context, "a DOCTYPE with declarations is not allowed");
}

const struct xml *xml_read(struct arena *arena, const char *name, const struct buffer *bytes,
                           struct error *error)
{
    struct reader reader = {
        XML_ParserCreate(NULL), arena, name, ARENA_NEW(arena, struct xml), 0, 0, NULL};
    const struct xml *document = reader.open;
    bool read;

    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, on_start, on_end);
    XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
    read = XML_Parse(reader.parser, buffer_text(bytes), (int)bytes->size, true) == XML_STATUS_OK;
    if (!read && reader.refusal)
        error_set(error, place_of(&reader), "%s", reader.refusal);
    else if (!read)
        error_set(error, place_of(&reader), "the XML is damaged: %s",
                  XML_ErrorString(XML_GetErrorCode(reader.parser)));
    XML_ParserFree(reader.parser);
    return read ? document->first : NULL;
}

const struct xml *xml_first(const struct xml *element)
{
    return element ? element->first : NULL;
}

const struct xml *xml_child(const struct xml *element, const char *name)
{
    const struct xml *child = xml_first(element);

    while (child && strcmp(child->name, name) != 0)
        child = child->next;
    return child;
}

const char *xml_attribute(const struct xml *element, const char *name)
{
    for (size_t i = 0; element && element->attributes[i]; i += 2)
        if (strcmp(element->attributes[i], name) == 0)
            return element->attributes[i + 1];
    return NULL;
}
