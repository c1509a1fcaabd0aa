#include "fixture.h"

#include <stdio.h>
#include <stdlib.h>

#include "cohil/formats/yaml.h"

enum { MAX_THINGS = 64 };

static struct {
    struct arena arena;
    struct bench *benches[MAX_THINGS];
    size_t bench_count;
    const char *files[MAX_THINGS];
    size_t file_count;
    char *folder;
    struct buffer frames, warnings;
} kept;

/* Runs before the leak check, which so sees what the code under test failed to release. */
static void release_all(void)
{
    while (kept.bench_count > 0)
        bench_destroy(kept.benches[--kept.bench_count]);
    while (kept.file_count > 0)
        remove(kept.files[--kept.file_count]);
    if (kept.folder)
        remove(kept.folder);
    buffer_release(&kept.frames);
    buffer_release(&kept.warnings);
    arena_release(&kept.arena);
}

struct arena *fixture_arena(void)
{
    static bool registered;

    if (!registered)
        registered = atexit(release_all) == 0;
    return &kept.arena;
}

const struct doc *fixture_doc(const char *yaml)
{
    struct error error;
    const struct doc *doc = yaml_read_text(fixture_arena(), "test.yaml", yaml, &error);

    ck_assert_msg(doc != NULL, "%s", error.text);
    return doc;
}

const char *fixture_file(const char *name, const char *text)
{
    const char *path;
    FILE *file;

    if (!kept.folder)
        kept.folder = mkdtemp(arena_text(fixture_arena(), P_tmpdir "/cohil-unit-XXXXXX"));
    ck_assert(kept.folder != NULL && kept.file_count < MAX_THINGS);
    path = kept.files[kept.file_count++] = arena_printf(&kept.arena, "%s/%s", kept.folder, name);
    file = fopen(path, "w");
    ck_assert(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
    return path;
}

static void note_warning(void *context, const char *text)
{
    (void)context;
    buffer_printf(&kept.warnings, "%s\n", text);
}

static void note_frame(void *context, const struct bus_event *event)
{
    (void)context;
    if (event->node)
        buffer_printf(&kept.frames, "%s%s", kept.frames.size > 0 ? " " : "",
                      frame_format(&event->frame).text);
}

static const struct warner warner = {.warn = note_warning};

static const struct device *load_device(const char *yaml, struct error *error)
{
    struct device_library library = {.arena = fixture_arena(), .warner = &warner};
    const struct doc *given = fixture_doc(yaml);
    struct doc *root = doc_new(&kept.arena, DOC_MAP, given->place);

    if (!doc_get(given, "version"))
        doc_put(&kept.arena, root, "version", doc_new_text(&kept.arena, "1", given->place));
    for (size_t i = 0; i < given->count; i++)
        doc_add(&kept.arena, root, given->items[i].key, given->items[i].value);
    return device_from_doc(&library, "test.yaml", root, error);
}

const struct device *fixture_device(const char *yaml)
{
    struct error error;
    const struct device *device = load_device(yaml, &error);

    ck_assert_msg(device != NULL, "%s", error.text);
    return device;
}

const char *fixture_device_error(const char *yaml)
{
    struct error error;

    ck_assert_msg(load_device(yaml, &error) == NULL, "accepted: %s", yaml);
    return arena_text(&kept.arena, error.text);
}

const struct od_dictionary *fixture_dictionary(const char *objects)
{
    return &fixture_device(arena_printf(fixture_arena(), "{objects: %s}", objects))->dictionary;
}

const struct od_entry *fixture_entry(const struct od_dictionary *dictionary, const char *address)
{
    struct error error;
    const struct od_entry *entry = od_resolve(dictionary, address, NOWHERE, &error);

    ck_assert_msg(entry != NULL, "%s", error.text);
    return entry;
}

static struct bench *start(struct bench *bench)
{
    struct bench_listener *listener = ARENA_NEW(fixture_arena(), struct bench_listener);

    ck_assert(kept.bench_count < MAX_THINGS);
    kept.benches[kept.bench_count++] = bench;
    *listener = (struct bench_listener){.frame = note_frame, .warning = note_warning};
    bench_listen(bench, listener);
    bench_start(bench);
    return bench;
}

static struct bench *load_bench(const char *yaml, struct error *error)
{
    const struct bench_request request = {.doc = fixture_doc(yaml), .warner = &warner};
    struct loaded_bench loaded;

    return bench_load(&request, &loaded, error) ? loaded.bench : NULL;
}

struct bench *fixture_bench(const char *yaml)
{
    struct error error;
    struct bench *bench = load_bench(yaml, &error);

    ck_assert_msg(bench != NULL, "%s", error.text);
    return start(bench);
}

const char *fixture_bench_error(const char *yaml)
{
    struct error error;

    ck_assert_msg(load_bench(yaml, &error) == NULL, "accepted: %s", yaml);
    return arena_text(&kept.arena, error.text);
}

struct node *fixture_node(const char *device_yaml, uint8_t id)
{
    struct error error;
    struct bench *bench = bench_create(0);
    struct bus *bus = bench_add_bus(bench, "can0", (struct bus_settings){0}, NOWHERE, &error);
    struct node *node = bench_add_node(bench, "n", fixture_device(device_yaml), bus,
                                       (struct canopen_settings){.id = id}, NOWHERE, &error);

    ck_assert_msg(node != NULL, "%s", error.text);
    canopen_commission(node->canopen);
    bench_tick(start(bench));
    buffer_clear(&kept.frames);
    return node;
}

void fixture_run(struct bench *bench, unsigned ms)
{
    while (ms-- > 0)
        bench_tick(bench);
}

void fixture_send(struct bench *bench, const char *frame)
{
    struct error error;
    struct frame parsed;

    ck_assert_msg(frame_parse(frame, NOWHERE, &parsed, &error), "%s", error.text);
    bus_send(bench->buses[0], &parsed, NULL);
}

static const char *take_text(struct buffer *buffer)
{
    const char *text = arena_text(fixture_arena(), buffer_text(buffer));

    buffer_clear(buffer);
    return text;
}

const char *fixture_frames(void)
{
    return take_text(&kept.frames);
}

const char *fixture_warnings(void)
{
    return take_text(&kept.warnings);
}
