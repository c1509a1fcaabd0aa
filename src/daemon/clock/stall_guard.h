/* Says why virtual time stands still, and gives up on a program that never waits. */
#pragma once

#include "shared_cpu.h"
#include "survey.h"

struct stall_guard {
    struct daemon *daemon;
    struct surveyor *surveyor;
    const struct survey *survey; /* the latest, if the program has not run since */
    struct shared_cpu cpu;
    ev_timer timer;
    uint64_t instant_ns;             /* at which time last stood */
    uint64_t since_ns, since_cpu_ns; /* real and processor time when it got there */
    bool warned, gave_up;
};

void stall_guard_start(struct stall_guard *guard, struct surveyor *surveyor);
void stall_guard_stop(struct stall_guard *guard);
