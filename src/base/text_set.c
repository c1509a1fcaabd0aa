#include "cohil/base/text_set.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/memory.h"

static int compare_texts(const void *a, const void *b)
{
    return strcmp(a, b);
}

bool text_set_has(const struct text_set *set, const char *text)
{
    return tfind(text, &set->tree, compare_texts) != NULL;
}

bool text_set_add(struct text_set *set, const char *text)
{
    if (text_set_has(set, text))
        return false;
    tsearch(must_copy_text(text), &set->tree, compare_texts);
    return true;
}

void text_set_release(struct text_set *set)
{
    tdestroy(set->tree, free);
    set->tree = NULL;
}

static void warn_if_new(void *context, const char *text)
{
    struct warn_once *once = context;

    if (text_set_add(&once->said, text))
        warn_at(once->next, NOWHERE, "%s", text);
}

const struct warner *warn_once_warner(struct warn_once *once)
{
    once->warner = (struct warner){warn_if_new, once};
    return &once->warner;
}
