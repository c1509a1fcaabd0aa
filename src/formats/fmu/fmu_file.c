#include "cohil/formats/fmu_file.h"

#include <errno.h>
#include <ftw.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/formats/text_file.h"
#include "fmi_instance.h"
#include "fmu_archive.h"

enum { MAX_DESCRIPTION = 32 << 20, MAX_LIBRARY = 256 << 20, OPEN_FOLDERS = 16 };

#if defined(__x86_64__)
#define PLATFORM "x86_64-linux"
#define MACHINE EM_X86_64
#elif defined(__i386__)
#define PLATFORM "x86-linux"
#define MACHINE EM_386
#elif defined(__aarch64__)
#define PLATFORM "aarch64-linux"
#define MACHINE EM_AARCH64
#elif defined(__arm__)
#define PLATFORM "aarch32-linux"
#define MACHINE EM_ARM
#else
#define PLATFORM "unknown-linux"
#define MACHINE EM_NONE
#endif
/* FMI 2.0 names only the word size. */
#define OLD_PLATFORM (sizeof(void *) == 8 ? "linux64" : "linux32")

struct fmu_file {
    struct fmu fmu;
    struct arena arena;
    struct description description;
    const char *binaries, *library; /* in the archive */
    char *folder;                   /* where it is unpacked, or NULL */
    struct fmi_instance instance;
};

static bool read_description(struct fmu_file *file, const struct archive *archive)
{
    const char *name = arena_printf(archive->arena, "%s/modelDescription.xml", archive->path);
    struct buffer bytes = {0};
    const struct xml *root = NULL;

    if (archive_read(archive, "modelDescription.xml", MAX_DESCRIPTION, &bytes))
        root = xml_read(archive->arena, name, &bytes, archive->error);
    buffer_release(&bytes);
    return root && description_read(&file->arena, root, &file->description, archive->error);
}

static bool fail_platform(const struct fmu_file *file, const struct archive *archive)
{
    const size_t skip = strlen("binaries/");
    char others[200] = "";

    for (size_t i = 0; i < archive->count; i++) {
        const char *name = archive->names[i], *platform;

        if (strncmp(name, "binaries/", skip) != 0 || !strchr(name + skip, '/'))
            continue;
        platform =
            arena_printf(archive->arena, " %.*s", (int)strcspn(name + skip, "/"), name + skip);
        if (!strstr(others, platform))
            snprintf(strchr(others, '\0'), sizeof(others) - strlen(others), "%s", platform);
    }
    return fail_at(archive->error, (struct place){.file = archive->path},
                   "it is not built for this platform: it has no %s, and %s%s", file->library,
                   *others ? "binaries for:" : "no binaries at all; compile its sources", others);
}

static bool find_library(struct fmu_file *file, const struct archive *archive)
{
    const bool old = file->description.version == 2;
    /* The standard's own name comes last, and so is the one in the message. */
    const char *const platforms[] = {PLATFORM, old ? OLD_PLATFORM : PLATFORM};

    for (size_t i = 0; i < COUNT_OF(platforms); i++) {
        file->binaries = arena_printf(&file->arena, "binaries/%s/", platforms[i]);
        file->library =
            arena_printf(&file->arena, "%s%s.so", file->binaries, file->description.identifier);
        if (archive_has(archive, file->library))
            return true;
    }
    return fail_platform(file, archive);
}

static bool check_library(const struct fmu_file *file, const struct archive *archive)
{
    const struct place place = {.file = archive->path};
    struct buffer bytes = {0};
    const bool read = archive_read(archive, file->library, MAX_LIBRARY, &bytes);
    ElfW(Ehdr) header = {0};

    if (bytes.size >= sizeof(header))
        memcpy(&header, bytes.data, sizeof(header));
    buffer_release(&bytes);
    if (read && memcmp(header.e_ident, ELFMAG, SELFMAG) != 0)
        return fail_at(archive->error, place, "%s in it is no library for Linux", file->library);
    return read && (header.e_machine == MACHINE || MACHINE == EM_NONE ||
                    fail_at(archive->error, place,
                            "it is not built for this platform: %s is for another processor",
                            file->library));
}

static bool make_folder(struct fmu_file *file, const struct archive *archive)
{
    const char *given = getenv("TMPDIR"), *temporary = given && *given == '/' ? given : "/tmp";

    file->folder = mkdtemp(arena_printf(&file->arena, "%s/cohil-fmu-XXXXXX", temporary));
    return file->folder || fail_at(archive->error, (struct place){.file = archive->path},
                                   "cannot unpack it in %s: %s", temporary, strerror(errno));
}

static bool load_library(struct fmu_file *file, const struct archive *archive)
{
    struct error why;

    file->instance =
        (struct fmi_instance){.description = &file->description, .arena = &file->arena};
    return fmi_load(&file->instance,
                    arena_printf(&file->arena, "%s/%s", file->folder, file->library), &why) ||
           fail_at(archive->error, (struct place){.file = archive->path}, "%s", why.text);
}

static bool read_archive(struct fmu_file *file, struct archive *archive, bool to_run)
{
    return archive_open(archive) && read_description(file, archive) &&
           find_library(file, archive) && check_library(file, archive) &&
           (!to_run || make_folder(file, archive)) &&
           archive_unpack(archive, file->binaries, file->folder) &&
           archive_unpack(archive, "resources/", file->folder) &&
           archive_unpack(archive, "modelDescription.xml", file->folder) &&
           (!to_run || load_library(file, archive));
}

static bool start(struct fmu *fmu, const char *name, struct error *error)
{
    struct fmu_file *file = (struct fmu_file *)fmu;

    return !file->folder ||
           fmi_start(&file->instance, name,
                     arena_printf(&file->arena, "%s/resources", file->folder), error);
}

static bool step(struct fmu *fmu, double from, double seconds, struct error *error)
{
    struct fmu_file *file = (struct fmu_file *)fmu;

    return file->folder ? fmi_step(&file->instance, from, seconds, error)
                        : fail(error, "it was only checked, and its code is not loaded");
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

static void close_file(struct fmu *fmu)
{
    struct fmu_file *file = (struct fmu_file *)fmu;

    fmi_unload(&file->instance);
    if (file->folder)
        nftw(file->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    arena_release(&file->arena);
    free(file);
}

static struct fmu *open_file(const struct doc *path, bool to_run, struct error *error)
{
    static const struct fmu_operations operations = {start, step, close_file};
    struct fmu_file *file = must_allocate(1, sizeof(*file));
    struct arena scratch = {0};
    struct error why;
    struct archive archive = {.path = path_beside(&scratch, path->place.file, path->text),
                              .arena = &scratch,
                              .error = &why};
    const bool read = read_archive(file, &archive, to_run);

    archive_close(&archive);
    arena_release(&scratch);
    file->fmu = (struct fmu){&operations,
                             file->description.variables,
                             file->description.variable_count,
                             file->description.aliases,
                             file->description.alias_count,
                             file->description.step_ms};
    if (read)
        return &file->fmu;
    error_set(error, path->place, "%s", why.text);
    close_file(&file->fmu);
    return NULL;
}

static struct fmu *inspect(const struct doc *path, struct error *error)
{
    return open_file(path, false, error);
}

static struct fmu *run(const struct doc *path, struct error *error)
{
    return open_file(path, true, error);
}

const struct fmu_importer fmu_inspector = {inspect};
const struct fmu_importer fmu_runner = {run};
