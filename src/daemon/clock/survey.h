/* One look at the whole program: may time move, and up to when? */
#pragma once

#include "daemon/program/descriptors.h"
#include "daemon/program/program.h"

/* In rising order of importance. */
enum survey_verdict {
    SURVEY_IDLE,    /* it waits for nothing but the bench and its time */
    SURVEY_OUTSIDE, /* it also waits for something that keeps real time */
    SURVEY_HELD,    /* it would run, but is kept from it */
    SURVEY_LOST,    /* a process is on another clock */
};

struct survey {
    enum survey_verdict verdict;
    struct error cause;   /* unless it is idle */
    bool listens;         /* a frame might wake it */
    uint64_t deadline_ns; /* the earliest, or NEVER */
    const struct task *due;
    struct clock_waiter *waiter; /* that task's */
};

struct surveyor {
    struct program *program;
    struct clock_page *page;
    struct descriptors descriptors;
};

/* Whether, at one moment, no task ran or was about to. */
bool survey_finds_all_asleep(struct surveyor *surveyor);
/* After that, and once the daemon has nothing more to give them. */
void survey_waits(struct surveyor *surveyor, struct survey *survey);
/* Ends the wait. False if it was over already. */
bool survey_wake(const struct task *task, struct clock_waiter *waiter);
/* Wakes all that stand back for another thread's turn. */
void survey_end_turns(struct surveyor *surveyor);
/* The task has ended. */
void survey_forget(struct surveyor *surveyor, const struct task *task);
