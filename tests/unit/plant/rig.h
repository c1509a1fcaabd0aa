/* A bench with one node `n`, a generic-io with the spare pins in1, in2, out1 and out2. */
#pragma once

#include "cohil/sim/fault.h"
#include "cohil/sim/signal.h"
#include "fixture.h"

/* `node` is more keys for n, such as "pins: {in1: 2 V}"; `models` is the inside of that section. */
struct bench *rig_bench(const char *node, const char *models);
const char *rig_error(const char *node, const char *models);
#define rig_models(models) rig_bench("", models)

struct signal rig_signal(struct bench *bench, const char *name);
double rig_get(struct bench *bench, const char *name);
/* The value is YAML. */
void rig_set(struct bench *bench, const char *name, const char *value);
const char *rig_set_error(struct bench *bench, const char *name, const char *value);
void rig_force(struct bench *bench, const char *name, const char *value);
const char *rig_force_error(struct bench *bench, const char *name, const char *value);
void rig_release(struct bench *bench, const char *name);
void rig_fault(struct bench *bench, const char *target, const char *spec);
/* Does what an output block would. */
void rig_drive(struct bench *bench, const char *pin, struct pin_drive drive);

#define assert_near(bench, name, expected, tolerance)                                              \
    ck_assert_double_eq_tol(rig_get(bench, name), expected, tolerance)
#define assert_signal(bench, name, expected)                                                       \
    assert_near(bench, name, expected, 1e-9 * fabs((double)(expected)) + 1e-12)
