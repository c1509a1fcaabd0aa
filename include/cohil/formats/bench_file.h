/* Bench files: docs/bench-files.md has the format. */
#pragma once

#include "cohil/sim/bench.h"

/* How a bus meets the outside. The simulation knows nothing of it. */
struct bus_attachment {
    const char *socketcan; /* an interface, or NULL */
    bool configure;        /* set its bit rate and restart time, and bring it up */
    uint64_t restart_ms;
    bool retune; /* it may follow an LSS change of bit rate */
};

struct bench_request {
    const char *path;         /* a bench file, or NULL */
    const struct doc *doc;    /* or a bench written in place; or neither */
    const char *const *nodes; /* further nodes for the first bus, each DEVICE@ID or DEVICE@A-B */
    size_t node_count;
    const char *behaviour; /* for each of `nodes` that is an EDS or DCF; or NULL */
    bool has_seed;         /* overrides the file's */
    uint64_t seed;
    bool to_run; /* only then is native code loaded: that of its FMUs */
    const struct warner *warner;
};

struct loaded_bench {
    struct bench *bench;                /* commissioned, and ready for bench_start() */
    struct bus_attachment *attachments; /* by bus index; they live in the bench's arena */
};

bool bench_load(const struct bench_request *request, struct loaded_bench *loaded,
                struct error *error);
