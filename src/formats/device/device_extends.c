/* Reads a device's files and merges them into one document. */
#include <sys/stat.h>

#include "cohil/base/name.h"
#include "cohil/formats/eds.h"
#include "cohil/formats/kept_files.h"
#include "cohil/formats/yaml.h"
#include "device_parts.h"
#include "formats/yaml/doc_index.h"
#include "formats/yaml/doc_repeat.h"

enum { NEWEST_VERSION = 1, MAX_FILES = 64 };

struct source_file {
    dev_t disk;
    ino_t inode;
    bool merged; /* else its own `extends` are still being read */
};

struct lineage {
    const struct device_loader *loader;
    struct source_file files[MAX_FILES];
    size_t count;
    const struct doc *merged;
};

static bool add_file(struct lineage *lineage, const char *path, const struct doc *root,
                     unsigned depth);

const struct doc *device_read(const struct device_loader *loader, const char *path)
{
    if (eds_is_path(path))
        return eds_read_file(loader->arena, path, loader->warner, loader->error);
    return yaml_read_file(loader->arena, path, loader->error);
}

/* So that 0x1A00 in one file amends 1a00 of another. */
static const struct doc *respell_indices(const struct device_loader *loader,
                                         const struct doc *objects)
{
    struct doc *respelt = doc_new(loader->arena, DOC_MAP, objects->place);

    for (size_t i = 0; i < objects->count; i++) {
        const struct doc *key = objects->items[i].key;
        uint16_t index;

        if (!device_parse_index(key, &index, loader->error))
            return NULL;
        key = doc_new_text(loader->arena, arena_printf(loader->arena, "%04X", index), key->place);
        doc_add(loader->arena, respelt, key, objects->items[i].value);
    }
    return doc_check_unique(respelt, loader->error) ? respelt : NULL;
}

static bool check_heading(const struct doc *root, struct error *error)
{
    if (doc_get(root, "nodes") || doc_get(root, "steps"))
        return doc_fail(root, error, "this is a %s file, not a device file",
                        doc_get(root, "steps") ? "scenario" : "bench");
    return yaml_check_version(root, "device", NEWEST_VERSION, error) &&
           doc_expect_keys(root,
                           "version title vendor extends supply pins objects pdos canopen errors "
                           "blocks sources behaviour profile",
                           error);
}

/* What one file says by itself, ready to be merged. */
static const struct doc *own_part(const struct device_loader *loader, const struct doc *root)
{
    struct doc *part = doc_new(loader->arena, DOC_MAP, root->place);

    for (size_t i = 0; i < root->count; i++) {
        const struct doc *key = root->items[i].key;
        const struct doc *value = root->items[i].value;

        /* A profile's loops depend on the dictionary that it is fitted to. */
        if (!name_equal(key->text, "profile"))
            value = doc_repeat(loader->arena, value, loader->error);
        if (value && value->kind == DOC_MAP && name_equal(key->text, "objects"))
            value = respell_indices(loader, value);
        if (!value)
            return NULL;
        doc_add(loader->arena, part, key, value);
    }
    return part;
}

/* Zeroed for a document that came from no file. */
static struct source_file identify(const char *path)
{
    struct stat status;

    if (kept_file_stat(path, &status) != 0)
        return (struct source_file){0};
    return (struct source_file){.disk = status.st_dev, .inode = status.st_ino};
}

static const struct source_file *find_file(const struct lineage *lineage, const char *path)
{
    const struct source_file wanted = identify(path);

    for (size_t i = 0; i < lineage->count; i++) {
        if (lineage->files[i].disk == wanted.disk && lineage->files[i].inode == wanted.inode)
            return &lineage->files[i];
    }
    return NULL;
}

/* A file that is reached twice counts once, where it came first. */
static bool add_parent(struct lineage *lineage, const char *child, const struct doc *name,
                       unsigned depth)
{
    const struct device_loader *loader = lineage->loader;
    const struct place place = {child, name->place.line, name->place.column};
    const struct source_file *known;
    const struct doc *root;
    const char *path;

    if (!doc_expect(name, DOC_TEXT, loader->error))
        return false;
    path = device_locate(loader->arena, name->text, place, loader->error);
    if (!path)
        return false;
    known = find_file(lineage, path);
    if (known)
        return known->merged ||
               doc_fail(name, loader->error, "'extends' goes in a circle, back to %s", path);
    if (depth > DEVICE_MAX_EXTENDS)
        return doc_fail(name, loader->error, "'extends' goes more than %d deep",
                        DEVICE_MAX_EXTENDS);
    if (lineage->count == MAX_FILES)
        return doc_fail(name, loader->error, "a device has at most %d files", MAX_FILES);
    root = device_read(loader, path);
    return root && add_file(lineage, path, root, depth);
}

static bool add_file(struct lineage *lineage, const char *path, const struct doc *root,
                     unsigned depth)
{
    const struct device_loader *loader = lineage->loader;
    struct source_file *file = &lineage->files[lineage->count++];
    const struct doc *parents = doc_get(root, "extends"), *part;

    *file = identify(path);
    if (!check_heading(root, loader->error))
        return false;
    for (size_t i = 0; i < doc_several(parents); i++) {
        if (!add_parent(lineage, path, doc_one_of(parents, i), depth + 1))
            return false;
    }
    part = own_part(loader, root);
    if (!part)
        return false;
    lineage->merged = device_merge(loader->arena, lineage->merged, part);
    file->merged = true;
    return true;
}

const struct doc *device_flatten(const struct device_loader *loader, const char *path,
                                 const struct doc *root)
{
    struct lineage lineage = {.loader = loader};

    return add_file(&lineage, path, root, 0) ? lineage.merged : NULL;
}
