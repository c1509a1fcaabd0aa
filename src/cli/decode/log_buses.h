/* Which bus of the bench each interface of a log is, and a decoder for each. */
#pragma once

#include "cohil/formats/frame_log.h"
#include "cohil/sim/log_decoder.h"
#include "decode_options.h"

struct log_bus {
    const char *name;            /* NULL until the interface has appeared */
    const struct bus *bus;       /* NULL if it is none of the bench's */
    struct log_decoder *decoder; /* NULL if --bus leaves it out */
};

struct log_buses {
    const struct decode_options *options;
    struct loaded_bench loaded; /* zeroed without a bench */
    uint64_t taken;             /* the buses that an interface has or will have, as bits */
    struct log_bus interfaces[FRAME_LOG_MAX_INTERFACES];
};

/* Start as {.options}. Loads the bench, if there is one. Release it whatever the result. */
bool log_buses_open(struct log_buses *buses, const struct frame_log *log, struct error *error);
void log_buses_release(struct log_buses *buses);
const struct log_bus *log_buses_get(struct log_buses *buses, const struct frame_log *log,
                                    unsigned interface);
/* At the end: fails if --bus has named what the log lacks. */
bool log_buses_check(const struct log_buses *buses, const struct frame_log *log,
                     struct error *error);
