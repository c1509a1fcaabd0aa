/* Where nodes keep each entry's value. */
#include "cell.h"

/* Cells that are alike in this lie together, so that a node needs few pages of its own. */
enum kinship { LIVE, RELATIVE, SETTING, KINSHIPS };

struct layout {
    struct od_dictionary *dictionary;
    struct arena *arena;
    size_t cell_count;
};

static enum kinship kinship_of(const struct od_entry *entry)
{
    if (entry->live)
        return LIVE;
    return entry->plus_node_id ? RELATIVE : SETTING;
}

static void place_entry(struct layout *layout, struct od_entry *entry)
{
    struct od_dictionary *dictionary = layout->dictionary;
    const size_t width = od_fits_ref(entry) ? 1 : 2;

    if (od_is_bytes(entry->type)) {
        entry->cell = (uint32_t)dictionary->bytes_count++;
        return;
    }
    /* A pair starts at an even cell, and so never spans two pages. */
    entry->cell = (uint32_t)(layout->cell_count + layout->cell_count % width);
    layout->cell_count = entry->cell + width;
    if (entry->plus_node_id) {
        dictionary->relative =
            arena_grow(layout->arena, dictionary->relative, dictionary->relative_count,
                       sizeof(const struct od_entry *));
        dictionary->relative[dictionary->relative_count++] = entry;
    }
}

static void place_entries(struct layout *layout, enum kinship kinship)
{
    for (size_t i = 0; i < layout->dictionary->count; i++) {
        const struct od_object *object = &layout->dictionary->objects[i];

        for (size_t j = 0; j < object->count; j++) {
            if (kinship_of(&object->entries[j]) == kinship)
                place_entry(layout, &object->entries[j]);
        }
    }
}

static const union od_cell *image_of_defaults(const struct od_dictionary *dictionary,
                                              struct arena *arena)
{
    union od_cell *image = ARENA_ARRAY(arena, union od_cell, dictionary->page_count * PAGE_CELLS);

    OD_EACH_ENTRY (entry, dictionary) {
        if (!od_is_bytes(entry->type))
            cell_put(&image[entry->cell], entry->type, entry->initial.bits);
    }
    return image;
}

void od_dictionary_lay_out(struct od_dictionary *dictionary, struct arena *arena)
{
    struct layout layout = {dictionary, arena, SPARE_CELL + 1};

    for (enum kinship kinship = 0; kinship < KINSHIPS; kinship++)
        place_entries(&layout, kinship);
    dictionary->page_count = (layout.cell_count + PAGE_CELLS - 1) / PAGE_CELLS;
    dictionary->image = image_of_defaults(dictionary, arena);
}
