/* The files that `run`, `exec` and `test` leave their results in. */
#pragma once

#include "cohil/scenario/report.h"

enum result_file { RESULT_JUNIT, RESULT_HTML, RESULT_CSV, RESULT_LOG, RESULT_FILES };

/* Each is NULL where it was not asked for. */
struct result_files {
    const char *paths[RESULT_FILES];
    FILE *files[RESULT_FILES];
};

/* Refuses a YAML file, as in `--junit *.yaml`, where the name was forgotten. */
bool result_files_choose(struct result_files *files, enum result_file which, const char *path,
                         struct error *error);
bool result_files_open(struct result_files *files, struct error *error);
/* Before a scenario starts: has it keep what the files need. */
void result_files_equip(const struct result_files *files, struct scenario *scenario);
void result_files_write(const struct result_files *files, const struct report *report);
/* False if one could not be written whole. */
bool result_files_close(struct result_files *files, struct error *error);
