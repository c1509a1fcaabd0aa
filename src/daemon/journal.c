#include "journal.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cohil/base/buffer.h"
#include "cohil/base/memory.h"
#include "spool.h"

enum { JOURNAL_BACKLOG = 1 << 20, MAX_MESSAGE = 2048 };

struct journal {
    struct spool *spool;
    bool systemd;
};

/* The variable alone is not enough: a service's children inherit it, wherever they write. */
static bool stderr_is_journal(void)
{
    const char *stream = getenv("JOURNAL_STREAM");
    struct stat file;
    char identity[48];

    if (!stream || fstat(STDERR_FILENO, &file) < 0)
        return false;
    snprintf(identity, sizeof identity, "%ju:%ju", (uintmax_t)file.st_dev, (uintmax_t)file.st_ino);
    return strcmp(identity, stream) == 0;
}

struct journal *journal_create(void)
{
    struct journal *journal = must_allocate(1, sizeof *journal);

    journal->systemd = stderr_is_journal();
    journal->spool = spool_create(fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3), JOURNAL_BACKLOG);
    return journal;
}

void journal_destroy(struct journal *journal)
{
    spool_destroy(journal->spool);
    free(journal);
}

/* Messages quote clients, who must not get to steer the user's terminal. */
static void add_line(struct buffer *text, const char *line)
{
    for (; *line; line++)
        buffer_add(text, (unsigned char)*line < ' ' ? "?" : line, 1);
    buffer_add_char(text, '\n');
}

void journal_say(struct journal *journal, int priority, const char *format, ...)
{
    struct buffer text = {0};
    char message[MAX_MESSAGE];
    char *rest = NULL;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (!journal->systemd && priority == LOG_WARNING)
        buffer_add_text(&text, "warning: ");
    for (char *line = strtok_r(message, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        if (journal->systemd)
            buffer_printf(&text, "<%d>", priority);
        add_line(&text, line);
    }
    spool_add(journal->spool, buffer_text(&text), text.size);
    buffer_release(&text);
}

void journal_settle(struct journal *journal)
{
    spool_settle(journal->spool);
}

static void say_warning(void *journal, const char *text)
{
    journal_say(journal, LOG_WARNING, "%s", text);
}

static void say_note(void *journal, const char *text)
{
    journal_say(journal, LOG_INFO, "%s", text);
}

struct warner journal_warnings(struct journal *journal)
{
    return (struct warner){say_warning, journal};
}

struct warner journal_notes(struct journal *journal)
{
    return (struct warner){say_note, journal};
}
