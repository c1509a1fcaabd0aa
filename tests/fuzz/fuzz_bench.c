/* YAML as a bench file, which then runs. */
#include "cohil/formats/yaml.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    struct bench_request request = {0};
    struct loaded_bench loaded;
    struct error error;
    const char *text = fuzz_text(&arena, data, size);

    if (text)
        request.doc = yaml_read_text(&arena, FUZZ_BENCH, text, &error);
    if (request.doc && bench_load(&request, &loaded, &error))
        fuzz_run(loaded.bench);
    arena_release(&arena);
    return 0;
}
