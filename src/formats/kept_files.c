#include "cohil/formats/kept_files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cohil/base/memory.h"
#include "cohil/formats/long_job.h"

struct kept_file {
    char *path;
    struct stat status;
    struct buffer bytes; /* without data if it has only been looked at */
};

struct kept_files {
    struct kept_file *files;
    size_t count;
};

static struct kept_files *in_use;

struct kept_files *kept_files_create(void)
{
    return must_allocate(1, sizeof(struct kept_files));
}

void kept_files_destroy(struct kept_files *files)
{
    if (!files)
        return;
    for (size_t i = 0; i < files->count; i++) {
        free(files->files[i].path);
        buffer_release(&files->files[i].bytes);
    }
    free(files->files);
    free(files);
}

void kept_files_use(struct kept_files *files)
{
    in_use = files;
}

static struct kept_file *find(const char *path)
{
    for (size_t i = 0; in_use && i < in_use->count; i++)
        if (strcmp(in_use->files[i].path, path) == 0)
            return &in_use->files[i];
    return NULL;
}

int kept_file_stat(const char *path, struct stat *status)
{
    const struct kept_file *kept = find(path);

    if (kept) {
        *status = kept->status;
        return 0;
    }
    if (stat(path, status) < 0)
        return errno;
    if (in_use) {
        in_use->files = array_grow(in_use->files, in_use->count, sizeof *in_use->files);
        in_use->files[in_use->count++] = (struct kept_file){must_copy_text(path), *status, {0}};
    }
    return 0;
}

int kept_file_access(const char *path)
{
    struct stat status;

    if (!find(path) && access(path, R_OK) < 0)
        return errno;
    return kept_file_stat(path, &status);
}

/* Whatever the file claims its size to be. */
static int read_disk(const char *path, size_t max_size, struct buffer *bytes)
{
    FILE *file = fopen(path, "rbe");
    char block[16384];
    int cause;

    if (!file)
        return errno;
    do {
        long_job_pause();
        buffer_add(bytes, block, fread(block, 1, sizeof block, file));
    } while (bytes->size <= max_size && !feof(file) && !ferror(file));
    cause = ferror(file) ? errno : 0;
    fclose(file);
    return cause;
}

int kept_file_read(const char *path, size_t max_size, struct buffer *bytes)
{
    struct stat status = {0};
    int cause = kept_file_stat(path, &status);
    struct kept_file *kept = find(path);

    if (cause != 0)
        return cause;
    /* A pipe or a terminal could hold the clock for ever. */
    if (long_job_holds_clock() && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode))
        return ESPIPE;
    if (!kept)
        return read_disk(path, max_size, bytes);
    cause = kept->bytes.data ? 0 : read_disk(path, max_size, &kept->bytes);
    if (cause == 0)
        buffer_add(bytes, kept->bytes.data, kept->bytes.size);
    else
        buffer_release(&kept->bytes);
    return cause;
}
