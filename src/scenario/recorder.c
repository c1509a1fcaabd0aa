#include "recorder.h"

#include <inttypes.h>
#include <string.h>

#include "player.h"

struct recorder {
    FILE *out;
    struct watch_list columns;
    uint64_t every_ms;
};

/* A spreadsheet takes a cell that starts with one of these for a formula, even in quotes. */
static const char formula_starts[] = "=+-@\t\r";

static void write_heading(const char *text, FILE *out)
{
    bool quoted = strpbrk(text, ",;\"\r\n") != NULL;

    fputs(quoted ? ",\"" : ",", out);
    if (strchr(formula_starts, *text))
        fputc('\'', out);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', out);
        fputc(*text, out);
    }
    fputs(quoted ? "\"" : "", out);
}

static void write_headings(const struct recorder *recorder)
{
    struct buffer text = {0};

    fputs("time [s]", recorder->out);
    for (size_t i = 0; i < recorder->columns.count; i++) {
        const struct signal *signal = &recorder->columns.signals[i];
        enum dimension dimension = signal_read(signal).dimension;

        buffer_clear(&text);
        signal_name(signal, &text);
        if (dimension != DIM_NONE)
            buffer_printf(&text, " [%s]", dimension_unit(dimension));
        write_heading(buffer_text(&text), recorder->out);
    }
    fputc('\n', recorder->out);
    buffer_release(&text);
}

void scenario_record(struct scenario *scenario, FILE *out)
{
    struct recorder *recorder = ARENA_NEW(&scenario->arena, struct recorder);

    *recorder = (struct recorder){out, scenario->watched, scenario->record_every_ms};
    if (scenario->recorded_count > 0)
        recorder->columns.count = scenario->recorded_count;
    write_headings(recorder);
    scenario->recorder = recorder;
}

void recorder_sample(struct recorder *recorder, uint64_t now_ms)
{
    if (now_ms % recorder->every_ms != 0)
        return;
    fprintf(recorder->out, "%" PRIu64 ".%03" PRIu64, now_ms / 1000, now_ms % 1000);
    for (size_t i = 0; i < recorder->columns.count; i++) {
        const struct signal *signal = &recorder->columns.signals[i];
        double value = signal_read(signal).value;

        if (signal->kind == SIGNAL_STATE)
            fprintf(recorder->out, ",%s", nmt_state_names[(size_t)value]);
        else
            fprintf(recorder->out, ",%.10g", value);
    }
    fputc('\n', recorder->out);
}
