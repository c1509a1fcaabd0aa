/*
 * The stages of loading a device. Whatever the format of its files, they are read into documents in
 * the form of a device file; the later stages know nothing else.
 */
#pragma once

#include "cohil/formats/device_file.h"

struct device_loader {
    struct arena *arena;
    const struct warner *warner;
    struct device *device;
    struct error *error;
    const struct doc *objects; /* the section, once the files are merged */
};

/* The file that a shipped name or a path stands for; NULL after an error. */
const char *device_locate(struct arena *arena, const char *name, struct place place,
                          struct error *error);
/* The names of the shipped files in a folder below the devices', sorted. */
const char **device_names_in(struct arena *arena, const char *folder, size_t *count);
/* One file as a document in the form of a device file; NULL after an error. */
const struct doc *device_read(const struct device_loader *loader, const char *path);
/* The document with its loops written out and all that it extends merged in. */
const struct doc *device_flatten(const struct device_loader *loader, const char *path,
                                 const struct doc *root);

/* `over` laid on `base`: two whole files, or two `objects` sections. `base` may be NULL. */
const struct doc *device_merge(struct arena *arena, const struct doc *base, const struct doc *over);
const struct doc *device_merge_objects(struct arena *arena, const struct doc *base,
                                       const struct doc *over);

/*
 * Once the dictionary is loaded: the document with the pins and blocks of the behaviour that is
 * `asked` for, or else of its own key `behaviour`, if any. NULL after an error.
 */
const struct doc *device_add_behaviour(const struct device_loader *loader, const struct doc *root,
                                       const struct doc *asked);
/* The `pins` and `blocks` that a `profile` section comes to here. `settings` may be NULL. */
const struct doc *device_fit(const struct device_loader *loader, const struct doc *profile,
                             const struct doc *settings);
/* Continues a message with the objects that the parts of a fitted `profile` section need. */
void device_append_needs(const struct doc *profile, struct error *error);

/* Each section may be NULL. */
bool device_load_pins(const struct device_loader *loader, const struct doc *pins);
bool device_load_dictionary(const struct device_loader *loader, const struct doc *objects,
                            const struct doc *pdos);
/* The `objects` that `pdos` stands for, given a dictionary with the objects that they map. */
const struct doc *device_pdo_objects(const struct device_loader *loader, const struct doc *pdos);

/* Whether an item of `objects` would load. */
bool device_object_is_sound(struct arena *arena, struct doc_item item);
/* Whether the entry's default is a reader's guess, because its EDS states none. */
bool device_default_is_assumed(const struct device_loader *loader, const struct od_entry *entry);

/* The key of an object: "2330", "0x2330" or "2330h". */
bool device_parse_index(const struct doc *key, uint16_t *index, struct error *error);

/* What an object and its `subs` say of one entry; NULL where they are silent. */
struct entry_keys {
    const struct doc *name, *type, *access, *initial, *range, *values, *pdo, *live, *unit, *size;
};

/* Fills in all but the address and the name. The type and access it has are the defaults. */
bool device_load_entry(const struct device_loader *loader, const struct entry_keys *keys,
                       struct od_entry *entry);
