#include <stdlib.h>
#include <string.h>

#include "block_program.h"
#include "explain.h"
#include "task.h"

struct ticker {
    uint64_t tasks;
    void (*tick)(void *state);
    void *state;
};

struct blocks {
    const struct block_program *program;
    struct block_host host;
    struct od_observer observer;
    unsigned char *states;
    struct arena arena;
    bool refreshed;
    uint32_t revision;      /* of the dictionary, at that refresh */
    struct ticker *tickers; /* the blocks that are switched on */
    size_t ticker_count;
    struct task_pool tasks;
};

static void *state_of(const struct blocks *blocks, const struct block_slot *slot)
{
    return blocks->states + slot->offset;
}

static const struct block_list *watchers(const struct blocks *blocks, const struct od_write *write)
{
    return write->entry->live ? &blocks->program->live_watchers : &blocks->program->all;
}

static enum od_abort check(void *context, const struct od_write *write)
{
    const struct blocks *blocks = context;
    const struct block_list *list = watchers(blocks, write);

    for (size_t i = 0; i < list->count; i++) {
        const struct block_slot *slot = &list->slots[i];
        enum od_abort code;

        if (!slot->type->check)
            continue;
        code = slot->type->check(state_of(blocks, slot), write);
        if (code != OD_OK)
            return code;
    }
    return OD_OK;
}

static void written(void *context, const struct od_write *write)
{
    const struct blocks *blocks = context;
    const struct block_list *list = watchers(blocks, write);

    for (size_t i = 0; i < list->count; i++) {
        const struct block_slot *slot = &list->slots[i];

        if (slot->type->written)
            slot->type->written(state_of(blocks, slot), write);
    }
}

static void pdo_done(void *context)
{
    const struct blocks *blocks = context;
    const struct block_list *list = &blocks->program->live_watchers;

    for (size_t i = 0; i < list->count; i++) {
        const struct block_slot *slot = &list->slots[i];

        if (slot->type->pdo_done)
            slot->type->pdo_done(state_of(blocks, slot));
    }
}

struct blocks *blocks_create(const struct block_program *program, struct od *od,
                             struct canopen *canopen, struct pin *pins, struct schedule *schedule)
{
    struct blocks *blocks = must_allocate(1, sizeof(*blocks));

    blocks->program = program;
    blocks->states = must_allocate(program->state_size, 1);
    blocks->host = (struct block_host){
        .od = od,
        .canopen = canopen,
        .status = canopen_status(canopen),
        .pins = pins,
        .supply = &pins[program->pins->supply],
        .temperature = &pins[program->pins->temperature],
        .ports = must_allocate(program->port_count, sizeof(struct port)),
        .schedule = schedule,
        .tasks = &blocks->tasks,
        .sources = &program->sources,
        .arena = &blocks->arena,
    };
    blocks->observer = (struct od_observer){
        .check = check, .written = written, .pdo_done = pdo_done, .context = blocks};
    od_observe(od, &blocks->observer);
    blocks_restart(blocks);
    return blocks;
}

size_t blocks_footprint(const struct block_program *program)
{
    return program->state_size + program->port_count * sizeof(struct port);
}

void blocks_destroy(struct blocks *blocks)
{
    if (!blocks)
        return;
    arena_release(&blocks->arena);
    free(blocks->tickers);
    free(blocks->host.ports);
    free(blocks->states);
    free(blocks);
}

void blocks_restart(struct blocks *blocks)
{
    const struct block_program *program = blocks->program;

    arena_release(&blocks->arena);
    memset(blocks->states, 0, program->state_size);
    memset(blocks->host.ports, 0, program->port_count * sizeof(struct port));
    for (size_t i = 0; i < program->all.count; i++) {
        const struct block_slot *slot = &program->all.slots[i];
        struct block *block = state_of(blocks, slot);

        *block = (struct block){slot->config, &blocks->host};
        if (slot->type->init)
            slot->type->init(block);
    }
    blocks->refreshed = false;
    task_wake(blocks->host.schedule, WAKE_OUTSIDE);
}

static void add_ticker(struct blocks *blocks, struct ticker ticker)
{
    blocks->tickers = array_grow(blocks->tickers, blocks->ticker_count, sizeof(ticker));
    blocks->tickers[blocks->ticker_count++] = ticker;
}

static void forget_tasks(struct blocks *blocks)
{
    blocks->ticker_count = 0;
    blocks->tasks = (struct task_pool){.next = FIRST_TASK};
    for (size_t i = 0; i < blocks->program->port_count; i++)
        blocks->host.ports[i].watchers = 0;
    for (size_t i = 0; i < blocks->program->pins->count; i++)
        blocks->host.pins[i].watchers = 0;
}

