/*
 * The one way in which blocks skip idle work. A task is a piece of a block's tick, such as one
 * channel's, and a bit in the node's schedule. It is due after a refresh, after a change to a port
 * or pin that it watches, and when it has woken itself because it is timing something. A block is
 * ticked only while one of its tasks is due, and a node with none due is passed over altogether.
 *
 * A refresh makes the tasks anew. Running a task that is not due must change nothing. A block that
 * is switched on and has made no tasks is ticked in every millisecond.
 */
#pragma once

#include "block.h"

/* The schedule's bits that are no tasks, after WAKE_OUTSIDE. */
enum {
    WAKE_AGAIN = WAKE_OUTSIDE << 1, /* the node must not rest in the next tick */
    WAKE_NOW = WAKE_OUTSIDE << 2,   /* set throughout every tick that is run */
    FIRST_TASK = WAKE_OUTSIDE << 3,
};

/* What a refresh has handed out. */
struct task_pool {
    uint64_t next;     /* 0 once the bits have run out */
    uint64_t of_block; /* to the block that is being refreshed */
    bool restless;     /* some block needs every tick */
};

/* For a refresh. Once the bits have run out it gives 0, a task that is always due. */
uint64_t task_create(const struct block_host *host);
/* `port` is one of the host's, or &no_port. */
void task_watch_port(const struct block_host *host, uint64_t task, const struct port *port);
void task_watch_pin(const struct block_host *host, uint64_t task, const struct pin *pin);
/*
 * For a refresh: the block is ticked whenever the node is not at rest. That is the way to watch
 * what has no watchers: the CANopen status, live objects and output pins.
 */
void task_watch_node(const struct block_host *host);

/* In this tick if their turn is still to come, else in the next. */
static inline void task_wake(struct schedule *schedule, uint64_t tasks)
{
    schedule->due |= tasks;
}

static inline void task_done(struct schedule *schedule, uint64_t task)
{
    schedule->due &= ~task;
}

static inline bool task_is_due(const struct schedule *schedule, uint64_t task)
{
    return (schedule->due & task) == task;
}

/* Whether it was due. It then no longer is. */
static inline bool task_take(struct schedule *schedule, uint64_t task)
{
    if (!task_is_due(schedule, task))
        return false;
    task_done(schedule, task);
    return true;
}

/* Outside a refresh, a port changes only through these. */

static inline void port_set(struct schedule *schedule, struct port *port, double value)
{
    if (value != port->value)
        task_wake(schedule, port->watchers);
    port->value = value;
}

static inline void port_set_error(struct schedule *schedule, struct port *port, bool error)
{
    if (error == port->error)
        return;
    task_wake(schedule, port->watchers);
    port->error = error;
}

static inline void port_set_used(struct schedule *schedule, struct port *port, bool used)
{
    if (used == port->used)
        return;
    task_wake(schedule, port->watchers);
    port->used = used;
}
