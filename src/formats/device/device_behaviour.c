/* The key `behaviour`: which profile a device gets, by name or by what its dictionary says. */
#include <string.h>

#include "cohil/base/name.h"
#include "device_parts.h"

enum { DEVICE_TYPE_INDEX = 0x1000, PROFILE_BITS = 0xFFFF };

static const char FOLDER[] = "profiles";

struct profile {
    const char *name;
    const struct doc *root; /* NULL: none fits */
};

static const struct doc *read_profile(const struct device_loader *loader, const char *name,
                                      struct place place)
{
    const char *path = device_locate(loader->arena, name, place, loader->error);
    const struct doc *root = path ? device_read(loader, path) : NULL;

    root = root ? device_flatten(loader, path, root) : NULL;
    if (root && !doc_get(root, "profile")) {
        error_set(loader->error, place, "%s is no behaviour: it has no 'profile' section", name);
        return NULL;
    }
    if (!root || !doc_expect_keys(doc_get(root, "profile"), "number recognised-by settings parts!",
                                  loader->error))
        return NULL;
    return root;
}

static const struct doc *read_shipped(const struct device_loader *loader, const char *name)
{
    return read_profile(loader, arena_printf(loader->arena, "%s/%s", FOLDER, name), NOWHERE);
}

static unsigned stated_profile(const struct od_dictionary *dictionary)
{
    const struct od_entry *type = od_find(dictionary, DEVICE_TYPE_INDEX, 0);

    return type ? (unsigned)(type->initial.bits & PROFILE_BITS) : 0;
}

/* An index stands for a variable, and a sub-index for an entry of an array. */
static bool has_all(const struct od_dictionary *dictionary, const struct doc *addresses)
{
    for (size_t i = 0; i < doc_several(addresses); i++) {
        struct od_address address;
        struct error ignored;
        const struct od_entry *entry;

        if (!od_address_parse(doc_one_of(addresses, i)->text, NOWHERE, &address, &ignored))
            return false;
        entry = od_find(dictionary, address.index, address.sub);
        if (!entry || entry->object->shape != (address.has_sub ? OD_ARRAY : OD_VARIABLE))
            return false;
    }
    return true;
}

/* Makers often leave the device type empty. */
static bool is_meant(const struct od_dictionary *dictionary, const struct doc *profile)
{
    const struct doc *signs = doc_get(profile, "recognised-by");
    unsigned number = 0;
    struct error ignored;

    if (stated_profile(dictionary) != 0)
        return doc_unsigned(doc_get(profile, "number"), 1, PROFILE_BITS, &number, &ignored) &&
               number == stated_profile(dictionary);
    for (size_t i = 0; i < doc_count(signs); i++) {
        if (has_all(dictionary, signs->items[i].value))
            return true;
    }
    return false;
}

static bool recognise(const struct device_loader *loader, const struct od_dictionary *dictionary,
                      struct profile *profile)
{
    size_t count;
    const char **names = device_names_in(loader->arena, FOLDER, &count);

    /* Backwards, since the general CiA 401 comes first and has the vaguest signs. */
    for (size_t i = count; i-- > 0;) {
        const struct doc *root = read_shipped(loader, names[i]);

        if (!root)
            return false;
        if (is_meant(dictionary, doc_get(root, "profile"))) {
            *profile = (struct profile){names[i], root};
            break;
        }
    }
    return true;
}

static bool find_named(const struct device_loader *loader, const struct doc *name,
                       struct profile *profile)
{
    struct name_hint hint = {.wrong = name->text};
    size_t count;
    const char **names = device_names_in(loader->arena, FOLDER, &count);

    if (strchr(name->text, '.')) {
        *profile = (struct profile){name->text, read_profile(loader, name->text, name->place)};
        return profile->root != NULL;
    }
    for (size_t i = 0; i < count; i++) {
        if (name_equal(names[i], name->text)) {
            *profile = (struct profile){names[i], read_shipped(loader, names[i])};
            return profile->root != NULL;
        }
        name_hint_offer(&hint, names[i]);
    }
    name_hint_offer(&hint, "auto");
    return fail_unknown(&hint, "behaviour", name->place, loader->error);
}

/* "cia402", or {cia402: {speed-scale: 1 rpm}}. */
static bool read_choice(const struct doc *behaviour, struct doc_item *choice, struct error *error)
{
    *choice = (struct doc_item){.key = behaviour};
    if (behaviour->kind != DOC_MAP)
        return doc_expect(behaviour, DOC_TEXT, error);
    return doc_single(behaviour, "behaviour", choice, error) &&
           doc_expect(choice->value, DOC_MAP, error);
}

static const struct doc *lay_under(const struct device_loader *loader, const struct doc *root,
                                   struct profile profile, struct doc_item choice)
{
    const struct doc *fitted = device_fit(loader, doc_get(profile.root, "profile"), choice.value);
    struct error lack;

    if (!fitted)
        return NULL;
    if (doc_count(doc_get(fitted, "blocks")) > 0)
        return device_merge(loader->arena, device_merge(loader->arena, profile.root, fitted), root);
    error_set(&lack, choice.key->place, "%s cannot behave as %s: it lacks ", loader->device->name,
              profile.name);
    device_append_needs(doc_get(profile.root, "profile"), &lack);
    if (!name_equal(choice.key->text, "auto")) {
        *loader->error = lack;
        return NULL;
    }
    warn_at(loader->warner, NOWHERE, "%s", lack.text);
    return root;
}

static const struct doc *add_recognised(const struct device_loader *loader, const struct doc *root,
                                        struct doc_item choice)
{
    const struct device *device = loader->device;
    const unsigned stated = stated_profile(&device->dictionary);
    struct profile profile = {0};

    if (!recognise(loader, &device->dictionary, &profile))
        return NULL;
    if (profile.root)
        return lay_under(loader, root, profile, choice);
    if (stated != 0)
        warn_at(loader->warner, choice.key->place,
                "there is no behaviour for profile %u, so %s is only a dictionary", stated,
                device->name);
    else
        warn_at(loader->warner, choice.key->place,
                "neither 1000h nor its objects name a profile, so %s is only a dictionary",
                device->name);
    return root;
}

const struct doc *device_add_behaviour(const struct device_loader *loader, const struct doc *root,
                                       const struct doc *asked)
{
    const struct doc *own = doc_get(root, "behaviour"), *behaviour = asked ? asked : own;
    struct doc_item choice;
    struct profile profile;

    if (!behaviour)
        return root;
    if (!read_choice(behaviour, &choice, loader->error))
        return NULL;
    if (!own && doc_count(doc_get(root, "blocks")) > 0) {
        error_set(loader->error, behaviour->place,
                  "%s has function blocks of its own, and so takes no 'behaviour'",
                  loader->device->name);
        return name_equal(choice.key->text, "auto") ? root : NULL;
    }
    if (name_equal(choice.key->text, "auto"))
        return add_recognised(loader, root, choice);
    return find_named(loader, choice.key, &profile) ? lay_under(loader, root, profile, choice)
                                                    : NULL;
}

void device_suggest_behaviour(const struct device *device, const struct warner *warner)
{
    struct arena arena = {0};
    struct error ignored;
    const struct device_loader loader = {.arena = &arena, .error = &ignored};
    struct profile profile = {0};

    if (!device->has_blocks && recognise(&loader, &device->dictionary, &profile) && profile.root)
        warn_at(warner, (struct place){.file = device->path},
                "this is only a dictionary; give its node `behaviour: %s` to make it act as %s",
                profile.name, doc_get(profile.root, "title")->text);
    arena_release(&arena);
}
