/* The verbs of `cohil ctl`: from words to params. */
#include <limits.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/formats/yaml.h"
#include "ctl.h"
#include "ctl_print.h"

static cJSON *params_with(const char *key, const char *text)
{
    cJSON *params = cJSON_CreateObject();

    cJSON_AddStringToObject(params, key, text);
    return params;
}

static bool is_bracketed(const char *text)
{
    size_t size = strlen(text);

    return (text[0] == '{' && text[size - 1] == '}') || (text[0] == '[' && text[size - 1] == ']');
}

/* In brackets it is YAML, as in a bench file. After an error the params are deleted. */
static bool add_value(struct ctl *ctl, cJSON *params, const char *key, const char *text)
{
    const struct doc *doc = is_bracketed(text) ? yaml_read_text(&ctl->arena, key, text, &ctl->error)
                                               : doc_new_text(&ctl->arena, text, NOWHERE);

    if (!doc) {
        ctl->failure = EXIT_BAD_INPUT;
        cJSON_Delete(params);
        return false;
    }
    cJSON_AddItemToObject(params, key, json_from_doc(doc));
    return true;
}

/* KEY=VALUE is a parameter; other words go into `rest`. After an error the params are deleted. */
static bool add_words(struct ctl *ctl, cJSON *params, cJSON *rest, char **words)
{
    for (; *words; words++) {
        size_t size = strcspn(*words, "=");

        if ((*words)[size] == '=') {
            if (!add_value(ctl, params, arena_copy(&ctl->arena, *words, size), *words + size + 1))
                return false;
        } else if (rest) {
            cJSON_AddItemToArray(rest, cJSON_CreateString(*words));
        } else {
            cJSON_Delete(params);
            return ctl_bad_usage(ctl, "'%s' is not FIELD=VALUE, such as delay=50ms", *words);
        }
    }
    return true;
}

/* So that `2.5 V` needs no quotes. */
static const char *join(struct arena *arena, char **words)
{
    const char *text = *words;

    while (*++words)
        text = arena_printf(arena, "%s %s", text, *words);
    return text;
}

/* With --json the result is the protocol's own. */
static cJSON *explained(const struct ctl *ctl, cJSON *params, bool wanted)
{
    if (wanted && !ctl->json)
        cJSON_AddTrueToObject(params, "explain");
    return params;
}

static bool set(struct ctl *ctl, char **words)
{
    cJSON *params = explained(ctl, params_with("signal", words[0]), true);

    return add_value(ctl, params, "value", join(&ctl->arena, words + 1)) &&
           ctl_show(ctl, "set", params, print_note);
}

const struct ctl_verb set_verb = {"set", "SIGNAL VALUE", 2, 256, set};

static bool force(struct ctl *ctl, char **words)
{
    cJSON *params = params_with("signal", words[0]);

    return add_value(ctl, params, "value", join(&ctl->arena, words + 1)) &&
           ctl_show(ctl, "force", params, NULL);
}

const struct ctl_verb force_verb = {"force", "SIGNAL VALUE", 2, 256, force};

static bool release(struct ctl *ctl, char **words)
{
    for (; *words; words++)
        if (!ctl_show(ctl, "release", params_with("signal", *words), NULL))
            return false;
    return true;
}

const struct ctl_verb release_verb = {"release", "SIGNAL...", 1, INT_MAX, release};

static bool get(struct ctl *ctl, char **words)
{
    for (; *words; words++)
        if (!ctl_show(ctl, "get", explained(ctl, params_with("signal", *words), ctl->labels),
                      print_reading))
            return false;
    return true;
}

const struct ctl_verb get_verb = {"get", "SIGNAL...", 1, INT_MAX, get};

/* Takes a last word within=TIME off the words. NULL if there is none. */
static const char *take_patience(struct ctl *ctl, char **words)
{
    static const char key[] = "within=";
    const char *last;

    while (words[0] && words[1])
        words++;
    last = *words;
    if (!last || strncmp(last, key, strlen(key)) != 0)
        return NULL;
    *words = NULL;
    ctl->patient = true;
    return last + strlen(key);
}

static cJSON *transfer_params(const char *signal, const char *within)
{
    cJSON *params = params_with("signal", signal);

    if (within)
        cJSON_AddStringToObject(params, "within", within);
    return params;
}

