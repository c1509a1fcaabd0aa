/*
 * Work takes no virtual time, so a loop that only watches the clock, or only asks a node, would
 * never end. Each look, frame and new program is therefore charged what it might really take. A
 * thread has credit for a burst; once that is spent it pauses, for longer the longer it has been
 * spinning. This counts calls and not seconds, so it is the same in every run.
 */
#include "clock_library.h"

struct tariff {
    uint64_t cost_ns;
    uint64_t burst;          /* calls before the first pause */
    uint64_t between_pauses; /* calls from then on */
    uint64_t shortest_pause_ns;
};

static const struct tariff look_tariff = {MICROSECOND_NS, 1000, 100, 10 * MICROSECOND_NS};
/* Eight bytes at 1 Mbit/s. */
static const struct tariff frame_tariff = {125 * MICROSECOND_NS, 256, 0, 125 * MICROSECOND_NS};
/* A shell looks and sends by starting programs. */
static const struct tariff start_tariff = {MILLISECOND_NS, 256, 0, MILLISECOND_NS};

enum { DEEPEST_LOCKS = 4 };
enum { SPUN_PER_PAUSE = 8 }; /* so a busy wait overshoots by an eighth at most */

static PER_THREAD struct clock_account looks, frames;
static PER_THREAD unsigned pauses, releases_to_yield;
static _Atomic bool has_waited, is_debugger;

static uint64_t next_pause(const struct clock_account *account, const struct tariff *tariff)
{
    const uint64_t span_ns = account->paused_ns / SPUN_PER_PAUSE;

    if (span_ns < tariff->shortest_pause_ns)
        return tariff->shortest_pause_ns;
    return span_ns < MILLISECOND_NS ? span_ns - span_ns % MICROSECOND_NS : MILLISECOND_NS;
}

static void spend(struct clock_account *account, const struct tariff *tariff)
{
    const uint64_t now_ns = page()->now_ns;
    uint64_t span_ns;

    if (is_debugger)
        return;
    if (account->paid_at_ns <= now_ns)
        *account = (struct clock_account){.paid_at_ns = now_ns};
    account->paid_at_ns += tariff->cost_ns;
    if (account->paid_at_ns <= now_ns + tariff->burst * tariff->cost_ns || page()->daemon == 0)
        return;
    span_ns = next_pause(account, tariff);
    account->paused_ns += span_ns;
    account->paid_at_ns =
        now_ns + span_ns + (tariff->burst - tariff->between_pauses) * tariff->cost_ns;
    pause_until(now_ns + span_ns);
    releases_to_yield = 1 + pauses++ % DEEPEST_LOCKS;
}

/*
 * The pauses may all fall where the spinner holds a lock, such as Python's global one, and then
 * nobody else would ever get it. So after each it also stands back once where it has let one go.
 */
void note_release(void)
{
    if (releases_to_yield > 0 && --releases_to_yield == 0 && has_company())
        pause_until(page()->now_ns);
}

void spend_look(void)
{
    spend(&looks, &look_tariff);
}

void spend_frame(void)
{
    spend(&frames, &frame_tariff);
}

void spend_start(void)
{
    spend(&page()->starts, &start_tariff);
}

static long as_ptrace(int request, pid_t pid, void *address, void *data);
HIDDEN(as_ptrace, "ptrace");

/* Time stands still while a debugger has stopped its program, so its own pause would never end. */
static long as_ptrace(int request, pid_t pid, void *address, void *data)
{
    is_debugger = true;
    return next_as_ptrace()(request, pid, address, data);
}
REPLACE(ptrace, as_ptrace);

/* A script waits by starting `sleep`. A program that runs on beside it does not excuse it. */
void forgive_spending(void)
{
    if (!atomic_exchange(&has_waited, true))
        page()->starts = (struct clock_account){0};
    looks = frames = (struct clock_account){0};
}
