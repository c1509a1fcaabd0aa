/* The `pins` section of a device file. */
#include <ctype.h>
#include <string.h>

#include "cohil/base/name.h"
#include "device_parts.h"

enum { MAX_PINS = 1024, MAX_ALIASES = 8, KIND_DIGITAL = PIN_DUTY + 1, KIND_ANGLE };

const char *const pin_role_names[PIN_AMBIENT + 1] = {
    [PIN_INPUT] = "input",
    [PIN_POWER_OUTPUT] = "power-output",
    [PIN_SWITCH_OUTPUT] = "switch-output",
    [PIN_SIGNAL_OUTPUT] = "signal-output",
    [PIN_MOTOR] = "motor",
    [PIN_SUPPLY] = "supply",
    [PIN_AMBIENT] = "ambient",
};

static const struct pin_spec supply = {
    .name = "supply", .role = PIN_SUPPLY, .quantities = 1U << PIN_VOLTAGE};
static const struct pin_spec temperature = {
    .name = "temperature", .role = PIN_AMBIENT, .quantities = 1U << PIN_TEMPERATURE};

static bool is_called(const struct pin_spec *spec, const char *name)
{
    for (size_t i = 0; i < spec->alias_count; i++) {
        if (name_equal(spec->aliases[i], name))
            return true;
    }
    return spec->name && name_equal(spec->name, name);
}

/* In a signal's name, a pin stands where an object or `state` could. */
static bool check_name(const struct pin_layout *layout, const struct doc *name, struct error *error)
{
    const char *text = name->text;

    if (!doc_expect(name, DOC_TEXT, error))
        return false;
    if (!*text || isdigit((unsigned char)*text) || strpbrk(text, ". "))
        return doc_fail(name, error, "a pin's name starts with a letter and holds no dot or space");
    if (is_called(&supply, text) || is_called(&temperature, text) || name_equal(text, "state"))
        return doc_fail(name, error, "every node has '%s' already", text);
    for (size_t i = 0; i < layout->count; i++) {
        if (is_called(&layout->specs[i], text))
            return doc_fail(name, error, "'%s' already names pin %s", text, layout->specs[i].name);
    }
    return true;
}

static bool load_kinds(const struct doc *kinds, struct pin_spec *spec, struct error *error)
{
    const char *names[KIND_ANGLE + 1] = {[KIND_DIGITAL] = "digital", [KIND_ANGLE] = "angle"};

    memcpy(names, pin_quantity_names, KIND_DIGITAL * sizeof(*names));
    if (doc_several(kinds) == 0)
        return doc_fail(kinds, error, "a pin needs at least one kind");
    for (size_t i = 0; i < doc_several(kinds); i++) {
        unsigned kind;

        if (!doc_choice(doc_one_of(kinds, i), "kind", names, COUNT_OF(names), &kind, error))
            return false;
        if (kind == KIND_DIGITAL)
            spec->digital = true;
        else
            spec->quantities |= 1U << (kind == KIND_ANGLE ? PIN_ANGLE : kind);
        spec->mechanical |= kind == KIND_ANGLE;
    }
    if (spec->mechanical &&
        (doc_several(kinds) > 1 || (spec->role != PIN_INPUT && spec->role != PIN_MOTOR)))
        return doc_fail(kinds, error, "'angle' is the only kind of a motor or of an input");
    return spec->mechanical || spec->role != PIN_MOTOR ||
           doc_fail(kinds, error, "a motor is of the kind 'angle'");
}

static bool load_aliases(const struct device_loader *loader, const struct doc *aliases,
                         struct pin_spec *spec)
{
    if (doc_several(aliases) > MAX_ALIASES)
        return doc_fail(aliases, loader->error, "a pin has at most %d aliases", MAX_ALIASES);
    spec->aliases = ARENA_ARRAY(loader->arena, const char *, doc_several(aliases));
    for (size_t i = 0; i < doc_several(aliases); i++) {
        if (!check_name(&loader->device->pins, doc_one_of(aliases, i), loader->error))
            return false;
        spec->aliases[spec->alias_count++] = doc_one_of(aliases, i)->text;
    }
    return true;
}

static bool load_pin(const struct device_loader *loader, struct doc_item item)
{
    struct pin_layout *layout = &loader->device->pins;
    struct pin_spec *spec = &layout->specs[layout->count];
    unsigned role;

    if (!check_name(layout, item.key, loader->error) ||
        !doc_expect_keys(item.value, "role! kinds! aliases", loader->error) ||
        !doc_choice(doc_get(item.value, "role"), "role", pin_role_names, PIN_SUPPLY, &role,
                    loader->error))
        return false;
    *spec = (struct pin_spec){.name = item.key->text, .role = (enum pin_role)role};
    layout->count++;
    return load_kinds(doc_get(item.value, "kinds"), spec, loader->error) &&
           load_aliases(loader, doc_get(item.value, "aliases"), spec);
}

bool device_load_pins(const struct device_loader *loader, const struct doc *pins)
{
    struct pin_layout *layout = &loader->device->pins;

    if (!doc_expect(pins, DOC_MAP, loader->error))
        return false;
    if (doc_count(pins) > MAX_PINS)
        return doc_fail(pins, loader->error, "a device has at most %d pins", MAX_PINS);
    layout->specs = ARENA_ARRAY(loader->arena, struct pin_spec, doc_count(pins) + 2);
    for (size_t i = 0; i < doc_count(pins); i++) {
        if (!load_pin(loader, pins->items[i]))
            return false;
    }
    layout->supply = layout->count++;
    layout->temperature = layout->count++;
    layout->specs[layout->supply] = supply;
    layout->specs[layout->temperature] = temperature;
    return true;
}
