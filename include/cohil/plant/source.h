/*
 * A value over time: a waveform or another signal, which then passes a lag, a sensor's
 * characteristic, noise and contact bounce. Sources feed pins, objects and the inputs of models.
 */
#pragma once

#include "cohil/base/random.h"
#include "cohil/od/od.h"
#include "curve.h"
#include "pin.h"

/* Two kinds of value beside the physical ones: not yet known, and an enum switch_level. */
#define DIM_ANY ((enum dimension)DIMENSIONS)
#define DIM_LEVEL ((enum dimension)(DIMENSIONS + 1))
/* For asking: whatever a signal reads as now, which for a bare pin depends on its mode. */
#define DIM_OWN ((enum dimension)(DIMENSIONS + 2))

/* No value on the bench is larger, so that no product of a few of them overflows. */
#define PLANT_LARGEST 1e12

/* Where another signal is read. */
struct tap {
    const double *value; /* NULL for an object or a node's state */
    const struct canopen_status *status;
    const struct od *od;
    const struct od_entry *entry;
    const double *dither; /* that goes with an output's current, or NULL */
    enum dimension dimension;
    /* Whose it is. */
    struct node *node;
    struct pin *pin;
    struct model_port *port;
};

typedef void tap_visitor(void *context, const struct tap *tap);

/* Reads what `spec` names into a curve over milliseconds, which lives in the arena. */
typedef bool recording_reader(struct arena *arena, const struct doc *spec, struct curve *curve,
                              enum dimension *dimension, struct error *error);

/* What reading a source needs from the layers that know names and files. */
struct source_reader {
    /* `wanted` may be DIM_ANY. */
    bool (*find)(const struct source_reader *reader, const struct doc *name, enum dimension wanted,
                 struct tap *tap);
    /* Whether there is such a signal. It fails only if its model does not load. */
    bool (*knows)(const struct source_reader *reader, const char *name, bool *known);
    recording_reader *read_recording; /* or NULL */
    const struct warner *warner;      /* for when the source runs; lasts as long as the bench */
    bool switches;                    /* a condition is on or off, not 1 or 0 */
    void *context;
    struct arena *arena;
    struct error *error;
};

struct source;

/* A plain value, a signal's name or a mapping. It lives in the arena; NULL after an error. */
struct source *source_read(const struct source_reader *reader, const struct doc *doc,
                           enum dimension wanted);
enum dimension source_dimension(const struct source *source);
/* Whether `map` is a mapping with a key such as `sine` or `from`. */
bool source_is_in(const struct doc *map);
/* Whether a text is meant as a signal's name rather than a value. */
bool source_text_is_name(const char *text);
/* The key of its origin: "sine", "from". */
const char *source_kind(const struct source *source);
/* Visits the signals that it reads. */
void source_each_tap(const struct source *source, tap_visitor *visit, void *context);
/* False if nothing bounds its values. */
bool source_range(const struct source *source, double *low, double *high);
/* True if it never changes. */
bool source_is_constant(const struct source *source, double *value);
