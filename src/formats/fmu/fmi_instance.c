#include "fmi_instance.h"

#include <ctype.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

fmi_function *fmi_find(const struct fmi_instance *instance, const char *name, struct error *error)
{
    char symbol[64];
    void *address;
    fmi_function *function;

    snprintf(symbol, sizeof(symbol), "fmi%u%s", instance->description->version, name);
    address = dlsym(instance->library, symbol);
    if (!address)
        error_set(error, NOWHERE, "its library lacks the function %s", symbol);
    memcpy((void *)&function, (const void *)&address, sizeof(function));
    return function;
}

bool fmi_load(struct fmi_instance *instance, const char *library, struct error *error)
{
    instance->library = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    if (!instance->library)
        return fail(error, "cannot load its library: %s", dlerror());
    instance->do_step = fmi_find(instance, "DoStep", error);
    return instance->do_step && fmi_prepare_values(instance, error);
}

static void log_3(void *environment, enum fmi_status status, const char *category,
                  const char *message)
{
    struct fmi_instance *instance = environment;
    const size_t used = instance ? strlen(instance->complaint) : 0;

    (void)category;
    if (!instance || !message || status == FMI_OK)
        return;
    snprintf(instance->complaint + used, sizeof(instance->complaint) - used, "%s%s",
             used > 0 ? "; " : "", message);
    for (char *c = instance->complaint; *c; c++)
        if (iscntrl((unsigned char)*c))
            *c = ' ';
}

static PRINTF_LIKE(5) void log_2(void *environment, const char *name, enum fmi_status status,
                                 const char *category, const char *format, ...)
{
    struct error message = {""};
    va_list arguments;

    (void)name;
    va_start(arguments, format);
    if (format)
        error_append_list(&message, format, arguments);
    va_end(arguments);
    log_3(environment, status, category, message.text);
}

bool fmi_worked(struct fmi_instance *instance, const char *call, enum fmi_status status,
                struct error *error)
{
    if (status == FMI_OK || status == FMI_WARNING) {
        *instance->complaint = '\0';
        return true;
    }
    instance->worst = status;
    return fail(error, "fmi%u%s %s%s%s", instance->description->version, call,
                status == FMI_DISCARD ? "could not complete" : "reported an error",
                *instance->complaint ? ": " : "", instance->complaint);
}

static const char *uri_of(struct arena *arena, const char *path)
{
    struct buffer uri = {0};

    buffer_add_text(&uri, "file://");
    for (; *path; path++) {
        if (isalnum((unsigned char)*path) || strchr("/-._~", *path))
            buffer_add_char(&uri, *path);
        else
            buffer_printf(&uri, "%%%02X", (unsigned char)*path);
    }
    path = arena_text(arena, buffer_text(&uri));
    buffer_release(&uri);
    return path;
}

static bool instantiate(struct fmi_instance *instance, const char *name, const char *resources,
                        struct error *error)
{
    const bool old = instance->description->version == 2;
    const char *call = old ? "Instantiate" : "InstantiateCoSimulation";
    const char *token = instance->description->token;
    fmi_function *function = fmi_find(instance, call, error);

    if (!function)
        return false;
    instance->callbacks = (struct fmi2_callbacks){log_2, calloc, free, NULL, instance};
    if (old)
        instance->handle = ((fmi2_instantiate *)function)(name, FMI2_CO_SIMULATION, token,
                                                          uri_of(instance->arena, resources),
                                                          &instance->callbacks, false, false);
    else
        instance->handle = ((fmi3_instantiate *)function)(
            name, token, arena_printf(instance->arena, "%s/", resources), false, false, false,
            false, NULL, 0, instance, log_3, NULL);
    return fmi_worked(instance, call, instance->handle ? FMI_OK : FMI_ERROR, error);
}

static bool change_mode(struct fmi_instance *instance, const char *call, struct error *error)
{
    fmi_change_mode *change = (fmi_change_mode *)fmi_find(instance, call, error);

    return change && fmi_worked(instance, call, change(instance->handle), error);
}

static bool enter_initialization(struct fmi_instance *instance, struct error *error)
{
    const bool old = instance->description->version == 2;
    const char *call = old ? "SetupExperiment" : "EnterInitializationMode";
    fmi_function *function = fmi_find(instance, call, error);

    if (!function)
        return false;
    if (!old)
        return fmi_worked(
            instance, call,
            ((fmi3_enter_initialization *)function)(instance->handle, false, 0, 0, false, 0),
            error);
    return fmi_worked(instance, call,
                      ((fmi2_setup_experiment *)function)(instance->handle, false, 0, 0, false, 0),
                      error) &&
           change_mode(instance, "EnterInitializationMode", error);
}

bool fmi_start(struct fmi_instance *instance, const char *name, const char *resources,
               struct error *error)
{
    instance->started =
        instantiate(instance, name, resources, error) && fmi_set_values(instance, false, error) &&
        enter_initialization(instance, error) && fmi_set_values(instance, true, error) &&
        change_mode(instance, "ExitInitializationMode", error);
    return instance->started && fmi_get_values(instance, true, error);
}

static enum fmi_status step_2(const struct fmi_instance *instance, double from, double seconds,
                              bool *ends)
{
    const enum fmi_status status =
        ((fmi2_do_step *)instance->do_step)(instance->handle, from, seconds, true);
    struct error absent;
    fmi_function *ask =
        status == FMI_DISCARD ? fmi_find(instance, "GetBooleanStatus", &absent) : NULL;
    int terminated = 0;

    *ends = ask &&
            ((fmi2_get_boolean_status *)ask)(instance->handle, FMI2_TERMINATED, &terminated) ==
                FMI_OK &&
            terminated;
    return status;
}

static enum fmi_status step_3(const struct fmi_instance *instance, double from, double seconds,
                              bool *ends)
{
    bool needs_event_mode, returned_early;
    double reached;

    return ((fmi3_do_step *)instance->do_step)(instance->handle, from, seconds, true,
                                               &needs_event_mode, ends, &returned_early, &reached);
}

bool fmi_step(struct fmi_instance *instance, double from, double seconds, struct error *error)
{
    enum fmi_status status;
    bool ends = false;

    if (!fmi_set_values(instance, false, error) || !fmi_set_values(instance, true, error))
        return false;
    status =
        (instance->description->version == 2 ? step_2 : step_3)(instance, from, seconds, &ends);
    if (ends && status <= FMI_DISCARD)
        return fail(error, "it has ended its simulation");
    return fmi_worked(instance, "DoStep", status, error) && fmi_get_values(instance, false, error);
}

/* After an error an instance may only be freed, and after a fatal one not even that. */
void fmi_unload(struct fmi_instance *instance)
{
    struct error ignored;
    fmi_function *release = instance->handle ? fmi_find(instance, "FreeInstance", &ignored) : NULL;

    if (instance->started && instance->worst < FMI_ERROR)
        change_mode(instance, "Terminate", &ignored);
    if (instance->worst == FMI_FATAL)
        return;
    if (release)
        ((fmi_free_instance *)release)(instance->handle);
    if (instance->library)
        dlclose(instance->library);
}
