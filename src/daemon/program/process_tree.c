#include "process_tree.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "cohil/base/memory.h"

enum {
    MOST_KEPT_FDS = 384, /* clients and CAN sockets need the rest of the usual 1,024 */
    KILL_ROUNDS = 5000,  /* of a millisecond */
    STAT_SIZE = 512,
    CHILDREN_SIZE = 4000, /* one read gives less than a page */
};

/* Fields of `stat`, counted from the state. */
enum { PARENT = 1, REAPED_USER_TIME = 13, REAPED_SYSTEM_TIME, THREADS = 17, STAT_FIELDS };

struct status {
    char state;
    const char *name;
    unsigned long long fields[STAT_FIELDS];
};

/* What a look has found, in rising order of importance. */
enum finding { ASLEEP, CHANGED, AWAKE };

static enum finding worse(enum finding a, enum finding b)
{
    return a > b ? a : b;
}

void each_numbered_entry(const char *folder, void (*visit)(void *context, int number),
                         void *context)
{
    DIR *listing = opendir(folder);

    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (entry->d_name[0] >= '0' && entry->d_name[0] <= '9')
            visit(context, (int)strtol(entry->d_name, NULL, 10));
    closedir(listing);
}

static struct task task_named(pid_t tid)
{
    return (struct task){.tid = tid, .files = {-1, -1, -1}};
}

static void close_files(const struct task *task)
{
    for (size_t i = 0; i < TASK_FILES; i++)
        if (task->files[i] >= 0)
            close(task->files[i]);
}

bool task_read(struct task *task, enum task_file file, char *text, size_t room)
{
    static const char *const names[TASK_FILES] = {"stat", "children", "syscall"};
    int fd = task->files[file];
    ssize_t size;

    if (fd < 0) {
        snprintf(text, room, "/proc/%d/task/%d/%s", task->tid, task->tid, names[file]);
        fd = open(text, O_RDONLY | O_CLOEXEC);
    }
    size = fd < 0 ? -1 : pread(fd, text, room - 1, 0);
    if (fd < MOST_KEPT_FDS)
        task->files[file] = fd;
    else
        close(fd);
    text[size < 0 ? 0 : size] = '\0';
    return size >= 0;
}

/* The name may hold anything, parentheses too. */
static bool read_status(struct task *task, char text[STAT_SIZE], struct status *status)
{
    char *cursor = task_read(task, TASK_STAT, text, STAT_SIZE) ? strrchr(text, ')') : NULL;

    if (!cursor || strlen(cursor) < sizeof ") S")
        return false;
    *cursor = '\0';
    status->name = text + strcspn(text, "(") + 1;
    status->state = cursor[2];
    cursor += sizeof ") S";
    for (size_t i = PARENT; i < STAT_FIELDS; i++)
        status->fields[i] = strtoull(cursor, &cursor, 10);
    return true;
}

