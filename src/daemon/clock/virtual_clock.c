#include "virtual_clock.h"

#include <errno.h>
#include <limits.h>
#include <linux/futex.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "cohil/link/clock.h"
#include "daemon/store/parameter_store.h"
#include "stall_guard.h"
#include "virtual_timers.h"

enum { TICKS_BETWEEN_LOOKS = 256 };

/* A task that falls asleep without a word is found at the next of these. */
static const struct itimerspec PULSE = {{.tv_nsec = MILLISECOND_NS}, {.tv_nsec = MILLISECOND_NS}};
/* For a program to end once it has been asked to, in virtual and in real time. */
static const uint64_t GRACE_NS = SECOND_NS, REAL_GRACE_NS = 5 * SECOND_NS;
/* A program that nothing has woken for so long is probably stuck. */
static const uint64_t COMA_NS = 3600 * SECOND_NS;

struct virtual_clock {
    struct daemon *daemon;
    struct clock_page *page;
    uint64_t now_ns; /* the page's, which the program could spoil */
    int page_fd;
    char setting[64];
    struct surveyor surveyor;
    struct survey survey;
    struct stall_guard guard;
    ev_io hints;
    ev_io pulse; /* a time-out for each turn would cost more, as it sets the hardware's timer */
    ev_check tally;
    bool had_work, had_hint; /* in the loop's latest turn */
    bool just_woken;         /* a task surely runs */
    bool has_warned;         /* of keeping real time */
    uint64_t stirred_ns;     /* when the program last had a reason to wake */
    struct {
        bool on;
        uint64_t real_ns, virtual_ns; /* when it began */
    } pacing;
};

static void set_time(struct virtual_clock *clock, uint64_t now_ns)
{
    clock->page->now_ns = clock->now_ns = now_ns;
}

static uint64_t next_tick_ns(const struct virtual_clock *clock)
{
    return (daemon_time_ms(clock->daemon) + 1) * MILLISECOND_NS;
}

void virtual_clock_note_tick(struct virtual_clock *clock)
{
    set_time(clock, next_tick_ns(clock));
}

/* The bench knows nothing of the time between its ticks. */
uint64_t virtual_clock_stamp_us(const struct virtual_clock *clock, uint64_t time_us)
{
    const uint64_t now_us = clock->now_ns / MICROSECOND_NS;

    return CLOCK_START_OF_DAY_NS / MICROSECOND_NS +
           (time_us == now_us - now_us % 1000 ? now_us : time_us);
}

static void on_hint(struct ev_loop *loop, ev_io *watcher, int events)
{
    struct signalfd_siginfo hint; /* or the pulse's count */

    (void)loop, (void)events;
    (void)!read(watcher->fd, &hint, sizeof hint);
}

/* Runs before all other watchers of a turn. */
static void on_tally(struct ev_loop *loop, ev_check *watcher, int events)
{
    struct virtual_clock *clock = watcher->data;
    const unsigned own =
        (ev_is_pending(&clock->hints) ? 1U : 0) + (ev_is_pending(&clock->pulse) ? 1U : 0);

    (void)events;
    clock->had_hint = own > 0;
    clock->had_work = ev_pending_count(loop) > own;
}

/* One turn of the loop. A save ends in the instant it began in, so the disk cannot change a frame.
 */
static void serve(struct virtual_clock *clock, bool waiting)
{
    struct daemon *daemon = clock->daemon;

    ev_run(daemon->host.loop, waiting ? EVRUN_ONCE : EVRUN_NOWAIT);
    parameter_store_settle(daemon->store);
    daemon_flush(daemon);
}

static bool has_frames_withheld(const struct daemon *daemon)
{
    for (struct link *link = daemon->links; link; link = link->next)
        if (link->operations->withholds && link->operations->withholds(link))
            return true;
    return false;
}

/* Whatever the program sent before it fell asleep is there for the loop to find. */
static bool has_settled(struct virtual_clock *clock)
{
    const bool asleep = !clock->just_woken && !has_frames_withheld(clock->daemon) &&
                        survey_finds_all_asleep(&clock->surveyor);
    const uint64_t answers = clock->daemon->virtual_can->answers;

    if (asleep)
        program_drain_output(clock->daemon->program);
    else
        clock->guard.survey = NULL;
    serve(clock, !asleep);
    clock->just_woken = !clock->had_hint && clock->daemon->virtual_can->answers != answers;
    return asleep && !clock->had_work;
}

/* One at a time, so that each has its turn alone. False if nothing is due. */
static bool end_one_wait(struct virtual_clock *clock, struct clock_timer *timer)
{
    if (timer && timer->deadline_ns <= clock->now_ns &&
        timer->deadline_ns <= clock->survey.deadline_ns)
        virtual_timer_fire(timer, clock->now_ns, &clock->daemon->program->tree);
    else if (clock->survey.deadline_ns <= clock->now_ns)
        clock->just_woken = survey_wake(clock->survey.due, clock->survey.waiter);
    else
        return false;
    clock->stirred_ns = clock->now_ns;
    return true;
}

