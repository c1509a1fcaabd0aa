#include "csv_recording.h"

#include <inttypes.h>
#include <string.h>

#include "scenario/player.h"

struct csv_recording {
    FILE *out;
    struct signal_list columns;
    uint64_t every_ms, offset_ms;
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

static void write_headings(const struct csv_recording *recording)
{
    struct buffer text = {0};

    fputs("time [s]", recording->out);
    for (size_t i = 0; i < recording->columns.count; i++) {
        const struct signal *signal = &recording->columns.signals[i];
        enum dimension dimension = signal_read(signal).dimension;

        buffer_clear(&text);
        signal_name(signal, &text);
        if (dimension != DIM_NONE)
            buffer_printf(&text, " [%s]", dimension_unit(dimension));
        write_heading(buffer_text(&text), recording->out);
    }
    fputc('\n', recording->out);
    buffer_release(&text);
}

void scenario_record_more(struct scenario *scenario, FILE *out, uint64_t offset_ms)
{
    struct csv_recording *recording = ARENA_NEW(&scenario->arena, struct csv_recording);

    *recording =
        (struct csv_recording){out, scenario->watched, scenario->record_every_ms, offset_ms};
    if (scenario->recorded_count > 0)
        recording->columns.count = scenario->recorded_count;
    scenario->recording = recording;
}

void scenario_record(struct scenario *scenario, FILE *out)
{
    scenario_record_more(scenario, out, 0);
    write_headings(scenario->recording);
}

void csv_recording_sample(struct csv_recording *recording, uint64_t now_ms)
{
    if (now_ms % recording->every_ms != 0)
        return;
    now_ms += recording->offset_ms;
    fprintf(recording->out, "%" PRIu64 ".%03" PRIu64, now_ms / 1000, now_ms % 1000);
    for (size_t i = 0; i < recording->columns.count; i++) {
        const struct signal *signal = &recording->columns.signals[i];
        double value = signal_read(signal).value;

        if (signal->kind == SIGNAL_STATE)
            fprintf(recording->out, ",%s", nmt_state_names[(size_t)value]);
        else
            fprintf(recording->out, ",%.10g", value);
    }
    fputc('\n', recording->out);
}
