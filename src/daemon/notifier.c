#include "notifier.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "daemon/clock/ticker.h"

enum { STATUS_EVERY_US = 5000000 };

struct notifier {
    struct daemon *daemon;
    ev_timer timer;
    bool watchdog;
    uint64_t period_us, last_us;
    struct error reload_failure;
};

static void add_status(const struct notifier *notifier, struct buffer *text)
{
    const struct daemon *daemon = notifier->daemon;
    const struct bench *bench = daemon->host.bench;
    const char *failure = notifier->reload_failure.text;
    size_t operational = 0;

    for (size_t i = 0; i < bench->node_count; i++)
        operational += bench->nodes[i]->status->state == NMT_OPERATIONAL;
    buffer_printf(text, "STATUS=%zu of %zu nodes operational, %" PRIu64 " frames dropped",
                  operational, bench->node_count, daemon_traffic(daemon).frames_dropped);
    if (daemon->ticker)
        buffer_printf(text, ", %" PRIu64 " late ticks", ticker_stats(daemon->ticker)->late);
    if (*failure)
        buffer_printf(text, "; reload failed: %.*s", (int)strcspn(failure, "\n"), failure);
}

static void notify(struct notifier *notifier, const char *news)
{
    struct buffer text = {0};

    buffer_printf(&text, "%s%s", news, notifier->watchdog ? "WATCHDOG=1\n" : "");
    add_status(notifier, &text);
    sd_notify(0, text.data);
    buffer_release(&text);
    notifier->last_us = monotonic_ns() / 1000;
}

static void on_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
    (void)loop, (void)events;
    notify(timer->data, "");
}

struct notifier *notifier_create(struct daemon *daemon)
{
    struct notifier *notifier = must_allocate(1, sizeof *notifier);
    uint64_t timeout_us = 0;

    notifier->daemon = daemon;
    notifier->watchdog = sd_watchdog_enabled(0, &timeout_us) > 0;
    notifier->period_us = STATUS_EVERY_US;
    if (notifier->watchdog && timeout_us / 3 < STATUS_EVERY_US)
        notifier->period_us = timeout_us / 3;
    ev_timer_init(&notifier->timer, on_timer, 0, (double)notifier->period_us / 1e6);
    notifier->timer.data = notifier;
    return notifier;
}

void notifier_destroy(struct notifier *notifier)
{
    if (ev_is_active(&notifier->timer))
        sd_notify(0, "STOPPING=1");
    ev_timer_stop(notifier->daemon->host.loop, &notifier->timer);
    free(notifier);
}

void notifier_ready(struct notifier *notifier)
{
    if (!getenv("NOTIFY_SOCKET"))
        return;
    notify(notifier, "READY=1\n");
    ev_timer_again(notifier->daemon->host.loop, &notifier->timer);
}

void notifier_reloading(void)
{
    sd_notifyf(0, "RELOADING=1\nMONOTONIC_USEC=%" PRIu64, monotonic_ns() / 1000);
}

void notifier_reloaded(struct notifier *notifier, const struct error *failure)
{
    notifier->reload_failure = failure ? *failure : (struct error){0};
    notifier_ready(notifier);
}

void notifier_keep_alive(struct notifier *notifier)
{
    if (notifier->watchdog && monotonic_ns() / 1000 - notifier->last_us >= notifier->period_us)
        notify(notifier, "");
}
