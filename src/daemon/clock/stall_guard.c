#include "stall_guard.h"

#include <sys/resource.h>

#include "cohil/link/clock.h"

static const double SECONDS_BETWEEN_CHECKS = 0.1;
/* Of processor time. A thread that works so long may be spinning for one that awaits its turn. */
static const uint64_t LONGEST_TURN_NS = 500 * MILLISECOND_NS;
static const uint64_t WARNING_NS = 5 * SECOND_NS;

static uint64_t usage_ns(int who)
{
    struct rusage usage;

    getrusage(who, &usage);
    return (uint64_t)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * SECOND_NS +
           (uint64_t)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) * MICROSECOND_NS;
}

/* Not real time, which would make a loaded machine fail a test. */
static uint64_t program_cpu_ns(const struct process_tree *tree)
{
    uint64_t sum_ns = usage_ns(RUSAGE_CHILDREN);
    const struct process *process;

    EACH_PROCESS (process, tree)
        sum_ns += process->cpu_ns + process->reaped_cpu_ns;
    return sum_ns;
}

static const char *name_of_one_in(const struct process_tree *tree, char state)
{
    const struct process *process;
    const struct task *task;

    EACH_PROCESS (process, tree)
        EACH_TASK (task, process)
            if (task->state == state)
                return process->name;
    return NULL;
}

static void warn_once_here(struct stall_guard *guard, const char *who, const char *cause)
{
    if (!guard->warned)
        warn_at(&guard->daemon->host.warnings, NOWHERE, "virtual time stands still at %.3f s: %s%s",
                (double)guard->instant_ns / 1e9, who, cause);
    guard->warned = true;
}

static void judge_work(struct stall_guard *guard, const struct process_tree *tree,
                       uint64_t worked_ns)
{
    const uint64_t patience_ns = guard->daemon->options->patience_s * SECOND_NS;
    const char *running = name_of_one_in(tree, 'R');
    const char *who = running ? running : "the program";

    if (worked_ns >= LONGEST_TURN_NS)
        survey_end_turns(guard->surveyor);
    if (patience_ns > 0 && worked_ns >= patience_ns) {
        guard->gave_up = true;
        daemon_give_up(
            guard->daemon,
            "%s has used %u s of processor time at %.3f s without waiting, so virtual "
            "time cannot move. It spins in a loop that neither sleeps nor reads a clock, "
            "or needs a longer --patience",
            who, guard->daemon->options->patience_s, (double)guard->instant_ns / 1e9);
    } else if (worked_ns >= WARNING_NS) {
        warn_once_here(guard, who,
                       " has been busy for 5 s without waiting; is it spinning in a loop that "
                       "reads no clock?");
    }
}

static void judge_stall(struct stall_guard *guard, const struct process_tree *tree, uint64_t cpu_ns)
{
    const uint64_t stalled_ns = monotonic_ns() - guard->since_ns;

    if (guard->survey && guard->survey->verdict == SURVEY_HELD) {
        guard->since_cpu_ns = cpu_ns;
        if (stalled_ns >= SECOND_NS)
            warn_once_here(guard, guard->survey->cause.text, "");
    } else if (stalled_ns >= WARNING_NS && name_of_one_in(tree, 'D')) {
        warn_once_here(guard, name_of_one_in(tree, 'D'), " waits for a disk");
    } else if (cpu_ns > guard->since_cpu_ns) {
        judge_work(guard, tree, cpu_ns - guard->since_cpu_ns);
    }
}

static void on_timer(struct ev_loop *loop, ev_timer *watcher, int events)
{
    struct stall_guard *guard = watcher->data;
    struct process_tree *tree = &guard->daemon->program->tree;
    uint64_t cpu_ns;

    (void)loop, (void)events;
    process_tree_refresh(tree);
    cpu_ns = program_cpu_ns(tree);
    shared_cpu_review(&guard->cpu, tree, cpu_ns + usage_ns(RUSAGE_SELF));
    if (guard->surveyor->page->now_ns == guard->instant_ns) {
        judge_stall(guard, tree, cpu_ns);
        return;
    }
    guard->instant_ns = guard->surveyor->page->now_ns;
    guard->since_ns = monotonic_ns();
    guard->since_cpu_ns = cpu_ns;
    guard->warned = false;
}

void stall_guard_start(struct stall_guard *guard, struct surveyor *surveyor)
{
    struct daemon *daemon = surveyor->program->daemon;

    *guard = (struct stall_guard){.daemon = daemon, .surveyor = surveyor, .instant_ns = NEVER};
    shared_cpu_take(&guard->cpu, daemon->options->realtime.cpu);
    ev_timer_init(&guard->timer, on_timer, SECONDS_BETWEEN_CHECKS, SECONDS_BETWEEN_CHECKS);
    guard->timer.data = guard;
    ev_timer_start(daemon->host.loop, &guard->timer);
}

void stall_guard_stop(struct stall_guard *guard)
{
    ev_timer_stop(guard->daemon->host.loop, &guard->timer);
}