/* It moves with everything that the daemon does that may wake the program. */
static uint64_t count_disturbances(const struct virtual_clock *clock)
{
    const struct daemon *daemon = clock->daemon;

    return (clock->survey.listens ? daemon->virtual_can->deliveries : 0) +
           daemon->program->disturbances;
}

/* The program may be among them. */
static bool has_other_clients(const struct daemon *daemon)
{
    for (const struct link *link = daemon->links; link; link = link->next)
        if (link != daemon->virtual_can && link->clients > 0)
            return true;
    return daemon->sessions != NULL || daemon->options->slcan;
}

static void open_gate(struct clock_page *page)
{
    if (atomic_exchange(&page->gate, GATE_OPEN) == GATE_AWAITED)
        syscall(SYS_futex, &page->gate, FUTEX_WAKE, INT_MAX, NULL, NULL, 0);
}

/* Ticks that give the program nothing need no look at it. True if it has got there unwoken. */
static bool advance(struct virtual_clock *clock, uint64_t target_ns)
{
    struct daemon *daemon = clock->daemon;
    const uint64_t disturbances = count_disturbances(clock);
    const bool was_stopping = daemon->stopping,
               watched = clock->survey.listens && has_other_clients(daemon);
    bool undisturbed = true;

    clock->page->gate = GATE_CLOSED;
    for (int ticks = 1; undisturbed && next_tick_ns(clock) <= target_ns; ticks++) {
        daemon_tick(daemon);
        parameter_store_settle(daemon->store);
        undisturbed = count_disturbances(clock) == disturbances && !watched &&
                      daemon->stopping == was_stopping && ticks < TICKS_BETWEEN_LOOKS;
    }
    if (undisturbed)
        set_time(clock, target_ns);
    daemon_flush(daemon);
    open_gate(clock->page);
    if (count_disturbances(clock) != disturbances)
        clock->stirred_ns = clock->now_ns;
    return undisturbed;
}

/* Whether real time has caught up with the target, since pacing began. */
static bool keeps_pace(struct virtual_clock *clock, uint64_t target_ns)
{
    if (!clock->pacing.on) {
        clock->pacing.on = true;
        clock->pacing.real_ns = monotonic_ns();
        clock->pacing.virtual_ns = clock->now_ns;
    }
    if (monotonic_ns() - clock->pacing.real_ns < target_ns - clock->pacing.virtual_ns)
        return false;
    if (!clock->has_warned)
        warn_at(&clock->daemon->host.warnings, NOWHERE,
                "%s, which is outside the simulation. While it does, time runs at its real speed, "
                "and runs may differ",
                clock->survey.cause.text);
    clock->has_warned = true;
    return true;
}

/* Without a scenario to end it, the bench would race for ever. */
static void notice_coma(struct virtual_clock *clock, uint64_t target_ns)
{
    if (target_ns != NEVER || clock->daemon->scenario || clock->survey.verdict != SURVEY_IDLE ||
        clock->now_ns - clock->stirred_ns < COMA_NS)
        return;
    clock->survey.verdict = SURVEY_OUTSIDE;
    error_set(&clock->survey.cause, NOWHERE,
              "the program has slept for a simulated hour with no time-out and no frame: it is "
              "deadlocked, or waits for something");
}

static uint64_t earlier(uint64_t a_ns, uint64_t b_ns)
{
    return a_ns < b_ns ? a_ns : b_ns;
}

static void move_time(struct virtual_clock *clock)
{
    struct clock_timer *timer = virtual_timers_next(clock->page);
    uint64_t target_ns = earlier(clock->survey.deadline_ns, timer ? timer->deadline_ns : NEVER);

    if (end_one_wait(clock, timer))
        return;
    notice_coma(clock, target_ns);
    if (clock->survey.verdict == SURVEY_OUTSIDE) {
        target_ns = earlier(target_ns, next_tick_ns(clock));
        if (!keeps_pace(clock, target_ns)) {
            serve(clock, true);
            return;
        }
    } else {
        clock->pacing.on = false;
    }
    if (advance(clock, target_ns))
        end_one_wait(clock, timer);
}

/* The program has settled. */
static void take_turn(struct virtual_clock *clock)
{
    survey_waits(&clock->surveyor, &clock->survey);
    clock->guard.survey = &clock->survey;
    if (clock->survey.verdict == SURVEY_LOST) {
        clock->guard.gave_up = true;
        daemon_give_up(clock->daemon, "%s", clock->survey.cause.text);
    } else if (clock->survey.verdict == SURVEY_HELD) {
        clock->pacing.on = false;
        if (!end_one_wait(clock, NULL))
            serve(clock, true);
    } else {
        move_time(clock);
    }
}

