#include "ctl.h"

#include <string.h>
#include <unistd.h>

#include "cohil/base/name.h"
#include "cohil/daemon/control_path.h"

extern const struct ctl_verb set_verb, get_verb, force_verb, release_verb, signals_verb, watch_verb,
    frames_verb, trace_verb, why_verb, fault_verb, power_verb, dcf_verb, send_verb, step_verb,
    call_verb, faults_verb, nodes_verb, stats_verb, reload_verb, reset_verb, read_verb, write_verb,
    nmt_verb, errors_verb;
extern const struct command ctl_command;

static bool help(struct ctl *ctl, char **words);

static const struct ctl_verb help_verb = {"help", "[VERB]", 0, 1, help};

static const struct ctl_verb *const verbs[] = {
    &set_verb,   &get_verb,    &force_verb,  &release_verb, &signals_verb, &watch_verb, &read_verb,
    &write_verb, &nmt_verb,    &errors_verb, &fault_verb,   &faults_verb,  &nodes_verb, &power_verb,
    &dcf_verb,   &send_verb,   &frames_verb, &trace_verb,   &why_verb,     &step_verb,  &stats_verb,
    &reset_verb, &reload_verb, &call_verb,   &help_verb,
};

/* The value of "--name=value" or "--name" "value"; "" if it is missing, NULL for another word. */
static const char *option_value(const char *name, char ***cursor)
{
    const char *word = **cursor;
    size_t size = strlen(name);

    if (strncmp(word, name, size) != 0)
        return NULL;
    if (word[size] != '\0')
        return word[size] == '=' ? word + size + 1 : NULL;
    return (*cursor)[1] ? *++*cursor : "";
}

/* Takes the common options from anywhere before "--", and leaves the verb with its words. */
static bool take_options(struct ctl *ctl, char **words)
{
    char **kept = words;
    bool literal = false;

    for (char **word = words; *word; word++) {
        const char *path = literal ? NULL : option_value("--control", &word);
        const char *instance = literal || path ? NULL : option_value("--instance", &word);

        if ((path && !*path) || (instance && !*instance))
            return fail(&ctl->error, path ? "--control needs a path" : "--instance needs a name");
        if (instance)
            path = arena_printf(&ctl->arena, CONTROL_INSTANCES "/%s/control.sock", instance);
        if (path)
            ctl->path = path;
        else if (!literal && strcmp(*word, "--json") == 0)
            ctl->json = true;
        else if (!literal && strcmp(*word, "--labels") == 0)
            ctl->labels = true;
        else if (!literal && strcmp(*word, "--") == 0)
            literal = true;
        else
            *kept++ = *word;
    }
    *kept = NULL;
    return true;
}

static void explain_unknown(const char *name, struct error *error)
{
    static const char *const options[] = {"--control", "--instance", "--json", "--labels"};
    const char *meant = ctl_verb_meant_by(name);
    const bool is_option = name[0] == '-';
    struct name_hint hint = {.wrong = name};

    if (meant) {
        error_set(error, NOWHERE, "unknown verb '%s'; did you mean '%s'?", name, meant);
        return;
    }
    for (size_t i = 0; i < (is_option ? COUNT_OF(options) : COUNT_OF(verbs)); i++)
        name_hint_offer(&hint, is_option ? options[i] : verbs[i]->name);
    name_hint_error(&hint, is_option ? "option" : "verb", NOWHERE, error);
}

static const struct ctl_verb *find_verb(const char *name, struct error *error)
{
    if (!name) {
        error_set(error, NOWHERE, "a verb is needed, such as set, get or signals");
        return NULL;
    }
    for (size_t i = 0; i < COUNT_OF(verbs); i++)
        if (strcmp(verbs[i]->name, name) == 0)
            return verbs[i];
    explain_unknown(name, error);
    return NULL;
}

