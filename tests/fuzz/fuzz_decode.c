/* A log's frames put into words, with and without a node whose settings they may change. */
#include <string.h>

#include "cohil/formats/dbc.h"
#include "cohil/formats/frame_log.h"
#include "cohil/sim/log_decoder.h"
#include "fuzz.h"

static void decode(struct log_decoder *decoder, const struct frame *frame, struct buffer *text)
{
    struct log_reading reading;

    buffer_clear(text);
    log_decode(decoder, frame, &reading, text);
    FUZZ_REQUIRE(text->size > 0 && strlen(text->data) == text->size);
    for (size_t i = 0; i < reading.value_count; i++)
        FUZZ_REQUIRE(reading.name && od_types[reading.values[i].type].size > 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const struct frame_log_options options = {.skip_bad_lines = true};
    struct bench *bench = fuzz_empty_bench();
    struct log_decoder *with_node, *without = log_decoder_create(NULL);
    struct error error;
    struct frame_log *log = frame_log_open(fuzz_file(data, size), options, &error);
    struct logged_frame logged;
    struct buffer text = {0};

    FUZZ_REQUIRE(fuzz_add_node(bench, fuzz_device("ax021901"), 10));
    with_node = log_decoder_create(bench->buses[0]);
    while (log && frame_log_next(log, &logged, &error) == FRAME_LOG_FRAME) {
        decode(with_node, &logged.frame, &text);
        decode(without, &logged.frame, &text);
    }
    dbc_write(bench->buses[0], NULL, &text);
    buffer_release(&text);
    frame_log_close(log);
    log_decoder_destroy(with_node);
    log_decoder_destroy(without);
    bench_destroy(bench);
    return 0;
}
