/* Phrases that the explanations of several kinds of output share. */
#pragma once

#include "block.h"

/* Adds "at its fault value, because of: input below its minimum (channel 2)", with every error. */
void explain_fault_value(const struct block_host *host, struct buffer *text);
/* Adds "; its wire is open" and the like, or nothing. */
void explain_wiring(const struct pin *pin, struct buffer *text);
