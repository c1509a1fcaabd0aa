/* A recording. Whatever is accepted must be a curve that can be played. */
#include <math.h>

#include "cohil/formats/csv.h"
#include "fuzz.h"

static void check_curve(const struct curve *curve)
{
    FUZZ_REQUIRE(curve->count > 0);
    for (size_t i = 0; i < curve->count; i++) {
        FUZZ_REQUIRE(isfinite(curve->points[i].x) && isfinite(curve->points[i].y));
        FUZZ_REQUIRE(i == 0 || curve->points[i].x >= curve->points[i - 1].x);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    const struct doc *path = doc_new_text(&arena, fuzz_file(data, size), NOWHERE);
    enum dimension dimension = size % 2 ? DIM_VOLTAGE : DIM_ANY;
    struct curve curve;
    struct error error;

    if (csv_read_recording(&arena, path, &curve, &dimension, &error))
        check_curve(&curve);
    arena_release(&arena);
    return 0;
}
