/* A thread that waits for the disk, so that the loop never has to. */
#pragma once

#include <pthread.h>

struct worker {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t work;     /* the loop has something for the thread */
    pthread_cond_t progress; /* the reverse; times are CLOCK_MONOTONIC */
};

/* The thread takes no signals. Like memory, it is had or the program ends. */
void worker_start(struct worker *worker, void *(*run)(void *context), void *context);
/* Waits for the thread, which must have been told to end. */
void worker_join(struct worker *worker);
