/* Where device files are: shipped ones by name, others by path. */
#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/formats/data_path.h"
#include "cohil/formats/kept_files.h"
#include "cohil/formats/text_file.h"
#include "device_parts.h"

static const char EXTENSION[] = ".yaml";

static const char *shipped_folder(struct arena *arena)
{
    return data_path(arena, "devices", "share/cohil/devices");
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

const char **device_names_in(struct arena *arena, const char *folder, size_t *count)
{
    const char *path = shipped_folder(arena);
    DIR *files = path ? opendir(arena_printf(arena, "%s/%s", path, folder)) : NULL;
    const char **names = NULL;

    *count = 0;
    if (!files)
        return NULL;
    for (const struct dirent *file; (file = readdir(files));) {
        if (*file->d_name == '.' || !path_has_extension(file->d_name, EXTENSION))
            continue;
        names = arena_grow(arena, names, *count, sizeof(*names));
        names[(*count)++] =
            arena_copy(arena, file->d_name, strlen(file->d_name) - strlen(EXTENSION));
    }
    closedir(files);
    if (names)
        qsort(names, *count, sizeof(*names), compare_names);
    return names;
}

const char **device_shipped_names(struct arena *arena, size_t *count)
{
    return device_names_in(arena, ".", count);
}

static const char *find_shipped(struct arena *arena, const char *name)
{
    const char *folder = shipped_folder(arena);
    char *path;

    if (!folder || strchr(name, '.') || *name == '/')
        return NULL;
    path = arena_printf(arena, "%s/%s%s", folder, name, EXTENSION);
    for (char *c = path + strlen(folder); *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return kept_file_access(path) == 0 ? path : NULL;
}

static void explain_unknown(struct arena *arena, const char *name, struct place place,
                            struct error *error)
{
    struct name_hint hint = {.wrong = name};
    size_t count;
    const char **names = device_shipped_names(arena, &count);

    for (size_t i = 0; i < count; i++)
        name_hint_offer(&hint, names[i]);
    name_hint_error(&hint, "device", place, error);
    if (count == 0)
        error_append(error, "; the shipped device files were not found");
}

const char *device_locate(struct arena *arena, const char *name, struct place place,
                          struct error *error)
{
    const char *path = find_shipped(arena, name);
    int cause;

    if (path)
        return path;
    if (!strpbrk(name, "./")) {
        explain_unknown(arena, name, place, error);
        return NULL;
    }
    path = path_beside(arena, place.file, name);
    cause = kept_file_access(path);
    if (cause == 0)
        return path;
    error_set(error, place, "cannot read the device file %s: %s", path, strerror(cause));
    return NULL;
}
