#include "shared_cpu.h"

#include "cohil/link/clock.h"

static void pin(pid_t tid, int cpu)
{
    cpu_set_t set;

    CPU_ZERO(&set);
    CPU_SET((size_t)cpu, &set);
    sched_setaffinity(tid, sizeof set, &set);
}

/* Under SCHED_BATCH a task that is woken lets its waker finish first. */
void shared_cpu_take(struct shared_cpu *shared, int cpu)
{
    *shared = (struct shared_cpu){
        .cpu = cpu >= 0 ? cpu : sched_getcpu(), .fixed = cpu >= 0, .reviewed_ns = monotonic_ns()};
    if (sched_getaffinity(0, sizeof shared->allowed, &shared->allowed) < 0 || shared->cpu < 0)
        shared->fixed = true;
    else
        pin(0, shared->cpu);
    if (sched_getscheduler(0) == SCHED_OTHER)
        sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){0});
}

static int nth_allowed(const cpu_set_t *allowed, int n)
{
    int cpu = -1;

    while (n >= 0)
        n -= CPU_ISSET((size_t)++cpu, allowed) != 0;
    return cpu;
}

/* The choice is by chance and may be the same one, so that two rivals do not move together. */
void shared_cpu_review(struct shared_cpu *shared, const struct process_tree *tree, uint64_t used_ns)
{
    const uint64_t now_ns = monotonic_ns();
    const bool crowded = used_ns - shared->used_ns < (now_ns - shared->reviewed_ns) * 2 / 3;
    const struct process *process;
    const struct task *task;

    shared->reviewed_ns = now_ns;
    shared->used_ns = used_ns;
    if (shared->fixed || !crowded)
        return;
    shared->cpu =
        nth_allowed(&shared->allowed, (int)(now_ns / 1000 % (uint64_t)CPU_COUNT(&shared->allowed)));
    EACH_PROCESS (process, tree)
        EACH_TASK (task, process)
            pin(task->tid, shared->cpu);
    pin(0, shared->cpu);
}
