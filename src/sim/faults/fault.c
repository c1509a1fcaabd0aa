/* The faults that are on or waiting, and what they do to their targets. */
#include <stdlib.h>

#include "fault_kind.h"
#include "sim/signals/object_mask.h"

struct active {
    struct fault fault;
    struct chance chance; /* what is left of the fault's */
    uint64_t age_ms;      /* ticks since it was asked for */
    uint64_t on_ms;       /* ticks since it last came on */
    bool on;
    bool broken;  /* a loose contact, for now */
    double noise; /* in this tick */
    struct active *next;
};

/* A node with its pins and objects, a bus, or a model. */
struct victim {
    struct node *node; /* if it is one */
    uint64_t suffered; /* faults so far, so that a repeated one has new luck */
    struct active *first;
};

struct faults {
    struct victim **victims;
    size_t count;
    struct name_map by_name;
    size_t active_count;
};

/* `spell` is signal_name() or signal_path(). */
static void add_target(const struct fault *fault,
                       void (*spell)(const struct signal *signal, struct buffer *text),
                       struct buffer *text)
{
    if (fault->signal.bench)
        spell(&fault->signal, text);
    else
        buffer_add_text(text, fault->node ? fault->node->name : fault->bus->name);
}

static bool on_same_signal(const struct fault *a, const struct fault *b)
{
    return a->signal.pin == b->signal.pin && a->signal.entry == b->signal.entry &&
           a->signal.port == b->signal.port;
}

static double offset_of(const struct active *active)
{
    const struct fault *fault = &active->fault;

    if (fault->effect == FAULT_DRIFT)
        return fault->value * (double)active->on_ms;
    return fault->effect == FAULT_OFFSET ? fault->value : active->noise;
}

static void add_to_pin(const struct active *active, struct pin_fault *sum)
{
    const struct fault *fault = &active->fault;

    if (fault->effect == FAULT_WIRING)
        sum->wiring = fault->wiring;
    else if (fault->effect == FAULT_INTERMITTENT && active->broken)
        sum->wiring = WIRING_OPEN;
    sum->offset[fault->quantity] += offset_of(active);
    sum->blocked |= fault->effect == FAULT_BLOCKED;
    sum->stuck |= fault->effect == FAULT_STUCK;
    if (fault->effect == FAULT_SUPPLY || (fault->effect == FAULT_STUCK && fault->has_value)) {
        sum->forced = true;
        sum->forced_quantity = fault->quantity;
        sum->forced_value = fault->value;
    }
}

/* A pin suffers all its faults together; where two disagree, the later one wins. */
static void show_on_pin(const struct victim *victim, struct pin *pin)
{
    struct pin_fault sum = {0};
    bool any = false;

    for (const struct active *active = victim->first; active; active = active->next) {
        any |= active->fault.pin == pin;
        if (active->fault.pin == pin && active->on)
            add_to_pin(active, &sum);
    }
    plant_fault_pin(victim->node->bench->plant, pin, any ? &sum : NULL);
}

static void show_on_value(const struct victim *victim, const struct fault *like)
{
    const struct signal *signal = &like->signal;
    struct value_fault sum = {0};

    for (const struct active *active = victim->first; active; active = active->next) {
        const struct fault *fault = &active->fault;

        if (!active->on || !on_same_signal(fault, like))
            continue;
        if (fault->effect == FAULT_STUCK)
            sum = (struct value_fault){true, fault->has_value, fault->value, sum.offset};
        sum.offset += offset_of(active);
    }
    if (signal->port) {
        mask_set_fault(port_mask(signal->port), sum);
        port_show(signal->port);
    } else {
        object_set_fault(signal->node, signal->entry, sum);
    }
}

static void show_on_signal(const struct victim *victim, const struct fault *fault)
{
    if (fault->pin)
        show_on_pin(victim, fault->pin);
    else
        show_on_value(victim, fault);
}

static void show_on_bus(const struct active *active, struct chance chance)
{
    const struct fault *fault = &active->fault;
    struct bus_faults *faults = &fault->bus->faults;

    if (fault->effect == FAULT_LOSE) {
        faults->lose = chance;
        faults->lose_pattern = fault->pattern;
    } else if (fault->effect == FAULT_DELAY) {
        faults->delay = chance;
        faults->delay_pattern = fault->pattern;
        faults->delay_ms = fault->time_ms;
    } else if (fault->effect == FAULT_BUS_CUT) {
        faults->cut = active->on;
    } else {
        faults->background_load = active->on ? fault->value : 0;
        faults->background_id = fault->id;
    }
}

static void switch_to(const struct victim *victim, struct active *active, bool on)
{
    const struct fault *fault = &active->fault;
    struct chance chance = {0};

    if (on && fault_has_occasions(fault)) {
        active->chance.left = fault->chance.left;
        chance = active->chance;
        chance.random.state = random_next(&active->chance.random);
    }
    active->on = on;
    active->on_ms = 0;
    active->broken = false;
    if (fault->pin || fault->signal.bench)
        show_on_signal(victim, fault);
    else if (fault->bus)
        show_on_bus(active, chance);
    else if (fault->effect == FAULT_NODE_CUT)
        fault->node->cut = on;
    else if (fault->effect == FAULT_BUS_OFF)
        node_bus_off(fault->node, on);
    else if (on)
        protocol_fault_start(fault->node->canopen, &fault->protocol, chance);
    else
        protocol_fault_end(fault->node->canopen, fault->protocol.kind);
}

