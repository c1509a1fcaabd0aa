/* BLF. The input is tried as a file's objects, and as the events in a deflated container. */
#include <zlib.h>

#include "cohil/base/number.h"
#include "cohil/formats/frame_log.h"
#include "fuzz.h"

static void read_all(const uint8_t *container, const uint8_t *bytes, size_t size)
{
    struct buffer file = {0};
    struct error error;
    struct frame_log *log;
    struct logged_frame logged;

    buffer_add(&file, "LOGG\x08\0\0\0", 8);
    buffer_add(&file, container, container ? 32 : 0);
    buffer_add(&file, bytes, size);
    log = frame_log_open(fuzz_file((const uint8_t *)file.data, file.size),
                         (struct frame_log_options){0}, &error);
    FUZZ_REQUIRE(log);
    while (frame_log_next(log, &logged, &error) == FRAME_LOG_FRAME)
        fuzz_check_frame(&logged.frame);
    frame_log_close(log);
    buffer_release(&file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t container[32] = {'L', 'O', 'B', 'J', 16, 0, 1, [12] = 10, [16] = 2};
    uLongf packed_size = compressBound(size);
    uint8_t *packed = must_allocate(packed_size, 1);

    read_all(NULL, data, size);
    FUZZ_REQUIRE(compress2(packed, &packed_size, data, size, 1) == Z_OK);
    little_endian_put(&container[8], 4, sizeof(container) + packed_size);
    read_all(container, packed, packed_size);
    free(packed);
    return 0;
}
