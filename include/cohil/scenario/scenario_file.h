/* A scenario file as it was read: one scenario, or one for each row of its `cases`. */
#pragma once

#include "cohil/base/text_set.h"
#include "scenario.h"

enum { SCENARIO_MAX_CASES = 1000 };

struct scenario_file;

/* In these functions, `errors` gets a line for each mistake that it does not hold yet. */

/* "FILE#3" stands for the third case of FILE alone. NULL after an error. */
struct scenario_file *scenario_file_read(const char *path, struct buffer *errors);
/* After its scenarios. Takes NULL. */
void scenario_file_destroy(struct scenario_file *file);

/* 1 for a file without `cases`. */
size_t scenario_file_cases(const struct scenario_file *file);
/* What results call a case, from 0: the path, or "FILE#3". */
const char *scenario_file_label(const struct scenario_file *file, size_t index);
/* As scenario_load(). */
struct scenario *scenario_load_case(struct scenario_file *file, size_t index,
                                    const struct bench_request *request,
                                    struct loaded_bench *loaded, struct buffer *errors);

/* Loads every case with its own bench, and releases them. */
bool scenario_check(const char *path, const struct warner *warner, struct buffer *errors);
/* For a file of steps to include. They have no bench, so only their form is checked. */
bool scenario_check_steps(const char *path, struct buffer *errors);
/* Prints the lines that `said` lacks, and adds them: a mistake in every case is shown once. */
void scenario_print_errors(const char *errors, struct text_set *said, FILE *out);
