/* Writes signals as CSV, a row at a time. */
#pragma once

#include <stdint.h>

struct recorder;

/* Call it once a millisecond. */
void recorder_sample(struct recorder *recorder, uint64_t now_ms);
