#include "realtime.h"

#include <errno.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>

static bool pin_to(int cpu, struct error *error)
{
    cpu_set_t set;

    CPU_ZERO(&set);
    CPU_SET((size_t)cpu, &set);
    if (sched_setaffinity(0, sizeof set, &set) < 0)
        return fail(error, "cannot run on processor %d: %s", cpu,
                    errno == EINVAL ? "there is none such, or it is not allowed" : strerror(errno));
    return true;
}

static bool raise_priority(int priority, struct error *error)
{
    struct sched_param parameters = {.sched_priority = priority};

    if (sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &parameters) < 0)
        return fail(error,
                    "cannot take real-time priority %d: %s; it needs CAP_SYS_NICE, "
                    "`ulimit -r %d`, or LimitRTPRIO=%d in a systemd unit",
                    priority, strerror(errno), priority, priority);
    return true;
}

/* Under a limit the lock can succeed, and the daemon would then end when a client's buffer grows.
 */
static bool can_pass_lock_limit(void)
{
    struct rlimit limit;
    void *probe;

    if (getrlimit(RLIMIT_MEMLOCK, &limit) < 0 || limit.rlim_cur == RLIM_INFINITY)
        return true;
    probe = mmap(NULL, limit.rlim_cur, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (probe == MAP_FAILED)
        return errno != EAGAIN;
    munmap(probe, limit.rlim_cur);
    return true;
}

static bool lock_memory(struct error *error)
{
    if (mlockall(MCL_CURRENT | MCL_FUTURE) < 0 || !can_pass_lock_limit())
        return fail(error,
                    "cannot lock memory: %s; it needs CAP_IPC_LOCK, `ulimit -l unlimited`, "
                    "or LimitMEMLOCK=infinity in a systemd unit",
                    errno == EAGAIN ? "the amount is limited" : strerror(errno));
    return true;
}

bool realtime_enter(const struct realtime_options *options, struct error *error)
{
    return (options->cpu < 0 || pin_to(options->cpu, error)) &&
           (!options->lock_memory || lock_memory(error)) &&
           (options->priority == 0 || raise_priority(options->priority, error));
}
