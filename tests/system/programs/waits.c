/*
 * Every way to wait that the virtual clock covers, each asked for 250 ms or for 2 s. Prints a line
 * for each: its name, the nanoseconds that it took, and whether it ended as POSIX says.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/sem.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/timerfd.h>
#include <sys/wait.h>
#include <threads.h>
#include <unistd.h>

enum { MS = 250, US = MS * 1000, NS = US * 1000 };

static const struct timespec span = {.tv_nsec = NS}, half = {.tv_nsec = NS / 2};
static int quiet[2];
static volatile sig_atomic_t caught;

static const struct timespec *after(clockid_t clock)
{
    static struct timespec time;

    clock_gettime(clock, &time);
    time.tv_nsec += NS;
    time.tv_sec += time.tv_nsec / 1000000000;
    time.tv_nsec %= 1000000000;
    return &time;
}

static bool failed(long result, int cause)
{
    return result == -1 && errno == cause;
}

static void count_signal(int number)
{
    (void)number;
    caught++;
}

static sigset_t *only(int number)
{
    static sigset_t set;

    sigemptyset(&set);
    sigaddset(&set, number);
    return &set;
}

static bool by_select(bool with_mask)
{
    struct timeval left = {.tv_usec = US};
    sigset_t all;
    fd_set set;

    sigfillset(&all);
    FD_ZERO(&set);
    FD_SET(quiet[0], &set);
    if (with_mask)
        return pselect(quiet[0] + 1, &set, NULL, NULL, &span, &all) == 0;
    return select(quiet[0] + 1, &set, NULL, NULL, &left) == 0 && left.tv_usec == 0 &&
           !FD_ISSET(quiet[0], &set);
}

static bool by_epoll(int fd, int ms, int expected)
{
    struct epoll_event event = {.events = EPOLLIN | EPOLLET};
    int set = epoll_create1(0);

    return epoll_ctl(set, EPOLL_CTL_ADD, fd, &event) == 0 &&
           epoll_wait(set, &event, 1, ms) == expected;
}

static int timer_in(clockid_t clock, int flags, struct timespec value, struct timespec interval)
{
    int fd = timerfd_create(clock, 0);

    timerfd_settime(fd, flags, &(struct itimerspec){interval, value}, NULL);
    return fd;
}

static uint64_t expirations(int fd)
{
    uint64_t count = 0;

    return read(fd, &count, sizeof count) == sizeof count ? count : 0;
}

static bool by_timerfd_count(void)
{
    const struct timespec fifth = {.tv_nsec = NS / 5};
    int fd = timer_in(CLOCK_MONOTONIC, 0, fifth, fifth), copy = dup(fd);
    bool counted = close(fd) == 0 && usleep(US) == 0 && expirations(copy) == 5;

    return close(copy) == 0 && counted;
}

static bool by_timerfd_set_again(void)
{
    int fd = timer_in(CLOCK_MONOTONIC, 0, (struct timespec){.tv_nsec = 1}, (struct timespec){0});
    struct itimerspec left;

    nanosleep(&half, NULL);
    timerfd_settime(fd, 0, &(struct itimerspec){.it_value = half}, NULL);
    return timerfd_gettime(fd, &left) == 0 && left.it_value.tv_nsec == NS / 2 &&
           expirations(fd) == 1;
}

static bool by_condition(clockid_t clock)
{
    pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_condattr_t attributes;
    pthread_cond_t condition;

    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, clock);
    pthread_cond_init(&condition, &attributes);
    pthread_mutex_lock(&mutex);
    return pthread_cond_timedwait(&condition, &mutex, after(clock)) == ETIMEDOUT;
}

static sem_t *empty_semaphore(void)
{
    static sem_t semaphore;

    sem_init(&semaphore, 0, 0);
    return &semaphore;
}

static pthread_mutex_t held_mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_rwlock_t held_rwlock = PTHREAD_RWLOCK_INITIALIZER;
static pthread_t holder;

static void *hold_locks(void *ready)
{
    sigset_t all;

    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    pthread_mutex_lock(&held_mutex);
    pthread_rwlock_wrlock(&held_rwlock);
    sem_post(ready);
    pause();
    return NULL;
}

static bool by_system_v(void)
{
    int id = semget(IPC_PRIVATE, 1, 0600);
    bool timed_out = failed(semtimedop(id, &(struct sembuf){.sem_op = -1}, 1, &span), EAGAIN);

    return semctl(id, 0, IPC_RMID) == 0 && timed_out;
}

static bool by_socket_timeout(int option)
{
    static char data[1 << 16];
    int pair[2];

    socketpair(AF_UNIX, SOCK_STREAM, 0, pair);
    setsockopt(pair[0], SOL_SOCKET, option, &(struct timeval){.tv_usec = US},
               sizeof(struct timeval));
    if (option == SO_RCVTIMEO)
        return failed(recv(pair[0], data, 1, 0), EAGAIN);
    while (send(pair[0], data, sizeof data, MSG_DONTWAIT) > 0)
        continue;
    return failed(send(pair[0], data, 1, 0), EAGAIN);
}

static bool by_timer_signal(void)
{
    struct sigevent event = {
        .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRTMIN, .sigev_value.sival_int = 42};
    const struct timespec fifth = {.tv_nsec = NS / 5};
    siginfo_t details;
    timer_t timer;

    sigprocmask(SIG_BLOCK, only(SIGRTMIN), NULL);
    timer_create(CLOCK_MONOTONIC, &event, &timer);
    timer_settime(timer, 0, &(struct itimerspec){fifth, fifth}, NULL);
    usleep(US);
    return sigwaitinfo(only(SIGRTMIN), &details) == SIGRTMIN && details.si_code == SI_TIMER &&
           details.si_value.sival_int == 42 && timer_getoverrun(timer) == 4 &&
           timer_delete(timer) == 0;
}

static void post(union sigval semaphore)
{
    sem_post(semaphore.sival_ptr);
}

static bool by_timer_thread(void)
{
    sem_t *semaphore = empty_semaphore();
    struct sigevent event = {.sigev_notify = SIGEV_THREAD,
                             .sigev_notify_function = post,
                             .sigev_value.sival_ptr = semaphore};
    timer_t timer;

    timer_create(CLOCK_REALTIME, &event, &timer);
    timer_settime(timer, TIMER_ABSTIME, &(struct itimerspec){.it_value = *after(CLOCK_REALTIME)},
                  NULL);
    return sem_wait(semaphore) == 0 && timer_delete(timer) == 0;
}

static bool by_interrupted_sleep(void)
{
    struct timespec left;

    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = US}, NULL);
    return failed(nanosleep(&(struct timespec){.tv_sec = 1}, &left), EINTR) && left.tv_sec == 0 &&
           left.tv_nsec == 1000000000 - NS;
}

static bool by_child(void)
{
    int status = 1;

    if (fork() == 0)
        _exit(usleep(US));
    return wait(&status) > 0 && status == 0;
}

static bool with_all_blocked(void)
{
    sigset_t all, before, during;

    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &before);
    usleep(US);
    sigprocmask(SIG_SETMASK, &before, &during);
    return sigismember(&during, SIGURG);
}

static bool with_own_urgent_handler(void)
{
    caught = 0;
    signal(SIGURG, count_signal);
    return usleep(US) == 0 && caught == 0 && raise(SIGURG) == 0 && caught == 1;
}

static int64_t now_ns(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

static void report(const char *name, bool as_expected)
{
    static int64_t since_ns;

    if (name)
        printf("%s %lld %s\n", name, (long long)(now_ns() - since_ns),
               as_expected ? "right" : "wrong");
    since_ns = now_ns();
}

static void try_sleeps(void)
{
    struct pollfd input = {.fd = quiet[0], .events = POLLIN};

    report("sleep", sleep(2) == 0);
    report("usleep", usleep(US) == 0);
    report("nanosleep", nanosleep(&span, NULL) == 0);
    report("clock_nanosleep",
           !clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, after(CLOCK_REALTIME), NULL));
    report("thrd_sleep", thrd_sleep(&span, NULL) == 0);
    report("poll", poll(&input, 1, MS) == 0);
    report("ppoll", ppoll(&input, 1, &span, NULL) == 0);
    report("select", by_select(false));
    report("pselect", by_select(true));
    report("epoll", by_epoll(quiet[0], MS, 0));
    report("receive-timeout", by_socket_timeout(SO_RCVTIMEO));
    report("send-timeout", by_socket_timeout(SO_SNDTIMEO));
    report("child", by_child());
    report("all-blocked", with_all_blocked());
    report("own-handler", with_own_urgent_handler());
}

static void try_locks(void)
{
    const long relative[2] = {0, NS};

    report("condition", by_condition(CLOCK_REALTIME));
    report("monotonic-condition", by_condition(CLOCK_MONOTONIC));
    report("sem_timedwait",
           failed(sem_timedwait(empty_semaphore(), after(CLOCK_REALTIME)), ETIMEDOUT));
    report("sem_clockwait",
           failed(sem_clockwait(empty_semaphore(), CLOCK_MONOTONIC, after(CLOCK_MONOTONIC)),
                  ETIMEDOUT));
    report("mutex", pthread_mutex_timedlock(&held_mutex, after(CLOCK_REALTIME)) == ETIMEDOUT);
    report("rwlock", pthread_rwlock_clockrdlock(&held_rwlock, CLOCK_MONOTONIC,
                                                after(CLOCK_MONOTONIC)) == ETIMEDOUT);
    report("join", pthread_timedjoin_np(holder, NULL, after(CLOCK_REALTIME)) == ETIMEDOUT);
    report("semtimedop", by_system_v());
    report("sigtimedwait", failed(sigtimedwait(only(SIGUSR1), NULL, &span), EAGAIN));
    report("futex", failed(syscall(SYS_futex, &(int){0}, FUTEX_WAIT, 0, relative), ETIMEDOUT));
}

static void try_timers(void)
{
    const struct timespec once = {0};

    report("timerfd", expirations(timer_in(CLOCK_MONOTONIC, 0, span, once)) == 1);
    report(
        "timerfd-epoll",
        by_epoll(timer_in(CLOCK_REALTIME, TFD_TIMER_ABSTIME, *after(CLOCK_REALTIME), once), -1, 1));
    report("timerfd-count", by_timerfd_count());
    report("timerfd-set-again", by_timerfd_set_again());
    report("timer-signal", by_timer_signal());
    report("timer-thread", by_timer_thread());
    report("setitimer", by_interrupted_sleep());
    report("alarm", alarm(5) == 0 && alarm(2) == 5 && failed(pause(), EINTR));
}

int main(void)
{
    sem_t *ready = empty_semaphore();

    if (pipe(quiet) < 0 || pthread_create(&holder, NULL, hold_locks, ready) != 0)
        return 1;
    sem_wait(ready);
    signal(SIGALRM, count_signal);
    report(NULL, true);
    try_sleeps();
    try_locks();
    try_timers();
    return 0;
}
