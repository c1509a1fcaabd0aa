#include "rig.h"

static const char device[] =
    "version: 1\n"
    "title: Pins\n"
    "extends: generic-io\n"
    "pins:\n"
    "  in1: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital],\n"
    "        aliases: [first]}\n"
    "  in2: {role: input, kinds: [voltage, current, resistance, frequency, duty, digital]}\n"
    "  out1: {role: power-output, kinds: [current, voltage, duty, digital]}\n"
    "  out2: {role: power-output, kinds: [current, voltage, duty, digital]}\n";

static const char *bench_text(const char *node, const char *models)
{
    return arena_printf(fixture_arena(), "nodes: {n: {device: \"%s\", id: 1, %s}}\nmodels: {%s}\n",
                        fixture_file("pins.yaml", device), node, models);
}

struct bench *rig_bench(const char *node, const char *models)
{
    return fixture_bench(bench_text(node, models));
}

const char *rig_error(const char *node, const char *models)
{
    return fixture_bench_error(bench_text(node, models));
}

struct signal rig_signal(struct bench *bench, const char *name)
{
    struct signal signal;
    struct error error;

    if (!signal_find(bench, name, NOWHERE, &signal, &error))
        ck_abort_msg("%s", error.text);
    return signal;
}

double rig_get(struct bench *bench, const char *name)
{
    struct signal signal = rig_signal(bench, name);

    return signal_read(&signal).value;
}

/* The arena goes before the bench runs, so that anything kept of it shows under the sanitizer. */
static bool try_set(struct bench *bench, const char *name, const char *value, bool force,
                    struct error *error)
{
    const struct setting *setting = NULL;
    struct arena arena = {0};
    struct signal signal;
    bool done;

    if (signal_find(bench, name, NOWHERE, &signal, error))
        setting =
            (force ? force_prepare : setting_prepare)(&arena, &signal, fixture_doc(value), error);
    done = setting && setting_apply(setting, error);
    arena_release(&arena);
    return done;
}

void rig_set(struct bench *bench, const char *name, const char *value)
{
    struct error error;

    if (!try_set(bench, name, value, false, &error))
        ck_abort_msg("%s", error.text);
}

const char *rig_set_error(struct bench *bench, const char *name, const char *value)
{
    struct error *error = ARENA_NEW(fixture_arena(), struct error);

    ck_assert_msg(!try_set(bench, name, value, false, error), "%s took %s", name, value);
    return error->text;
}

void rig_force(struct bench *bench, const char *name, const char *value)
{
    struct error error;

    if (!try_set(bench, name, value, true, &error))
        ck_abort_msg("%s", error.text);
}

const char *rig_force_error(struct bench *bench, const char *name, const char *value)
{
    struct error *error = ARENA_NEW(fixture_arena(), struct error);

    ck_assert_msg(!try_set(bench, name, value, true, error), "%s took %s", name, value);
    return error->text;
}

void rig_release(struct bench *bench, const char *name)
{
    const struct signal signal = rig_signal(bench, name);

    signal_release(&signal);
}

void rig_fault(struct bench *bench, const char *target, const char *spec)
{
    struct arena arena = {0};
    struct error error;
    const struct fault *fault =
        fault_prepare(&arena, bench, fixture_doc(target), fixture_doc(spec), &error);

    if (!fault)
        ck_abort_msg("%s", error.text);
    fault_apply(fault);
    arena_release(&arena);
}

void rig_drive(struct bench *bench, const char *pin, struct pin_drive drive)
{
    rig_signal(bench, pin).pin->drive = drive;
}
