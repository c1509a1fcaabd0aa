/* Things by their names, in any letter case, however many there are. A zeroed map is empty. */
#pragma once

struct name_map {
    void *tree;
};

/* The name must last as long as the map. Of two things with one name, the first stays. */
void name_map_add(struct name_map *map, const char *name, void *thing);
/* NULL if there is none. */
void *name_map_find(const struct name_map *map, const char *name);
void name_map_release(struct name_map *map);
