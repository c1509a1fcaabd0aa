/* What the fuzz targets share. A target fails by a sanitizer's report or by FUZZ_REQUIRE. */
#pragma once

#include <stdlib.h>

#include "cohil/formats/bench_file.h"

/* A small bench, which loads fast. Targets run in the project's root. */
#define FUZZ_BENCH "tests/fuzz/seeds/bench/boom.yaml"

#define FUZZ_REQUIRE(condition) ((condition) ? (void)0 : abort())

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The input as UTF-8 text in the arena, decoded as a file would be. NULL if it is refused. */
char *fuzz_text(struct arena *arena, const uint8_t *data, size_t size);
/* Writes the input to a file in memory, and gives its path. */
const char *fuzz_file(const uint8_t *data, size_t size);

/* It must be one that a CAN bus can carry. */
void fuzz_check_frame(const struct frame *frame);

/* A shipped device, loaded once. */
const struct device *fuzz_device(const char *name);
/* A bench that is not started, with one bus. */
struct bench *fuzz_empty_bench(void);
/* NULL if the device cannot have that id. */
struct node *fuzz_add_node(struct bench *bench, const struct device *device, uint8_t id);
/* Starts the bench, makes its nodes operational, runs it for a while and destroys it. */
void fuzz_run(struct bench *bench);
/* The same for a bench of the device that the document describes, if it does. */
void fuzz_run_device(struct arena *arena, const char *name, const struct doc *doc);
