/* The files of the front panel, built into the program: the folder web/, and dygraphs. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct panel_file {
    const char *type; /* as a Content-Type */
    const char *data;
    size_t size;
};

/* By the path of its URL: "/index.html". */
bool panel_find(const char *path, struct panel_file *file);