static bool read_objects(struct ctl *ctl, char **words)
{
    const char *within = take_patience(ctl, words + 1);

    for (; *words; words++)
        if (!ctl_show(ctl, "read", explained(ctl, transfer_params(*words, within), true),
                      print_reading))
            return false;
    return true;
}

const struct ctl_verb read_verb = {"read", "NODE.OBJECT... [within=TIME]", 1, INT_MAX,
                                   read_objects};

static bool write_object(struct ctl *ctl, char **words)
{
    cJSON *params = transfer_params(words[0], take_patience(ctl, words + 2));

    cJSON_AddStringToObject(params, "value", join(&ctl->arena, words + 1));
    return ctl_show(ctl, "write", params, NULL);
}

const struct ctl_verb write_verb = {"write", "NODE.OBJECT VALUE [within=TIME]", 2, 256,
                                    write_object};

static bool nmt(struct ctl *ctl, char **words)
{
    cJSON *params = params_with("command", *words++);

    if (*words && !strchr(*words, '='))
        cJSON_AddStringToObject(params, "node", *words++);
    return add_words(ctl, params, NULL, words) && ctl_show(ctl, "nmt", params, NULL);
}

const struct ctl_verb nmt_verb = {"nmt", "COMMAND [NODE | bus=BUS]", 1, 2, nmt};

static bool errors(struct ctl *ctl, char **words)
{
    return ctl_show(ctl, "errors", words[0] ? params_with("node", words[0]) : NULL, print_errors);
}

const struct ctl_verb errors_verb = {"errors", "[NODE]", 0, 1, errors};

static bool signals(struct ctl *ctl, char **words)
{
    bool all = words[0] && words[1];
    cJSON *params;

    if (all && strcmp(words[1], "all") != 0)
        return ctl_bad_usage(ctl, "only 'all' can follow the node, not '%s'", words[1]);
    params = words[0] ? params_with("node", words[0]) : cJSON_CreateObject();
    cJSON_AddBoolToObject(params, "all", all);
    return ctl_show(ctl, "signals", params, print_signals);
}

const struct ctl_verb signals_verb = {"signals", "[NODE [all]]", 0, 2, signals};

static bool watch(struct ctl *ctl, char **words)
{
    cJSON *params = explained(ctl, cJSON_CreateObject(), ctl->labels);

    return add_words(ctl, params, cJSON_AddArrayToObject(params, "signals"), words) &&
           ctl_follow(ctl, "subscribe", params, "signals", print_changes);
}

const struct ctl_verb watch_verb = {"watch", "SIGNAL... [interval=TIME]", 1, INT_MAX, watch};

/* The bare words are the list under `key`, and none at all means everything. */
static bool follow(struct ctl *ctl, char **words, const char *key, const char *kind,
                   void (*print)(const cJSON *))
{
    cJSON *params = cJSON_CreateObject();
    cJSON *list = cJSON_AddArrayToObject(params, key);

    if (!add_words(ctl, params, list, words))
        return false;
    if (!list->child)
        cJSON_ReplaceItemInObject(params, key, cJSON_CreateTrue());
    return ctl_follow(ctl, "subscribe", params, kind, print);
}

static bool frames(struct ctl *ctl, char **words)
{
    return follow(ctl, words, "frames", "frame", print_frame);
}

const struct ctl_verb frames_verb = {"frames", "[PATTERN...] [bus=BUS]", 0, INT_MAX, frames};

static bool trace(struct ctl *ctl, char **words)
{
    return follow(ctl, words, "trace", "trace", print_trace);
}

const struct ctl_verb trace_verb = {"trace", "[SERVICE...] [node=NODE]", 0, INT_MAX, trace};

static bool why(struct ctl *ctl, char **words)
{
    return ctl_show(ctl, "why", params_with("target", words[0]), print_reasons);
}

const struct ctl_verb why_verb = {"why", "NODE[.OUTPUT]", 1, 1, why};

static bool fault(struct ctl *ctl, char **words)
{
    cJSON *params = params_with("target", words[0]);

    cJSON_AddStringToObject(params, "kind", words[1]);
    return add_words(ctl, params, NULL, words + 2) && ctl_show(ctl, "fault", params, NULL);
}

const struct ctl_verb fault_verb = {"fault", "TARGET KIND [FIELD=VALUE...]", 2, INT_MAX, fault};