static void refresh_each(struct blocks *blocks)
{
    struct task_pool *tasks = &blocks->tasks;

    forget_tasks(blocks);
    for (size_t i = 0; i < blocks->program->all.count; i++) {
        const struct block_slot *slot = &blocks->program->all.slots[i];
        const struct block_type *type = slot->type;
        void *state = state_of(blocks, slot);

        tasks->of_block = 0;
        if ((type->refresh && !type->refresh(state)) || !type->tick)
            continue;
        tasks->restless |= !tasks->of_block;
        add_ticker(blocks, (struct ticker){tasks->of_block ? tasks->of_block : WAKE_NOW, type->tick,
                                           state});
    }
}

static void refresh_all(struct blocks *blocks)
{
    /* The first round settles the ports, on which the second may rely. */
    refresh_each(blocks);
    refresh_each(blocks);
    blocks->host.schedule->due = WAKE_OUTSIDE;
    for (size_t i = 0; i < blocks->ticker_count; i++)
        task_wake(blocks->host.schedule, blocks->tickers[i].tasks);
    blocks->revision = blocks->host.od->revision;
    blocks->refreshed = true;
}

void blocks_refresh(struct blocks *blocks)
{
    if (!blocks->refreshed || blocks->revision != blocks->host.od->revision)
        refresh_all(blocks);
}

static void notice_changes(const struct block_host *host)
{
    struct schedule *schedule = host->schedule;

    if (schedule_is_current(schedule, host->od, host->status))
        return;
    schedule->revision = host->od->revision;
    schedule->changes = host->od->changes;
    schedule->status = *host->status;
    task_wake(schedule, WAKE_OUTSIDE);
}

static void run_due(const struct schedule *schedule, const struct ticker *ticker,
                    const struct ticker *end)
{
    for (; ticker < end; ticker++) {
        if (schedule->due & ticker->tasks)
            ticker->tick(ticker->state);
    }
}

void blocks_tick(struct blocks *blocks)
{
    struct schedule *schedule = blocks->host.schedule;

    blocks_refresh(blocks);
    notice_changes(&blocks->host);
    task_done(schedule, WAKE_AGAIN);
    /* One more tick follows any with a cause, for the loads and earlier blocks to see its effect.
     */
    task_wake(schedule, schedule->due || blocks->tasks.restless ? WAKE_NOW | WAKE_AGAIN : WAKE_NOW);
    if (blocks->ticker_count > 0)
        run_due(schedule, blocks->tickers, blocks->tickers + blocks->ticker_count);
    task_done(schedule, WAKE_OUTSIDE | WAKE_NOW);
    schedule->ticks++;
}

static bool describe(const struct blocks *blocks, const struct block_slot *slot,
                     const struct pin *pin, struct buffer *text)
{
    const size_t channel = pin_list_position(&slot->config->pins, &blocks->host, pin);

    if (channel == slot->config->pins.count ||
        !slot->type->describe(state_of(blocks, slot), channel, text))
        return false;
    explain_wiring(pin, text);
    return true;
}

bool blocks_explain(const struct blocks *blocks, const struct pin *pin, struct buffer *text)
{
    for (size_t i = 0; i < blocks->program->all.count; i++) {
        const struct block_slot *slot = &blocks->program->all.slots[i];

        if (slot->type->describe && describe(blocks, slot, pin, text))
            return true;
    }
    return false;
}

struct pin *blocks_output_of(const struct blocks *blocks, const struct od_entry *entry)
{
    for (size_t i = 0; entry->computed && i < blocks->program->all.count; i++) {
        const struct block_slot *slot = &blocks->program->all.slots[i];
        const struct block block = {slot->config, &blocks->host};
        size_t channel;

        for (unsigned role = 0; slot->type->describe && role < slot->type->role_count; role++)
            if (block_matches(&block, role, entry, &channel) &&
                channel < slot->config->pins.count && pin_is_driven(block_pin(&block, channel)))
                return block_pin(&block, channel);
    }
    return NULL;
}

const struct pin *blocks_blame(const struct blocks *blocks, struct active_error error)
{
    const struct pin *pin = NULL;

    for (size_t i = 0; !pin && i < blocks->program->all.count; i++) {
        const struct block_slot *slot = &blocks->program->all.slots[i];

        if (slot->type->blame)
            pin = slot->type->blame(state_of(blocks, slot), error);
    }
    return pin;
}

bool blocks_worth(const struct blocks *blocks, const struct od_entry *entry, struct quantity *count)
{
    for (size_t i = 0; i < blocks->program->all.count; i++) {
        const struct block_slot *slot = &blocks->program->all.slots[i];

        if (slot->type->worth && slot->type->worth(state_of(blocks, slot), entry, count))
            return true;
    }
    return false;
}
