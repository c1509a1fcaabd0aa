/* Finds all of a device file's errors, though its loader stops at the first. */
#pragma once

#include "cohil/base/error.h"

/* Given the error that the file has led to, reports the others in it: each entry's first. */
void device_find_more_errors(const char *path, const struct error *first,
                             const struct warner *report);
