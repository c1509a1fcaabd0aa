/*
 * Devices and benches from YAML text, and a record of what happens on them. Anything unexpected
 * fails the test. What these return is released when the test's process ends.
 */
#pragma once

#include "cohil/formats/bench_file.h"
#include "cohil/formats/device_file.h"
#include "unit.h"

struct arena *fixture_arena(void);
/* Places in it are in "test.yaml". */
const struct doc *fixture_doc(const char *yaml);
/* Writes a file into a temporary folder, the same one for the whole test, and gives its path. */
const char *fixture_file(const char *name, const char *text);

/* The text of a device file; `version` may be left out. */
const struct device *fixture_device(const char *yaml);
/* The message that refuses it. */
const char *fixture_device_error(const char *yaml);
/* From the `objects` section alone: "{2000: {name: A, type: u8}}". */
const struct od_dictionary *fixture_dictionary(const char *objects);
/* By its address, "2330.01". */
const struct od_entry *fixture_entry(const struct od_dictionary *dictionary, const char *address);

/* The text of a bench file, likewise. The bench is started, and boots in its first tick. */
struct bench *fixture_bench(const char *yaml);
const char *fixture_bench_error(const char *yaml);
/* A node named "n" of this device text, alone on a bench. It has booted, and that is forgotten. */
struct node *fixture_node(const char *device_yaml, uint8_t id);

void fixture_run(struct bench *bench, unsigned ms);
/* On the first bus, from outside: "000#0100". */
void fixture_send(struct bench *bench, const char *frame);
/* What nodes sent since the last call, with spaces between: "701#00 702#00". */
const char *fixture_frames(void);
/* The warnings since the last call, each with a newline. */
const char *fixture_warnings(void);

#define assert_frames(expected)                                                                    \
    do {                                                                                           \
        const char *sent = fixture_frames();                                                       \
        ck_assert_str_eq(sent, expected);                                                          \
    } while (0)
