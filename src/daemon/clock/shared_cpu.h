/*
 * In virtual time the daemon and the program take turns, so they share one processor: handing over
 * to another that has gone idle takes several times as long as a whole cycle's work.
 */
#pragma once

#include <sched.h>

#include "daemon/program/process_tree.h"

struct shared_cpu {
    cpu_set_t allowed;
    int cpu;
    bool fixed;
    uint64_t reviewed_ns, used_ns;
};

/* Before the program starts, which inherits it. `cpu` may be -1, for any. */
void shared_cpu_take(struct shared_cpu *shared, int cpu);
/* Now and then, with the processor time that both have used: moves away from a rival. */
void shared_cpu_review(struct shared_cpu *shared, const struct process_tree *tree,
                       uint64_t used_ns);
