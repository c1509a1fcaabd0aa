/* Every process and thread that descends from the daemon, as /proc shows them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/queue.h>
#include <sys/types.h>

enum task_file { TASK_STAT, TASK_CHILDREN, TASK_SYSCALL, TASK_FILES };

struct task {
    pid_t tid;
    struct process *process;
    char state;            /* as ps shows it */
    int files[TASK_FILES]; /* kept open, or -1 */
    /* The virtual clock's. */
    size_t waiter_index;
    struct kernel_wait {
        enum { IN_OTHER, IN_PRIVATE, IN_READ, IN_WRITE, IN_TIMED, IN_OPEN, IN_UNKNOWN } kind;
        int fd;
    } call;
    TAILQ_ENTRY(task) siblings;
};

struct process {
    pid_t pid;
    char name[16];
    clockid_t cpu_clock;
    uint64_t cpu_ns;                 /* at the start of the latest look */
    uint64_t reaped_cpu_ns;          /* of its children that have ended */
    bool unreaped;                   /* it has ended, and the daemon is its parent */
    size_t task_count, thread_count; /* known here, and said by the kernel */
    TAILQ_HEAD(, task) tasks;
    TAILQ_ENTRY(process) siblings;
};

struct process_tree {
    TAILQ_HEAD(, process) processes;
    size_t task_count;
    struct task self;
    int last_pid_fd;
    long last_pid, last_pid_when_whole; /* in the latest look, and the latest that missed nobody */
    /* May be NULL. */
    void (*task_ended)(void *context, const struct task *task);
    void *context;
};

#define EACH_PROCESS(process, tree) TAILQ_FOREACH (process, &(tree)->processes, siblings)
#define EACH_TASK(task, process) TAILQ_FOREACH (task, &(process)->tasks, siblings)

/* From now on orphans become the daemon's children, so that none leaves the tree. */
void process_tree_open(struct process_tree *tree);
void process_tree_close(struct process_tree *tree);

/*
 * True if each task was seen asleep, stopped or dead. One may have woken another that had been
 * seen before it, unless process_tree_has_kept_still() then holds too.
 */
bool process_tree_seems_asleep(struct process_tree *tree);
/* No process has used the processor since that look began. */
bool process_tree_has_kept_still(struct process_tree *tree);
/* Brings the lists up to date, whoever runs. */
void process_tree_refresh(struct process_tree *tree);

bool process_tree_has(const struct process_tree *tree, pid_t pid);
void process_tree_signal(struct process_tree *tree, int number);
/* Returns once all are dead and reaped. False if one could not be killed. */
bool process_tree_kill(struct process_tree *tree);

/* False if the task has gone, or the kernel does not tell. */
bool task_read(struct task *task, enum task_file file, char *text, size_t room);

/* Calls `visit` with each number that names an entry of a folder. */
void each_numbered_entry(const char *folder, void (*visit)(void *context, int number),
                         void *context);
