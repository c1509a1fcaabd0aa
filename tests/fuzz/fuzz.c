#include "fuzz.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cohil/formats/device_file.h"
#include "cohil/formats/text_file.h"

enum { RUN_MS = 30 };

char *fuzz_text(struct arena *arena, const uint8_t *data, size_t size)
{
    struct buffer decoded = {0};
    struct error error;
    char *text = NULL;

    if (text_decode("input", data, size, &decoded, &error))
        text = arena_text(arena, buffer_text(&decoded));
    buffer_release(&decoded);
    return text;
}

const char *fuzz_file(const uint8_t *data, size_t size)
{
    static char path[32];
    static int fd = -1;

    if (fd < 0) {
        fd = memfd_create("input", 0);
        snprintf(path, sizeof path, "/proc/self/fd/%d", fd);
    }
    FUZZ_REQUIRE(ftruncate(fd, 0) == 0 && pwrite(fd, data, size, 0) == (ssize_t)size);
    return path;
}

void fuzz_check_frame(const struct frame *frame)
{
    FUZZ_REQUIRE(frame->size <= FRAME_MAX_DATA);
    FUZZ_REQUIRE(frame->id <= (frame->extended ? FRAME_MAX_EXTENDED_ID : FRAME_MAX_ID));
}

const struct device *fuzz_device(const char *name)
{
    static struct arena arena;
    static struct device_library library = {.arena = &arena};
    struct error error;
    const struct device *device = device_library_get(&library, name, NOWHERE, &error);

    FUZZ_REQUIRE(device);
    return device;
}

struct bench *fuzz_empty_bench(void)
{
    struct bench *bench = bench_create(0);
    struct error error;

    FUZZ_REQUIRE(bench_add_bus(bench, "can0", (struct bus_settings){0}, NOWHERE, &error));
    return bench;
}

struct node *fuzz_add_node(struct bench *bench, const struct device *device, uint8_t id)
{
    struct error error;

    return bench_add_node(bench, arena_printf(&bench->arena, "n%u", id), device, bench->buses[0],
                          (struct canopen_settings){.id = id}, NOWHERE, &error);
}

void fuzz_run(struct bench *bench)
{
    static const struct frame start = {.size = 2, .data = {1}}, sync = {.id = 0x80};

    bench_start(bench);
    for (int ms = 0; ms < RUN_MS; ms++) {
        bench_tick(bench);
        bus_send(bench->buses[0], ms == 0 ? &start : &sync, NULL);
    }
    bench_destroy(bench);
}

void fuzz_run_device(struct arena *arena, const char *name, const struct doc *doc)
{
    struct device_library library = {.arena = arena};
    struct error error;
    const struct device *device = doc ? device_from_doc(&library, name, doc, &error) : NULL;
    struct bench *bench;

    if (!device)
        return;
    bench = fuzz_empty_bench();
    fuzz_add_node(bench, device, 1);
    fuzz_run(bench);
}
