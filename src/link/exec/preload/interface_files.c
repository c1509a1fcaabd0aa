/* Sends the paths of our interfaces in /sys and /proc to the files that the daemon keeps. */
#include <stdarg.h>
#include <string.h>

#include "preload.h"

#define INTERFACES "/sys/class/net"

struct room {
    char text[512];
};

/* Apart, so that other paths do not pay for its stack. */
__attribute__((noinline)) static const char *
published(const char *path, int wanted, const char *place, const char *rest, struct room *room)
{
    struct wire_message message = {.operation = WIRE_PUBLISH, .argument = wanted};
    const int cause = errno, size = call_daemon(NO_SOCKET, &message, 0);

    errno = cause;
    if (size <= 0 || (size_t)size + strlen(place) + strlen(rest) > sizeof room->text)
        return path;
    stpcpy(stpcpy(stpcpy(room->text, message.data.bytes), place), rest);
    return room->text;
}

static const char *redirect_interface(const char *path, struct room *room)
{
    const char *rest = path + strlen(INTERFACES), *name = rest + strspn(rest, "/");
    const struct interface *interface = interface_by_name(name, strcspn(name, "/"));

    if (*name == '\0' || (name != rest && strcmp(name, ".") == 0))
        return published(path, WIRE_ALL_INTERFACES, WIRE_INTERFACES_PATH, rest, room);
    return interface && name != rest
               ? published(path, interface->index, WIRE_INTERFACES_PATH, rest, room)
               : path;
}

static const char *redirect(const char *path, struct room *room)
{
    if (!path || path[0] != '/' || setup()->daemon_size == 0)
        return path;
    if (strncmp(path, INTERFACES, strlen(INTERFACES)) == 0)
        return redirect_interface(path, room);
    if (strcmp(path, "/proc/net/dev") == 0 || strcmp(path, "/proc/self/net/dev") == 0)
        return published(path, WIRE_TRAFFIC_TABLE, WIRE_TRAFFIC_PATH, "", room);
    return path;
}

/* One of the parameters is `path`. What the others point to is the C library's affair. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define REDIRECT(type, name, parameters, arguments)                                                \
    static type as_##name parameters                                                               \
    {                                                                                              \
        static void *_Atomic known;                                                                \
        struct room room;                                                                          \
        path = redirect(path, &room);                                                              \
        return ((__typeof__(as_##name) *)next_by_name(&known, #name))arguments;                    \
    }                                                                                              \
    REPLACE(name, as_##name)

/* These have a mode after `flags`, if they may create a file. */
#define REDIRECT_OPEN(name, parameters, arguments)                                                 \
    static int as_##name parameters                                                                \
    {                                                                                              \
        static void *_Atomic known;                                                                \
        struct room room;                                                                          \
        va_list rest;                                                                              \
        mode_t mode;                                                                               \
        va_start(rest, flags);                                                                     \
        mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, mode_t) : 0;   \
        va_end(rest);                                                                              \
        path = redirect(path, &room);                                                              \
        return ((__typeof__(as_##name) *)next_by_name(&known, #name))arguments;                    \
    }                                                                                              \
    REPLACE(name, as_##name)
/* NOLINTEND(bugprone-macro-parentheses) */

#define REDIRECT_STAT(name) REDIRECT(int, name, (const char *path, void *status), (path, status))
#define REDIRECT_STAT_AT(name)                                                                     \
    REDIRECT(int, name, (int at, const char *path, void *status, int flags),                       \
             (at, path, status, flags))
#define REDIRECT_OLD_STAT(name)                                                                    \
    REDIRECT(int, name, (int version, const char *path, void *status), (version, path, status))
#define REDIRECT_OLD_STAT_AT(name)                                                                 \
    REDIRECT(int, name, (int version, int at, const char *path, void *status, int flags),          \
             (version, at, path, status, flags))
#define REDIRECT_WITH_FLAGS(name) REDIRECT(int, name, (const char *path, int flags), (path, flags))
#define REDIRECT_AT_WITH_FLAGS(name)                                                               \
    REDIRECT(int, name, (int at, const char *path, int flags), (at, path, flags))
#define REDIRECT_SCAN(name)                                                                        \
    REDIRECT(int, name, (const char *path, void *list, void *filter, void *order),                 \
             (path, list, filter, order))
#define REDIRECT_GET_ATTRIBUTE(name)                                                               \
    REDIRECT(ssize_t, name, (const char *path, const char *key, void *value, size_t size),         \
             (path, key, value, size))
#define REDIRECT_READ(name)                                                                        \
    REDIRECT(ssize_t, name, (const char *path, char *text, size_t size), (path, text, size))

REDIRECT_OPEN(open, (const char *path, int flags, ...), (path, flags, mode));
REDIRECT_OPEN(open64, (const char *path, int flags, ...), (path, flags, mode));
REDIRECT_OPEN(openat, (int at, const char *path, int flags, ...), (at, path, flags, mode));
REDIRECT_OPEN(openat64, (int at, const char *path, int flags, ...), (at, path, flags, mode));
REDIRECT_WITH_FLAGS(__open_2);
REDIRECT_WITH_FLAGS(__open64_2);
REDIRECT_AT_WITH_FLAGS(__openat_2);
REDIRECT_AT_WITH_FLAGS(__openat64_2);
REDIRECT(void *, fopen, (const char *path, const char *mode), (path, mode));
REDIRECT(void *, fopen64, (const char *path, const char *mode), (path, mode));
REDIRECT(void *, freopen, (const char *path, const char *mode, void *file), (path, mode, file));
REDIRECT(void *, freopen64, (const char *path, const char *mode, void *file), (path, mode, file));

REDIRECT(void *, opendir, (const char *path), (path));
REDIRECT(int, chdir, (const char *path), (path));
REDIRECT_SCAN(scandir);
REDIRECT_SCAN(scandir64);

REDIRECT_WITH_FLAGS(access);
REDIRECT_WITH_FLAGS(eaccess);
REDIRECT_WITH_FLAGS(euidaccess);
REDIRECT(int, faccessat, (int at, const char *path, int mode, int flags), (at, path, mode, flags));
REDIRECT(char *, realpath, (const char *path, char *resolved), (path, resolved));
REDIRECT_READ(readlink);
REDIRECT_READ(listxattr);
REDIRECT_READ(llistxattr);
REDIRECT_GET_ATTRIBUTE(getxattr);
REDIRECT_GET_ATTRIBUTE(lgetxattr);

REDIRECT(int, statx, (int at, const char *path, int flags, unsigned mask, void *status),
         (at, path, flags, mask, status));
REDIRECT_STAT(stat);
REDIRECT_STAT(stat64);
REDIRECT_STAT(lstat);
REDIRECT_STAT(lstat64);
REDIRECT_STAT_AT(fstatat);
REDIRECT_STAT_AT(fstatat64);
/* Programs that were built before glibc 2.33 call these. */
REDIRECT_OLD_STAT(__xstat);
REDIRECT_OLD_STAT(__xstat64);
REDIRECT_OLD_STAT(__lxstat);
REDIRECT_OLD_STAT(__lxstat64);
REDIRECT_OLD_STAT_AT(__fxstatat);
REDIRECT_OLD_STAT_AT(__fxstatat64);
#if HAS_TIME64_NAMES
REDIRECT_STAT(__stat64_time64);
REDIRECT_STAT(__lstat64_time64);
REDIRECT_STAT_AT(__fstatat64_time64);
#endif