static uint64_t cpu_time_ns(const struct process *process)
{
    struct timespec time = {0};

    clock_gettime(process->cpu_clock, &time);
    return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

bool process_tree_has(const struct process_tree *tree, pid_t pid)
{
    const struct process *process;

    EACH_PROCESS (process, tree)
        if (process->pid == pid)
            return true;
    return false;
}

static enum finding add_process(struct process_tree *tree, pid_t pid)
{
    struct process *process;
    clockid_t clock;

    if (process_tree_has(tree, pid) || clock_getcpuclockid(pid, &clock) != 0)
        return ASLEEP;
    process = must_allocate(1, sizeof *process);
    *process = (struct process){.pid = pid, .cpu_clock = clock};
    TAILQ_INIT(&process->tasks);
    TAILQ_INSERT_TAIL(&tree->processes, process, siblings);
    return CHANGED;
}

static void add_task(void *context, int tid)
{
    struct process *process = context;
    struct task *task;

    EACH_TASK (task, process)
        if (task->tid == tid)
            return;
    task = must_allocate(1, sizeof *task);
    *task = task_named(tid);
    task->process = process;
    TAILQ_INSERT_TAIL(&process->tasks, task, siblings);
    process->task_count++;
}

static void list_tasks(struct process_tree *tree, struct process *process)
{
    char folder[32];

    snprintf(folder, sizeof folder, "/proc/%d/task", process->pid);
    tree->task_count -= process->task_count;
    each_numbered_entry(folder, add_task, process);
    tree->task_count += process->task_count;
}

static void remove_task(struct process_tree *tree, struct task *task)
{
    if (tree->task_ended)
        tree->task_ended(tree->context, task);
    TAILQ_REMOVE(&task->process->tasks, task, siblings);
    task->process->task_count--;
    tree->task_count--;
    close_files(task);
    free(task);
}

static void remove_process(struct process_tree *tree, struct process *process)
{
    for (struct task *task = TAILQ_FIRST(&process->tasks), *next; task; task = next) {
        next = TAILQ_NEXT(task, siblings);
        remove_task(tree, task);
    }
    TAILQ_REMOVE(&tree->processes, process, siblings);
    free(process);
}

struct search {
    struct process_tree *tree;
    enum finding finding;
};

static void add_if_descendant(void *context, int pid)
{
    struct search *search = context;
    struct task task = task_named(pid);
    struct status status;
    char text[STAT_SIZE];

    if (read_status(&task, text, &status) &&
        ((pid_t)status.fields[PARENT] == search->tree->self.tid ||
         process_tree_has(search->tree, (pid_t)status.fields[PARENT])))
        search->finding = worse(search->finding, add_process(search->tree, pid));
    close_files(&task);
}

/* For a kernel without CONFIG_PROC_CHILDREN, and for a parent of hundreds. */
static enum finding search_all_processes(struct process_tree *tree)
{
    struct search search = {tree, ASLEEP};

    each_numbered_entry("/proc", add_if_descendant, &search);
    return search.finding;
}

static enum finding list_children(struct process_tree *tree, struct task *task)
{
    char text[CHILDREN_SIZE], *cursor = text;
    enum finding finding = ASLEEP;

    if (!task_read(task, TASK_CHILDREN, text, sizeof text) || strlen(text) == sizeof text - 1)
        return search_all_processes(tree);
    for (long pid; (pid = strtol(cursor, &cursor, 10)) > 0;)
        finding = worse(finding, add_process(tree, (pid_t)pid));
    return finding;
}

static void note_status(const struct process_tree *tree, struct process *process,
                        const struct status *status)
{
    const unsigned long long ticks =
        status->fields[REAPED_USER_TIME] + status->fields[REAPED_SYSTEM_TIME];

    process->thread_count = (size_t)status->fields[THREADS];
    process->reaped_cpu_ns = ticks * (1000000000 / (unsigned long long)sysconf(_SC_CLK_TCK));
    process->unreaped = status->state == 'Z' && process->thread_count == 1 &&
                        (pid_t)status->fields[PARENT] == tree->self.tid;
}

/* A new zombie is a change, because its parent is woken only just after it shows. */
static enum finding look_at_task(struct process_tree *tree, struct task *task)
{
    struct process *process = task->process;
    const char before = task->state;
    struct status status;
    char text[STAT_SIZE];

    if (!read_status(task, text, &status)) {
        remove_task(tree, task);
        return CHANGED;
    }
    task->state = status.state;
    note_status(tree, process, &status);
    if (task->tid == process->pid)
        memcpy(process->name, status.name, sizeof process->name - 1);
    if (!strchr("STtZ", task->state) || process->unreaped)
        return AWAKE;
    return task->state == 'Z' && before != 'Z' ? CHANGED : ASLEEP;
}

static enum finding look_at_process(struct process_tree *tree, struct process *process, bool whole)
{
    enum finding finding = ASLEEP;
    struct task *task, *next;

    for (task = TAILQ_FIRST(&process->tasks); task && (whole || finding != AWAKE); task = next) {
        next = TAILQ_NEXT(task, siblings);
        finding = worse(finding, look_at_task(tree, task));
    }
    if (finding == AWAKE && !whole)
        return AWAKE;
    if (process->task_count == 0 || process->task_count != process->thread_count) {
        list_tasks(tree, process);
        finding = worse(finding, CHANGED);
    }
    if (process->task_count == 0)
        remove_process(tree, process);
    return finding;
}

/* The newest process or thread of the whole machine; 0 if the kernel does not tell. */
static long last_pid(const struct process_tree *tree)
{
    char text[16] = "";

    return pread(tree->last_pid_fd, text, sizeof text - 1, 0) > 0 ? strtol(text, NULL, 10) : 0;
}

static enum finding find_newcomers(struct process_tree *tree)
{
    const struct process *process;
    enum finding finding;
    struct task *task;

    tree->last_pid = last_pid(tree);
    if (tree->last_pid != 0 && tree->last_pid == tree->last_pid_when_whole)
        return ASLEEP;
    finding = list_children(tree, &tree->self);
    EACH_PROCESS (process, tree)
        EACH_TASK (task, process)
            finding = worse(finding, list_children(tree, task));
    return finding;
}

static enum finding look(struct process_tree *tree, bool whole)
{
    enum finding finding = ASLEEP;
    struct process *process, *next;

    EACH_PROCESS (process, tree)
        process->cpu_ns = cpu_time_ns(process);
    for (process = TAILQ_FIRST(&tree->processes); process; process = next) {
        next = TAILQ_NEXT(process, siblings);
        finding = worse(finding, look_at_process(tree, process, whole));
        if (finding == AWAKE && !whole)
            return AWAKE;
    }
    return worse(finding, find_newcomers(tree));
}

bool process_tree_seems_asleep(struct process_tree *tree)
{
    enum finding finding;

    do
        finding = look(tree, false);
    while (finding == CHANGED);
    return finding == ASLEEP;
}

/* The kernel adds to a process's time whenever one of its threads leaves a processor. */
bool process_tree_has_kept_still(struct process_tree *tree)
{
    const struct process *process;

    EACH_PROCESS (process, tree)
        if (cpu_time_ns(process) != process->cpu_ns)
            return false;
    tree->last_pid_when_whole = tree->last_pid;
    return true;
}

/* A new process shows its threads in the next look. A tree that grows for ever must not hold us. */
void process_tree_refresh(struct process_tree *tree)
{
    enum { MOST_LOOKS = 64 };

    look(tree, true);
    for (int looks = 1; looks < MOST_LOOKS; looks++) {
        const size_t known = tree->task_count;

        if (look(tree, true) != CHANGED && tree->task_count == known)
            return;
    }
}

void process_tree_signal(struct process_tree *tree, int number)
{
    const struct process *process;

    process_tree_refresh(tree);
    EACH_PROCESS (process, tree)
        kill(process->pid, number);
}

/* All are stopped first, so that none gets to act on the death of another. */
bool process_tree_kill(struct process_tree *tree)
{
    process_tree_signal(tree, SIGSTOP);
    for (int round = 0; round < KILL_ROUNDS && !TAILQ_EMPTY(&tree->processes); round++) {
        process_tree_signal(tree, SIGKILL);
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        while (waitpid(-1, NULL, WNOHANG) > 0)
            continue;
        process_tree_refresh(tree);
    }
    return TAILQ_EMPTY(&tree->processes);
}

void process_tree_open(struct process_tree *tree)
{
    *tree = (struct process_tree){.self = task_named(getpid())};
    tree->last_pid_fd = open("/proc/sys/kernel/ns_last_pid", O_RDONLY | O_CLOEXEC);
    TAILQ_INIT(&tree->processes);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

void process_tree_close(struct process_tree *tree)
{
    tree->task_ended = NULL;
    for (struct process *process = TAILQ_FIRST(&tree->processes), *next; process; process = next) {
        next = TAILQ_NEXT(process, siblings);
        remove_process(tree, process);
    }
    close_files(&tree->self);
    if (tree->last_pid_fd >= 0)
        close(tree->last_pid_fd);
}
