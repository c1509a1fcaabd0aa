/* Saved parameters, as they are and with a right checksum added. A node then starts from them. */
#include <zlib.h>

#include "cohil/formats/saved_file.h"
#include "fuzz.h"

static void recall(const char *text, size_t size)
{
    const struct device *device = fuzz_device("generic-io");
    struct canopen_memory memory = {0};
    struct error error;
    struct bench *bench;

    if (!saved_file_read(text, size, "input", "generic-io", &device->dictionary, &memory, &error))
        return;
    bench = fuzz_empty_bench();
    canopen_recall(fuzz_add_node(bench, device, 1)->canopen, &memory);
    od_snapshot_release(&memory.parameters);
    fuzz_run(bench);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer text = {0};

    recall((const char *)data, size);
    buffer_add(&text, data, size);
    buffer_add_char(&text, '\n');
    buffer_printf(&text, "checksum: %08lX\n", crc32_z(0, (const Bytef *)text.data, text.size));
    recall(text.data, text.size);
    buffer_release(&text);
    return 0;
}
