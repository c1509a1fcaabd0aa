#include <math.h>
#include <string.h>

#include "device_parts.h"

/* V: where a device states no limit, it still needs this much to run. */
static const double LEAST_SUPPLY = 3;

static const char *name_of(struct arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *file = slash ? slash + 1 : path, *dot = strrchr(file, '.');

    return arena_copy(arena, file, dot && dot > file ? (size_t)(dot - file) : strlen(file));
}

static bool load_supply(struct device *device, const struct doc *supply, struct error *error)
{
    device->supply_min = LEAST_SUPPLY;
    device->supply_max = INFINITY;
    if (!supply)
        return true;
    if (!doc_expect_keys(supply, "min max", error) ||
        !doc_quantity(doc_get(supply, "min"), DIM_VOLTAGE, &device->supply_min, error) ||
        !doc_quantity(doc_get(supply, "max"), DIM_VOLTAGE, &device->supply_max, error))
        return false;
    if (device->supply_min <= 0)
        return doc_fail(supply, error, "the supply's 'min' must be above 0 V");
    if (device->supply_max <= device->supply_min)
        return doc_fail(supply, error, "the supply's 'max' must be above its 'min'");
    return true;
}

static bool load_program(const struct device_loader *loader, const struct doc *root)
{
    struct device *device = loader->device;
    struct block_context context = {
        .arena = loader->arena, .dictionary = &device->dictionary, .pins = &device->pins};

    device->dialect =
        canopen_dialect_load(loader->arena, &device->dictionary, doc_get(root, "canopen"),
                             doc_get(root, "errors"), loader->error);
    if (!device->dialect)
        return false;
    context.dialect = device->dialect;
    device->has_blocks = doc_count(doc_get(root, "blocks")) > 0;
    device->program = block_program_load(&context, doc_get(root, "blocks"),
                                         doc_get(root, "sources"), loader->error);
    return device->program != NULL;
}

static bool load_sections(const struct device_loader *loader, const struct doc *root,
                          const struct doc *behaviour)
{
    struct device *device = loader->device;

    if (!doc_text(doc_get(root, "title"), &device->title, loader->error) ||
        !doc_text(doc_get(root, "vendor"), &device->vendor, loader->error) ||
        !load_supply(device, doc_get(root, "supply"), loader->error) ||
        !device_load_dictionary(loader, loader->objects, doc_get(root, "pdos")))
        return false;
    root = device_add_behaviour(loader, root, behaviour);
    return root && device_load_pins(loader, doc_get(root, "pins")) && load_program(loader, root);
}

static const struct device *build(struct device_library *library, const char *path,
                                  const struct doc *root, const struct doc *behaviour,
                                  struct error *error)
{
    struct arena *arena = library->arena;
    struct device *device = ARENA_NEW(arena, struct device);
    struct device_loader loader = {arena, library->warner, device, error, NULL};

    device->path = arena_text(arena, path);
    device->name = name_of(arena, path);
    device->title = device->vendor = "";
    root = device_flatten(&loader, device->path, root);
    loader.objects = doc_get(root, "objects");
    if (!root || !load_sections(&loader, root, behaviour))
        return NULL;
    od_dictionary_lay_out(&device->dictionary, arena);
    return device;
}

const struct device *device_from_doc(struct device_library *library, const char *path,
                                     const struct doc *root, struct error *error)
{
    return build(library, path, root, NULL, error);
}

static void add_flat(const struct doc *doc, struct buffer *text)
{
    if (!doc)
        return;
    buffer_printf(text, "{%s", doc->text);
    for (size_t i = 0; i < doc->count; i++) {
        add_flat(doc->items[i].key, text);
        add_flat(doc->items[i].value, text);
    }
    buffer_add_char(text, '}');
}

static const struct device *open_as(struct device_library *library, const char *path,
                                    const struct doc *behaviour, const char *key,
                                    struct error *error)
{
    const struct device_loader reader = {library->arena, library->warner, NULL, error, NULL};
    const struct device *device;
    const struct doc *root;

    for (size_t i = 0; i < library->count; i++) {
        if (strcmp(library->loaded[i].key, key) == 0)
            return library->loaded[i].device;
    }
    root = device_read(&reader, arena_text(library->arena, path));
    device = root ? build(library, path, root, behaviour, error) : NULL;
    if (!device)
        return NULL;
    library->loaded =
        arena_grow(library->arena, library->loaded, library->count, sizeof(*library->loaded));
    library->loaded[library->count++] =
        (struct loaded_device){arena_text(library->arena, key), device};
    return device;
}

const struct device *device_library_open(struct device_library *library, const char *path,
                                         struct error *error)
{
    return open_as(library, path, NULL, path, error);
}

const struct device *device_library_get_as(struct device_library *library, const char *name,
                                           const struct doc *behaviour, struct place place,
                                           struct error *error)
{
    const char *path = device_locate(library->arena, name, place, error);
    const struct device *device;
    struct buffer key = {0};

    if (!path)
        return NULL;
    buffer_add_text(&key, path);
    add_flat(behaviour, &key);
    device = open_as(library, path, behaviour, buffer_text(&key), error);
    buffer_release(&key);
    return device;
}

const struct device *device_library_get(struct device_library *library, const char *name,
                                        struct place place, struct error *error)
{
    return device_library_get_as(library, name, NULL, place, error);
}
