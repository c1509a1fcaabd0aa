/* An EDS, which then runs. */
#include "cohil/formats/eds.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena arena = {0};
    struct error error;
    const char *text = fuzz_text(&arena, data, size);

    if (text)
        fuzz_run_device(&arena, "input.eds",
                        eds_read_text(&arena, "input.eds", text, NULL, &error));
    arena_release(&arena);
    return 0;
}
