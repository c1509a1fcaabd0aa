/* An FMU's loaded library, and the one instance that it runs. */
#pragma once

#include "fmi.h"
#include "fmu_description.h"

/* Any function of the library, to be cast to its type. */
typedef void fmi_function(void);

/* Start as {.description, .arena}. It must not move. */
struct fmi_instance {
    const struct description *description;
    struct arena *arena;
    void *library, *handle;
    struct fmi2_callbacks callbacks;
    fmi_function *do_step;
    struct fmi_batch *batches; /* by type */
    enum fmi_status worst;
    bool started;
    char complaint[400]; /* what it has logged since the last call that worked */
};

bool fmi_load(struct fmi_instance *instance, const char *library, struct error *error);
/* As struct fmu_operations. `resources` is the absolute path of that folder. */
bool fmi_start(struct fmi_instance *instance, const char *name, const char *resources,
               struct error *error);
bool fmi_step(struct fmi_instance *instance, double from, double seconds, struct error *error);
void fmi_unload(struct fmi_instance *instance);

/* Finds fmi2NAME or fmi3NAME. NULL after an error. */
fmi_function *fmi_find(const struct fmi_instance *instance, const char *name, struct error *error);
/* False, with what the FMU said of it, unless the call worked. */
bool fmi_worked(struct fmi_instance *instance, const char *call, enum fmi_status status,
                struct error *error);

/* fmi_values.c */

bool fmi_prepare_values(struct fmi_instance *instance, struct error *error);
/* Those that have changed, of the inputs or of all others. */
bool fmi_set_values(struct fmi_instance *instance, bool inputs, struct error *error);
/* Those that vary, or all that the FMU computes. */
bool fmi_get_values(struct fmi_instance *instance, bool all, struct error *error);
