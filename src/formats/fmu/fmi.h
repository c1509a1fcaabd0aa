/* The calls of FMI 2.0 and 3.0 that co-simulation needs, as the two standards define them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum fmi_status { FMI_OK, FMI_WARNING, FMI_DISCARD, FMI_ERROR, FMI_FATAL };

/* Terminate and ExitInitializationMode, and EnterInitializationMode of 2.0. */
typedef enum fmi_status fmi_change_mode(void *instance);
typedef void fmi_free_instance(void *instance);

/* In 2.0, a Boolean is an int. */

enum { FMI2_CO_SIMULATION = 1, FMI2_TERMINATED = 3 };

struct fmi2_callbacks {
    void (*log)(void *environment, const char *instance, enum fmi_status status,
                const char *category, const char *format, ...);
    void *(*allocate)(size_t count, size_t size);
    void (*release)(void *memory);
    void (*step_finished)(void *environment, enum fmi_status status);
    void *environment;
};

typedef void *fmi2_instantiate(const char *name, int type, const char *guid,
                               const char *resource_uri, const struct fmi2_callbacks *callbacks,
                               int visible, int logging);
typedef enum fmi_status fmi2_setup_experiment(void *instance, int has_tolerance, double tolerance,
                                              double start, int has_stop, double stop);
typedef enum fmi_status fmi2_do_step(void *instance, double from, double step, int no_way_back);
typedef enum fmi_status fmi2_get_boolean_status(void *instance, int kind, int *value);
/* Each Get and Set, whose values are of its own type. */
typedef enum fmi_status fmi2_access(void *instance, const uint32_t *references, size_t count,
                                    void *values);

typedef void fmi3_log(void *environment, enum fmi_status status, const char *category,
                      const char *message);
typedef void *fmi3_instantiate(const char *name, const char *token, const char *resource_path,
                               bool visible, bool logging, bool event_mode, bool early_return,
                               const uint32_t *intermediate, size_t intermediate_count,
                               void *environment, fmi3_log *log, void (*intermediate_update)(void));
typedef enum fmi_status fmi3_enter_initialization(void *instance, bool has_tolerance,
                                                  double tolerance, double start, bool has_stop,
                                                  double stop);
typedef enum fmi_status fmi3_do_step(void *instance, double from, double step, bool no_way_back,
                                     bool *needs_event_mode, bool *terminates, bool *returned_early,
                                     double *reached);
typedef enum fmi_status fmi3_access(void *instance, const uint32_t *references, size_t count,
                                    void *values, size_t value_count);
