/* Everything on the bench that is not a node: sources, sensors and machine models. */
#pragma once

#include "model.h"

enum { PLANT_MAX_MODELS = 8192 };

struct plant;

struct plant *plant_create(uint64_t seed);
void plant_destroy(struct plant *plant);
/* One millisecond: runs the models, and the sources that feed pins and objects. */
void plant_tick(struct plant *plant);

/* Without a reader, sources cannot name recordings. */
void plant_read_recordings_with(struct plant *plant, recording_reader *reader);
recording_reader *plant_recording_reader(const struct plant *plant);

/* Without one, a bench cannot name an FMU. */
struct fmu_importer;
void plant_import_fmus_with(struct plant *plant, const struct fmu_importer *importer);

/* Where running models and sources speak up. plant_warner() lasts as long as the plant. */
void plant_warn_with(struct plant *plant, struct warner warner);
const struct warner *plant_warner(const struct plant *plant);
/* NULL, or why a model has stopped for good. Nothing that the bench shows can then be trusted. */
const char *plant_failure(const struct plant *plant);

/* How models find a node's supply, by the node's name; NULL after an error. */
typedef struct pin *supply_finder(const struct source_reader *reader, const struct doc *name);

/* Models are all declared first, so that they can name each other. `doc` must last until loaded. */
void plant_declare_model(struct plant *plant, const char *name, const struct doc *doc);
/*
 * Does nothing if the model is loaded or on its way. Models run in the order their loading ends, so
 * loading each one that a model reads as it is named puts causes before effects.
 */
bool plant_load_model(struct plant *plant, struct model *model, const struct source_reader *reader,
                      supply_finder *find_supply);
/* In the order of declaration; NULL past the last. */
struct model *plant_model(const struct plant *plant, size_t index);
struct model *plant_find_model(const struct plant *plant, const char *name);

/*
 * Each of these starts a copy of the source, in place of any that drove the same thing, and shows
 * its first value at once. `name` picks the stream of its noise.
 */
void plant_feed_pin(struct plant *plant, struct pin *pin, enum pin_quantity quantity,
                    const struct source *source, const char *name);
void plant_feed_object(struct plant *plant, struct od *od, const struct od_entry *entry,
                       const struct source *source, const char *name);
void plant_feed_port(struct plant *plant, struct model_port *port, const struct source *source);
/* Makes an input follow every quantity of another pin. */
void plant_wire(struct plant *plant, struct pin *pin, const struct pin *from);

/* Stops what drives those quantities, given as bits. The values stay as they are. */
void plant_release_pin(struct plant *plant, struct pin *pin, unsigned quantities);
void plant_release_object(struct plant *plant, struct od *od, const struct od_entry *entry);

/* What drives a pin or an object: a source or a wire. */
typedef void feed_visitor(void *context, const struct source *source, const struct pin *wire);
void plant_each_pin_feed(const struct plant *plant, const struct pin *pin, unsigned quantities,
                         feed_visitor *visit, void *context);
/* NULL if it has none. */
const struct source *plant_object_source(const struct plant *plant, const struct od *od,
                                         const struct od_entry *entry);

/* As pin_set() and pin_switch(), but a forced input goes on showing what it is forced to. */
void plant_set_pin(struct plant *plant, struct pin *pin, enum pin_quantity quantity, double value);
void plant_switch_pin(struct plant *plant, struct pin *pin, enum switch_level level);

/* An output is driven so while its node runs, whatever its block asks for. */
void plant_force_pin(struct plant *plant, struct pin *pin, enum pin_quantity quantity,
                     double value);
void plant_force_level(struct plant *plant, struct pin *pin, enum switch_level level);
/* Both take and give quantities as bits. A level counts as a voltage. */
void plant_unforce_pin(struct plant *plant, struct pin *pin, unsigned quantities);
unsigned plant_pin_forced(const struct plant *plant, const struct pin *pin);
/* As pin_set_fault(), but a forced output stays so. */
void plant_fault_pin(struct plant *plant, struct pin *pin, const struct pin_fault *fault);
