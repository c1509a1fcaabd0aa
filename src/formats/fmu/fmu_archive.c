#include "fmu_archive.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "cohil/formats/kept_files.h"
#include "cohil/formats/long_job.h"

enum { MAX_SIZE = 256 << 20, MAX_UNPACKED = 512 << 20, MAX_FILES = 20000, MAX_NAME = 1024 };

#define archive_fail(archive, ...)                                                                 \
    fail_at((archive)->error, (struct place){.file = (archive)->path}, __VA_ARGS__)

static bool read_file(struct archive *archive)
{
    struct stat status;
    int problem = kept_file_stat(archive->path, &status);

    if (!problem && !S_ISREG(status.st_mode))
        return archive_fail(archive, "an FMU is one zip file, and this is no file");
    if (!problem && status.st_size <= MAX_SIZE)
        problem = kept_file_read(archive->path, MAX_SIZE, &archive->bytes);
    if (problem)
        return archive_fail(archive, "cannot read it: %s", strerror(problem));
    return (status.st_size <= MAX_SIZE && archive->bytes.size <= MAX_SIZE) ||
           archive_fail(archive, "the FMU is larger than the limit of %d MiB", MAX_SIZE >> 20);
}

static bool open_zip(struct archive *archive)
{
    zip_error_t problem;
    zip_source_t *source;

    zip_error_init(&problem);
    source =
        zip_source_buffer_create(buffer_text(&archive->bytes), archive->bytes.size, 0, &problem);
    archive->zip = source ? zip_open_from_source(source, ZIP_RDONLY, &problem) : NULL;
    if (!archive->zip) {
        error_set(archive->error, (struct place){.file = archive->path},
                  "this is no FMU, or its archive is damaged: %s", zip_error_strerror(&problem));
        zip_source_free(source);
    }
    zip_error_fini(&problem);
    return archive->zip != NULL;
}

static bool leaves_folder(const char *name)
{
    if (name[0] == '/' || (name[0] && name[1] == ':'))
        return true;
    for (const char *part = name; *part; part += strspn(part, "/")) {
        const size_t length = strcspn(part, "/");

        if (length == 2 && strncmp(part, "..", 2) == 0)
            return true;
        part += length;
    }
    return false;
}

/* Exporters on Windows have written backslashes, and others a leading "./". */
static bool add_name(struct archive *archive, const char *stored)
{
    char *name = arena_text(archive->arena, stored);

    for (char *slash = name; (slash = strchr(slash, '\\'));)
        *slash = '/';
    if (strlen(name) > MAX_NAME)
        return archive_fail(archive, "a path in it is longer than %d bytes", MAX_NAME);
    if (leaves_folder(name))
        return archive_fail(archive, "the path '%s' in it leaves the FMU's folder", stored);
    archive->names[archive->count++] = strncmp(name, "./", 2) == 0 ? name + 2 : name;
    return true;
}

bool archive_open(struct archive *archive)
{
    zip_int64_t count;
    uint64_t room = MAX_UNPACKED;

    if (!read_file(archive) || !open_zip(archive))
        return false;
    count = zip_get_num_entries(archive->zip, 0);
    if (count > MAX_FILES)
        return archive_fail(archive, "it holds more than the limit of %d files", MAX_FILES);
    archive->names = ARENA_ARRAY(archive->arena, const char *, (size_t)count);
    for (zip_uint64_t i = 0; i < (zip_uint64_t)count; i++) {
        zip_stat_t entry;

        if (zip_stat_index(archive->zip, i, 0, &entry) < 0)
            return archive_fail(archive, "the archive is damaged: %s", zip_strerror(archive->zip));
        if (entry.size > room)
            return archive_fail(archive, "unpacked, it is larger than the limit of %d MiB",
                                MAX_UNPACKED >> 20);
        room -= entry.size;
        if (!add_name(archive, entry.name))
            return false;
    }
    return true;
}

void archive_close(struct archive *archive)
{
    if (archive->zip)
        zip_discard(archive->zip);
    buffer_release(&archive->bytes);
}

static size_t index_of(const struct archive *archive, const char *name)
{
    size_t i = 0;

    while (i < archive->count && strcmp(archive->names[i], name) != 0)
        i++;
    return i;
}

bool archive_has(const struct archive *archive, const char *name)
{
    return index_of(archive, name) < archive->count;
}

static uint64_t size_of(const struct archive *archive, size_t index)
{
    zip_stat_t entry;

    return zip_stat_index(archive->zip, index, 0, &entry) == 0 ? entry.size : 0;
}

/* Into `bytes` and `file`, either of which may be NULL. It never takes more than its stated size.
 */
static bool copy_entry(const struct archive *archive, size_t index, struct buffer *bytes,
                       FILE *file)
{
    zip_file_t *entry = zip_fopen_index(archive->zip, index, 0);
    uint64_t left = size_of(archive, index);
    char block[65536];
    zip_int64_t size = -1;

    while (entry && (size = zip_fread(entry, block, sizeof(block))) > 0 && (uint64_t)size <= left) {
        left -= (uint64_t)size;
        if (bytes)
            buffer_add(bytes, block, (size_t)size);
        if (file)
            fwrite(block, 1, (size_t)size, file);
        long_job_pause();
    }
    if (size != 0)
        error_set(archive->error, (struct place){.file = archive->path},
                  "'%s' in it is damaged: %s", archive->names[index],
                  size > 0 ? "it is larger than it says"
                  : entry  ? zip_file_strerror(entry)
                           : zip_strerror(archive->zip));
    if (entry)
        zip_fclose(entry);
    return size == 0;
}

bool archive_read(const struct archive *archive, const char *name, size_t max_size,
                  struct buffer *bytes)
{
    const size_t index = index_of(archive, name);

    if (index == archive->count)
        return archive_fail(archive, "this is no FMU: it has no %s", name);
    if (size_of(archive, index) > max_size)
        return archive_fail(archive, "'%s' in it is larger than the limit of %zu MiB", name,
                            max_size >> 20);
    return copy_entry(archive, index, bytes, NULL);
}

/* Only folders and plain files are made, so no link can lead a later file elsewhere. */
static bool write_entry(const struct archive *archive, size_t index, const char *folder)
{
    char *path = arena_printf(archive->arena, "%s/%s", folder, archive->names[index]);
    FILE *file;
    bool copied, written;

    for (char *slash = path + strlen(folder); (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(path, S_IRWXU);
    }
    if (path[strlen(path) - 1] == '/')
        return true;
    file = fopen(path, "wbe");
    copied = file && copy_entry(archive, index, NULL, file);
    /* Some FMUs start a program that they bring along. */
    written = file && fchmod(fileno(file), S_IRWXU) == 0 && !ferror(file);
    if (!file || fclose(file) != 0 || !written)
        return archive_fail(archive, "cannot unpack it to %s: %s", path, strerror(errno));
    return copied;
}

bool archive_unpack(const struct archive *archive, const char *start, const char *folder)
{
    for (size_t i = 0; i < archive->count; i++)
        if (strncmp(archive->names[i], start, strlen(start)) == 0 &&
            !(folder ? write_entry(archive, i, folder) : copy_entry(archive, i, NULL, NULL)))
            return false;
    return true;
}
