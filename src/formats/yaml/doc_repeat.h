/* Repetition in device and bench files: `for n in 1..6`, and `<n>` under it. */
#pragma once

#include "cohil/base/doc.h"

enum { REPEAT_MAX_PARTS = 500000, REPEAT_MAX_TEXT = 8 << 20 }; /* that loops make in one call */

/* The document with every loop written out; NULL after an error. */
const struct doc *doc_repeat(struct arena *arena, const struct doc *doc, struct error *error);
