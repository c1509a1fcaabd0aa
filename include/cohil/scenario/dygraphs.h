/* The plotting library, built in from the system's package, for pages that must stand alone. */
#pragma once

extern const char dygraphs_script[], dygraphs_style[];
