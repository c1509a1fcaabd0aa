#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "block.h"
#include "cohil/base/name.h"

/* "2330", "2611.02" or "2500.05+". */
static bool resolve(struct block_loader *loader, const struct doc *doc, struct role *role)
{
    const size_t length = strlen(doc->text);
    const bool onward = length > 0 && doc->text[length - 1] == '+';
    const char *text = arena_copy(loader->arena, doc->text, length - onward);
    const struct od_object *object;
    const struct od_entry *entry;
    struct od_address address;

    if (!od_address_parse(text, doc->place, &address, loader->error))
        return false;
    if (onward && !address.has_sub)
        return doc_fail(doc, loader->error, "'+' must follow a sub-index, as in 2500.05+");
    object = od_find_object(loader->dictionary, address.index);
    if (object && object->shape != OD_VARIABLE && !address.has_sub) {
        *role = (struct role){.object = object, .first_sub = 1};
        return true;
    }
    entry = od_resolve(loader->dictionary, text, doc->place, loader->error);
    if (!entry)
        return false;
    *role = (struct role){.object = object, .first_sub = entry->sub, .shared = !onward};
    return true;
}

static bool claim_entries(struct block_loader *loader, const struct doc *doc,
                          const struct role_spec *spec, const struct role *role)
{
    const bool every_tick = spec->flags & (ROLE_LIVE | ROLE_COMPUTED);

    for (size_t i = 0; i < role->object->count; i++) {
        struct od_entry *entry = &role->object->entries[i];

        if (role->shared ? entry->sub != role->first_sub : entry->sub < role->first_sub)
            continue;
        if (od_is_bytes(entry->type) || (every_tick && !od_fits_ref(entry)))
            return doc_fail(doc, loader->error, "'%s' needs a number%s, and %s is of type %s",
                            spec->name, every_tick ? " of up to 32 bits" : "",
                            od_address_format(entry).text, od_types[entry->type].name);
        if (spec->flags & ROLE_COMPUTED)
            od_mark_computed(loader->dictionary, entry);
        if (spec->flags & ROLE_LIVE)
            entry->live = true;
        if (spec->flags & ROLE_SOURCE && !(entry->span_count > 0 && entry->spans[0].label) &&
            od_types[entry->type].class != OD_REAL)
            entry->labels = loader->source_labels;
    }
    return true;
}

/* A number follows its role's name directly, but files may also part the two: fv1, fv-1. */
static bool is_named(const struct role_spec *spec, const char *key)
{
    const char *dash = strrchr(key, '-');
    const size_t stem = dash ? (size_t)(dash - key) : 0;

    if (!spec->name)
        return false;
    if (name_equal(spec->name, key))
        return true;
    return stem > 0 && isdigit((unsigned char)dash[1]) && strncasecmp(spec->name, key, stem) == 0 &&
           strcmp(spec->name + stem, dash + 1) == 0;
}

static bool load_role(struct block_loader *loader, struct doc_item item,
                      const struct role_spec *specs, size_t count, struct role *roles)
{
    struct name_hint hint = {.wrong = item.key->text};

    for (size_t i = 0; i < count; i++) {
        if (!is_named(&specs[i], item.key->text))
            continue;
        if (roles[i].object)
            return doc_fail(item.key, loader->error, "the role '%s' is given twice", specs[i].name);
        return doc_expect(item.value, DOC_TEXT, loader->error) &&
               resolve(loader, item.value, &roles[i]) &&
               claim_entries(loader, item.value, &specs[i], &roles[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (specs[i].name)
            name_hint_offer(&hint, specs[i].name);
    }
    return fail_unknown(&hint, "role", item.key->place, loader->error);
}

bool roles_load(struct block_loader *loader, const struct doc *objects,
                const struct role_spec *specs, size_t count, struct role *roles)
{
    memset(roles, 0, count * sizeof(*roles));
    if (objects && !doc_expect(objects, DOC_MAP, loader->error))
        return false;
    for (size_t i = 0; objects && i < objects->count; i++) {
        if (!load_role(loader, objects->items[i], specs, count, roles))
            return false;
    }
    for (size_t i = 0; i < count; i++) {
        if ((specs[i].flags & ROLE_REQUIRED) && !roles[i].object)
            return fail_at(loader->error, objects ? objects->place : loader->place,
                           "this block needs an object for '%s'", specs[i].name);
    }
    return true;
}

const struct od_entry *role_entry(const struct role *role, size_t channel)
{
    const size_t sub = role->first_sub + (role->shared ? 0 : channel);

    return sub <= UINT8_MAX ? od_sub(role->object, (unsigned)sub) : NULL;
}

double role_number(const struct od *od, const struct role *role, size_t channel, double absent)
{
    const struct od_entry *entry = role_entry(role, channel);

    return entry ? od_number(od, entry) : absent;
}

uint32_t role_count(const struct od *od, const struct role *role, size_t channel)
{
    return (uint32_t)fmin(fmax(role_number(od, role, channel, 0), 0), UINT32_MAX);
}

struct od_ref role_ref(struct od *od, const struct role *role, size_t channel)
{
    return od_ref(od, role_entry(role, channel));
}

size_t role_channels(const struct role *role)
{
    size_t count = 0;

    if (role->shared)
        return 1;
    while (role_entry(role, count))
        count++;
    return count;
}

bool role_matches(const struct role *role, const struct od_entry *entry, size_t *channel)
{
    if (!role->object || entry->index != role->object->index || entry->sub < role->first_sub)
        return false;
    if (role->shared && entry->sub != role->first_sub)
        return false;
    if (channel)
        *channel = (size_t)(entry->sub - role->first_sub);
    return true;
}
