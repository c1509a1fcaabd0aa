#include "log_buses.h"

#include <string.h>

#include "cli/bench_arguments.h"
#include "cli/commands.h"
#include "cohil/base/name.h"

enum { FRAMES_PREVIEWED = 2000 };

/* Whether a word of --bus is about that name, whatever follows its '='. */
static bool is_about(const char *word, const char *name)
{
    const size_t length = strcspn(word, "=");

    return strlen(name) == length && strncasecmp(word, name, length) == 0;
}

/* By --bus, by name or channel, or by the bench's own `socketcan`; else NULL. */
static const struct bus *stated_bus(const struct log_buses *buses, const struct frame_log *log,
                                    unsigned interface)
{
    const struct word_list *chosen = &buses->options->buses;
    const struct bench *bench = buses->loaded.bench;
    const char *name = frame_log_facts(log)->interfaces[interface];

    for (size_t i = 0; i < chosen->count; i++) {
        if (is_about(chosen->words[i], name) && strchr(chosen->words[i], '='))
            return bench_find_bus(bench, strchr(chosen->words[i], '=') + 1);
    }
    for (size_t i = 0; i < bench->bus_count && !bench_find_bus(bench, name); i++) {
        const char *adapter = buses->loaded.attachments[i].socketcan;

        if (adapter && strcmp(adapter, name) == 0)
            return bench->buses[i];
    }
    return frame_log_bus(log, interface, bench);
}

static bool is_chosen(const struct log_buses *buses, const char *interface, const struct bus *bus)
{
    const struct word_list *chosen = &buses->options->buses;

    for (size_t i = 0; i < chosen->count; i++) {
        if (is_about(chosen->words[i], interface) ||
            (bus && name_equal(chosen->words[i], bus->name)))
            return true;
    }
    return chosen->count == 0;
}

/* So that an unknown interface does not take the bus of one whose first frame comes a bit later. */
static void preview(struct log_buses *buses)
{
    struct error ignored;
    struct frame_log *log =
        frame_log_open(buses->options->log, (struct frame_log_options){0}, &ignored);
    struct logged_frame logged;

    for (int i = 0; log && i < FRAMES_PREVIEWED; i++) {
        const struct bus *bus;

        if (frame_log_next(log, &logged, &ignored) != FRAME_LOG_FRAME)
            break;
        bus = stated_bus(buses, log, logged.interface);
        if (bus && is_chosen(buses, frame_log_facts(log)->interfaces[logged.interface], bus))
            buses->taken |= UINT64_C(1) << bus->index;
    }
    frame_log_close(log);
}

bool log_buses_open(struct log_buses *buses, const struct frame_log *log, struct error *error)
{
    const struct word_list *chosen = &buses->options->buses;
    struct bench_request request = buses->options->request;
    struct loaded_bench loaded = {0};

    request.warner = &cli_warner;
    if (bench_is_requested(&request) && !bench_load(&request, &loaded, error))
        return false;
    buses->loaded = loaded;
    for (size_t i = 0; i < chosen->count; i++) {
        const char *equals = strchr(chosen->words[i], '=');

        if (equals && !loaded.bench)
            return fail(error, "--bus %s needs a bench", chosen->words[i]);
        if (equals && !bench_need_bus(loaded.bench, equals + 1, NOWHERE, error))
            return false;
    }
    if (loaded.bench && !frame_log_facts(log)->is_pipe)
        preview(buses);
    return true;
}

void log_buses_release(struct log_buses *buses)
{
    for (size_t i = 0; i < COUNT_OF(buses->interfaces); i++)
        log_decoder_destroy(buses->interfaces[i].decoder);
    if (buses->loaded.bench)
        bench_destroy(buses->loaded.bench);
}

/* An interface that the bench does not name is its first bus, unless another is. */
const struct log_bus *log_buses_get(struct log_buses *buses, const struct frame_log *log,
                                    unsigned interface)
{
    struct log_bus *found = &buses->interfaces[interface];
    const struct bench *bench = buses->loaded.bench;

    if (found->name)
        return found;
    found->name = frame_log_facts(log)->interfaces[interface];
    found->bus = bench ? stated_bus(buses, log, interface) : NULL;
    if (bench && !found->bus && !(buses->taken & 1))
        found->bus = bench->buses[0];
    if (!is_chosen(buses, found->name, found->bus))
        return found;
    if (found->bus) {
        buses->taken |= UINT64_C(1) << found->bus->index;
        found->name = found->bus->name;
    } else if (bench) {
        warn_at(&cli_warner, NOWHERE, "%s is no bus of the bench; --bus %s=BUS makes it one",
                found->name, found->name);
    }
    found->decoder = log_decoder_create(found->bus);
    return found;
}

bool log_buses_check(const struct log_buses *buses, const struct frame_log *log,
                     struct error *error)
{
    const struct frame_log_facts *facts = frame_log_facts(log);
    const struct word_list *chosen = &buses->options->buses;

    for (size_t i = 0; i < chosen->count; i++) {
        struct name_hint hint = {.wrong = chosen->words[i]};
        bool found = false;

        for (unsigned n = 0; n < facts->interface_count; n++) {
            name_hint_offer(&hint, facts->interfaces[n]);
            found |= is_about(hint.wrong, facts->interfaces[n]) ||
                     is_about(hint.wrong, buses->interfaces[n].name);
        }
        if (!found)
            return fail_unknown(&hint, "interface", (struct place){.file = buses->options->log},
                                error);
    }
    return true;
}
