/* cohil decode: a recorded log in words. */
#include <errno.h>
#include <string.h>

#include "cli/bench_arguments.h"
#include "cli/commands.h"
#include "cohil/daemon/json.h"
#include "log_buses.h"
#include "log_filter.h"
#include "log_summary.h"

enum { WRITTEN_AT_ONCE = 1 << 16, PRINTED = DECODE_FILES, OUTPUTS };

struct output {
    const char *path;
    FILE *file;                                                 /* NULL if it is not wanted */
    void (*add)(const struct log_row *row, struct buffer *out); /* NULL if it takes no rows */
    struct buffer pending;
    int failure; /* an errno, or 0 */
};

struct decoding {
    struct arena arena;
    struct decode_options options;
    struct frame_log *log;
    struct log_buses buses;
    struct log_filter filter;
    struct output outputs[OUTPUTS];
    bool failed_to_write, prints_summary;
    struct log_plots *plots;     /* or NULL */
    struct log_summary *summary; /* or NULL */
    uint64_t origin_us;
    struct buffer words;
};

static void write_pending(struct decoding *decoding, struct output *output)
{
    if (!output->file)
        return;
    fwrite(buffer_text(&output->pending), 1, output->pending.size, output->file);
    buffer_clear(&output->pending);
    if ((fflush(output->file) != 0 || ferror(output->file)) && !output->failure) {
        output->failure = errno;
        decoding->failed_to_write = true;
    }
}

static void write_all_pending(void *context)
{
    struct decoding *decoding = context;

    for (size_t i = 0; i < OUTPUTS; i++)
        write_pending(decoding, &decoding->outputs[i]);
}

static bool open_file(struct output *output, const char *path, struct error *error)
{
    output->path = path;
    if (path)
        output->file = strcmp(path, "-") == 0 ? stdout : fopen64(path, "we");
    return !path || output->file || fail(error, "cannot write %s: %s", path, strerror(errno));
}

/* Standard output gets the frames; but the summary, if they go to files. */
static bool open_outputs(struct decoding *decoding, struct error *error)
{
    const struct decode_options *options = &decoding->options;
    struct output *outputs = decoding->outputs;
    bool has_files = false, is_taken = false;

    for (size_t i = 0; i < DECODE_FILES; i++) {
        if (!open_file(&outputs[i], options->files[i], error))
            return false;
        has_files |= outputs[i].file != NULL;
        is_taken |= outputs[i].file == stdout;
    }
    outputs[FILE_CSV].add = log_row_csv;
    buffer_add_text(&outputs[FILE_CSV].pending, LOG_CSV_HEADING);
    outputs[FILE_VALUES].add = log_row_values;
    buffer_add_text(&outputs[FILE_VALUES].pending, LOG_VALUES_HEADING);
    decoding->prints_summary = options->summary || (has_files && !is_taken && !options->json);
    if (!decoding->prints_summary)
        outputs[PRINTED].add = options->json ? log_row_json : log_row_text;
    return open_file(&outputs[PRINTED], is_taken ? NULL : "-", error);
}

/* The first frame shows that this is a log, so only now may files be overwritten. */
static bool begin(struct decoding *decoding, const struct logged_frame *first, struct error *error)
{
    const struct decode_options *options = &decoding->options;
    int64_t start_us;

    if (!open_outputs(decoding, error))
        return false;
    decoding->origin_us = options->absolute ? 0 : first->time_us;
    start_us = (int64_t)(first->time_us - decoding->origin_us);
    if (options->files[FILE_REPORT])
        decoding->plots =
            log_plots_create(options->from_us > start_us ? options->from_us : start_us);
    if (decoding->plots || decoding->prints_summary)
        decoding->summary = log_summary_create(frame_log_facts(decoding->log), decoding->plots,
                                               decoding->filter.only.kinds >> TERM_OBJECT & 1);
    return true;
}

/* Frames that are not shown are decoded too, as they may change what later ones mean. */
static void decode_one(struct decoding *decoding, const struct logged_frame *logged)
{
    const struct log_bus *bus = log_buses_get(&decoding->buses, decoding->log, logged->interface);
    struct log_row row = {(int64_t)(logged->time_us - decoding->origin_us), logged->interface,
                          bus->name, .frame = logged->frame};

    if (!bus->decoder || row.time_us > decoding->options.to_us)
        return;
    buffer_clear(&decoding->words);
    log_decode(bus->decoder, &row.frame, &row.reading, &decoding->words);
    row.words = buffer_text(&decoding->words);
    if (row.time_us < decoding->options.from_us || !log_filter_apply(&decoding->filter, &row))
        return;
    if (decoding->summary)
        log_summary_add(decoding->summary, &row);
    for (struct output *output = decoding->outputs; output < decoding->outputs + OUTPUTS;
         output++) {
        if (output->file && output->add)
            output->add(&row, &output->pending);
        if (output->pending.size >= WRITTEN_AT_ONCE)
            write_pending(decoding, output);
    }
}

static void write_summary(struct decoding *decoding)
{
    cJSON *tables = log_summary_tables(decoding->summary, &cli_warner);
    struct buffer *printed = &decoding->outputs[PRINTED].pending;

    if (decoding->plots)
        log_page_write(decoding->options.log, tables, decoding->plots,
                       decoding->outputs[FILE_REPORT].file);
    if (decoding->prints_summary && decoding->options.json) {
        json_print(printed, tables);
        buffer_add_char(printed, '\n');
    } else if (decoding->prints_summary) {
        log_tables_print(tables, stdout);
    }
    cJSON_Delete(tables);
}

