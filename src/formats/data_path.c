#include "cohil/formats/data_path.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { DEEPEST_IN_CHECKOUT = 6 }; /* build/unit/sim/bus/test_bus, and a room in that */

static bool go_up(char *path)
{
    char *slash = strrchr(path, '/');

    if (slash)
        *slash = '\0';
    return slash != NULL;
}

static const char *existing(struct arena *arena, const char *folder, const char *name)
{
    const char *path = arena_printf(arena, "%s/%s", folder, name);

    return access(path, F_OK) == 0 ? path : NULL;
}

static const char *from_checkout(struct arena *arena, const char *program_folder, const char *name)
{
    char *folder = arena_text(arena, program_folder);

    for (int level = 1; level < DEEPEST_IN_CHECKOUT && go_up(folder); level++) {
        if (existing(arena, folder, "include/cohil"))
            return existing(arena, folder, name);
    }
    return NULL;
}

const char *data_path(struct arena *arena, const char *in_checkout, const char *installed)
{
    char folder[PATH_MAX] = "";
    const char *path;

    if (readlink("/proc/self/exe", folder, sizeof(folder) - 1) <= 0 || !go_up(folder))
        return NULL;
    path = from_checkout(arena, folder, in_checkout);
    if (path)
        return path;
    return go_up(folder) ? existing(arena, folder, installed) : NULL;
}
