/* [BENCH] [--node DEVICE@ID]... [--behaviour NAME], for commands that only look at a bench. */
#pragma once

#include <getopt.h>

#include "cohil/formats/bench_file.h"

enum { OPTION_NODE = 256, OPTION_BEHAVIOUR, FIRST_OWN_OPTION };

#define BENCH_LONG_OPTIONS                                                                         \
    {"node", required_argument, NULL, OPTION_NODE},                                                \
    {                                                                                              \
        "behaviour", required_argument, NULL, OPTION_BEHAVIOUR                                     \
    }

#define BENCH_OPTIONS_HELP                                                                         \
    "  --node DEVICE@ID   a further node, or DEVICE@A-B for several\n"                             \
    "  --behaviour NAME   a device profile for each --node that is an EDS or DCF\n"

/* Takes these options and getopt_long()'s complaints about `word`. The list lives in the arena. */
bool bench_arguments_take(struct arena *arena, int option, const char *word,
                          struct bench_request *request, struct error *error);

static inline bool bench_is_requested(const struct bench_request *request)
{
    return request->path || request->node_count > 0;
}
