/* A formula over a small bench's signals, which then runs. It must never give NaN. */
#include "cohil/formats/yaml.h"
#include "cohil/sim/signal.h"
#include "fuzz.h"

static const char models[] = "hook: 800 kg\n"
                             "my-arm: {ramp: {from: -2 m, to: 2 m, over: 4 ms}}\n"
                             "angle: {sine: {min: -90 deg, max: 90 deg, period: 4 ms}}\n"
                             "lever: 40 %\n"
                             "x: {table: {0 ms: 1, 2 ms: 0, 4 ms: -1e12}}\n"
                             "slow: {lag: {input: f.output, time: 2 ms}}\n";

static const struct doc *models_with(struct arena *arena, const char *formula)
{
    const struct place place = {"formula", 1, 1};
    struct doc *all = doc_new(arena, DOC_MAP, place), *model = doc_new(arena, DOC_MAP, place);
    static struct arena lasting;
    static const struct doc *others;
    struct error error;

    if (!others)
        others = yaml_read_text(&lasting, "models", models, &error);
    doc_put(arena, model, "formula", doc_new_text(arena, formula, place));
    doc_put(arena, all, "f", model);
    for (size_t i = 0; i < others->count; i++)
        doc_add(arena, all, others->items[i].key, others->items[i].value);
    return all;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    struct bench *bench = fuzz_empty_bench();
    const char *text = fuzz_text(&arena, data, size);
    struct signal output;
    struct error error;
    const bool loaded = text && bench_add_models(bench, NULL, models_with(&arena, text), &error);

    arena_release(&arena);
    for (int ms = 0; loaded && ms < 5; ms++) {
        bench_tick(bench);
        FUZZ_REQUIRE(signal_find(bench, "f.output", NOWHERE, &output, &error));
        FUZZ_REQUIRE(fabs(signal_read(&output).value) <= PLANT_LARGEST);
    }
    bench_destroy(bench);
    return 0;
}
