#include "environment.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cohil/daemon/control_path.h"
#include "cohil/formats/data_path.h"
#include "cohil/link/virtual_can.h"
#include "daemon/clock/virtual_clock.h"

struct settings {
    struct arena *arena;
    char **items;
    size_t count;
};

static void append(struct settings *settings, char *item)
{
    settings->items = arena_grow(settings->arena, settings->items, settings->count, sizeof item);
    settings->items[settings->count++] = item;
}

/* The first setting of a variable stands. */
static void add(struct settings *settings, const char *setting)
{
    for (size_t i = 0; i < settings->count; i++)
        if (strncmp(setting, settings->items[i], strcspn(setting, "=") + 1) == 0)
            return;
    append(settings, arena_text(settings->arena, setting));
}

static const char *inherited(const char *name)
{
    const char *value = getenv(name);

    return value ? value : "";
}

/* Adds the library to the list, by a path that LD_PRELOAD can hold. */
static bool add_library(struct arena *arena, const char *name, const char **list,
                        struct error *error)
{
    const char *path = data_path(arena, arena_printf(arena, "build/%s", name),
                                 arena_printf(arena, "lib/cohil/%s", name));
    const int fd = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;

    if (fd < 0)
        return fail(error, "cannot find %s, which belongs in build/ or in PREFIX/lib/cohil/", name);
    /* LD_PRELOAD is split at these and has no quoting. The descriptor stays open to the end. */
    if (strpbrk(path, " :$"))
        path = arena_printf(arena, "/proc/%d/fd/%d", getpid(), fd);
    else
        close(fd);
    *list = arena_printf(arena, "%s%s%s", *list, **list ? ":" : "", path);
    return true;
}

/* The program may change its folder, so the path is absolute if a socket's address can hold that.
 */
static const char *control_setting(struct arena *arena, const char *path)
{
    char *absolute = *path == '/' ? NULL : realpath(path, NULL);
    struct sockaddr_un address;
    struct error ignored;
    bool fits = absolute && control_address(absolute, &address, &ignored);
    const char *setting = arena_printf(arena, "COHIL_CONTROL=%s", fits ? absolute : path);

    free(absolute);
    return setting;
}

char **environment_for_program(struct arena *arena, const struct daemon *daemon,
                               struct error *error)
{
    struct settings settings = {.arena = arena};
    const char *libraries = inherited("LD_PRELOAD");

    if ((daemon->virtual_clock && !add_library(arena, "libcohil-clock.so", &libraries, error)) ||
        !add_library(arena, "libcohil-preload.so", &libraries, error))
        return NULL;
    add(&settings, control_setting(arena, daemon->control_path));
    add(&settings, virtual_can_environment(daemon->virtual_can));
    add(&settings, arena_printf(arena, "LD_PRELOAD=%s", libraries));
    /* Or a program built with AddressSanitizer refuses to start behind any library. */
    add(&settings,
        arena_printf(arena, "ASAN_OPTIONS=verify_asan_link_order=0:%s", inherited("ASAN_OPTIONS")));
    if (daemon->virtual_clock)
        add(&settings, virtual_clock_setting(daemon->virtual_clock));
    /* Its output goes to a terminal, so that it comes line by line, but ends up in a report. */
    if (daemon->options->test)
        add(&settings, "TERM=dumb");
    for (char **setting = environ; *setting; setting++)
        add(&settings, *setting);
    /* The order of Python's sets is otherwise another in each run. */
    if (daemon->virtual_clock)
        add(&settings, "PYTHONHASHSEED=0");
    append(&settings, NULL);
    return settings.items;
}
