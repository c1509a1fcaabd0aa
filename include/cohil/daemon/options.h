/* The options that `cohil run` and `cohil exec` share. */
#pragma once

#include <stdio.h>

#include "cohil/formats/bench_file.h"
#include "cohil/link/tcp.h"
#include "result_files.h"

enum { USUAL_PATIENCE_S = 20 };

struct realtime_options {
    int priority; /* SCHED_FIFO; 0 for the ordinary scheduler */
    int cpu;      /* or -1 */
    bool lock_memory;
};

/* For `cohil test`, which lends the daemon a scenario and its bench, and gives the verdict itself.
 */
struct program_test {
    struct scenario *scenario;
    struct loaded_bench loaded;
    const char *folder;    /* for the command, or NULL */
    struct error obstacle; /* why the daemon could not open, or "" */
};

/* Texts point into argv, and are NULL where not given. */
struct daemon_options {
    struct bench_request bench;
    const char *can;
    const char *slcan;
    bool has_socketcand, has_http;
    struct tcp_address socketcand, http;
    const char *http_token; /* read from its file, into the arena */
    const char *control;
    const char *control_group;
    const char *state_dir;
    const char *scenario;
    const char *log;
    bool stepped, virtual_time; /* the clock is real if neither is set */
    unsigned patience_s;        /* of processor time, for a program that does not wait; 0: any */
    struct result_files results;
    struct realtime_options realtime;
    struct program_test *test;
    char *const *command; /* what follows "--", ending in NULL */
    FILE *report; /* takes the `ready` line and a scenario's verdict; standard output at first */
};

/* argv[0] is the command's name. The options may point into the arena. */
bool daemon_options_parse(struct arena *arena, int argc, char **argv,
                          struct daemon_options *options, struct error *error);

/* The value of --patience. */
bool patience_parse(const char *text, unsigned *seconds, struct error *error);

#define DAEMON_OPTIONS_HELP                                                                        \
    "  --node DEVICE@ID          add a node named nID; repeatable; ID may be a range, 1-127\n"     \
    "  --behaviour NAME          for each --node from an EDS: cia401, cia402, cia406, cia410, "    \
    "auto\n"                                                                                       \
    "  --can IFACE               attach the first bus to a SocketCAN interface\n"                  \
    "  --socketcand [HOST:]PORT  serve every bus over the socketcand protocol\n"                   \
    "  --slcan PATH              offer the first bus as a serial-line adapter, linked at PATH\n"   \
    "  --http [HOST:]PORT        serve the front panel\n"                                          \
    "  --http-token-file FILE    its token, which any HOST but loopback needs\n"                   \
    "  --control PATH            the control socket; else $COHIL_CONTROL, else a private one\n"    \
    "  --control-group GROUP     let that group use the control socket too\n"                      \
    "  --state-dir DIR           keep saved parameters there\n"                                    \
    "  --scenario FILE           play a scenario, and exit with its verdict\n"                     \
    "  --log FILE                record every frame, as `candump -L` writes them\n"                \
    "  --report FILE.html        write one page with the result and plots of the signals\n"        \
    "  --junit FILE              write the result as JUnit XML\n"                                  \
    "  --csv FILE                record the signals\n"                                             \
    "  --clock real|step|virtual step: time stands still until `cohil ctl step`; virtual, for\n"   \
    "                            `exec`: it moves, at once, whenever the command waits\n"          \
    "  --patience SECONDS        how long a command may work in virtual time without waiting\n"    \
    "  --seed N                  for noise and random faults\n"                                    \
    "  --priority N              run at real-time priority N, 1-99\n"                              \
    "  --cpu N                   stay on that processor\n"                                         \
    "  --lock-memory             never be paged out\n"                                             \
    "\n"                                                                                           \
    "HOST is 127.0.0.1 unless given. Port 0 picks a free port; the `ready` line shows it.\n"
