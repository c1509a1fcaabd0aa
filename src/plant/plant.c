#include <stdio.h>
#include <stdlib.h>

#include "cohil/base/name.h"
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

void plant_warn_with(struct plant *plant, struct warner warner)
{
    plant->warner = warner;
}

const struct warner *plant_warner(const struct plant *plant)
{
    return &plant->warner;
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
}

bool plant_load_model(struct plant *plant, struct model *model, const struct source_reader *reader,
                      supply_finder *find_supply)
{
    struct source_reader lasting = *reader;
    struct model_loader loader = {plant,       model,         model->doc,   &lasting,
                                  find_supply, &plant->arena, reader->error};
    bool loaded;

    if (!model->doc)
        return true;
    if (plant->chain == MAX_CHAIN)
        return doc_fail(model->doc, reader->error,
                        "over %d models in a row each read a later one; put causes first",
                        MAX_CHAIN);
    lasting.arena = &plant->arena;
    model->doc = NULL;
    plant->chain++;
    loaded = model_load(&loader);
    plant->chain--;
    if (loaded)
        append(plant, &plant->running, &plant->running_count, model);
    return loaded;
}

struct model *plant_model(const struct plant *plant, size_t index)
{
    return index < plant->model_count ? plant->models[index] : NULL;
}

struct model *plant_find_model(const struct plant *plant, const char *name)
{
    for (size_t i = 0; i < plant->model_count; i++)
        if (name_equal(plant->models[i]->name, name))
            return plant->models[i];
    return NULL;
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
