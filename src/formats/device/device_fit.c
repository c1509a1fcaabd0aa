/* Fits the parts of a profile to a dictionary: what has no objects there is left out. */
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "device_parts.h"
#include "formats/yaml/doc_repeat.h"

enum { MOST_PARTS = 16, MOST_SETTINGS = 64, MOST_COPIES = 8, MOST_CHANNELS = 254 };
enum { FIRST_PROFILE_INDEX = 0x6000, BITS_PER_BYTE = 8 };

struct fitter {
    const struct device_loader *loader;
    const struct doc *settings; /* the user's over the profile's */
    struct doc *pins, *blocks;
    unsigned copy;   /* of the part at hand, from 0 */
    unsigned offset; /* of that copy's indices */
};

/* An address of the profile, as the dictionary has it. */
struct match {
    const struct od_object *object; /* NULL if it is absent or of no use */
    struct od_entry *first;
    size_t count; /* of the entries that it names */
    const char *text;
};

static const struct od_entry *misfit_of(const struct match *match)
{
    for (size_t i = 0; i < match->count; i++) {
        if (!od_fits_ref(&match->first[i]))
            return &match->first[i];
    }
    return NULL;
}

/* An array's index names all its entries but the count. */
static struct match look_up(const struct od_dictionary *dictionary, struct od_address address)
{
    const struct od_object *object = od_find_object(dictionary, address.index);
    const struct od_entry *first =
        od_sub(object, object && !address.has_sub ? object->shape != OD_VARIABLE : address.sub);
    size_t position;

    if (!object || !first)
        return (struct match){0};
    position = (size_t)(first - object->entries);
    return (struct match){.object = object,
                          .first = &object->entries[position],
                          .count = address.has_sub ? 1 : object->count - position};
}

static struct match find_one(const struct fitter *fitter, const struct doc *doc,
                             const struct warner *warner)
{
    const struct device *device = fitter->loader->device;
    struct od_address address;
    struct error error;
    struct match match;
    const struct od_entry *misfit;

    if (!od_address_parse(doc->text, doc->place, &address, &error)) {
        warn_at(warner, NOWHERE, "%s", error.text);
        return (struct match){0};
    }
    if (address.index >= FIRST_PROFILE_INDEX)
        address.index = (uint16_t)(address.index + fitter->offset);
    match = look_up(&device->dictionary, address);
    misfit = misfit_of(&match);
    if (misfit)
        warn_at(warner, (struct place){.file = device->path},
                "%s is of type %s, not a number of up to 32 bits, so it has no behaviour",
                od_address_format(misfit).text, od_types[misfit->type].name);
    if (misfit || !match.object)
        return (struct match){0};
    match.text = arena_printf(fitter->loader->arena, address.has_sub ? "%04X.%02X" : "%04X",
                              address.index, address.sub);
    return match;
}

/* One address, or the first of a list that is there. */
static struct match find(const struct fitter *fitter, const struct doc *choices,
                         const struct warner *warner)
{
    struct match match = {0};

    for (size_t i = 0; !match.object && i < doc_several(choices); i++)
        match = find_one(fitter, doc_one_of(choices, i), warner);
    return match;
}

static bool has_needs(const struct fitter *fitter, const struct doc *needs)
{
    for (size_t i = 0; i < needs->count; i++) {
        if (!find(fitter, needs->items[i].value, NULL).object) {
            find(fitter, needs->items[i].value, fitter->loader->warner); /* to name a misfit */
            return false;
        }
    }
    return true;
}

static bool count_channels(const struct fitter *fitter, const struct doc *part, size_t *count)
{
    enum { ENTRIES, BITS };
    static const char *const kinds[] = {[ENTRIES] = "entries", [BITS] = "bits"};
    const struct match match = find(fitter, doc_get(part, "needs")->items[0].value, NULL);
    unsigned kind = ENTRIES;

    if (!doc_choice(doc_get(part, "channels"), "kind of channel", kinds, COUNT_OF(kinds), &kind,
                    fitter->loader->error))
        return false;
    for (*count = 0; od_sub(match.object, match.first->sub + (unsigned)*count);)
        ++*count;
    if (kind == BITS && match.first->type != OD_BOOLEAN)
        *count *= (size_t)od_types[match.first->type].size * BITS_PER_BYTE;
    if (*count > MOST_CHANNELS) {
        warn_at(fitter->loader->warner, (struct place){.file = fitter->loader->device->path},
                "%sh has room for %zu channels; the first %d have pins", match.text, *count,
                MOST_CHANNELS);
        *count = MOST_CHANNELS;
    }
    return true;
}

static const struct doc *replace_in_text(struct arena *arena, const struct doc *doc,
                                         const char *name, const char *value)
{
    struct buffer text = {0};
    const char *rest = doc->text;

    for (const char *at; (at = strstr(rest, name)); rest = at + strlen(name))
        buffer_printf(&text, "%.*s%s", (int)(at - rest), rest, value);
    buffer_add_text(&text, rest);
    doc = doc_new_text(arena, buffer_text(&text), doc->place);
    buffer_release(&text);
    return doc;
}

