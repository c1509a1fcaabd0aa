/* Keeps users' text as text, wherever it is shown. The text need not be valid UTF-8. */
#pragma once

#include <stdio.h>

#include "cohil/base/buffer.h"

/* For XML and HTML, between tags or in a quoted attribute. */
void markup_add_text(struct buffer *out, const char *text);
/* Without the control characters that a terminal would obey. */
void print_for_terminal(const char *text, FILE *out);
