#include "survey.h"

#include <string.h>
#include <unistd.h>

#include "daemon/program/executable.h"
#include "daemon/program/kernel_wait.h"

static bool find_waiter(const struct clock_page *page, pid_t tid, size_t *index)
{
    if (page->threads[*index] == tid)
        return true;
    for (size_t i = 0; i < CLOCK_MAX_THREADS; i++) {
        if (atomic_load_explicit(&page->threads[i], memory_order_relaxed) == tid) {
            *index = i;
            return true;
        }
    }
    return false;
}

/* NULL unless the task sleeps in a call of the library's. */
static struct clock_waiter *waiter_of(struct clock_page *page, struct task *task)
{
    if (!find_waiter(page, task->tid, &task->waiter_index))
        return NULL;
    return page->waiters[task->waiter_index].state == WAIT_ASLEEP
               ? &page->waiters[task->waiter_index]
               : NULL;
}

void survey_forget(struct surveyor *surveyor, const struct task *task)
{
    size_t index = task->waiter_index;

    if (!find_waiter(surveyor->page, task->tid, &index))
        return;
    surveyor->page->waiters[index].state = WAIT_NONE;
    surveyor->page->threads[index] = 0;
}

bool survey_wake(const struct task *task, struct clock_waiter *waiter)
{
    if (!atomic_compare_exchange_strong(&waiter->state, &(uint32_t){WAIT_ASLEEP}, WAIT_EXPIRED))
        return false;
    waiter->limit[0] = 0;
    return tgkill(task->process->pid, task->tid, CLOCK_SIGNAL) == 0;
}

void survey_end_turns(struct surveyor *surveyor)
{
    const struct process *process;
    struct task *task;

    EACH_PROCESS (process, &surveyor->program->tree) {
        EACH_TASK (task, process) {
            struct clock_waiter *waiter = waiter_of(surveyor->page, task);

            if (waiter && task->state == 'S' && waiter->deadline_ns < surveyor->page->now_ns)
                survey_wake(task, waiter);
        }
    }
}

/* A wait that is over may still be in the kernel for a moment, until a time-out of zero strikes. */
static bool really_sleeps(struct clock_page *page, struct task *task)
{
    if (waiter_of(page, task))
        return true;
    return kernel_wait_read(task) &&
           !(task->call.kind == IN_TIMED && page->threads[task->waiter_index] == task->tid &&
             page->waiters[task->waiter_index].state == WAIT_EXPIRED);
}

bool survey_finds_all_asleep(struct surveyor *surveyor)
{
    struct process_tree *tree = &surveyor->program->tree;
    const struct process *process;
    struct task *task;

    if (!process_tree_seems_asleep(tree))
        return false;
    EACH_PROCESS (process, tree)
        EACH_TASK (task, process)
            if (task->state == 'S' && !really_sleeps(surveyor->page, task))
                return false;
    return process_tree_has_kept_still(tree);
}

static void note(struct survey *survey, enum survey_verdict verdict, const struct task *task,
                 const char *what, const char *more)
{
    if (verdict <= survey->verdict)
        return;
    survey->verdict = verdict;
    error_set(&survey->cause, NOWHERE, "%s %s%s", task->process->name, what, more);
}

static void note_input(struct surveyor *surveyor, struct survey *survey, const struct task *task,
                       int fd)
{
    const char *outside = survey->verdict == SURVEY_IDLE
                              ? descriptor_outside(&surveyor->descriptors, task->tid, fd)
                              : NULL;

    if (outside)
        note(survey, SURVEY_OUTSIDE, task, "waits for ", outside);
}

/* Threads that are due together go in the order of their birth, which is the same in every run. */
static bool goes_before(const struct surveyor *surveyor, const struct task *a, const struct task *b)
{
    const pid_t eldest = surveyor->page->daemon;

    return (unsigned)(a->tid - eldest) < (unsigned)(b->tid - eldest);
}

