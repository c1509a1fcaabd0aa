/* Runs the timers that a program has set in the clock's page. */
#pragma once

#include "cohil/link/clock_page.h"
#include "daemon/program/process_tree.h"

/* The armed one that is due first, or NULL. */
struct clock_timer *virtual_timers_next(struct clock_page *page);
void virtual_timer_fire(struct clock_timer *timer, uint64_t now_ns,
                        const struct process_tree *tree);
/* The process has ended. */
void virtual_timers_forget(struct clock_page *page, pid_t pid);
