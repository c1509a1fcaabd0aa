#include "cohil/daemon/control_path.h"

#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

bool control_address(const char *path, struct sockaddr_un *address, struct error *error)
{
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    if (strlen(path) >= sizeof address->sun_path)
        return fail(error, "the path of a socket can have %zu bytes, and %s has %zu",
                    sizeof address->sun_path - 1, path, strlen(path));
    memcpy(address->sun_path, path, strlen(path));
    return true;
}

int control_connect(const char *path)
{
    struct sockaddr_un address;
    struct error error;
    int fd, cause;

    if (!control_address(path, &address, &error)) {
        errno = ENAMETOOLONG;
        return -1;
    }
    fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (fd < 0 || connect(fd, (struct sockaddr *)&address, sizeof address) == 0)
        return fd;
    cause = errno;
    close(fd);
    errno = cause;
    return -1;
}

static const char *from_environment(const char *name)
{
    const char *value = getenv(name);

    return value && *value ? value : NULL;
}

static bool is_own_folder(const char *path, mode_t forbidden)
{
    struct stat folder;

    return lstat(path, &folder) == 0 && S_ISDIR(folder.st_mode) && folder.st_uid == geteuid() &&
           !(folder.st_mode & forbidden);
}

/* After `su`, or in a container, $XDG_RUNTIME_DIR may be another user's or not exist. */
static const char *user_folder(struct arena *arena)
{
    const char *runtime = from_environment("XDG_RUNTIME_DIR");
    const char *temporary = from_environment("TMPDIR");

    if (runtime && is_own_folder(arena_printf(arena, "%s/.", runtime), 0))
        return arena_printf(arena, "%s/cohil", runtime);
    return arena_printf(arena, "%s/cohil-%u", temporary ? temporary : "/tmp", geteuid());
}

static bool is_safe_folder(const char *path)
{
    return is_own_folder(path, S_IWGRP | S_IWOTH);
}

/* The number in PID.sock, or 0. */
static pid_t owner_of(const char *name)
{
    char *rest;
    long pid = strtol(name, &rest, 10);

    return pid > 0 && pid == (pid_t)pid && strcmp(rest, ".sock") == 0 ? (pid_t)pid : 0;
}

static bool is_refusing(const char *path)
{
    int fd = control_connect(path);

    if (fd >= 0)
        close(fd);
    return fd < 0 && errno != EACCES;
}

/* A daemon that was killed leaves its socket behind. */
static void sweep(struct arena *arena, const char *folder)
{
    DIR *listing = opendir(folder);

    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        pid_t pid = owner_of(entry->d_name);
        const char *path = arena_printf(arena, "%s/%s", folder, entry->d_name);

        if (pid && kill(pid, 0) < 0 && errno == ESRCH && is_refusing(path))
            unlink(path);
    }
    closedir(listing);
}

const char *control_path_choose(struct arena *arena, const char *given, struct error *error)
{
    const char *folder;

    given = given ? given : from_environment("COHIL_CONTROL");
    if (given)
        return given;
    folder = user_folder(arena);
    if (mkdir(folder, 0700) < 0 && errno != EEXIST) {
        error_set(error, NOWHERE, "cannot make %s: %s; use --control PATH", folder,
                  strerror(errno));
        return NULL;
    }
    if (!is_safe_folder(folder)) {
        error_set(error, NOWHERE, "%s is not a private folder of this user; use --control PATH",
                  folder);
        return NULL;
    }
    sweep(arena, folder);
    return arena_printf(arena, "%s/%d.sock", folder, getpid());
}

struct search {
    struct arena *arena;
    const char *found;
    size_t count;
    const char *all;
};

/* Tries FOLDER/ENTRY followed by `suffix`, for each entry. */
static void search_in(struct search *search, const char *folder, const char *suffix)
{
    DIR *listing = opendir(folder);

    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        const char *path = arena_printf(search->arena, "%s/%s%s", folder, entry->d_name, suffix);

        if (entry->d_name[0] == '.' || is_refusing(path))
            continue;
        search->found = path;
        search->count++;
        search->all = arena_printf(search->arena, "%s\n    %s", search->all, path);
    }
    closedir(listing);
}

const char *control_path_find(struct arena *arena, const char *given, struct error *error)
{
    struct search search = {.arena = arena, .all = ""};
    const char *folder = user_folder(arena);

    given = given ? given : from_environment("COHIL_CONTROL");
    if (given)
        return given;
    if (is_safe_folder(folder))
        search_in(&search, folder, "");
    if (search.count == 0)
        search_in(&search, CONTROL_INSTANCES, "/control.sock");
    if (search.count == 0)
        error_set(error, NOWHERE,
                  "no daemon is running in %s or " CONTROL_INSTANCES "; start one with "
                  "`cohil run`, or name its socket with --control PATH",
                  folder);
    if (search.count > 1)
        error_set(error, NOWHERE,
                  "%zu daemons are running; choose with --control PATH or --instance NAME:%s",
                  search.count, search.all);
    return search.count == 1 ? search.found : NULL;
}
