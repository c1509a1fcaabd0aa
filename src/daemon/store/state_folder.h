/* The files under --state-dir: one for each node, replaced whole or not at all. */
#pragma once

#include <limits.h>

#include "cohil/base/buffer.h"
#include "cohil/sim/bench.h"

enum { STATE_FILE_MAX_SIZE = 64 << 20 };

struct state_folder {
    const char *path;
    int fd;
};

struct state_name {
    char text[NAME_MAX + 1];
};

/* Makes the folder if need be, and keeps other daemons out of it until it is closed. */
bool state_folder_open(struct state_folder *folder, const char *path, struct error *error);
void state_folder_close(struct state_folder *folder);

/* A node's file. Names that differ only in letter case are the same node. */
struct state_name state_name_of(const char *node);

/* These three return 0 or an errno. */
int state_folder_read(const struct state_folder *folder, const char *name, struct buffer *text);
/* On success the text is on the disk. It may be called from another thread. */
int state_folder_write(const struct state_folder *folder, const char *name,
                       const struct buffer *text);
/* Renames the file to a name that is not taken. */
int state_folder_set_aside(const struct state_folder *folder, const char *name,
                           struct state_name *aside);