/* After a bad line, what came before it is still written. */
static bool decode_all(struct decoding *decoding, struct error *error)
{
    struct logged_frame logged;
    enum frame_log_step step = frame_log_next(decoding->log, &logged, error);

    if (step == FRAME_LOG_END)
        return fail(error, "%s: it holds no classic CAN frames", decoding->options.log);
    if (step == FRAME_LOG_FRAME && !begin(decoding, &logged, error))
        return false;
    while (step == FRAME_LOG_FRAME && !decoding->failed_to_write) {
        decode_one(decoding, &logged);
        step = frame_log_next(decoding->log, &logged, error);
    }
    if (decoding->summary)
        write_summary(decoding);
    write_all_pending(decoding);
    if (step == FRAME_LOG_FAILED && frame_log_facts(decoding->log)->stopped_at_line)
        error_append(error, "; --skip-bad-lines reads on");
    return step == FRAME_LOG_FRAME ||
           (step == FRAME_LOG_END && log_buses_check(&decoding->buses, decoding->log, error));
}

static bool read_terms(struct decoding *decoding, const struct word_list *lists,
                       struct log_terms *terms, struct error *error)
{
    for (size_t i = 0; i < lists->count; i++) {
        if (!log_terms_parse(&decoding->arena, decoding->buses.loaded.bench, lists->words[i], terms,
                             error))
            return false;
    }
    return true;
}

static void warn_in_order(void *context, const char *text)
{
    write_all_pending(context);
    warn_at(&cli_warner, NOWHERE, "%s", text);
}

static int decode(struct decoding *decoding)
{
    const struct decode_options *options = &decoding->options;
    const struct warner warner = {warn_in_order, decoding};
    struct error error;

    decoding->buses.options = options;
    decoding->log = frame_log_open(
        options->log,
        (struct frame_log_options){&warner, options->skip_bad_lines, write_all_pending, decoding},
        &error);
    if (!decoding->log || !log_buses_open(&decoding->buses, decoding->log, &error))
        return cli_fail(&error, EXIT_BAD_INPUT);
    if (!read_terms(decoding, &options->only, &decoding->filter.only, &error) ||
        !read_terms(decoding, &options->except, &decoding->filter.except, &error))
        return cli_bad_usage("decode", "%s", error.text);
    return decode_all(decoding, &error) ? EXIT_OK : cli_fail(&error, EXIT_BAD_INPUT);
}

static int close_outputs(struct decoding *decoding, int status)
{
    for (struct output *output = decoding->outputs; output < decoding->outputs + OUTPUTS;
         output++) {
        struct error error;

        if (output->file && output->file != stdout && fclose(output->file) != 0)
            output->failure = errno;
        buffer_release(&output->pending);
        if (!output->failure)
            continue;
        error_set(&error, NOWHERE, "cannot write %s: %s",
                  strcmp(output->path, "-") == 0 ? "the output" : output->path,
                  strerror(output->failure));
        status = cli_fail(&error, EXIT_FAILED);
    }
    return status;
}

static int run(int argc, char **argv)
{
    struct decoding decoding = {0};
    struct error error;
    int status;

    if (decode_options_parse(&decoding.arena, argc, argv, &decoding.options, &error))
        status = close_outputs(&decoding, decode(&decoding));
    else
        status = cli_bad_usage("decode", "%s", error.text);
    log_summary_destroy(decoding.summary);
    log_plots_destroy(decoding.plots);
    log_buses_release(&decoding.buses);
    frame_log_close(decoding.log);
    buffer_release(&decoding.words);
    arena_release(&decoding.arena);
    return status;
}

const struct command decode_command = {
    .name = "decode",
    .summary = "put a recorded CAN log into words",
    .help =
        "Usage: cohil decode LOG [BENCH] [OPTION...]\n"
        "\n"
        "Prints a frame a line, in words. LOG is candump's log or screen output, Vector ASC or\n"
        "BLF, or PEAK TRC; it may be gzipped, and - is standard input. With a bench, objects get\n"
        "their names and units. PDOs are read by the mapping in force at the time.\n"
        "\n"
        "Options:\n" BENCH_OPTIONS_HELP
        "  --only WHAT,...    keep frames that match one of each kind: a service (nmt, sync,\n"
        "                     time, emcy, pdo, sdo, heartbeat, lss, other), a node's name or id,\n"
        "                     NODE.OBJECT, or a pattern such as 18A#*\n"
        "  --except WHAT,...  leave out frames that match any\n"
        "  --from TIME        leave out frames before it: 12.5 (seconds), or 3min\n"
        "  --to TIME          leave out frames after it\n"
        "  --bus NAME[=BUS]   keep only this interface, and take it as that bus of the bench\n"
        "  --absolute         show the log's own times, not those since its first frame\n"
        "  --skip-bad-lines   warn of a damaged line, and read on\n"
        "  --summary          print nodes, resets, aborts, emergencies and gaps in heartbeats\n"
        "  --json             print an object for each frame, or the summary, as JSON\n"
        "  --csv [FILE]       write a row for each frame\n"
        "  --values [FILE]    write a row of CSV for each value in a PDO or SDO transfer\n"
        "  --report FILE      write the summary with plots, as one HTML page\n"
        "\n"
        "Examples:\n"
        "  cohil decode field.blf configs/boom.yaml --only sdo,emcy\n"
        "  cohil decode field.trc --node vendor.eds@3 --report field.html\n"
        "  candump -ta can0 | cohil decode - --except heartbeat\n",
    .run = run,
};
