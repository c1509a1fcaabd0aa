/* The program's own files, from a checkout and when installed, whatever the working directory. */
#pragma once

#include "cohil/base/memory.h"

/*
 * The first that exists of `in_checkout`, under the checkout that holds the running program, and
 * `installed`, under the prefix it is installed in: ("devices", "share/cohil/devices"). Or NULL.
 */
const char *data_path(struct arena *arena, const char *in_checkout, const char *installed);