static void note_waiter(struct surveyor *surveyor, struct survey *survey, const struct task *task,
                        struct clock_waiter *waiter)
{
    for (uint32_t i = 0; i < waiter->fd_count && i < CLOCK_MAX_WAITED_FDS; i++)
        note_input(surveyor, survey, task, waiter->fds[i]);
    if (waiter->deadline_ns < survey->deadline_ns ||
        (waiter->deadline_ns == survey->deadline_ns && survey->due &&
         goes_before(surveyor, task, survey->due))) {
        survey->deadline_ns = waiter->deadline_ns;
        survey->due = task;
        survey->waiter = waiter;
    }
}

static bool has_page(const struct task *task)
{
    char line[512];
    bool found = false;
    FILE *maps;

    snprintf(line, sizeof line, "/proc/%d/maps", task->tid);
    maps = fopen(line, "re");
    while (maps && !found && fgets(line, sizeof line, maps))
        found = strstr(line, CLOCK_PAGE_NAME) != NULL;
    if (maps)
        fclose(maps);
    return found;
}

/* The C library itself has a few such waits, as in looking up a host's name. */
static void note_real_timeout(struct survey *survey, const struct task *task)
{
    const char *obstacle;
    char path[32];

    snprintf(path, sizeof path, "/proc/%d/exe", task->tid);
    obstacle = executable_obstacle(path, NULL);
    if (obstacle)
        note(survey, SURVEY_LOST, task, "cannot run in virtual time: it is ", obstacle);
    else if (!has_page(task))
        note(survey, SURVEY_LOST, task, "cannot run in virtual time: it was started without ",
             "LD_PRELOAD");
    else
        note(survey, SURVEY_OUTSIDE, task,
             "waits for a time-out of the kernel's, past the C library", "");
}

static void note_kernel_wait(struct surveyor *surveyor, struct survey *survey,
                             const struct task *task)
{
    const char *outside;

    switch (task->call.kind) {
    case IN_READ:
        note_input(surveyor, survey, task, task->call.fd);
        break;
    case IN_WRITE:
        outside = descriptor_outside(&surveyor->descriptors, task->tid, task->call.fd);
        if (outside)
            note(survey, SURVEY_HELD, task, "waits for its output to be read from ", outside);
        break;
    case IN_OPEN:
        note(survey, SURVEY_OUTSIDE, task, "waits to connect, or for the other end of a named pipe",
             "");
        break;
    case IN_TIMED:
        note_real_timeout(survey, task);
        break;
    case IN_UNKNOWN:
        if (!has_page(task))
            note(survey, SURVEY_HELD, task,
                 "is another user's process, or lacks the clock's library", "");
        break;
    default:
        break;
    }
}

static void note_task(struct surveyor *surveyor, struct survey *survey, struct task *task)
{
    struct clock_waiter *waiter = waiter_of(surveyor->page, task);

    survey->listens |=
        task->state == 'S' && (waiter ? waiter->fd_count > 0 : task->call.kind != IN_PRIVATE);
    if (task->state == 't')
        note(survey, SURVEY_HELD, task, "is stopped by a debugger", "");
    else if (task->state == 'S' && waiter)
        note_waiter(surveyor, survey, task, waiter);
    else if (task->state == 'S')
        note_kernel_wait(surveyor, survey, task);
}

/* Time passes for a process that a step or the program itself has stopped, as it really would. */
void survey_waits(struct surveyor *surveyor, struct survey *survey)
{
    const struct process *process;
    const struct task *stopped = NULL;
    struct task *task;
    bool any_sleeps = false;

    survey->verdict = SURVEY_IDLE;
    survey->deadline_ns = NEVER;
    survey->due = NULL;
    surveyor->page->has_several_tasks = surveyor->program->tree.task_count > 1;
    survey->listens = surveyor->page->signal_driven;
    EACH_PROCESS (process, &surveyor->program->tree) {
        EACH_TASK (task, process) {
            note_task(surveyor, survey, task);
            any_sleeps |= task->state == 'S';
            stopped = task->state == 'T' ? task : stopped;
        }
    }
    if (stopped && !any_sleeps && !surveyor->program->paused)
        note(survey, SURVEY_HELD, stopped, "is stopped", "");
}
