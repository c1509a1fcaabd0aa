#include "exec_program.h"

#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cohil/formats/data_path.h"

#define LIBRARY "libcohil-preload.so"

const char *exec_find_library(struct arena *arena, struct error *error)
{
    const char *path = data_path(arena, "build/" LIBRARY, "lib/cohil/" LIBRARY);
    int fd = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;

    if (fd < 0) {
        error_set(error, NOWHERE,
                  "cannot find " LIBRARY ", which belongs in build/ or in PREFIX/lib/cohil/");
        return NULL;
    }
    /* LD_PRELOAD is split at these and has no quoting. The descriptor stays open to the end. */
    if (strpbrk(path, " :$"))
        return arena_printf(arena, "/proc/%d/fd/%d", getpid(), fd);
    close(fd);
    return path;
}

static bool same_variable(const char *setting, const char *other)
{
    return strncmp(setting, other, strcspn(setting, "=") + 1) == 0;
}

static const char *inherited(const char *name)
{
    const char *value = getenv(name);

    return value ? value : "";
}

char **exec_environment(struct arena *arena, const char *library, const char *control,
                        const char *interfaces)
{
    const char *others = inherited("LD_PRELOAD");
    char *const ours[] = {
        arena_text(arena, control),
        arena_text(arena, interfaces),
        arena_printf(arena, "LD_PRELOAD=%s%s%s", others, *others ? ":" : "", library),
        /* Or a program built with AddressSanitizer refuses to start behind any library. */
        arena_printf(arena, "ASAN_OPTIONS=verify_asan_link_order=0:%s", inherited("ASAN_OPTIONS")),
    };
    size_t count = 0;
    char **all;

    while (environ[count])
        count++;
    all = ARENA_ARRAY(arena, char *, count + COUNT_OF(ours) + 1);
    memcpy(all, ours, sizeof ours);
    count = COUNT_OF(ours);
    for (char **setting = environ; *setting; setting++) {
        bool replaced = false;

        for (size_t i = 0; i < COUNT_OF(ours); i++)
            replaced = replaced || same_variable(ours[i], *setting);
        if (!replaced)
            all[count++] = *setting;
    }
    return all;
}

static int open_program(struct arena *arena, const char *name)
{
    char *folders = arena_text(arena, getenv("PATH") ? inherited("PATH") : "/bin:/usr/bin");

    if (strchr(name, '/'))
        return open(name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    for (const char *folder; (folder = strsep(&folders, ":"));) {
        const char *path = arena_printf(arena, "%s/%s", *folder ? folder : ".", name);

        if (access(path, X_OK) == 0)
            return open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    }
    return -1;
}

static bool has_interpreter(int fd, const ElfW(Ehdr) * file)
{
    ElfW(Phdr) segment;

    for (size_t i = 0; i < file->e_phnum; i++)
        if (pread(fd, &segment, sizeof segment, (off_t)(file->e_phoff + i * file->e_phentsize)) ==
                (ssize_t)sizeof segment &&
            segment.p_type == PT_INTERP)
            return true;
    return false;
}

static bool changes_identity(int fd)
{
    struct stat file;

    return fstat(fd, &file) == 0 && (((file.st_mode & S_ISUID) && file.st_uid != getuid()) ||
                                     ((file.st_mode & S_ISGID) && file.st_gid != getgid()));
}

/* NULL for a script, and for whatever cannot be read. */
static const char *find_obstacle(int fd)
{
    ElfW(Ehdr) file;

    if (pread(fd, &file, sizeof file, 0) != (ssize_t)sizeof file ||
        memcmp(file.e_ident, ELFMAG, SELFMAG) != 0)
        return NULL;
    if (file.e_ident[EI_CLASS] != (sizeof(void *) == 8 ? ELFCLASS64 : ELFCLASS32))
        return "built for another word size";
    if (!has_interpreter(fd, &file))
        return "statically linked";
    return changes_identity(fd) ? "set-user-ID or set-group-ID" : NULL;
}

void exec_check_program(struct arena *arena, const char *name, const struct warner *warner)
{
    int fd = open_program(arena, name);
    const char *obstacle;

    if (fd < 0)
        return;
    obstacle = find_obstacle(fd);
    close(fd);
    if (obstacle)
        warn_at(warner, NOWHERE,
                "%s is %s, so it loads no library and its CAN sockets will not reach the bench.\n"
                "It can still use --can, --socketcand or --slcan.",
                name, obstacle);
}
