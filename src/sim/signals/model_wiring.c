#include "model_wiring.h"

#include <stdio.h>
#include <string.h>

#include "signal_names.h"

static struct pin *find_supply(const struct source_reader *reader, const struct doc *name)
{
    struct node *node;

    if (!doc_expect(name, DOC_TEXT, reader->error))
        return NULL;
    node = bench_need_node(reader->context, name->text, name->place, reader->error);
    return node ? &node->pins[node->device->pins.supply] : NULL;
}

/* A model has its ports only once it has begun to load. */
static bool load_owner(const struct source_reader *reader, const char *signal)
{
    struct bench *bench = reader->context;
    const struct doc *path = signal_names_find(bench, signal);
    char name[2 * BENCH_MAX_NAME];
    struct model *model;

    if (path)
        signal = path->text;
    snprintf(name, sizeof(name), "%.*s", (int)strcspn(signal, "."), signal);
    model = plant_find_model(bench->plant, name);
    return !model || plant_load_model(bench->plant, model, reader, find_supply);
}

static bool knows(const struct source_reader *reader, const char *name, bool *known)
{
    struct signal signal;
    struct error unknown;

    *known = signal_names_find(reader->context, name) && !strchr(name, '.');
    if (*known || !signal_text_is_name(reader->context, name) ||
        !signal_has_owner(reader->context, name))
        return true;
    if (!load_owner(reader, name))
        return false;
    *known = signal_find(reader->context, name, NOWHERE, &signal, &unknown);
    return true;
}

static bool check_readable(const struct signal *signal, const struct doc *name,
                           enum dimension wanted, struct error *error)
{
    if ((signal->kind == SIGNAL_STATE && wanted != DIM_OWN) ||
        (signal->kind == SIGNAL_OBJECT && od_is_bytes(signal->entry->type)))
        return doc_fail(name, error, "%s is not a number", name->text);
    /* Its mode, and so its unit, can change while the bench runs. */
    if (signal->kind == SIGNAL_PIN && wanted == DIM_ANY)
        return doc_fail(name, error, "say which quantity of the pin is meant, such as %s.%s",
                        name->text, pin_quantity_name(signal->pin->spec, signal->pin->mode));
    return signal->kind != SIGNAL_PORT ||
           port_agree(signal->port, wanted == DIM_OWN ? DIM_ANY : wanted, name->place, error);
}

static bool find_tap(const struct source_reader *reader, const struct doc *name,
                     enum dimension wanted, struct tap *tap)
{
    struct signal signal;

    if (!load_owner(reader, name->text) ||
        !signal_find(reader->context, name->text, name->place, &signal, reader->error) ||
        !check_readable(&signal, name, wanted, reader->error) ||
        (wanted < DIM_ANY && !signal_narrow(&signal, wanted, name->place, reader->error)))
        return false;
    if (signal.kind == SIGNAL_PIN)
        signal.quantity = signal.pin->mode;
    *tap = (struct tap){.dimension = signal_read(&signal).dimension,
                        .entry = signal.entry,
                        .node = signal.node,
                        .pin = signal.pin,
                        .port = signal.port};
    if (signal.kind == SIGNAL_OBJECT)
        tap->od = &signal.node->od;
    else if (signal.kind == SIGNAL_STATE)
        tap->status = signal.node->status;
    else if (signal.kind == SIGNAL_PORT)
        tap->value = &signal.port->value;
    else
        tap->value = &signal.pin->value[signal.quantity];
    if (signal.kind == SIGNAL_PIN_QUANTITY && signal.quantity == PIN_CURRENT)
        tap->dither = &signal.pin->value[PIN_DITHER];
    return true;
}

struct source_reader bench_source_reader(struct bench *bench, struct arena *arena,
                                         struct error *error)
{
    return (struct source_reader){.find = find_tap,
                                  .knows = knows,
                                  .warner = plant_warner(bench->plant),
                                  .read_recording = plant_recording_reader(bench->plant),
                                  .context = bench,
                                  .arena = arena,
                                  .error = error};
}

static void warn(void *bench, const char *text)
{
    bench_warn(bench, "%s", text);
}

bool bench_add_models(struct bench *bench, const struct doc *names, const struct doc *models,
                      struct error *error)
{
    const struct source_reader reader = bench_source_reader(bench, &bench->arena, error);
    struct model *model;

    if (!doc_expect(models, DOC_MAP, error))
        return false;
    if (doc_count(models) > PLANT_MAX_MODELS)
        return doc_fail(models, error, "a bench has at most %d models", PLANT_MAX_MODELS);
    for (size_t i = 0; i < doc_count(models); i++) {
        const struct doc *name = models->items[i].key;

        if (!bench_claim_name(bench, name->text, name->place, error))
            return false;
        plant_declare_model(bench->plant, name->text, models->items[i].value);
    }
    plant_warn_with(bench->plant, (struct warner){warn, bench});
    if (!signal_names_declare(bench, names, error))
        return false;
    for (size_t i = 0; (model = plant_model(bench->plant, i)); i++)
        if (!plant_load_model(bench->plant, model, &reader, find_supply))
            return false;
    return signal_names_resolve(bench, error);
}
