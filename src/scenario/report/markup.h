/* Keeps users' text as text, wherever it is shown. The text need not be valid UTF-8. */
#pragma once

#include <stdio.h>

#include "cohil/base/buffer.h"

/* XML or HTML: text, for between tags or in a quoted attribute, and the markup on either side. */
void markup_add_element(struct buffer *out, const char *before, const char *text,
                        const char *after);
/* Without the control characters that a terminal would obey. */
void print_for_terminal(const char *text, FILE *out);
