/* Lets sources and models read the bench's signals by name. */
#pragma once

#include "cohil/sim/signal.h"

struct source_reader bench_source_reader(struct bench *bench, struct arena *arena,
                                         struct error *error);
