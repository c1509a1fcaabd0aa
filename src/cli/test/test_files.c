#include "test_files.h"

#include <errno.h>
#include <fts.h>
#include <string.h>
#include <sys/stat.h>

#include "cohil/formats/yaml.h"
#include "cohil/scenario/file_kind.h"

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
           file_is_named_yaml(entry->fts_name);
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
            files->items =
                arena_grow(&files->arena, files->items, files->count, sizeof(*files->items));
            files->items[files->count++] = (struct test_file){
                arena_text(&files->arena, entry->fts_path), entry->fts_level == FTS_ROOTLEVEL};
        }
    }
    fts_close(walk);
    return files->count > count_before || fail(error, "%s: no scenario in this folder", path);
}

struct survey {
    enum file_kind kind;
    bool could_be_part; /* of another file: it is no whole scenario */
};

/* A pipe can be read only once, and that is left to the test. */
static struct survey survey_file(const char *path, struct text_set *parts)
{
    struct survey survey = {FILE_UNKNOWN, false};
    struct arena arena = {0};
    struct error ignored;
    struct stat status;
    const struct doc *root = stat(path, &status) == 0 && S_ISREG(status.st_mode)
                                 ? yaml_read_file(&arena, path, &ignored)
                                 : NULL;

    if (root) {
        survey = (struct survey){file_kind_of(root), !doc_get(root, "bench")};
        file_add_parts(root, parts);
    }
    arena_release(&arena);
    return survey;
}

/* A scenario that has lost its `bench` must not drop out of a run without a word. */
static bool is_to_be_played(struct test_file file, struct survey survey,
                            const struct text_set *parts, const struct warner *warner)
{
    const bool is_part = survey.could_be_part && file_is_among(file.path, parts);

    if (is_part || file.named)
        return !is_part;
    if (survey.kind == FILE_STEPS)
        warn_at(warner, (struct place){.file = file.path},
                "not played: it has no 'bench', and no file of this run includes it");
    return survey.kind == FILE_SCENARIO || survey.kind == FILE_UNKNOWN;
}

bool test_files_sift(struct test_files *files, const struct warner *warner, struct error *error)
{
    struct survey *surveys = ARENA_ARRAY(&files->arena, struct survey, files->count);
    struct text_set parts = {0};
    size_t kept = 0;

    for (size_t i = 0; i < files->count; i++)
        surveys[i] = survey_file(files->items[i].path, &parts);
    for (size_t i = 0; i < files->count; i++)
        if (is_to_be_played(files->items[i], surveys[i], &parts, warner))
            files->items[kept++] = files->items[i];
    files->count = kept;
    text_set_release(&parts);
    return kept > 0 || fail(error, "there is no scenario among these files");
}