/* The document with `name` replaced in every key and text. */
static const struct doc *replace(struct arena *arena, const struct doc *doc, const char *name,
                                 const char *value)
{
    struct doc *copy;

    if (doc && strstr(doc->text, name))
        return replace_in_text(arena, doc, name, value);
    if (!doc || doc->count == 0)
        return doc;
    copy = doc_new(arena, doc->kind, doc->place);
    for (size_t i = 0; i < doc->count; i++)
        doc_add(arena, copy, replace(arena, doc->items[i].key, name, value),
                replace(arena, doc->items[i].value, name, value));
    return copy;
}

static const struct doc *spell_out(const struct fitter *fitter, const struct doc *part)
{
    struct arena *arena = fitter->loader->arena;
    const char *copy = arena_printf(arena, "%u", fitter->copy + 1);
    size_t channels;

    if (!count_channels(fitter, part, &channels))
        return NULL;
    part = replace(arena, part, "<channels>", arena_printf(arena, "%zu", channels));
    part = replace(arena, part, "<copy>", copy);
    part = replace(arena, part, "<suffix>", fitter->copy > 0 ? copy : "");
    return doc_repeat(arena, part, fitter->loader->error);
}

static const struct doc *fit_roles(const struct fitter *fitter, const struct doc *roles)
{
    struct arena *arena = fitter->loader->arena;
    struct doc *fitted = doc_new(arena, DOC_MAP, roles->place);

    for (size_t i = 0; roles->kind == DOC_MAP && i < roles->count; i++) {
        const struct doc_item *role = &roles->items[i];
        const struct match match = find(fitter, role->value, fitter->loader->warner);

        if (match.object)
            doc_add(arena, fitted, role->key, doc_new_text(arena, match.text, role->value->place));
    }
    return fitted;
}

/* "<speed-scale>" stands for that setting, so that a mistake in it is shown where it was made. */
static const struct doc *fill_in(const struct fitter *fitter, const struct doc *value)
{
    const size_t length = strlen(value->text);
    const struct doc *setting = NULL;

    if (length > 2 && value->text[0] == '<' && value->text[length - 1] == '>')
        setting = doc_get(fitter->settings,
                          arena_copy(fitter->loader->arena, value->text + 1, length - 2));
    return setting ? setting : value;
}

static bool add_block(const struct fitter *fitter, const struct doc *doc)
{
    struct arena *arena = fitter->loader->arena;
    struct doc *body = doc_new(arena, DOC_MAP, doc->place);
    struct doc *fitted = doc_new(arena, DOC_MAP, doc->place);
    struct doc_item block;
    unsigned least = 0;

    if (!doc_single(doc, "block", &block, fitter->loader->error) ||
        !doc_expect(block.value, DOC_MAP, fitter->loader->error) ||
        !doc_unsigned(doc_get(block.value, "needs"), 1, UINT8_MAX, &least, fitter->loader->error))
        return false;
    for (size_t i = 0; i < block.value->count; i++) {
        const struct doc_item *item = &block.value->items[i];

        if (name_equal(item->key->text, "objects"))
            doc_add(arena, body, item->key, fit_roles(fitter, item->value));
        else if (!name_equal(item->key->text, "needs"))
            doc_add(arena, body, item->key, fill_in(fitter, item->value));
    }
    if (doc_count(doc_get(body, "objects")) < least)
        return true;
    doc_add(arena, fitted, block.key, body);
    doc_add(arena, fitter->blocks, NULL, fitted);
    return true;
}

static void warn_of_gaps(const struct fitter *fitter, const struct doc *gaps)
{
    for (size_t i = 0; i < doc_count(gaps); i++) {
        const struct doc_item *gap = &gaps->items[i];
        uint16_t index;
        struct error ignored;

        if (!find(fitter, gap->key, NULL).object && device_parse_index(gap->key, &index, &ignored))
            warn_at(fitter->loader->warner, (struct place){.file = fitter->loader->device->path},
                    "there is no %04Xh, so %s", index + fitter->offset, gap->value->text);
    }
}

/* A value that the entry's type or limits do not take is left out. */
static void supply_defaults(const struct fitter *fitter, const struct doc *defaults)
{
    for (size_t i = 0; i < doc_count(defaults); i++) {
        const struct match match = find(fitter, defaults->items[i].key, NULL);
        double number;

        if (!match.object || !number_parse_real(defaults->items[i].value->text, &number))
            continue;
        for (size_t j = 0; j < match.count; j++) {
            struct od_entry *entry = &match.first[j];
            const uint64_t bits = od_from_number(entry->type, number);

            if (device_default_is_assumed(fitter->loader, entry) &&
                (entry->span_count == 0 || od_span_of(entry, bits)))
                entry->initial.bits = bits;
        }
    }
}

