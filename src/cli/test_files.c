#include "test_files.h"

#include <errno.h>
#include <fts.h>
#include <string.h>

#include "cohil/formats/text_file.h"

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool is_wanted(const FTSENT *entry)
{
    if (entry->fts_info == FTS_D || entry->fts_info == FTS_DP || entry->fts_info == FTS_DC)
        return false;
    /* What cannot be read is kept, so that reading it gives the error. */
    return entry->fts_level == FTS_ROOTLEVEL || entry->fts_info == FTS_DNR ||
           path_has_extension(entry->fts_name, ".yaml") ||
           path_has_extension(entry->fts_name, ".yml");
}

bool test_files_add(struct test_files *files, char *path, struct error *error)
{
    FTS *walk = fts_open((char *[]){path, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    size_t count_before = files->count;

    if (!walk)
        return fail(error, "cannot open '%s': %s", path, strerror(errno));
    for (FTSENT *entry; (entry = fts_read(walk));) {
        if (entry->fts_level > FTS_ROOTLEVEL && entry->fts_name[0] == '.') {
            fts_set(walk, entry, FTS_SKIP);
        } else if (is_wanted(entry)) {
            files->paths = arena_grow(&files->arena, files->paths, files->count, sizeof(char *));
            files->paths[files->count++] = arena_text(&files->arena, entry->fts_path);
        }
    }
    fts_close(walk);
    return files->count > count_before || fail(error, "%s: no scenario in this folder", path);
}
