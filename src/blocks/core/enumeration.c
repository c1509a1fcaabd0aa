#include <limits.h>
#include <string.h>

#include "block.h"
#include "cohil/base/number.h"

enum { MAX_ENUMERATORS = 256 };

/* "5" or "6..10". */
static bool read_codes(struct block_loader *loader, const struct doc *key, int64_t *first,
                       int64_t *last)
{
    char *text = arena_text(loader->arena, key->text);
    char *dots = strstr(text, "..");

    if (dots)
        *dots = '\0';
    if (number_parse_integer(text, first) && number_parse_integer(dots ? dots + 2 : text, last) &&
        *first >= INT32_MIN && *first <= *last && *last <= UINT32_MAX)
        return true;
    return doc_fail(key, loader->error, "expected a 32-bit number or a run such as 6..10, not '%s'",
                    key->text);
}

static bool add_codes(struct block_loader *loader, const struct doc *key, unsigned index,
                      struct enumerator *items, size_t *count)
{
    int64_t first, last;

    if (!read_codes(loader, key, &first, &last))
        return false;
    for (int64_t code = first; code <= last; code++) {
        if (enumeration_find(&(struct enumeration){items, *count}, (double)code, UINT_MAX) !=
            UINT_MAX)
            return doc_fail(key, loader->error, "%lld already has a meaning", (long long)code);
        if (*count == MAX_ENUMERATORS)
            return doc_fail(key, loader->error, "more than %d numbers", MAX_ENUMERATORS);
        items[(*count)++] = (struct enumerator){code, index};
    }
    return true;
}

bool enumeration_load(struct block_loader *loader, const struct doc *doc, const char *const *names,
                      size_t count, struct enumeration *enumeration)
{
    struct enumerator items[MAX_ENUMERATORS];
    size_t used = 0;

    if (!doc)
        return true;
    if (!doc_expect(doc, DOC_MAP, loader->error))
        return false;
    for (size_t i = 0; i < doc->count; i++) {
        unsigned index = 0;

        if (!doc_choice(doc->items[i].value, "meaning", names, count, &index, loader->error) ||
            !add_codes(loader, doc->items[i].key, index, items, &used))
            return false;
    }
    *enumeration =
        (struct enumeration){arena_copy(loader->arena, items, used * sizeof(*items)), used};
    return true;
}

unsigned enumeration_find(const struct enumeration *enumeration, double code, unsigned otherwise)
{
    for (size_t i = 0; i < enumeration->count; i++) {
        if ((double)enumeration->items[i].code == code)
            return enumeration->items[i].index;
    }
    return otherwise;
}