static bool help(struct ctl *ctl, char **words)
{
    const struct ctl_verb *verb = words[0] ? find_verb(words[0], &ctl->error) : NULL;

    ctl->failure = EXIT_BAD_INPUT;
    if (verb)
        ctl_print_help(verb);
    else if (!words[0])
        fputs(ctl_command.help, stdout);
    return verb || !words[0];
}

static int run_verb(struct ctl *ctl, char **words)
{
    const struct ctl_verb *verb;
    int count = 0;

    if (!take_options(ctl, words) || !(verb = find_verb(words[0], &ctl->error)))
        return cli_bad_usage("ctl", "%s", ctl->error.text);
    while (words[1 + count])
        count++;
    if (count < verb->least || count > verb->most)
        return cli_bad_usage("ctl", "%s takes %s; `cohil ctl help %s` has examples", verb->name,
                             *verb->arguments ? verb->arguments : "no arguments", verb->name);
    return verb->run(ctl, words + 1) ? EXIT_OK : cli_fail(&ctl->error, ctl->failure);
}

static int run(int argc, char **argv)
{
    struct ctl ctl = {.failure = EXIT_FAILED, .labels = isatty(STDOUT_FILENO)};
    int status = run_verb(&ctl, argv + 1);

    (void)argc;
    ctl_disconnect(&ctl);
    arena_release(&ctl.arena);
    return status;
}

const struct command ctl_command = {
    .name = "ctl",
    .summary = "talk to a running daemon",
    .help = "Usage: cohil ctl [--control PATH | --instance NAME] [--json] VERB ARG...\n"
            "\n"
            "  set SIGNAL VALUE                    set a pin, an object or a model's port\n"
            "  get SIGNAL...                       print values\n"
            "  force SIGNAL VALUE                  hold it there; its source runs on behind\n"
            "  release SIGNAL...                   end that\n"
            "  signals [NODE [all]]                list signals; all: quantities and objects too\n"
            "  watch SIGNAL... [interval=TIME]     print values as they change\n"
            "  read NODE.OBJECT...                 read by SDO, on the bus\n"
            "  write NODE.OBJECT VALUE             write by SDO\n"
            "  nmt COMMAND [NODE]                  start, stop, pre-operational, reset-node, ...\n"
            "  errors [NODE]                       list the active errors\n"
            "  fault TARGET KIND [FIELD=VALUE...]  start a fault; the kind none ends them\n"
            "  faults                              list the faults that are on\n"
            "  nodes                               list the nodes and their states\n"
            "  power NODE on|off|cycle             switch a node, or off and on again\n"
            "  dcf NODE                            print its present settings as a DCF\n"
            "  send FRAME [BUS]                    put a frame on a bus\n"
            "  frames [PATTERN...] [bus=BUS]       print frames as they pass\n"
            "  trace [SERVICE...] [node=NODE]      print frames in words; also takes bus=BUS\n"
            "  why NODE[.OUTPUT]                   say what governs outputs now\n"
            "  step TIME [frames=false]            advance --clock step, and print what was sent\n"
            "  stats                               ticks, lateness, frames and bus load\n"
            "  reset                               make the bench as it was when it started\n"
            "  reload                              read the bench file again\n"
            "  call METHOD [JSON]                  any method of the control protocol\n"
            "  help VERB                           say more about a verb, with examples\n"
            "\n"
            "  --control PATH   the daemon's socket; else $COHIL_CONTROL; else the only daemon\n"
            "  --instance NAME  the systemd service cohil@NAME\n"
            "  --json           print results as JSON\n"
            "  --labels         get and watch: labels and hexadecimal, as on a terminal\n"
            "\n"
            "Examples:\n"
            "  cohil ctl set n10.in1 2.5V\n"
            "  cohil ctl set n10.in2 '{sine: {min: 0.5 V, max: 4.5 V, period: 4 s}}'\n"
            "  cohil ctl nmt start\n"
            "  cohil ctl get n10.out1.current\n"
            "  cohil ctl why n10.out1\n"
            "  cohil ctl trace sdo emcy node=n10\n"
            "  cohil ctl fault n10 sdo-delay delay=50ms\n",
    .run = run,
};
