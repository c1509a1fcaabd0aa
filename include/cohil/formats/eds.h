/* EDS and DCF files (CiA 306): docs/eds.md says how they are read and written. */
#pragma once

#include "cohil/sim/node.h"

enum { EDS_MAX_SIZE = 32 << 20 };

/* By its extension. An XDD counts too, so that reading it tells what to do. */
bool eds_is_path(const char *path);

/* UTF-8 text, or a file, as a document in the form of a device file; NULL after an error. */
const struct doc *eds_read_text(struct arena *arena, const char *name, const char *text,
                                const struct warner *warner, struct error *error);
const struct doc *eds_read_file(struct arena *arena, const char *path, const struct warner *warner,
                                struct error *error);

/*
 * Adds the EDS of a device, given two of its nodes that have just booted with ids 1 and 2.
 * `float_bits` is for importers that read a float only as its bits in hexadecimal.
 */
void eds_write(const struct node *first, const struct node *second, bool float_bits,
               struct buffer *text);
/* Adds a DCF with the node's present settings. */
void dcf_write(const struct node *node, struct buffer *text);
/* The same, with each float as its bits. */
void dcf_write_float_bits(const struct node *node, struct buffer *text);
