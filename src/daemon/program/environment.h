/* The environment in which a program finds the bench. */
#pragma once

#include "cohil/daemon/daemon.h"

/* This process's own, with the libraries preloaded. NULL after an error. */
char **environment_for_program(struct arena *arena, const struct daemon *daemon,
                               struct error *error);
