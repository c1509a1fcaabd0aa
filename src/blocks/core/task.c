#include "task.h"

uint64_t task_create(const struct block_host *host)
{
    struct task_pool *pool = host->tasks;
    const uint64_t task = pool->next;

    pool->next <<= 1;
    pool->of_block |= task ? task : WAKE_NOW;
    pool->restless |= !task;
    return task;
}

void task_watch_port(const struct block_host *host, uint64_t task, const struct port *port)
{
    if (port != &no_port)
        host->ports[port - host->ports].watchers |= task;
}

void task_watch_pin(const struct block_host *host, uint64_t task, const struct pin *pin)
{
    host->pins[pin - host->pins].watchers |= task;
}

void task_watch_node(const struct block_host *host)
{
    host->tasks->of_block |= WAKE_NOW;
}
