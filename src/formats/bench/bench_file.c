#include <net/if.h>
#include <string.h>

#include "bench_parts.h"
#include "cohil/base/number.h"
#include "cohil/formats/csv.h"
#include "cohil/formats/fmu_file.h"
#include "cohil/sim/fault.h"
#include "cohil/sim/signal.h"

enum { LOWEST_BIT_RATE = 10000, HIGHEST_BIT_RATE = 1000000 };
enum { USUAL_RESTART_MS = 100 };

static const char USUAL_BUS[] = "can0";

bool bench_read_bit_rate(const struct doc *doc, uint32_t *bit_rate, struct error *error)
{
    double rate = 0;

    if (!doc)
        return true;
    if (!doc_quantity(doc, DIM_BIT_RATE, &rate, error))
        return false;
    if (rate < LOWEST_BIT_RATE || rate > HIGHEST_BIT_RATE)
        return doc_fail(doc, error, "a bit rate is from 10 kbit/s to 1 Mbit/s");
    *bit_rate = (uint32_t)lround(rate);
    return true;
}

static bool read_attachment(struct arena *arena, const struct doc *body,
                            struct bus_attachment *attachment, struct error *error)
{
    const struct doc *interface = doc_get(body, "socketcan");

    attachment->restart_ms = USUAL_RESTART_MS;
    if (!doc_expect(interface, DOC_TEXT, error) ||
        !doc_bool(doc_get(body, "configure"), &attachment->configure, error) ||
        !doc_duration(doc_get(body, "restart"), &attachment->restart_ms, error) ||
        !doc_bool(doc_get(body, "retune"), &attachment->retune, error))
        return false;
    if (interface && (!*interface->text || strlen(interface->text) >= IF_NAMESIZE))
        return doc_fail(interface, error, "an interface's name has 1 to %d characters",
                        IF_NAMESIZE - 1);
    if (doc_get(body, "restart") && !attachment->configure)
        return doc_fail(doc_get(body, "restart"), error, "'restart' needs 'configure: true'");
    attachment->socketcan = interface ? arena_text(arena, interface->text) : NULL;
    return true;
}

static bool load_bus(struct loaded_bench *loaded, struct doc_item item, struct error *error)
{
    const struct doc *body = item.value;
    struct bus_settings settings = {0};
    const struct bus *bus;

    if (!doc_expect_keys(body, "socketcan bit-rate pacing configure restart retune", error) ||
        !bench_read_bit_rate(doc_get(body, "bit-rate"), &settings.bit_rate, error) ||
        !doc_bool(doc_get(body, "pacing"), &settings.pacing, error))
        return false;
    bus = bench_add_bus(loaded->bench, item.key->text, settings, item.key->place, error);
    return bus &&
           read_attachment(&loaded->bench->arena, body, &loaded->attachments[bus->index], error);
}

static bool load_buses(struct loaded_bench *loaded, const struct doc *buses, struct error *error)
{
    if (!doc_expect(buses, DOC_MAP, error))
        return false;
    loaded->attachments =
        ARENA_ARRAY(&loaded->bench->arena, struct bus_attachment, BENCH_MAX_BUSES);
    for (size_t i = 0; i < doc_count(buses); i++) {
        if (!load_bus(loaded, buses->items[i], error))
            return false;
    }
    return loaded->bench->bus_count > 0 ||
           bench_add_bus(loaded->bench, USUAL_BUS, (struct bus_settings){0}, NOWHERE, error);
}

static bool load_nodes(struct bench_loader *loader, const struct doc *nodes,
                       const struct bench_request *request)
{
    if (!doc_expect(nodes, DOC_MAP, loader->error))
        return false;
    for (size_t i = 0; i < doc_count(nodes); i++) {
        if (!bench_load_node(loader, nodes->items[i]))
            return false;
    }
    for (size_t i = 0; i < request->node_count; i++) {
        if (!bench_load_node_option(loader, request->nodes[i]))
            return false;
    }
    if (loader->behaviour && !loader->behaviour_used)
        warn_at(request->warner, NOWHERE,
                "--behaviour does nothing, since no --node is an EDS or DCF; in a bench file, "
                "give the node the key `behaviour`");
    return true;
}

/* Models and pins may name each other in any order, so they come after all nodes. */
static bool load_plant(struct bench_loader *loader, const struct doc *root)
{
    const struct doc *nodes = doc_get(root, "nodes");

    plant_read_recordings_with(loader->bench->plant, csv_read_recording);
    if (!bench_add_models(loader->bench, doc_get(root, "names"), doc_get(root, "models"),
                          loader->error))
        return false;
    for (size_t i = 0; i < doc_count(nodes); i++) {
        struct node *node = loader->bench->nodes[i];
        const struct doc *body = nodes->items[i].value;

        if (!node_wire_pins(node, doc_get(body, "pins"), loader->library.warner, loader->error) ||
            !node_drive_objects(node, doc_get(body, "drive"), loader->error))
            return false;
    }
    return bench_add_faults(loader->bench, doc_get(root, "faults"), loader->error);
}

static bool read_seed(const struct doc *doc, uint64_t *seed, struct error *error)
{
    bool negative = false;

    if (doc && (!number_parse_magnitude(doc->text, &negative, seed) || negative))
        return doc_fail(doc, error, "a seed is a whole number, 0 or more");
    return true;
}

static bool fill(struct loaded_bench *loaded, const struct doc *root,
                 const struct bench_request *request, struct error *error)
{
    struct bench_loader loader = {
        .bench = loaded->bench,
        .library = {.arena = &loaded->bench->arena, .warner = request->warner},
        .behaviour = request->behaviour,
        .error = error};

    return doc_bool(doc_get(root, "strict"), &loader.strict, error) &&
           load_buses(loaded, doc_get(root, "buses"), error) &&
           load_nodes(&loader, doc_get(root, "nodes"), request) && load_plant(&loader, root);
}

static bool build(struct loaded_bench *loaded, const struct doc *root,
                  const struct bench_request *request, struct error *error)
{
    uint64_t seed = 0;

    if (!read_seed(doc_get(root, "seed"), &seed, error))
        return false;
    loaded->bench = bench_create(request->has_seed ? request->seed : seed);
    plant_import_fmus_with(loaded->bench->plant, request->to_run ? &fmu_runner : &fmu_inspector);
    if (fill(loaded, root, request, error))
        return true;
    bench_destroy(loaded->bench);
    *loaded = (struct loaded_bench){0};
    return false;
}

bool bench_load(const struct bench_request *request, struct loaded_bench *loaded,
                struct error *error)
{
    struct arena scratch = {0}; /* a bench keeps nothing of its document */
    const struct doc *root = bench_read(&scratch, request, error);
    bool built;

    *loaded = (struct loaded_bench){0};
    built = root && build(loaded, root, request, error);
    arena_release(&scratch);
    return built;
}
