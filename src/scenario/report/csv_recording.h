/* Writes signals as CSV, a row at a time. */
#pragma once

#include <stdint.h>

struct csv_recording;

/* Call it once a millisecond. */
void csv_recording_sample(struct csv_recording *recording, uint64_t now_ms);