/* It first finishes the instant, in which it may yet fail. */
void virtual_clock_wind_down(struct virtual_clock *clock)
{
    struct program *program = clock->daemon->program;
    const uint64_t end_ns = clock->now_ns + GRACE_NS, real_end_ns = monotonic_ns() + REAL_GRACE_NS;

    while (!clock->guard.gave_up && clock->now_ns < end_ns && monotonic_ns() < real_end_ns) {
        if (!has_settled(clock))
            continue;
        if (program->tree.task_count == 0)
            return;
        if (program->dismissed)
            take_turn(clock);
        else
            program_dismiss(program);
    }
}

void virtual_clock_run(struct virtual_clock *clock)
{
    while (!clock->daemon->stopping)
        if (has_settled(clock) && !clock->daemon->stopping)
            take_turn(clock);
}

static void on_task_ended(void *context, const struct task *task)
{
    struct virtual_clock *clock = context;

    survey_forget(&clock->surveyor, task);
    if (task->tid == task->process->pid && kill(task->tid, 0) < 0)
        virtual_timers_forget(clock->page, task->tid);
}

static bool open_page(struct virtual_clock *clock, struct error *error)
{
    void *memory = MAP_FAILED;

    clock->page_fd = memfd_create(CLOCK_PAGE_NAME, MFD_CLOEXEC);
    if (clock->page_fd >= 0 && ftruncate(clock->page_fd, sizeof *clock->page) == 0)
        memory =
            mmap(NULL, sizeof *clock->page, PROT_READ | PROT_WRITE, MAP_SHARED, clock->page_fd, 0);
    if (memory == MAP_FAILED)
        return fail(error, "cannot make the virtual clock's memory: %s", strerror(errno));
    clock->page = memory;
    clock->page->daemon = getpid();
    snprintf(clock->setting, sizeof clock->setting, CLOCK_PAGE_VARIABLE "=/proc/%d/fd/%d", getpid(),
             clock->page_fd);
    return access(strchr(clock->setting, '/'), W_OK) == 0 ||
           fail(error, "virtual time needs /proc");
}

static bool open_hints(struct virtual_clock *clock, struct error *error)
{
    sigset_t set;
    int fd;

    sigemptyset(&set);
    sigaddset(&set, CLOCK_SIGNAL);
    sigprocmask(SIG_BLOCK, &set, NULL);
    fd = signalfd(-1, &set, SFD_NONBLOCK | SFD_CLOEXEC);
    ev_io_init(&clock->hints, on_hint, fd, EV_READ);
    ev_io_init(&clock->pulse, on_hint, timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC),
               EV_READ);
    return (fd >= 0 && timerfd_settime(clock->pulse.fd, 0, &PULSE, NULL) == 0) ||
           fail(error, "cannot listen for the program: %s", strerror(errno));
}

static void start_watchers(struct virtual_clock *clock, struct ev_loop *loop)
{
    ev_check_init(&clock->tally, on_tally);
    ev_set_priority(&clock->tally, EV_MAXPRI);
    clock->tally.data = clock;
    ev_check_start(loop, &clock->tally);
    ev_io_start(loop, &clock->hints);
    ev_io_start(loop, &clock->pulse);
    stall_guard_start(&clock->guard, &clock->surveyor);
}

static void release(struct virtual_clock *clock)
{
    if (clock->page)
        munmap(clock->page, sizeof *clock->page);
    if (clock->page_fd >= 0)
        close(clock->page_fd);
    free(clock);
}

struct virtual_clock *virtual_clock_create(struct daemon *daemon, struct error *error)
{
    struct process_tree *tree = &daemon->program->tree;
    struct virtual_clock *clock;

    if (getenv(CLOCK_PAGE_VARIABLE)) {
        error_set(error, NOWHERE, "this already runs in virtual time, which cannot be nested");
        return NULL;
    }
    clock = must_allocate(1, sizeof *clock);
    clock->daemon = daemon;
    if (!open_page(clock, error) || !open_hints(clock, error)) {
        release(clock);
        return NULL;
    }
    clock->surveyor.program = daemon->program;
    clock->surveyor.descriptors.page = clock->surveyor.page = clock->page;
    clock->surveyor.descriptors.tree = tree;
    tree->task_ended = on_task_ended;
    tree->context = clock;
    start_watchers(clock, daemon->host.loop);
    return clock;
}

void virtual_clock_destroy(struct virtual_clock *clock)
{
    if (!clock)
        return;
    clock->daemon->program->tree.task_ended = NULL;
    stall_guard_stop(&clock->guard);
    ev_check_stop(clock->daemon->host.loop, &clock->tally);
    ev_io_stop(clock->daemon->host.loop, &clock->hints);
    ev_io_stop(clock->daemon->host.loop, &clock->pulse);
    close(clock->hints.fd);
    close(clock->pulse.fd);
    release(clock);
}

const char *virtual_clock_setting(const struct virtual_clock *clock)
{
    return clock->setting;
}
