/* The model `fmu`, whose ports are the FMU's variables. */
#include <string.h>

#include "cohil/base/name.h"
#include "fmu_unit.h"
#include "plant/model_type.h"

enum { LONGEST_STEP_MS = 60000 };

struct link {
    struct fmu_variable *variable;
    struct conversion conversion;
    struct model_port *port; /* NULL for a text */
};

struct imported {
    struct fmu *fmu;
    struct plant *plant;
    const char *name;
    struct link *links; /* one for each variable */
    uint64_t step_ms, age_ms;
    bool failed, warned;
};

static bool takes_input(const struct fmu_variable *variable)
{
    return variable->role == FMU_INPUT || variable->role == FMU_TUNABLE;
}

static double to_bench(const struct link *link, double value)
{
    return clamp(value * link->conversion.scale + link->conversion.shift, -PLANT_LARGEST,
                 PLANT_LARGEST);
}

static double to_fmu(const struct link *link, double value)
{
    value = (value - link->conversion.shift) / link->conversion.scale;
    return link->variable->kind == FMU_REAL ? value : round(value);
}

/* The variables' own names come first, and then their aliases. */
static struct fmu_alias name_at(const struct fmu *fmu, size_t index)
{
    return index < fmu->count ? (struct fmu_alias){fmu->variables[index].name, index}
                              : fmu->aliases[index - fmu->count];
}

/* FMUs tell names apart by their letter case, so an exact one wins. */
static struct link *find_link(const struct imported *imported, const char *name, const char *what,
                              struct place place, struct error *error)
{
    const size_t count = imported->fmu->count + imported->fmu->alias_count;
    struct name_hint hint = {.wrong = name};
    struct link *found = NULL;

    for (size_t i = 0; i < count; i++) {
        const struct fmu_alias each = name_at(imported->fmu, i);

        if (name_equal(each.name, name) && (!found || strcmp(each.name, name) == 0))
            found = &imported->links[each.variable];
    }
    for (size_t i = 0; !found && i < count; i++)
        name_hint_offer(&hint, name_at(imported->fmu, i).name);
    if (!found)
        name_hint_error(&hint, what, place, error);
    return found;
}

static struct model_port *find_port(const void *state, const char *name, struct place place,
                                    struct error *error)
{
    const struct link *link = find_link(state, name, "port", place, error);

    if (link && !link->port)
        error_set(error, place, "the FMU's '%s' is a text, and only numbers are signals", name);
    return link ? link->port : NULL;
}

typedef bool entry_reader(const struct model_loader *loader, struct link *link,
                          const struct doc_item *entry);

static bool read_map(const struct model_loader *loader, const struct imported *imported,
                     const struct doc *map, entry_reader *read)
{
    if (!doc_expect(map, DOC_MAP, loader->error))
        return false;
    for (size_t i = 0; i < doc_count(map); i++) {
        const struct doc *name = map->items[i].key;
        struct link *link = find_link(imported, name->text, "variable", name->place, loader->error);

        if (!link || !read(loader, link, &map->items[i]))
            return false;
    }
    return true;
}

/* One mapping cannot have the keys r and R, so there may be a list of them. */
static bool read_entries(const struct model_loader *loader, const struct imported *imported,
                         const char *key, entry_reader *read)
{
    const struct doc *maps = doc_get(loader->doc, key);

    for (size_t i = 0; i < doc_several(maps); i++)
        if (!read_map(loader, imported, doc_one_of(maps, i), read))
            return false;
    return true;
}

static bool read_unit(const struct model_loader *loader, struct link *link,
                      const struct doc_item *entry)
{
    const struct doc *unit = entry->value;
    struct quantity one;

    if (!doc_expect(unit, DOC_TEXT, loader->error))
        return false;
    link->conversion = conversion_for(&(struct fmu_unit){.name = unit->text});
    if (link->conversion.dimension != DIM_ANY)
        return true;
    if (!quantity_parse(arena_printf(loader->arena, "1 %s", unit->text), unit->place, &one,
                        loader->error))
        return false;
    link->conversion = (struct conversion){one.dimension, one.value, 0};
    return true;
}

