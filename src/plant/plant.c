#include <stdio.h>
#include <stdlib.h>

#include "plant/formula/loop.h"
#include "plant/sources/source.h"
#include "plant_parts.h"

/* Of models that each name one further down the file, since loading them nests. */
enum { MAX_CHAIN = 200 };

struct plant *plant_create(uint64_t seed)
{
    struct plant *plant = must_allocate(1, sizeof(*plant));

    plant->seed = seed;
    return plant;
}

void plant_destroy(struct plant *plant)
{
    if (!plant)
        return;
    for (size_t i = 0; i < plant->model_count; i++)
        model_release(plant->models[i]);
    name_map_release(&plant->by_name);
    feeds_release(&plant->feeds);
    arena_release(&plant->arena);
    free(plant);
}

void plant_tick(struct plant *plant)
{
    for (size_t i = 0; i < plant->running_count; i++)
        model_step(plant->running[i]);
    feeds_tick(&plant->feeds);
}

void plant_read_recordings_with(struct plant *plant, recording_reader *reader)
{
    plant->read_recording = reader;
}

recording_reader *plant_recording_reader(const struct plant *plant)
{
    return plant->read_recording;
}

void plant_import_fmus_with(struct plant *plant, const struct fmu_importer *importer)
{
    plant->fmu_importer = importer;
}

const struct fmu_importer *plant_fmu_importer(const struct plant *plant)
{
    return plant->fmu_importer;
}

void plant_warn_with(struct plant *plant, struct warner warner)
{
    plant->warner = warner;
}

const struct warner *plant_warner(const struct plant *plant)
{
    return &plant->warner;
}

void plant_fail(struct plant *plant, const char *why)
{
    if (!plant->failure)
        plant->failure = arena_text(&plant->arena, why);
    warn_at(&plant->warner, NOWHERE, "%s", why);
}

const char *plant_failure(const struct plant *plant)
{
    return plant->failure;
}

static void append(struct plant *plant, struct model ***list, size_t *count, struct model *model)
{
    *list = arena_grow(&plant->arena, *list, *count, sizeof(struct model *));
    (*list)[(*count)++] = model;
}

void plant_declare_model(struct plant *plant, const char *name, const struct doc *doc)
{
    struct model *model = ARENA_NEW(&plant->arena, struct model);

    *model = (struct model){.name = arena_text(&plant->arena, name), .doc = doc};
    append(plant, &plant->models, &plant->model_count, model);
    name_map_add(&plant->by_name, model->name, model);
}

/*
 * A formula's unit follows from what it reads. If a loop comes back to it through other models,
 * those know their own units by now, and so a second reading gets further than the first.
 */
static bool is_worth_reading_again(const struct plant *plant, const struct model *model)
{
    return model->type == &formula_type && model->ports->dimension == DIM_ANY &&
           model->begun != plant->begun && plant->chain < MAX_CHAIN;
}

static bool load_in_chain(struct model_loader *loader)
{
    struct plant *plant = loader->plant;
    struct model *model = loader->model;
    bool loaded;

    model->doc = NULL;
    model->begun = plant->begun += loader->doc && !doc_get(loader->doc, "formula");
    plant->chain++;
    loaded = loader->doc ? model_load(loader) : model_load_again(loader);
    plant->chain--;
    if (loaded && !model->running)
        append(plant, &plant->running, &plant->running_count, model);
    model->running = loaded;
    return loaded;
}

bool plant_load_model(struct plant *plant, struct model *model, const struct source_reader *reader,
                      supply_finder *find_supply)
{
    const struct doc *doc = model->doc;
    struct source_reader lasting = *reader;
    struct model_loader loader = {plant,       model,         doc,          &lasting,
                                  find_supply, &plant->arena, reader->error};

    lasting.arena = &plant->arena;
    if (!doc) {
        model->in_loop |= !model->running;
        return !is_worth_reading_again(plant, model) || load_in_chain(&loader);
    }
    if (plant->chain == MAX_CHAIN)
        return doc_fail(doc, reader->error,
                        "over %d models in a row each read a later one; put causes first",
                        MAX_CHAIN);
    return load_in_chain(&loader) &&
           (!model->in_loop ||
            model_check_loops(model, &plant->searches, doc->place, reader->error));
}

struct model *plant_model(const struct plant *plant, size_t index)
{
    return index < plant->model_count ? plant->models[index] : NULL;
}

struct model *plant_find_model(const struct plant *plant, const char *name)
{
    return name_map_find(&plant->by_name, name);
}

struct random plant_random(const struct plant *plant, const struct model *model, const char *part)
{
    char name[128];

    snprintf(name, sizeof(name), "%s.%s", model->name, part);
    return random_stream(plant->seed, name);
}

void plant_feed_port(struct plant *plant, struct model_port *port, const struct source *source)
{
    struct source *copy = source_copy(source);

    port_set(port, source_start(copy, plant_random(plant, port->model, port->name), 0));
    if (copy->finished)
        free(copy);
    else
        port->source = copy;
}
