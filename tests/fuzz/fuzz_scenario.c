/* YAML as a scenario, which then plays on the small bench. */
#include "cohil/scenario/scenario.h"
#include "fuzz.h"

enum { LONGEST_MS = 300 };

static void play(struct scenario *scenario, struct bench *bench, FILE *out)
{
    scenario_trace(scenario, out);
    scenario_record(scenario, out);
    scenario_start(scenario);
    bench_start(bench);
    while (scenario_verdict(scenario) == VERDICT_PENDING && bench->now_ms < LONGEST_MS)
        bench_tick(bench);
    if (scenario_verdict(scenario) == VERDICT_PENDING)
        scenario_abandon(scenario, "it takes too long");
    scenario_print_verdict(scenario, out);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct bench_request request = {.path = FUZZ_BENCH};
    struct loaded_bench loaded;
    struct error error;
    struct scenario *scenario = scenario_load(fuzz_file(data, size), &request, &loaded, &error);
    FILE *out;

    if (!scenario)
        return 0;
    out = fopen("/dev/null", "w");
    play(scenario, loaded.bench, out);
    scenario_destroy(scenario);
    bench_destroy(loaded.bench);
    fclose(out);
    return 0;
}
