#include "worker.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Small, since --lock-memory keeps all of it resident. */
enum { STACK_SIZE = 256 << 10 };

static void init_waiting(struct worker *worker)
{
    pthread_mutexattr_t inheriting;
    pthread_condattr_t monotonic;

    /* The loop may have real-time priority, and then must not wait behind this thread. */
    pthread_mutexattr_init(&inheriting);
    pthread_mutexattr_setprotocol(&inheriting, PTHREAD_PRIO_INHERIT);
    if (pthread_mutex_init(&worker->lock, &inheriting) != 0)
        pthread_mutex_init(&worker->lock, NULL);
    pthread_mutexattr_destroy(&inheriting);

    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&worker->work, &monotonic);
    pthread_cond_init(&worker->progress, &monotonic);
    pthread_condattr_destroy(&monotonic);
}

void worker_start(struct worker *worker, void *(*run)(void *context), void *context)
{
    pthread_attr_t attributes;
    sigset_t all, before;
    int cause;

    init_waiting(worker);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    cause = pthread_create(&worker->thread, &attributes, run, context);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    if (cause != 0) {
        fprintf(stderr, "cohil: cannot start a thread: %s\n", strerror(cause));
        exit(EXIT_FAILURE);
    }
}

void worker_join(struct worker *worker)
{
    pthread_join(worker->thread, NULL);
    pthread_cond_destroy(&worker->work);
    pthread_cond_destroy(&worker->progress);
    pthread_mutex_destroy(&worker->lock);
}
