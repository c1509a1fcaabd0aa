/* Calls that never wait, but that a loop may spin on. */
#include <pthread.h>
#include <semaphore.h>
#include <sys/wait.h>

#include "clock_library.h"

/* Calls `note` after the function, if `condition` holds for its `result`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): it takes lists of parameters. */
#define FOLLOW(name, parameters, arguments, condition, note)                                       \
    HIDDEN(name, #name);                                                                           \
    static int as_##name parameters                                                                \
    {                                                                                              \
        const int result = next_##name() arguments;                                                \
                                                                                                   \
        if (condition)                                                                             \
            note();                                                                                \
        return result;                                                                             \
    }                                                                                              \
    REPLACE(name, as_##name)
/* NOLINTEND(bugprone-macro-parentheses) */

/* clang-format off */
FOLLOW(pthread_mutex_trylock, (pthread_mutex_t *lock), (lock), result == EBUSY, spend_look);
FOLLOW(pthread_rwlock_tryrdlock, (pthread_rwlock_t *lock), (lock), result == EBUSY, spend_look);
FOLLOW(pthread_rwlock_trywrlock, (pthread_rwlock_t *lock), (lock), result == EBUSY, spend_look);
FOLLOW(sem_trywait, (sem_t *semaphore), (semaphore), result < 0, spend_look);
FOLLOW(pthread_tryjoin_np, (pthread_t thread, void **value), (thread, value),
       result == EBUSY, spend_look);
FOLLOW(waitpid, (pid_t pid, int *status, int options), (pid, status, options),
       result == 0, spend_look);
FOLLOW(waitid, (idtype_t kind, id_t id, siginfo_t *details, int options),
       (kind, id, details, options), options & WNOHANG, spend_look);
FOLLOW(sigpending, (sigset_t *set), (set), result == 0, spend_look);

FOLLOW(pthread_mutex_unlock, (pthread_mutex_t *lock), (lock), result == 0, note_release);
FOLLOW(pthread_rwlock_unlock, (pthread_rwlock_t *lock), (lock), result == 0, note_release);
FOLLOW(sem_post, (sem_t *semaphore), (semaphore), result == 0, note_release);
/* clang-format on */
