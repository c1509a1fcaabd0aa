/* A raw pseudo-terminal, with a symbolic link by which clients find it. */
#pragma once

#include "cohil/base/error.h"

struct pty {
    int fd;      /* non-blocking and in packet mode: each read starts with a TIOCPKT_ byte */
    int far_end; /* held open, so that clients can come and go without a hang-up */
    char name[32];
    const char *path;
};

bool pty_open(struct pty *pty, const char *path, struct error *error);
/*
 * Undoes a client's TIOCEXCL. A real port forgets that when the client goes, but this terminal is
 * never closed, and would turn every later client away.
 */
void pty_share(const struct pty *pty);
void pty_close(struct pty *pty);
