/* `cohil ctl help VERB`, and what to offer for a word that is no verb. */
#include <string.h>

#include "ctl.h"

static const struct {
    const char *verb;
    const char *other_words; /* that people try for it, each between spaces */
    const char *text;
    const char *examples; /* one a line */
} pages[] = {
    {"set", " put ",
     "Sets a pin, a model's port or an object, with no frame on the bus. A value in brackets is\n"
     "YAML, as in a bench file. It cuts the signal from its source for good; `force` does not.",
     "n10.in1 2.5V\nn10.in2 '{sine: {min: 0.5 V, max: 4.5 V, period: 4 s}}'\nn10.2330.01 250"},
    {"get", " show print ",
     "Prints each value on a line, with no frame on the bus. On a terminal, or with --labels,\n"
     "COB-IDs and masks are hexadecimal, and an enumerated value has its label.",
     "n10.out1.current n10.state\nn10.1800.01 --labels"},
    {"force", " override hold ",
     "Holds a signal at a value until `release`. Its source runs on behind it.", "n10.in1 1V"},
    {"release", " unforce free ", "Gives forced signals back to their sources.", "n10.in1"},
    {"signals", " list ls pins objects ",
     "Lists pins, states and ports with their values. `all` adds quantities and objects.",
     "\nn10 all"},
    {"watch", " monitor follow ", "Prints values as they change, until it is interrupted.",
     "n10.in1 n10.out1.current interval=20ms"},
    {"read", " sdo upload ",
     "Reads objects by SDO on the bus, as a master does. An abort or a silent node gives exit\n"
     "status 1. `within` is the time for each answer, by default 1 s; a stepped clock is\n"
     "advanced while it waits.",
     "n10.1018.02 n10.1800.01\nn10.1017 within=5s"},
    {"write", " download ",
     "Writes an object by SDO on the bus, as a master does. The value is a raw number, one of the\n"
     "device's labels, or text. An abort or a silent node gives exit status 1.",
     "n10.2330.01 250\nn10.1010.01 0x65766173"},
    {"nmt", " start stop operational pre-operational preop reset-node reset-communication ",
     "Sends start, stop, pre-operational, reset-node or reset-communication, to one node or all.\n"
     "It first waits for nodes that are booting.",
     "start\nreset-node n10\nstop bus=can0"},
    {"errors", " emcy emergency emergencies alarms ",
     "Lists the errors that are active, with the code of each one's EMCY.", "\nn10"},
    {"fault", " break inject clear ",
     "Starts a fault; the kind `none` ends those of the target. Every kind takes `after`, `for`\n"
     "and `every`.",
     "n10.in1 open for=2s\nn10 sdo-delay delay=50ms\nn10.in1 none"},
    {"faults", "", "Lists the faults that are on. `errors` lists what the nodes make of them.", ""},
    {"nodes", " status state devices scan ", "Lists the nodes, their ids and their states.", ""},
    {"power", " cycle power-cycle powercycle reboot on off ",
     "Switches a node. `cycle` switches it off and on again, at once or after a time.",
     "n10 cycle\nn10 cycle for=500ms\nn10 off"},
    {"dcf", " eds export ", "Prints a node's present settings as a DCF.", "n10"},
    {"send", " cansend tx ", "Puts a frame on a bus, by default the first, as if from outside.",
     "000#010A\n080# can0"},
    {"frames", " dump candump log sniff ",
     "Prints frames as they pass. In a pattern, '.' is any digit and a final '*' is any rest.",
     "\n'58A#*' '18.#*' bus=can0"},
    {"trace", " decode ",
     "Prints frames in words. The services are nmt, sync, time, emcy, pdo, sdo, heartbeat, lss\n"
     "and other. It also takes bus=BUS.",
     "\nsdo emcy node=n10"},
    {"why", " explain describe ", "Says what governs an output now, or each of a node's.",
     "n10.out1\nn10"},
    {"step", " wait sleep tick advance run ",
     "Advances a bench that runs with --clock step, and prints what the nodes sent. A bare number\n"
     "is milliseconds.",
     "100\n3s frames=false"},
    {"stats", " load statistics ", "Prints ticks, lateness, frames and bus load.", "\n--json"},
    {"reset", " restart ",
     "Makes the whole bench as it was when it started, whatever has become of its files. Clients\n"
     "stay connected. For one node there are `nmt reset-node` and `power NODE cycle`.",
     ""},
    {"reload", " reread ",
     "Reads the bench's files again and starts afresh. After an error the old bench goes on.", ""},
    {"call", " rpc ", "Calls any method of the control protocol, and prints its result as JSON.",
     "models\ndescribe '{\"node\": \"n10\"}'"},
    {"help", "", "Says what a verb does, with examples.", "read"},
};

static void print_examples(const char *verb, const char *examples)
{
    puts("\nExamples:");
    for (const char *line = examples; line;) {
        const int size = (int)strcspn(line, "\n");

        printf("  cohil ctl %s%s%.*s\n", verb, size > 0 ? " " : "", size, line);
        line = line[size] ? line + size + 1 : NULL;
    }
}

void ctl_print_help(const struct ctl_verb *verb)
{
    printf("Usage: cohil ctl %s%s%s\n", verb->name, *verb->arguments ? " " : "", verb->arguments);
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        if (strcmp(pages[i].verb, verb->name) == 0) {
            printf("\n%s\n", pages[i].text);
            print_examples(verb->name, pages[i].examples);
        }
    }
}

const char *ctl_verb_meant_by(const char *word)
{
    char spaced[32];

    if (strchr(word, ' ') || snprintf(spaced, sizeof spaced, " %s ", word) >= (int)sizeof spaced)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(pages); i++)
        if (strcasestr(pages[i].other_words, spaced))
            return pages[i].verb;
    return NULL;
}
