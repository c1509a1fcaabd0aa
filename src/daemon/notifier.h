/* Keeps systemd informed: ready, reloading, status and the watchdog. Without systemd it is idle. */
#pragma once

#include "cohil/daemon/daemon.h"

struct notifier *notifier_create(struct daemon *daemon);
/* Says that the daemon is stopping. */
void notifier_destroy(struct notifier *notifier);

void notifier_ready(struct notifier *notifier);
void notifier_reloading(void);
/* Ends a reload. The status shows `failure` until a reload gives NULL for it. */
void notifier_reloaded(struct notifier *notifier, const struct error *failure);
/* Feeds the watchdog if that is due, for work that keeps the loop from turning. */
void notifier_keep_alive(struct notifier *notifier);
