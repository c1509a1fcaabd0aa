/* XML as a tree of elements with their attributes. Text between the tags is dropped. */
#pragma once

#include "cohil/base/buffer.h"
#include "cohil/base/memory.h"

struct xml {
    const char *name;
    const char **attributes; /* names and values in turn, then NULL */
    struct place place;
    struct xml *parent, *first, *last, *next;
};

/* `name` is for messages. NULL after an error. */
const struct xml *xml_read(struct arena *arena, const char *name, const struct buffer *bytes,
                           struct error *error);

/* All three take a NULL element. */
const struct xml *xml_first(const struct xml *element);
/* The first child of that name, or NULL. */
const struct xml *xml_child(const struct xml *element, const char *name);
/* NULL if it is absent. */
const char *xml_attribute(const struct xml *element, const char *name);
