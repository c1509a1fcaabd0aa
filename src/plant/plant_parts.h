/* Inside the plant. */
#pragma once

#include "cohil/base/name_map.h"
#include "model_type.h"
#include "plant/sources/feed.h"

struct plant {
    struct arena arena;
    uint64_t seed;
    recording_reader *read_recording;
    const struct fmu_importer *fmu_importer;
    struct model **models, **running; /* as declared, and as they run */
    size_t model_count, running_count;
    struct name_map by_name;
    unsigned chain;
    size_t begun;      /* models other than formulas that have begun to load */
    unsigned searches; /* for loops */
    struct feeds feeds;
    struct warner warner;
    const char *failure;
};
