/* The methods that read, write and list signals. */
#include "cohil/formats/long_job.h"
#include "daemon/journal.h"
#include "method.h"
#include "signal_json.h"
#include "terminal_json.h"

/* A pin takes five quantities at once, and each may be a table that is slow to read. */
enum { MOST_VALUES_FOR_A_PIN = 8 };

static bool call_signal(const struct call *call, struct signal *signal)
{
    const char *name = "";

    return call_text(call, "signal", &name) &&
           signal_find(call->bench, name, NOWHERE, signal, call->error);
}

static cJSON *get(struct call *call)
{
    struct signal signal;
    bool explain = false;
    cJSON *result;

    if (!call_signal(call, &signal) || !call_flag(call, "explain", &explain))
        return NULL;
    result = cJSON_CreateObject();
    signal_add_json(&signal, result);
    if (explain)
        signal_add_meaning(&signal, result);
    return result;
}

const struct control_method get_method = {"get", "signal! explain", get};

static bool call_value(const struct call *call, const struct doc **value)
{
    *value = doc_get(call->params, "value");
    return (*value)->kind != DOC_LIST || (*value)->count <= MOST_VALUES_FOR_A_PIN ||
           fail(call->error, "a list can have at most %d values", MOST_VALUES_FOR_A_PIN);
}

/* What the user may not expect of a setting that is about to be applied, or NULL. */
static const char *find_surprise(const struct call *call, const struct signal *signal,
                                 const struct setting *setting)
{
    const char *name = doc_get(call->params, "signal")->text;
    const char *source = setting_cuts(setting);

    if (source)
        return arena_printf(call->arena,
                            "%s is now cut from its source (%s) for good; `force` and `release` "
                            "leave a source running",
                            name, source);
    if (signal_is_forced(signal))
        return arena_printf(call->arena, "%s is forced, so this shows only after `release`", name);
    return NULL;
}

static cJSON *set(struct call *call)
{
    const struct setting *setting;
    const struct doc *value;
    const char *surprise;
    struct signal signal;
    bool explain = false;
    cJSON *result;

    if (!call_signal(call, &signal) || !call_flag(call, "explain", &explain) ||
        !call_value(call, &value))
        return NULL;
    setting = setting_prepare(call->arena, &signal, value, call->error);
    if (!setting)
        return NULL;
    long_job_pause();
    surprise = find_surprise(call, &signal, setting);
    if (!setting_apply(setting, call->error))
        return NULL;
    if (surprise)
        journal_say(call->daemon->journal, LOG_INFO, "%s", surprise);
    result = explain ? cJSON_CreateObject() : cJSON_CreateTrue();
    if (explain && surprise)
        cJSON_AddStringToObject(result, "note", surprise);
    return result;
}

const struct control_method set_method = {"set", "signal! value! explain", set};

static cJSON *force(struct call *call)
{
    const struct setting *setting;
    const struct doc *value;
    struct signal signal;

    if (!call_signal(call, &signal) || !call_value(call, &value))
        return NULL;
    setting = force_prepare(call->arena, &signal, value, call->error);
    return setting && setting_apply(setting, call->error) ? cJSON_CreateTrue() : NULL;
}

const struct control_method force_method = {"force", "signal! value!", force};

static cJSON *release(struct call *call)
{
    struct signal signal;

    if (!call_signal(call, &signal))
        return NULL;
    signal_release(&signal);
    return cJSON_CreateTrue();
}

const struct control_method release_method = {"release", "signal!", release};

struct listing {
    const struct node *node; /* or NULL for all */
    struct json_list rows;
};

static const char *kind_name(const struct signal *signal)
{
    static const char *const names[] = {
        [SIGNAL_PIN] = "pin",       [SIGNAL_PIN_QUANTITY] = "quantity",
        [SIGNAL_OBJECT] = "object", [SIGNAL_STATE] = "state",
        [SIGNAL_PORT] = "port",
    };

    return names[signal->kind];
}

static void list_signal(void *context, const struct signal *signal)
{
    struct listing *listing = context;
    cJSON *row;

    long_job_progress();
    if (listing->node && signal->node != listing->node)
        return;
    row = signal_row(signal);
    json_add_text(row, "kind", kind_name(signal));
    signal_add_json(signal, row);
    if (signal->kind == SIGNAL_OBJECT)
        json_add_text(row, "name", signal->entry->name);
    signal_add_meaning(signal, row);
    signal_add_wiring(signal, row);
    json_list_add(&listing->rows, row);
    if (signal->kind == SIGNAL_OBJECT && od_is_bytes(signal->entry->type))
        long_job_pause();
}

static bool is_detail(const struct signal *signal)
{
    return signal->kind == SIGNAL_PIN_QUANTITY || signal->kind == SIGNAL_OBJECT;
}

static void list_detail(void *listing, const struct signal *signal)
{
    if (is_detail(signal))
        list_signal(listing, signal);
}

static cJSON *signals(struct call *call)
{
    struct node *node = NULL;
    bool all = false;
    struct listing listing;

    if (!call_node(call, &node) || !call_flag(call, "all", &all))
        return NULL;
    if (all && !node) {
        error_set(call->error, NOWHERE, "'all' lists thousands of signals, so it needs a node");
        return NULL;
    }
    listing = (struct listing){.node = node};
    signal_each(call->bench, all, list_signal, &listing);
    if (!all)
        signal_each_named(call->bench, list_detail, &listing);
    return json_list_take(&listing.rows);
}

const struct control_method signals_method = {"signals", "node all", signals};

static void list_terminal(void *rows, const struct signal *signal)
{
    cJSON *row = terminal_row(signal);

    json_add_text(row, "kind", kind_name(signal));
    json_list_add(rows, row);
    long_job_progress();
}

/* Whether an input has been given a value. */
static bool is_connected(const struct pin *pin)
{
    const double *value = pin->value;

    return pin->spec->role == PIN_INPUT &&
           (!pin->floating || value[PIN_CURRENT] != 0 || value[PIN_FREQUENCY] != 0 ||
            value[PIN_DUTY] != 0 || value[PIN_RESISTANCE] < PIN_OPEN_CIRCUIT);
}

/* A bare pin tells of the wires of its quantities. */
static bool is_part_of_machine(const struct signal *signal)
{
    if (signal->kind == SIGNAL_PIN_QUANTITY)
        return false;
    if (signal->pin && (signal->pin->spec->mechanical || is_connected(signal->pin)))
        return true;
    return signal->port || signal_source_kind(signal) || signal_is_forced(signal);
}

/* Named signals come first, by themselves. */
static void list_wired(void *rows, const struct signal *signal)
{
    long_job_progress();
    if (is_part_of_machine(signal) && !signal_given_name(signal))
        list_terminal(rows, signal);
}

static cJSON *wiring(struct call *call)
{
    struct json_list rows = {0};
    bool forced = false;

    if (!call_flag(call, "forced", &forced))
        return NULL;
    if (forced) {
        signal_each_forced(call->bench, list_terminal, &rows);
    } else {
        signal_each_named(call->bench, list_terminal, &rows);
        signal_each(call->bench, true, list_wired, &rows);
    }
    return json_list_take(&rows);
}

const struct control_method wiring_method = {"wiring", "forced", wiring};