static bool has_used_its_count(const struct active *active)
{
    const struct fault *fault = &active->fault;

    switch (fault->effect) {
    case FAULT_INTERMITTENT:
        return active->chance.left == 0 && !active->broken;
    case FAULT_IN_PROTOCOL:
        return !protocol_fault_is_on(fault->node->canopen, fault->protocol.kind);
    case FAULT_LOSE:
        return fault->bus->faults.lose.left == 0;
    case FAULT_DELAY:
        return fault->bus->faults.delay.left == 0;
    default:
        return false;
    }
}

static void come_on_if_due(const struct victim *victim, struct active *active)
{
    const struct fault *fault = &active->fault;
    uint64_t since = active->age_ms - fault->after_ms;

    if (active->on || active->age_ms < fault->after_ms ||
        (fault->every_ms ? since % fault->every_ms : since) != 0)
        return;
    if (fault_has_occasions(fault) || chance_strikes(&active->chance))
        switch_to(victim, active, true);
}

static bool is_over(const struct active *active)
{
    const struct fault *fault = &active->fault;

    if (active->on || active->age_ms <= fault->after_ms)
        return false;
    return fault->every_ms == 0 || (!fault_has_occasions(fault) && active->chance.left == 0);
}

static void active_tick(const struct victim *victim, struct active *active)
{
    const struct fault *fault = &active->fault;

    if (active->on && (active->on_ms == fault->for_ms || has_used_its_count(active)))
        switch_to(victim, active, false);
    if (active->age_ms > 0)
        come_on_if_due(victim, active);
    active->age_ms++;
    if (!active->on)
        return;
    if (fault->effect == FAULT_INTERMITTENT && active->on_ms % fault->time_ms == 0)
        active->broken = chance_strikes(&active->chance);
    active->on_ms++;
    if (fault->effect == FAULT_NOISE)
        active->noise = fault->value * random_normal(&active->chance.random);
    if (fault->effect == FAULT_INTERMITTENT || fault->effect == FAULT_DRIFT ||
        fault->effect == FAULT_NOISE)
        show_on_signal(victim, fault);
}

static void remove_at(struct victim *victim, struct active **link)
{
    struct active *active = *link;

    *link = active->next;
    active->fault.bench->faults->active_count--;
    if (active->on || active->fault.pin)
        switch_to(victim, active, false);
    free(active);
}

void faults_tick(struct bench *bench)
{
    const struct faults *faults = bench->faults;

    for (size_t i = 0; faults->active_count > 0 && i < faults->count; i++) {
        struct victim *victim = faults->victims[i];

        for (struct active **link = &victim->first; *link;) {
            active_tick(victim, *link);
            if (is_over(*link))
                remove_at(victim, link);
            else
                link = &(*link)->next;
        }
    }
}

static struct victim *victim_of(const struct fault *fault)
{
    struct faults *faults = fault->bench->faults;
    const char *name = fault->node  ? fault->node->name
                       : fault->bus ? fault->bus->name
                                    : fault->signal.port->model->name;
    struct victim *victim = name_map_find(&faults->by_name, name);

    if (victim)
        return victim;
    victim = ARENA_NEW(&fault->bench->arena, struct victim);
    victim->node = fault->node;
    name_map_add(&faults->by_name, name, victim);
    faults->victims = array_grow(faults->victims, faults->count, sizeof(struct victim *));
    faults->victims[faults->count++] = victim;
    return victim;
}

static bool replaces(const struct fault *fault, const struct fault *old)
{
    if (old->target != fault->target || !on_same_signal(old, fault))
        return false;
    return fault->effect == FAULT_NONE || old->kind == fault->kind;
}

static struct active *activate(struct victim *victim, const struct fault *fault)
{
    struct active *active = must_allocate(1, sizeof(*active));
    struct random stream = random_stream(fault->bench->seed, fault->kind);
    struct buffer target = {0};

    add_target(fault, signal_path, &target);
    *active = (struct active){.fault = *fault, .chance = fault->chance};
    active->chance.random =
        random_stream(random_next(&stream) + victim->suffered++, buffer_text(&target));
    buffer_release(&target);
    fault->bench->faults->active_count++;
    return active;
}

void fault_apply(const struct fault *fault)
{
    struct victim *victim = victim_of(fault);
    struct active **link = &victim->first;

    while (*link) {
        if (replaces(fault, &(*link)->fault))
            remove_at(victim, link);
        else
            link = &(*link)->next;
    }
    if (fault->effect != FAULT_NONE) {
        *link = activate(victim, fault);
        come_on_if_due(victim, *link);
    }
    bench_flush(fault->bench);
}

void fault_each_active(const struct bench *bench,
                       void (*visit)(void *context, const char *target, const char *kind),
                       void *context)
{
    const struct faults *faults = bench->faults;
    struct buffer target = {0};

    for (size_t i = 0; i < faults->count; i++) {
        for (const struct active *active = faults->victims[i]->first; active;
             active = active->next) {
            if (!active->on || has_used_its_count(active))
                continue;
            buffer_clear(&target);
            add_target(&active->fault, signal_name, &target);
            visit(context, buffer_text(&target), active->fault.kind);
        }
    }
    buffer_release(&target);
}

struct faults *faults_create(void)
{
    return must_allocate(1, sizeof(struct faults));
}

void faults_destroy(struct faults *faults)
{
    if (!faults)
        return;
    for (size_t i = 0; i < faults->count; i++) {
        while (faults->victims[i]->first) {
            struct active *active = faults->victims[i]->first;

            faults->victims[i]->first = active->next;
            free(active);
        }
    }
    name_map_release(&faults->by_name);
    free(faults->victims);
    free(faults);
}
