#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "cohil/sim/fault.h"
#include "inner.h"

/* One pass over the listeners. Passes nest, and each must step over a listener that leaves. */
struct bench_round {
    struct bench_listener *next;
    struct bench_round *outer;
};

struct bench *bench_create(uint64_t seed)
{
    struct bench *bench = must_allocate(1, sizeof(*bench));

    bench->seed = seed;
    bench->plant = plant_create(seed);
    bench->faults = faults_create();
    return bench;
}

void bench_destroy(struct bench *bench)
{
    if (!bench)
        return;
    faults_destroy(bench->faults);
    plant_destroy(bench->plant);
    for (size_t i = 0; i < bench->node_count; i++)
        node_destroy(bench->nodes[i]);
    for (size_t i = 0; i < bench->bus_count; i++)
        bus_destroy(bench->buses[i]);
    name_map_release(&bench->names);
    arena_release(&bench->arena);
    free(bench);
}

void bench_start(struct bench *bench)
{
    for (size_t i = 0; i < bench->node_count; i++) {
        struct node *node = bench->nodes[i];

        node_follow_power(node);
        if (!node->in_tune)
            bench_warn(bench, "%s is set to %s, so it is deaf and mute on %s at %s", node->name,
                       quantity_format(node->bit_rate, DIM_BIT_RATE).text, node->bus->name,
                       quantity_format(bus_bit_rate(node->bus), DIM_BIT_RATE).text);
    }
    bench->started = true;
}

void bench_listen(struct bench *bench, struct bench_listener *listener)
{
    struct bench_listener **end = &bench->listeners;

    while (*end)
        end = &(*end)->next;
    listener->next = NULL;
    *end = listener;
}

void bench_unlisten(struct bench *bench, struct bench_listener *listener)
{
    struct bench_listener **link = &bench->listeners;

    while (*link && *link != listener)
        link = &(*link)->next;
    if (!*link)
        return;
    *link = listener->next;
    for (struct bench_round *round = bench->rounds; round; round = round->outer) {
        if (round->next == listener)
            round->next = listener->next;
    }
}

static void tell(struct bench *bench, void (*call)(const struct bench_listener *, const void *),
                 const void *news)
{
    struct bench_round round = {bench->listeners, bench->rounds};

    bench->rounds = &round;
    while (round.next) {
        const struct bench_listener *listener = round.next;

        round.next = listener->next;
        call(listener, news);
    }
    bench->rounds = round.outer;
}

static void call_frame(const struct bench_listener *listener, const void *event)
{
    if (listener->frame)
        listener->frame(listener->context, event);
}

static void call_ticked(const struct bench_listener *listener, const void *nothing)
{
    (void)nothing;
    if (listener->ticked)
        listener->ticked(listener->context);
}

static void call_bit_rate_changed(const struct bench_listener *listener, const void *node)
{
    if (listener->bit_rate_changed)
        listener->bit_rate_changed(listener->context, *(struct node *const *)node);
}

void bench_tell_frame(struct bench *bench, const struct bus_event *event)
{
    tell(bench, call_frame, event);
}

void bench_tell_bit_rate(struct bench *bench, struct node *node)
{
    tell(bench, call_bit_rate_changed, &node);
}

void bench_warn(const struct bench *bench, const char *format, ...)
{
    struct error message;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message.text, sizeof(message.text), format, arguments);
    va_end(arguments);
    for (const struct bench_listener *each = bench->listeners, *next; each; each = next) {
        next = each->next;
        if (each->warning)
            each->warning(each->context, message.text);
    }
}

void bench_flush(struct bench *bench)
{
    if (bench->delivering)
        return;
    bench->delivering = true;
    /* A listener of one bus may send on another. */
    for (bool again = true; again;) {
        again = false;
        for (size_t i = 0; i < bench->bus_count; i++)
            again |= bus_drain(bench->buses[i]);
    }
    bench->delivering = false;
}

static void run_wires(struct bench *bench)
{
    bench->delivering = true;
    for (size_t i = 0; i < bench->bus_count; i++)
        bus_run_wire(bench->buses[i]);
    bench->delivering = false;
}

void bench_tick(struct bench *bench)
{
    run_wires(bench);
    bench->now_ms++;
    faults_tick(bench);
    plant_tick(bench->plant);
    for (size_t i = 0; i < bench->bus_count; i++)
        bus_tick(bench->buses[i]);
    for (size_t i = 0; i < bench->node_count; i++)
        node_tick(bench->nodes[i], bench->now_ms);
    bench_flush(bench);
    for (size_t i = 0; i < bench->bus_count; i++)
        bus_measure(bench->buses[i]);
    tell(bench, call_ticked, NULL);
}

void bench_stored(struct node *node, bool success)
{
    canopen_stored(node->canopen, success);
}