static bool add_copy(const struct fitter *fitter, const struct doc *part)
{
    const struct doc *pins, *blocks;

    part = spell_out(fitter, part);
    if (!part)
        return false;
    pins = doc_get(part, "pins");
    for (size_t i = 0; i < doc_count(pins); i++)
        doc_add(fitter->loader->arena, fitter->pins, pins->items[i].key, pins->items[i].value);
    blocks = doc_get(part, "blocks");
    for (size_t i = 0; i < doc_count(blocks); i++) {
        if (!add_block(fitter, blocks->items[i].value))
            return false;
    }
    supply_defaults(fitter, doc_get(part, "defaults"));
    warn_of_gaps(fitter, doc_get(part, "without"));
    return true;
}

static bool check_part(const struct doc *part, struct error *error)
{
    const struct doc *needs = doc_get(part, "needs");

    return doc_expect_keys(part, "needs! apart channels pins blocks! defaults without", error) &&
           doc_expect(needs, DOC_LIST, error) &&
           (needs->count > 0 || doc_fail(needs, error, "a part needs at least one object")) &&
           doc_expect(doc_get(part, "pins"), DOC_MAP, error) &&
           doc_expect(doc_get(part, "blocks"), DOC_LIST, error) &&
           doc_expect(doc_get(part, "defaults"), DOC_MAP, error) &&
           doc_expect(doc_get(part, "without"), DOC_MAP, error);
}

static bool add_part(struct fitter *fitter, const struct doc *part)
{
    unsigned apart = 0;

    if (!check_part(part, fitter->loader->error) ||
        !doc_unsigned(doc_get(part, "apart"), 1, UINT16_MAX / MOST_COPIES, &apart,
                      fitter->loader->error))
        return false;
    for (fitter->copy = 0; fitter->copy < (apart ? MOST_COPIES : 1); fitter->copy++) {
        fitter->offset = fitter->copy * apart;
        if (has_needs(fitter, doc_get(part, "needs")) && !add_copy(fitter, part))
            return false;
    }
    return true;
}

/* NULL after an error. */
static const struct doc *choose_settings(const struct device_loader *loader,
                                         const struct doc *offered, const struct doc *asked)
{
    struct doc *chosen = doc_new(loader->arena, DOC_MAP, NOWHERE);
    const char *keys = "";

    for (size_t i = 0; i < doc_count(offered); i++) {
        const struct doc_item *item = &offered->items[i];
        const struct doc *value = doc_get(asked, item->key->text);

        keys = arena_printf(loader->arena, "%s%s%s", keys, i > 0 ? " " : "", item->key->text);
        doc_add(loader->arena, chosen, item->key, value ? value : item->value);
    }
    if (doc_count(asked) > 0 && !*keys) {
        error_set(loader->error, asked->place, "this behaviour has no settings");
        return NULL;
    }
    return doc_count(asked) == 0 || doc_expect_keys(asked, keys, loader->error) ? chosen : NULL;
}

static bool check_profile(const struct doc *profile, struct error *error)
{
    const struct doc *parts = doc_get(profile, "parts"), *settings = doc_get(profile, "settings");

    if (doc_count(parts) > MOST_PARTS || doc_count(settings) > MOST_SETTINGS)
        return doc_fail(profile, error, "a profile has at most %d parts and %d settings",
                        MOST_PARTS, MOST_SETTINGS);
    return doc_expect(parts, DOC_LIST, error) && doc_expect(settings, DOC_MAP, error);
}

const struct doc *device_fit(const struct device_loader *loader, const struct doc *profile,
                             const struct doc *settings)
{
    const struct doc *parts = doc_get(profile, "parts");
    struct doc *fitted = doc_new(loader->arena, DOC_MAP, profile->place);
    struct fitter fitter = {.loader = loader,
                            .pins = doc_new(loader->arena, DOC_MAP, profile->place),
                            .blocks = doc_new(loader->arena, DOC_LIST, profile->place)};

    if (!check_profile(profile, loader->error))
        return NULL;
    fitter.settings = choose_settings(loader, doc_get(profile, "settings"), settings);
    if (!fitter.settings)
        return NULL;
    for (size_t i = 0; i < parts->count; i++) {
        if (!add_part(&fitter, parts->items[i].value))
            return NULL;
    }
    doc_put(loader->arena, fitted, "pins", fitter.pins);
    doc_put(loader->arena, fitted, "blocks", fitter.blocks);
    return fitted;
}

void device_append_needs(const struct doc *profile, struct error *error)
{
    const struct doc *parts = doc_get(profile, "parts");

    for (size_t i = 0; i < parts->count; i++) {
        const struct doc *needs = doc_get(parts->items[i].value, "needs");

        for (size_t j = 0; j < needs->count; j++) {
            const struct doc *choices = needs->items[j].value;

            error_append(error, "%s%sh", j > 0 ? " or " : (i > 0 ? ", " : ""),
                         doc_several(choices) > 0 ? doc_one_of(choices, 0)->text : "");
        }
    }
}