/* A bare number is in the FMU's own unit. */
static bool read_number(const struct link *link, const struct doc *doc, double *value,
                        struct error *error)
{
    enum dimension dimension = link->conversion.dimension;
    bool on = false;

    if (link->variable->kind == FMU_BOOLEAN && !number_parse_real(doc->text, value)) {
        if (!doc_bool(doc, &on, error))
            return false;
        *value = on;
    } else if (!number_parse_real(doc->text, value)) {
        if (!parameter_number(doc, &dimension, value, error))
            return false;
        *value = to_fmu(link, *value);
    }
    return link->variable->kind == FMU_REAL || *value == round(*value) ||
           doc_fail(doc, error, "'%s' is a whole number", link->variable->name);
}

static bool read_parameter(const struct model_loader *loader, struct link *link,
                           const struct doc_item *entry)
{
    struct fmu_variable *variable = link->variable;
    const struct doc *doc = entry->value;

    if (!variable->has_start)
        return doc_fail(entry->key, loader->error, "the FMU does not let '%s' be set",
                        variable->name);
    if (!doc_expect(doc, DOC_TEXT, loader->error))
        return false;
    variable->changed = true;
    if (variable->kind == FMU_TEXT) {
        variable->text = arena_text(loader->arena, doc->text);
        return true;
    }
    if (!read_number(link, doc, &variable->value, loader->error))
        return false;
    return (variable->value >= variable->low && variable->value <= variable->high) ||
           doc_fail(doc, loader->error, "'%s' is from %g to %g%s%s", variable->name, variable->low,
                    variable->high, variable->unit.name ? " " : "",
                    variable->unit.name ? variable->unit.name : "");
}

static bool read_input(const struct model_loader *loader, struct link *link,
                       const struct doc_item *entry)
{
    const struct source *source;

    if (!link->port || link->port->role != PORT_INPUT)
        return doc_fail(entry->key, loader->error, "'%s' is no input of the FMU%s",
                        link->variable->name,
                        link->variable->has_start ? "; it goes under 'parameters'" : "");
    /* One without a unit takes whatever it is wired to, in the bench's own units. */
    if (!link->port->on_off)
        link->port->dimension = link->conversion.dimension;
    source = port_read_source(loader->reader, entry->value, link->port);
    if (source)
        plant_feed_port(loader->plant, link->port, source);
    return source != NULL;
}

static void add_port(struct model *model, struct link *link)
{
    const struct fmu_variable *variable = link->variable;
    const bool is_input = takes_input(variable);
    const double ends[] = {to_bench(link, variable->low), to_bench(link, variable->high)};

    link->port = &model->ports[model->port_count++];
    *link->port = (struct model_port){
        .name = variable->name,
        .model = model,
        .role = is_input ? PORT_INPUT : PORT_OUTPUT,
        .dimension = link->conversion.dimension == DIM_ANY ? DIM_NONE : link->conversion.dimension,
        .value = to_bench(link, variable->value),
        .low = fmin(ends[0], ends[1]),
        .high = fmax(ends[0], ends[1]),
        .on_off = variable->kind == FMU_BOOLEAN};
}

static bool add_ports(const struct model_loader *loader, const struct imported *imported)
{
    struct model *model = loader->model;

    model->ports = ARENA_ARRAY(loader->arena, struct model_port, imported->fmu->count);
    for (size_t i = 0; i < imported->fmu->count; i++)
        if (imported->links[i].variable->kind != FMU_TEXT)
            add_port(model, &imported->links[i]);
    return model->port_count > 0 ||
           doc_fail(loader->doc, loader->error, "the FMU has no variable that is a number");
}

static void take_inputs(const struct imported *imported)
{
    for (size_t i = 0; i < imported->fmu->count; i++) {
        const struct link *link = &imported->links[i];
        struct fmu_variable *variable = link->variable;

        if (link->port && takes_input(variable) &&
            link->port->value != to_bench(link, variable->value)) {
            variable->value = clamp(to_fmu(link, link->port->value), variable->low, variable->high);
            variable->changed = true;
        }
    }
}

