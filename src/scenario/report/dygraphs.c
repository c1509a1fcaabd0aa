#include "cohil/scenario/dygraphs.h"

#include "cohil/base/embed.h"

/* NOLINTBEGIN(readability-redundant-declaration) */
EMBED_FILE(dygraphs_script, DYGRAPHS "/dygraph.min.js");
EMBED_FILE(dygraphs_style, DYGRAPHS "/dygraph.css");
/* NOLINTEND(readability-redundant-declaration) */
