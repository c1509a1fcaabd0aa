/* What a sleeping task waits in, where it has not said so itself. */
#pragma once

#include "process_tree.h"

/*
 * Fills in the task's `call`. False if the task is on a processor after all: its state says
 * "asleep" from a moment before it looks whether it has to sleep.
 */
bool kernel_wait_read(struct task *task);
