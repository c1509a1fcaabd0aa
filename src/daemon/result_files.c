#include "cohil/daemon/result_files.h"

#include <errno.h>
#include <string.h>

#include "cohil/scenario/file_kind.h"

bool result_files_choose(struct result_files *files, enum result_file which, const char *path,
                         struct error *error)
{
    if (file_is_named_yaml(path))
        return fail(error, "results would be written over '%s'", path);
    files->paths[which] = path;
    return true;
}

bool result_files_open(struct result_files *files, struct error *error)
{
    for (size_t i = 0; i < RESULT_FILES; i++) {
        if (!files->paths[i])
            continue;
        files->files[i] = fopen(files->paths[i], "we");
        if (!files->files[i])
            return fail(error, "cannot write %s: %s", files->paths[i], strerror(errno));
    }
    return true;
}

void result_files_equip(const struct result_files *files, struct scenario *scenario)
{
    if (files->files[RESULT_CSV])
        scenario_record(scenario, files->files[RESULT_CSV]);
    if (files->files[RESULT_HTML])
        report_plot(scenario);
}

void result_files_write(const struct result_files *files, const struct report *report)
{
    if (files->files[RESULT_JUNIT])
        report_write_junit(report, files->files[RESULT_JUNIT]);
    if (files->files[RESULT_HTML])
        report_write_html(report, files->files[RESULT_HTML]);
}

bool result_files_close(struct result_files *files, struct error *error)
{
    bool whole = true;

    for (size_t i = 0; i < RESULT_FILES; i++) {
        const bool failed_before = files->files[i] && ferror(files->files[i]);

        if (files->files[i] && fclose(files->files[i]) != 0)
            whole = fail(error, "cannot write %s: %s", files->paths[i], strerror(errno));
        else if (failed_before)
            whole = fail(error, "cannot write all of %s", files->paths[i]);
        files->files[i] = NULL;
    }
    return whole;
}
