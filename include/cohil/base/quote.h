/* Users' text, added to a buffer so that it stays text. What is no printable UTF-8 becomes '?'. */
#pragma once

#include "buffer.h"

void quote_for_terminal(struct buffer *out, const char *text);
/* As a string, with its quotes. */
void quote_for_json(struct buffer *out, const char *text);
/* As a cell that no spreadsheet takes for a formula. */
void quote_for_csv(struct buffer *out, const char *text);
