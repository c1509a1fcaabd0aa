/*
 * Keeps what masters save: under --state-dir, written by a thread, or else in memory, where it
 * still outlasts a reload.
 */
#pragma once

#include "cohil/link/link.h"

struct parameter_store;

/* `folder` may be NULL. NULL after an error. */
struct parameter_store *parameter_store_create(const struct link_host *host, const char *folder,
                                               struct error *error);
/* Finishes the saves under way. Takes NULL. */
void parameter_store_destroy(struct parameter_store *store);

/*
 * Gives a bench that has not started what its nodes have saved, and keeps what they save from now
 * on. `old` is the bench it will replace, or NULL.
 */
bool parameter_store_adopt(struct parameter_store *store, struct bench *bench,
                           const struct bench *old, struct error *error);
/* Notes what the nodes of a bench remember as it starts. */
void parameter_store_note_start(struct parameter_store *store, const struct bench *bench);
/* Adopts a fresh build of that bench, whose nodes remember just that. No file changes. */
bool parameter_store_rewind(struct parameter_store *store, struct bench *bench,
                            struct error *error);
/* Waits for the saves under way, and gives the nodes their answers. */
void parameter_store_settle(struct parameter_store *store);
