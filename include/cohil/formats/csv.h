/* Recordings in CSV, as loggers and spreadsheets save them. docs/models.md has the format. */
#pragma once

#include "cohil/plant/source.h"

enum { CSV_MAX_SIZE = 64 << 20 };

/* `spec` is a path, or a mapping of `file`, `column`, `unit`, `time` and `time-unit`. */
recording_reader csv_read_recording;
