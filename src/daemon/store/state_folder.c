#include "state_folder.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static void sync_folder(const char *path)
{
    int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

/* A new folder's name must be on the disk too, or a power cut could take the saved files along. */
static int make_folder(const char *path)
{
    char *copy = must_copy_text(path);
    const char *parent = dirname(copy);
    int cause = mkdir(path, 0777) < 0 ? errno : 0;

    if (cause == ENOENT && strcmp(parent, path) != 0 && make_folder(parent) == 0)
        cause = mkdir(path, 0777) < 0 ? errno : 0;
    if (cause == 0)
        sync_folder(parent);
    free(copy);
    return cause == EEXIST ? 0 : cause;
}

bool state_folder_open(struct state_folder *folder, const char *path, struct error *error)
{
    int cause = make_folder(path);

    folder->path = path;
    folder->fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder->fd < 0)
        return fail(error, "cannot use the state folder %s: %s", path,
                    strerror(cause ? cause : errno));
    if (flock(folder->fd, LOCK_EX | LOCK_NB) == 0)
        return true;
    error_set(error, NOWHERE, "cannot use the state folder %s: %s", path,
              errno == EWOULDBLOCK ? "it is in use by another daemon" : strerror(errno));
    state_folder_close(folder);
    return false;
}

void state_folder_close(struct state_folder *folder)
{
    close(folder->fd);
    folder->fd = -1;
}

struct state_name state_name_of(const char *node)
{
    struct state_name name = {0};
    size_t size = 0;

    for (size_t i = 0; node[i] && i < BENCH_MAX_NAME; i++) {
        unsigned char c = (unsigned char)node[i];

        if (isalnum(c) || c == '-' || c == '_' || c > SCHAR_MAX)
            name.text[size++] = (char)tolower(c);
        else
            size += (size_t)sprintf(name.text + size, "%%%02X", c);
    }
    sprintf(name.text + size, ".yaml");
    return name;
}

int state_folder_read(const struct state_folder *folder, const char *name, struct buffer *text)
{
    int fd = openat(folder->fd, name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    char chunk[16384];
    ssize_t size;
    int cause;

    if (fd < 0)
        return errno;
    while ((size = read(fd, chunk, sizeof chunk)) > 0 && text->size <= STATE_FILE_MAX_SIZE)
        buffer_add(text, chunk, (size_t)size);
    cause = size < 0 ? errno : 0;
    close(fd);
    return text->size > STATE_FILE_MAX_SIZE ? EFBIG : cause;
}

static int write_and_sync(int fd, const struct buffer *text)
{
    for (size_t done = 0; done < text->size;) {
        ssize_t size = write(fd, text->data + done, text->size - done);

        if (size <= 0)
            return size < 0 ? errno : EIO;
        done += (size_t)size;
    }
    return fsync(fd) < 0 ? errno : 0;
}

int state_folder_write(const struct state_folder *folder, const char *name,
                       const struct buffer *text)
{
    struct state_name draft;
    int fd, cause;

    if (text->size > STATE_FILE_MAX_SIZE)
        return EFBIG;
    snprintf(draft.text, sizeof draft.text, "%s.new", name);
    unlinkat(folder->fd, draft.text, 0); /* left by a daemon that was killed */
    fd = openat(folder->fd, draft.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (fd < 0)
        return errno;
    cause = write_and_sync(fd, text);
    if (close(fd) < 0 && cause == 0)
        cause = errno;
    if (cause == 0 && renameat(folder->fd, draft.text, folder->fd, name) < 0)
        cause = errno;
    if (cause != 0) {
        unlinkat(folder->fd, draft.text, 0);
        return cause;
    }
    /* Some file systems cannot sync a folder, and say so with EINVAL. */
    return fsync(folder->fd) < 0 && errno != EINVAL ? errno : 0;
}

int state_folder_set_aside(const struct state_folder *folder, const char *name,
                           struct state_name *aside)
{
    struct stat taken;
    unsigned number = 1;

    do
        snprintf(aside->text, sizeof aside->text, "%s.damaged-%u", name, number++);
    while (fstatat(folder->fd, aside->text, &taken, AT_SYMLINK_NOFOLLOW) == 0);
    return renameat(folder->fd, name, folder->fd, aside->text) < 0 ? errno : 0;
}
