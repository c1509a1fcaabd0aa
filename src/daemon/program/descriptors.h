/*
 * Where a program's descriptors lead. A wait for something outside the program and the daemon
 * looks like any other, but what it waits for keeps real time.
 */
#pragma once

#include "cohil/link/clock_page.h"
#include "process_tree.h"

enum { DESCRIPTOR_VERDICTS = 1024 };

struct descriptors {
    const struct process_tree *tree;
    const struct clock_page *page;
    struct verdict_on_file {
        uint64_t device, inode;
        const char *outside;
    } verdicts[DESCRIPTOR_VERDICTS];
};

/* What it is, such as "a terminal", if it leads outside; else NULL. */
const char *descriptor_outside(struct descriptors *known, pid_t pid, int fd);
/* Opens the pipe with that inode for both ends, if any process of the tree still has it; else -1.
 */
int descriptor_open_pipe(const struct process_tree *tree, uint64_t inode, int32_t *pid,
                         int32_t *fd);
