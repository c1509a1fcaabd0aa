/* FMUs for co-simulation by FMI 2.0 and 3.0. docs/fmu.md has what is supported. */
#pragma once

#include "cohil/plant/fmu.h"

/* Reads and checks the archive, and neither unpacks nor loads anything. Such an FMU cannot step. */
extern const struct fmu_importer fmu_inspector;
/* Also loads its native code. Each opening has a copy of its own, with its own global variables. */
extern const struct fmu_importer fmu_runner;
