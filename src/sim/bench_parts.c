/* The bench's buses and nodes: adding them, and finding them by name. */
#include <string.h>

#include "cohil/base/name.h"
#include "inner.h"

/* Names travel in signals, logs, file names and the socketcand protocol. */
static bool check_spelling(const char *name, struct place place, struct error *error)
{
    if (!*name)
        return fail_at(error, place, "a name cannot be empty");
    if (strlen(name) > BENCH_MAX_NAME)
        return fail_at(error, place, "a name has at most %d bytes", BENCH_MAX_NAME);
    if (strchr(name, '.'))
        return fail_at(error, place, "the name '%s' holds a dot, which divides a signal's name",
                       name);
    for (const char *c = name; *c; c++) {
        if ((unsigned char)*c < ' ')
            return fail_at(error, place, "a name cannot hold a control character");
    }
    return true;
}

struct bench_name *bench_find_name(const struct bench *bench, const char *name)
{
    return name_map_find(&bench->names, name);
}

bool bench_claim_name(struct bench *bench, const char *name, struct place place,
                      struct error *error)
{
    struct bench_name *claim = bench_find_name(bench, name);

    if (!check_spelling(name, place, error))
        return false;
    if (claim) {
        error_set(error, place, "the name '%s' is already taken by a node, model or bus", name);
        if (claim->line > 0)
            error_append(error, " on line %u", claim->line);
        return false;
    }
    claim = ARENA_NEW(&bench->arena, struct bench_name);
    claim->line = place.line;
    name_map_add(&bench->names, arena_text(&bench->arena, name), claim);
    return true;
}

struct bus *bench_add_bus(struct bench *bench, const char *name, struct bus_settings settings,
                          struct place place, struct error *error)
{
    struct bus *bus;

    if (bench->bus_count == BENCH_MAX_BUSES) {
        error_set(error, place, "a bench has at most %d buses", BENCH_MAX_BUSES);
        return NULL;
    }
    if (strpbrk(name, " <>")) {
        error_set(error, place, "a bus's name cannot hold a space, '<' or '>'");
        return NULL;
    }
    if (!bench_claim_name(bench, name, place, error))
        return NULL;
    bus = bus_create(bench, arena_text(&bench->arena, name), settings);
    bench->buses = arena_grow(&bench->arena, bench->buses, bench->bus_count, sizeof(struct bus *));
    bench->buses[bench->bus_count++] = bus;
    return bus;
}

static bool claim_room(struct bench *bench, const struct device *device, struct place place,
                       struct error *error)
{
    const size_t footprint = od_footprint(&device->dictionary) + pins_footprint(&device->pins) +
                             blocks_footprint(device->program);

    if (bench->node_count == BENCH_MAX_NODES)
        return fail_at(error, place, "a bench has at most %d nodes", BENCH_MAX_NODES);
    if (bench->footprint + footprint > BENCH_MAX_FOOTPRINT)
        return fail_at(error, place, "the nodes' entries, pins and blocks take more than %d MiB",
                       BENCH_MAX_FOOTPRINT >> 20);
    bench->footprint += footprint;
    return true;
}

struct node *bench_add_node(struct bench *bench, const char *name, const struct device *device,
                            struct bus *bus, struct canopen_settings settings, struct place place,
                            struct error *error)
{
    struct node *node;

    if (!claim_room(bench, device, place, error) || !bench_claim_name(bench, name, place, error))
        return NULL;
    node = node_create(arena_text(&bench->arena, name), device, bus, &settings);
    bench->nodes =
        arena_grow(&bench->arena, bench->nodes, bench->node_count, sizeof(struct node *));
    bench->nodes[bench->node_count++] = node;
    bench_find_name(bench, name)->node = node;
    return node;
}

struct node *bench_find_node(const struct bench *bench, const char *name)
{
    const struct bench_name *claim = bench_find_name(bench, name);

    return claim ? claim->node : NULL;
}

struct bus *bench_find_bus(const struct bench *bench, const char *name)
{
    for (size_t i = 0; i < bench->bus_count; i++) {
        if (name_equal(bench->buses[i]->name, name))
            return bench->buses[i];
    }
    return NULL;
}

struct node *bench_need_node(const struct bench *bench, const char *name, struct place place,
                             struct error *error)
{
    struct node *node = bench_find_node(bench, name);
    struct name_hint hint = {.wrong = name};

    if (node)
        return node;
    for (size_t i = 0; i < bench->node_count; i++)
        name_hint_offer(&hint, bench->nodes[i]->name);
    name_hint_error(&hint, "node", place, error);
    return NULL;
}

struct bus *bench_need_bus(const struct bench *bench, const char *name, struct place place,
                           struct error *error)
{
    struct bus *bus = bench_find_bus(bench, name);
    struct name_hint hint = {.wrong = name};

    if (bus)
        return bus;
    for (size_t i = 0; i < bench->bus_count; i++)
        name_hint_offer(&hint, bench->buses[i]->name);
    name_hint_error(&hint, "bus", place, error);
    return NULL;
}
