/* Finds the daemon's page, and keeps the signal by which the daemon ends a wait. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "clock_library.h"

enum { LOST_THE_CLOCK = 125 };

HIDDEN(syscall, "syscall");
HIDDEN(sigaction, "sigaction");

static struct clock_page *the_page;
static struct sigaction programs_action; /* for CLOCK_SIGNAL */

long kernel_call(long number, long a, long b, long c, long d, long e, long f)
{
    return next_syscall()(number, a, b, c, d, e, f);
}

void kernel_futex(_Atomic uint32_t *word, int operation, uint32_t value)
{
    kernel_call(SYS_futex, (long)word, operation, (long)value, 0, 0, 0);
}

void give_up(const char *cause)
{
    dprintf(STDERR_FILENO, "cohil: %s cannot run in virtual time: %s\n",
            program_invocation_short_name, cause);
    _exit(LOST_THE_CLOCK);
}

/* The daemon's signal has done its work by interrupting a call. */
static void on_signal(int number, siginfo_t *details, void *context)
{
    if (details->si_code == SI_TKILL && details->si_pid == the_page->daemon)
        return;
    if (programs_action.sa_handler == SIG_DFL || programs_action.sa_handler == SIG_IGN)
        return;
    if (programs_action.sa_flags & SA_SIGINFO)
        programs_action.sa_sigaction(number, details, context);
    else
        programs_action.sa_handler(number);
}

static struct clock_page *map_page(void)
{
    const char *path = getenv(CLOCK_PAGE_VARIABLE);
    long fd;
    void *memory;

    if (!path)
        give_up(CLOCK_PAGE_VARIABLE " was taken out of its environment");
    fd = kernel_call(SYS_openat, AT_FDCWD, (long)path, O_RDWR | O_CLOEXEC, 0, 0, 0);
    if (fd < 0)
        give_up(errno == ENOENT ? "the bench has ended" : "it runs as another user than the bench");
    memory = mmap(NULL, sizeof *the_page, PROT_READ | PROT_WRITE, MAP_SHARED, (int)fd, 0);
    if (memory == MAP_FAILED)
        give_up(strerror(errno));
    kernel_call(SYS_close, fd, 0, 0, 0, 0, 0);
    return memory;
}

/* An alarm outlasts exec(), and POSIX timers do not. */
static void forget_former_program(void)
{
    const pid_t pid = getpid();

    for (uint32_t i = 0; i < the_page->timer_count; i++) {
        struct clock_timer *timer = &the_page->timers[i];

        if (timer->pid == pid && (timer->kind == TIMER_SIGNAL || timer->kind == TIMER_THREAD))
            timer->kind = TIMER_FREE;
    }
}

__attribute__((constructor)) static void attach(void)
{
    const struct sigaction ours = {.sa_sigaction = on_signal,
                                   .sa_flags = SA_SIGINFO | SA_RESTART | SA_ONSTACK};
    const int cause = errno;

    if (the_page || !environ)
        return;
    the_page = map_page();
    forget_former_program();
    next_sigaction()(CLOCK_SIGNAL, &ours, &programs_action);
    spend_start();
    errno = cause;
}

/* A sanitizer or an allocator may ask for the time even before there is an environment. */
struct clock_page *page(void)
{
    static struct clock_page too_early;

    if (!the_page)
        attach();
    return the_page ? the_page : &too_early;
}

static int as_sigaction(int number, const struct sigaction *action, struct sigaction *old)
{
    struct sigaction former;

    if (number != CLOCK_SIGNAL)
        return next_sigaction()(number, action, old);
    attach();
    former = programs_action;
    if (action)
        programs_action = *action;
    if (old)
        *old = former;
    return 0;
}
REPLACE(sigaction, as_sigaction);

static sighandler_t set_handler(sighandler_t handler)
{
    struct sigaction old;

    as_sigaction(CLOCK_SIGNAL,
                 handler == SIG_HOLD ? NULL : &(struct sigaction){.sa_handler = handler}, &old);
    return old.sa_handler;
}

/* The C library's other ways to set a handler do not go through sigaction(). */
#define REPLACE_SETTER(name)                                                                       \
    static sighandler_t as_##name(int number, sighandler_t handler);                               \
    HIDDEN(as_##name, #name);                                                                      \
    static sighandler_t as_##name(int number, sighandler_t handler)                                \
    {                                                                                              \
        return number == CLOCK_SIGNAL ? set_handler(handler) : next_as_##name()(number, handler);  \
    }                                                                                              \
    EXPORT_AS(#name, as_##name)

REPLACE_SETTER(signal);
REPLACE_SETTER(__sysv_signal); /* what signal() is in strict ISO C */
REPLACE_SETTER(sysv_signal);
REPLACE_SETTER(bsd_signal);
REPLACE_SETTER(ssignal);
REPLACE_SETTER(sigset);

static int as_sigignore(int number)
{
    return as_sigaction(number, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
}
REPLACE(sigignore, as_sigignore);
