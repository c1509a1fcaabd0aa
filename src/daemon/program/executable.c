#include "executable.h"

#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int open_program(struct arena *arena, const char *name, const char *folder)
{
    const char *search = getenv("PATH");
    char *folders = arena_text(arena, search ? search : "/bin:/usr/bin");

    if (strchr(name, '/'))
        return open(folder && *name != '/' ? arena_printf(arena, "%s/%s", folder, name) : name,
                    O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    for (const char *each; (each = strsep(&folders, ":"));) {
        const char *path = arena_printf(arena, "%s/%s", *each ? each : ".", name);

        if (access(path, X_OK) == 0)
            return open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    }
    return -1;
}

static bool read_at(int fd, void *data, size_t size, size_t offset)
{
    return pread(fd, data, size, (off_t)offset) == (ssize_t)size;
}

static bool has_interpreter(int fd, const ElfW(Ehdr) * file)
{
    ElfW(Phdr) segment;

    for (size_t i = 0; i < file->e_phnum; i++)
        if (read_at(fd, &segment, sizeof segment, file->e_phoff + i * file->e_phentsize) &&
            segment.p_type == PT_INTERP)
            return true;
    return false;
}

static bool read_section(int fd, const ElfW(Ehdr) * file, size_t index, ElfW(Shdr) * section)
{
    return read_at(fd, section, sizeof *section, file->e_shoff + index * file->e_shentsize);
}

/* `go version` finds its answer there, so even a stripped program has it. */
static bool is_go(int fd, const ElfW(Ehdr) * file)
{
    static const char wanted[] = ".go.buildinfo";
    ElfW(Shdr) names, section;
    char name[sizeof wanted];

    if (!read_section(fd, file, file->e_shstrndx, &names))
        return false;
    for (size_t i = 0; i < file->e_shnum; i++)
        if (read_section(fd, file, i, &section) &&
            read_at(fd, name, sizeof name, names.sh_offset + section.sh_name) &&
            memcmp(name, wanted, sizeof name) == 0)
            return true;
    return false;
}

static bool changes_identity(int fd)
{
    struct stat file;

    return fstat(fd, &file) == 0 && (((file.st_mode & S_ISUID) && file.st_uid != getuid()) ||
                                     ((file.st_mode & S_ISGID) && file.st_gid != getgid()));
}

static const char *find_obstacle(int fd)
{
    ElfW(Ehdr) file;

    if (!read_at(fd, &file, sizeof file, 0) || memcmp(file.e_ident, ELFMAG, SELFMAG) != 0)
        return NULL;
    if (file.e_ident[EI_CLASS] != (sizeof(void *) == 8 ? ELFCLASS64 : ELFCLASS32))
        return "built for another word size";
    if (is_go(fd, &file))
        return "written in Go, which passes the C library by";
    if (!has_interpreter(fd, &file))
        return "statically linked";
    return changes_identity(fd) ? "set-user-ID or set-group-ID" : NULL;
}

const char *executable_obstacle(const char *name, const char *folder)
{
    struct arena arena = {0};
    const int fd = open_program(&arena, name, folder);
    const char *obstacle = fd < 0 ? NULL : find_obstacle(fd);

    if (fd >= 0)
        close(fd);
    arena_release(&arena);
    return obstacle;
}
