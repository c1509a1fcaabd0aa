/*
 * Keeps what masters save: under --state-dir, written by a thread, or else in memory, where it
 * still outlasts a reload.
 */
#pragma once

#include "cohil/link/link.h"

struct keeper;

/* `folder` may be NULL. NULL after an error. */
struct keeper *keeper_create(const struct link_host *host, const char *folder, struct error *error);
/* Finishes the saves under way. Takes NULL. */
void keeper_destroy(struct keeper *keeper);

/*
 * Gives a bench that has not started what its nodes have saved, and keeps what they save from now
 * on. `old` is the bench it will replace, or NULL.
 */
bool keeper_adopt(struct keeper *keeper, struct bench *bench, const struct bench *old,
                  struct error *error);
/* Waits for the saves under way, and gives the nodes their answers. */
void keeper_settle(struct keeper *keeper);
