/* YAML as a device file, which then runs. */
#include "cohil/formats/yaml.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    struct error error;
    const char *text = fuzz_text(&arena, data, size);

    if (text)
        fuzz_run_device(&arena, "input.yaml", yaml_read_text(&arena, "input.yaml", text, &error));
    arena_release(&arena);
    return 0;
}
