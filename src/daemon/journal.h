/* The daemon's messages, on standard error. Under systemd each line carries its priority. */
#pragma once

#include <syslog.h>

#include "cohil/base/error.h"

struct journal;

struct journal *journal_create(void);
void journal_destroy(struct journal *journal);

/* Never waits, even if nobody reads standard error. `priority` is LOG_ERR, LOG_WARNING, ... */
void journal_say(struct journal *journal, int priority, const char *format, ...) PRINTF_LIKE(3);
/* Waits a moment for what was said to be written. */
void journal_settle(struct journal *journal);

struct warner journal_warnings(struct journal *journal);
struct warner journal_notes(struct journal *journal);
