#include "panel.h"

#include <string.h>

#include "cohil/base/embed.h"
#include "cohil/formats/text_file.h"
#include "cohil/scenario/dygraphs.h"

#define ITEM(symbol, name) EMBED_FILE(symbol, "src/daemon/panel/" name);
#include "panel_file.list"
#undef ITEM

#define ITEM(symbol, name) {"/" name, symbol},
static const struct {
    const char *path, *text;
} files[] = {
    {"/dygraph.js", dygraphs_script},
#include "panel_file.list"
};

static const char *type_of(const char *path)
{
    if (path_has_extension(path, ".js"))
        return "text/javascript; charset=utf-8";
    if (path_has_extension(path, ".css"))
        return "text/css; charset=utf-8";
    return path_has_extension(path, ".svg") ? "image/svg+xml" : "text/html; charset=utf-8";
}

bool panel_find(const char *path, struct panel_file *file)
{
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (strcmp(files[i].path, path) == 0) {
            *file = (struct panel_file){type_of(path), files[i].text, strlen(files[i].text)};
            return true;
        }
    }
    return false;
}
