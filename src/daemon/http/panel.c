#include "panel.h"

#include <string.h>

#include "cohil/base/embed.h"
#include "cohil/formats/text_file.h"
#include "cohil/scenario/dygraphs.h"

/* clang-format off */
#define EACH_FILE(X) \
    X(box, js) \
    X(cards, css) \
    X(cards, js) \
    X(client, js) \
    X(controls, js) \
    X(dictionary, js) \
    X(dom, js) \
    X(entry_row, js) \
    X(faults, js) \
    X(first_signals, js) \
    X(forcing, js) \
    X(format, js) \
    X(gauge, js) \
    X(graph, js) \
    X(icon, svg) \
    X(index, html) \
    X(inspector, js) \
    X(instruments, css) \
    X(inventory, js) \
    X(lane, js) \
    X(layers, js) \
    X(layout, css) \
    X(layout, js) \
    X(machine, css) \
    X(machine, js) \
    X(main, js) \
    X(motor, js) \
    X(notice, js) \
    X(overrides, js) \
    X(rack, js) \
    X(recording, js) \
    X(scope, js) \
    X(status, js) \
    X(terminal_row, js) \
    X(theme, css) \
    X(trace, js)
/* clang-format on */

#define EMBED(name, type) EMBED_FILE(panel_##name##_##type, "src/daemon/web/" #name "." #type);
EACH_FILE(EMBED)

#define ROW(name, type) {"/" #name "." #type, panel_##name##_##type},
static const struct {
    const char *path, *text;
} files[] = {EACH_FILE(ROW){"/dygraph.js", dygraphs_script}};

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
