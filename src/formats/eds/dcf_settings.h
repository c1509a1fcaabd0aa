/* A node's settings from a DCF: what a configuration tool would write to the unit. */
#pragma once

#include "eds_parts.h"

/* Leaves a node that is being commissioned at the open file's values. */
bool dcf_apply(struct eds_reader *reader, struct node *node);
