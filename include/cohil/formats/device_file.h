/* Device files: docs/device-files.md has the format. */
#pragma once

#include "cohil/sim/device.h"

enum { DEVICE_MAX_EXTENDS = 8, DEVICE_MAX_ENTRIES = 200000 };
enum { DEVICE_STRING_SIZE = 255 }; /* unless an entry has a `size` */

/* As device files spell them. */
extern const char *const pin_role_names[PIN_AMBIENT + 1];
extern const char *const od_access_names[OD_RW + 1];

/* Loads each device once. Start as {.arena = ..., .warner = ...}; the devices live in the arena. */
struct device_library {
    struct arena *arena;
    const struct warner *warner;
    struct loaded_device {
        const char *key; /* its path and behaviour */
        const struct device *device;
    } * loaded;
    size_t count;
};

/* A shipped name, or a path, which is relative to the file of `place`. NULL after an error. */
const struct device *device_library_get(struct device_library *library, const char *name,
                                        struct place place, struct error *error);
/* The same with a bench's `behaviour` for it, which may be NULL. */
const struct device *device_library_get_as(struct device_library *library, const char *name,
                                           const struct doc *behaviour, struct place place,
                                           struct error *error);
/* The same for what can only be a path. */
const struct device *device_library_open(struct device_library *library, const char *path,
                                         struct error *error);
/* A device from a document that is already read; `path` names it and anchors its `extends`. */
const struct device *device_from_doc(struct device_library *library, const char *path,
                                     const struct doc *root, struct error *error);

/* Warns if the device is only a dictionary, though there is a behaviour for its profile. */
void device_suggest_behaviour(const struct device *device, const struct warner *warner);

/* The names of the shipped devices, sorted. */
const char **device_shipped_names(struct arena *arena, size_t *count);
