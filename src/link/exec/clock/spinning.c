/*
 * Work takes no virtual time, so a loop that only watches the clock, or only asks a node, would
 * never end. Each look and each frame is therefore charged what it might really take. A thread has
 * credit for a burst; once that is spent it pauses, for longer the longer it has been spinning.
 * This counts calls and not seconds, so it is the same in every run.
 */
#include "clock_library.h"

struct tariff {
    uint64_t cost_ns;
    uint64_t burst;          /* calls before the first pause */
    uint64_t between_pauses; /* calls from then on */
    uint64_t shortest_pause_ns;
};

struct account {
    uint64_t paid_at_ns; /* when time will have caught up with the calls */
    uint64_t paused_ns;
};

static const struct tariff look_tariff = {MICROSECOND_NS, 1000, 100, 10 * MICROSECOND_NS};
/* Eight bytes at 1 Mbit/s. */
static const struct tariff frame_tariff = {125 * MICROSECOND_NS, 256, 0, 125 * MICROSECOND_NS};

enum { SPUN_PER_PAUSE = 8 }; /* so a busy wait overshoots by an eighth at most */

static PER_THREAD struct account looks, frames;

static uint64_t next_pause(const struct account *account, const struct tariff *tariff)
{
    const uint64_t span_ns = account->paused_ns / SPUN_PER_PAUSE;

    if (span_ns < tariff->shortest_pause_ns)
        return tariff->shortest_pause_ns;
    return span_ns < MILLISECOND_NS ? span_ns - span_ns % MICROSECOND_NS : MILLISECOND_NS;
}

static void spend(struct account *account, const struct tariff *tariff)
{
    const uint64_t now_ns = page()->now_ns;
    uint64_t span_ns;

    if (account->paid_at_ns <= now_ns)
        *account = (struct account){.paid_at_ns = now_ns};
    account->paid_at_ns += tariff->cost_ns;
    if (account->paid_at_ns <= now_ns + tariff->burst * tariff->cost_ns || page()->daemon == 0)
        return;
    span_ns = next_pause(account, tariff);
    account->paused_ns += span_ns;
    account->paid_at_ns =
        now_ns + span_ns + (tariff->burst - tariff->between_pauses) * tariff->cost_ns;
    pause_until(now_ns + span_ns);
}

void spend_look(void)
{
    spend(&looks, &look_tariff);
}

void spend_frame(void)
{
    spend(&frames, &frame_tariff);
}

void forgive_spending(void)
{
    looks = frames = (struct account){0};
}