static bool show_results(struct imported *imported, struct error *error)
{
    for (size_t i = 0; i < imported->fmu->count; i++) {
        const struct link *link = &imported->links[i];
        const struct fmu_variable *variable = link->variable;

        if (!link->port || takes_input(variable))
            continue;
        if (variable->role == FMU_OUTPUT && !isfinite(variable->value))
            return fail(error, "its output '%s' is %s", variable->name,
                        isnan(variable->value) ? "not a number (NaN)" : "infinite");
        if (!isnan(variable->value)) {
            link->port->value = to_bench(link, variable->value);
        } else if (!imported->warned && imported->age_ms > 0) {
            warn_at(plant_warner(imported->plant), NOWHERE,
                    "%s.%s is not a number (NaN); it keeps its last value meanwhile",
                    imported->name, variable->name);
            imported->warned = true;
        }
    }
    return true;
}

static bool open_fmu(const struct model_loader *loader, struct imported *imported)
{
    const struct fmu_importer *importer = plant_fmu_importer(loader->plant);
    const struct doc *file = doc_get(loader->doc, "file"), *step = doc_get(loader->doc, "step");

    if (!importer)
        return doc_fail(file, loader->error, "only a bench file can name an FMU");
    if (!doc_expect(file, DOC_TEXT, loader->error) ||
        !doc_duration(step, &imported->step_ms, loader->error))
        return false;
    if (step && (imported->step_ms == 0 || imported->step_ms > LONGEST_STEP_MS))
        return doc_fail(step, loader->error, "a step is from 1 ms to %d s", LONGEST_STEP_MS / 1000);
    imported->fmu = importer->open(file, loader->error);
    if (!imported->fmu)
        return false;
    if (!step)
        imported->step_ms = imported->fmu->step_ms;
    imported->links = ARENA_ARRAY(loader->arena, struct link, imported->fmu->count);
    for (size_t i = 0; i < imported->fmu->count; i++) {
        struct fmu_variable *variable = &imported->fmu->variables[i];

        imported->links[i] = (struct link){variable, conversion_for(&variable->unit), NULL};
    }
    return true;
}

static bool load(const struct model_loader *loader, struct model_port *no_ports, void *state)
{
    struct imported *imported = state;
    struct error why;

    (void)no_ports;
    *imported = (struct imported){.plant = loader->plant, .name = loader->model->name};
    if (!open_fmu(loader, imported) || !read_entries(loader, imported, "units", read_unit) ||
        !read_entries(loader, imported, "parameters", read_parameter) ||
        !add_ports(loader, imported) || !read_entries(loader, imported, "inputs", read_input))
        return false;
    take_inputs(imported);
    return (imported->fmu->operations->start(imported->fmu, imported->name, &why) &&
            show_results(imported, &why)) ||
           doc_fail(doc_get(loader->doc, "file"), loader->error, "the FMU did not start: %s",
                    why.text);
}

/* The inputs of a step's first tick hold through it, and its results show in its last. */
static void step(struct model_port *ports, void *state)
{
    struct imported *imported = state;
    struct fmu *fmu = imported->fmu;
    struct error why, message;

    (void)ports;
    if (imported->failed)
        return;
    if (imported->age_ms++ % imported->step_ms == 0)
        take_inputs(imported);
    if (imported->age_ms % imported->step_ms != 0 ||
        (fmu->operations->step(fmu, (double)(imported->age_ms - imported->step_ms) / 1000,
                               (double)imported->step_ms / 1000, &why) &&
         show_results(imported, &why)))
        return;
    imported->failed = true;
    error_set(&message, NOWHERE, "the FMU '%s' failed in its step to %.3f s, and stands still: %s",
              imported->name, (double)imported->age_ms / 1000, why.text);
    plant_fail(imported->plant, message.text);
}

static void release(void *state)
{
    const struct imported *imported = state;

    if (imported->fmu)
        imported->fmu->operations->close(imported->fmu);
}

const struct model_type fmu_type = {
    .name = "fmu",
    .keys = "file! parameters inputs units step",
    .state_size = sizeof(struct imported),
    .load = load,
    .step = step,
    .find_port = find_port,
    .release = release,
};
