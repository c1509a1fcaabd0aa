/* Inside the plant. */
#pragma once

#include "model_type.h"
#include "plant/sources/feed.h"

struct plant {
    struct arena arena;
    uint64_t seed;
    recording_reader *read_recording;
    struct model **models, **running; /* as declared, and as they run */
    size_t model_count, running_count;
    unsigned chain;
    struct feeds feeds;
    struct warner warner;
    const char *failure;
};
