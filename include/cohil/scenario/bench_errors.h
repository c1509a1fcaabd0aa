/* Finds all of a bench file's errors, though its loader stops at the first. */
#pragma once

#include "cohil/formats/bench_file.h"

/* Given the error that the request has led to, reports the others: each entry's first. */
void bench_find_more_errors(const struct bench_request *request, const struct error *first,
                            const struct warner *report);
