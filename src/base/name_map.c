#include "cohil/base/name_map.h"

#include <search.h>
#include <stdlib.h>
#include <strings.h>

#include "cohil/base/memory.h"

struct mapping {
    const char *name;
    void *thing;
};

static int compare_mappings(const void *a, const void *b)
{
    return strcasecmp(((const struct mapping *)a)->name, ((const struct mapping *)b)->name);
}

void name_map_add(struct name_map *map, const char *name, void *thing)
{
    struct mapping *mapping = must_allocate(1, sizeof(*mapping));
    struct mapping *const *kept;

    *mapping = (struct mapping){name, thing};
    kept = (struct mapping *const *)tsearch(mapping, &map->tree, compare_mappings);
    if (!kept || *kept != mapping)
        free(mapping);
}

void *name_map_find(const struct name_map *map, const char *name)
{
    struct mapping *const *found = (struct mapping *const *)tfind(&(struct mapping){.name = name},
                                                                  &map->tree, compare_mappings);

    return found ? (*found)->thing : NULL;
}

void name_map_release(struct name_map *map)
{
    tdestroy(map->tree, free);
    map->tree = NULL;
}
