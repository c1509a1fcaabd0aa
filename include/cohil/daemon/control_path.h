/* Where the control socket is: the daemon's choice, and the search that `cohil ctl` makes. */
#pragma once

#include <sys/un.h>

#include "cohil/base/memory.h"

/* Each systemd instance has NAME/control.sock here. */
#define CONTROL_INSTANCES "/run/cohil"

bool control_address(const char *path, struct sockaddr_un *address, struct error *error);
/* A blocking socket, or -1 and errno. */
int control_connect(const char *path);

/* For a daemon: `given`, else $COHIL_CONTROL, else PID.sock in the user's folder. NULL: an error.
 */
const char *control_path_choose(struct arena *arena, const char *given, struct error *error);
/* For a client: `given`, else $COHIL_CONTROL, else the one daemon that answers. NULL: an error. */
const char *control_path_find(struct arena *arena, const char *given, struct error *error);
