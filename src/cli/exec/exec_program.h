/* What `cohil exec` does to make a program's CAN sockets its own. */
#pragma once

#include "cohil/base/memory.h"

/* The library, by a path that LD_PRELOAD can hold. NULL after an error. */
const char *exec_find_library(struct arena *arena, struct error *error);
/* This process's environment with the library preloaded, and the two NAME=VALUE settings. */
char **exec_environment(struct arena *arena, const char *library, const char *control,
                        const char *interfaces);
/* Warns if the program is of a kind that loads no library. */
void exec_check_program(struct arena *arena, const char *name, const struct warner *warner);
