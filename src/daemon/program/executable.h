/* What keeps an executable from being reached by a preloaded library. */
#pragma once

#include "cohil/base/memory.h"

/*
 * To follow "it is": "statically linked". NULL if nothing does, for a script, and for whatever
 * cannot be read. A bare name is looked for on PATH, and a relative one in `folder`, if not NULL.
 */
const char *executable_obstacle(const char *name, const char *folder);