static bool power(struct ctl *ctl, char **words)
{
    const bool cycle = name_equal(words[1], "cycle");
    struct error ignored;
    cJSON *params;
    bool on;

    if (!cycle &&
        (words[2] || !doc_bool(doc_new_text(&ctl->arena, words[1], NOWHERE), &on, &ignored)))
        return ctl_bad_usage(ctl, "after the node comes on, off, or cycle [for=TIME]");
    params = params_with("node", words[0]);
    if (!cycle)
        cJSON_AddStringToObject(params, "on", words[1]);
    ctl->patient = words[2] != NULL;
    return add_words(ctl, params, NULL, words + 2) &&
           ctl_show(ctl, cycle ? "power_cycle" : "power", params, NULL);
}

const struct ctl_verb power_verb = {"power", "NODE on|off|cycle [for=TIME]", 2, 3, power};

static void print_text(const cJSON *result)
{
    fputs(cJSON_IsString(result) ? result->valuestring : "", stdout);
}

static bool dcf(struct ctl *ctl, char **words)
{
    return ctl_show(ctl, "dcf", params_with("node", words[0]), print_text);
}

const struct ctl_verb dcf_verb = {"dcf", "NODE", 1, 1, dcf};

static bool send_frame(struct ctl *ctl, char **words)
{
    cJSON *params = params_with("frame", words[0]);

    if (words[1])
        cJSON_AddStringToObject(params, "bus", words[1] + (strncmp(words[1], "bus=", 4) ? 0 : 4));
    return ctl_show(ctl, "send", params, NULL);
}

const struct ctl_verb send_verb = {"send", "FRAME [BUS]", 1, 2, send_frame};

/* A bare number is milliseconds, as in the method. */
static bool read_step_length(struct ctl *ctl, const char *text, uint64_t *ms)
{
    bool negative;

    if (number_parse_magnitude(text, &negative, ms) && !negative && !strchr(text, 'h'))
        return true;
    if (doc_duration(doc_new_text(&ctl->arena, text, NOWHERE), ms, &ctl->error))
        return true;
    ctl->failure = EXIT_BAD_INPUT;
    return false;
}

static bool step(struct ctl *ctl, char **words)
{
    const char *length = *words++;
    uint64_t ms;
    cJSON *params;

    if (*words && !strchr(*words, '='))
        length = arena_printf(&ctl->arena, "%s %s", length, *words++);
    if (!read_step_length(ctl, length, &ms))
        return false;
    params = cJSON_CreateObject();
    json_add_count(params, "ms", ms);
    ctl->patient = true;
    return add_words(ctl, params, NULL, words) && ctl_show(ctl, "step", params, print_step);
}

const struct ctl_verb step_verb = {"step", "TIME [frames=false]", 1, 3, step};

static bool call(struct ctl *ctl, char **words)
{
    cJSON *params = words[1] ? json_parse(words[1], strlen(words[1]), &ctl->error) : NULL;

    if (words[1] && !params) {
        ctl->failure = EXIT_BAD_INPUT;
        return false;
    }
    ctl->json = ctl->patient = true;
    return ctl_show(ctl, words[0], params, NULL);
}

const struct ctl_verb call_verb = {"call", "METHOD [JSON]", 1, 2, call};

static bool faults(struct ctl *ctl, char **words)
{
    (void)words;
    return ctl_show(ctl, "faults", NULL, print_table);
}

const struct ctl_verb faults_verb = {"faults", "", 0, 0, faults};

static bool nodes(struct ctl *ctl, char **words)
{
    (void)words;
    return ctl_show(ctl, "nodes", NULL, print_table);
}

const struct ctl_verb nodes_verb = {"nodes", "", 0, 0, nodes};

static bool stats(struct ctl *ctl, char **words)
{
    (void)words;
    return ctl_show(ctl, "stats", NULL, print_stats);
}

const struct ctl_verb stats_verb = {"stats", "", 0, 0, stats};

static bool reload(struct ctl *ctl, char **words)
{
    (void)words;
    return ctl_show(ctl, "reload", NULL, NULL);
}

const struct ctl_verb reload_verb = {"reload", "", 0, 0, reload};

static bool reset(struct ctl *ctl, char **words)
{
    (void)words;
    return ctl_show(ctl, "reset", NULL, NULL);
}

const struct ctl_verb reset_verb = {"reset", "", 0, 0, reset};
