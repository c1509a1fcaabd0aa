#include "block_program.h"

#include <stdalign.h>

#include "cohil/base/name.h"

enum { MAX_BLOCKS = 512 };

static const struct block_type *find_type(const struct doc *name, struct error *error)
{
    struct name_hint hint = {.wrong = name->text};

    for (size_t i = 0; i < block_type_count; i++) {
        if (name_equal(block_types[i]->name, name->text))
            return block_types[i];
    }
    for (size_t i = 0; i < block_type_count; i++)
        name_hint_offer(&hint, block_types[i]->name);
    name_hint_error(&hint, "block", name->place, error);
    return NULL;
}

static const struct block_config *
configure(struct block_loader *loader, const struct block_type *type, const struct doc *settings)
{
    struct block_config *config = arena_allocate(loader->arena, 1, type->sizes.config);

    if (type->keys && (!doc_expect_keys(settings, type->keys, loader->error) ||
                       !pin_list_load_as(loader, doc_get(settings, "pins"),
                                         type->pin_roles ? type->pin_roles : ~0U, type->pin_phrase,
                                         &config->pins)))
        return NULL;
    config->channels = config->pins.count;
    config->roles = ARENA_ARRAY(loader->arena, struct role, type->role_count);
    if (type->roles && !roles_load(loader, doc_get(settings, "objects"), type->roles,
                                   type->role_count, config->roles))
        return NULL;
    return type->configure(config, loader, settings) ? config : NULL;
}

static bool load_slot(struct block_loader *loader, const struct doc *doc, struct block_slot *slot)
{
    struct doc_item item;

    if (!doc_single(doc, "block", &item, loader->error))
        return false;
    slot->type = find_type(item.key, loader->error);
    if (!slot->type)
        return false;
    loader->place = item.key->place;
    slot->config = configure(loader, slot->type, item.value);
    return slot->config != NULL;
}

/* Behind every slot of its own phase or an earlier one. */
static void add_slot(struct block_program *program, struct block_slot slot)
{
    const size_t alignment = alignof(max_align_t);
    const struct block_sizes *sizes = &slot.type->sizes;
    const size_t size = sizes->state + slot.config->channels * sizes->channel;
    size_t at = program->all.count++;

    slot.offset = program->state_size;
    program->state_size += (size + alignment - 1) / alignment * alignment;
    for (; at > 0 && program->all.slots[at - 1].type->phase > slot.type->phase; at--)
        program->all.slots[at] = program->all.slots[at - 1];
    program->all.slots[at] = slot;
}

static bool load_slots(struct block_loader *loader, const struct doc *list,
                       struct block_program *program)
{
    const size_t count = doc_count(list);

    if (!doc_expect(list, DOC_LIST, loader->error))
        return false;
    if (count > MAX_BLOCKS)
        return doc_fail(list, loader->error, "a device has at most %d blocks", MAX_BLOCKS);
    program->all.slots = ARENA_ARRAY(loader->arena, struct block_slot, count);
    for (size_t i = 0; i < count; i++) {
        struct block_slot slot = {0};

        if (!load_slot(loader, list->items[i].value, &slot))
            return false;
        add_slot(program, slot);
    }
    return true;
}

static struct block_list find_live_watchers(struct arena *arena, const struct block_list *all)
{
    struct block_list list = {ARENA_ARRAY(arena, struct block_slot, all->count), 0};

    for (size_t i = 0; i < all->count; i++) {
        const struct block_type *type = all->slots[i].type;

        if (type->pdo_done || ((type->check || type->written) && !type->settings_only))
            list.slots[list.count++] = all->slots[i];
    }
    return list;
}

const struct block_program *block_program_load(const struct block_context *context,
                                               const struct doc *blocks, const struct doc *sources,
                                               struct error *error)
{
    struct block_program *program = ARENA_NEW(context->arena, struct block_program);
    struct port_names ports = {0};
    struct block_loader loader = {
        .arena = context->arena,
        .dictionary = context->dictionary,
        .dialect = context->dialect,
        .pins = context->pins,
        .ports = &ports,
        .source_labels = ARENA_NEW(context->arena, struct od_labels),
        .error = error,
    };

    if (blocks && !load_slots(&loader, blocks, program))
        return NULL;
    if (!control_sources_load(&loader, sources, &program->sources))
        return NULL;
    program->live_watchers = find_live_watchers(context->arena, &program->all);
    program->port_count = ports.port_count;
    program->pins = context->pins;
    return program;
}
