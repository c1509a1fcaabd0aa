/* The keys that a device file sets for all its nodes, and a bench file for one. */
#include "stack.h"

const struct node_options usual_node_options = {
    .boot_ms = 5,
    .tpdo_on_change = true,
    .download = {.size = OD_MAX_BYTES, .flash_ms = 20},
};

static bool read_download(const struct doc *doc, struct download_options *download,
                          struct error *error)
{
    const struct doc *identification = doc_get(doc, "identification");

    if (!doc || doc->kind == DOC_TEXT)
        return doc_bool(doc, &download->on, error);
    download->on = true;
    download->has_identification |= identification != NULL;
    return doc_expect_keys(doc, "size flash-time identification", error) &&
           doc_unsigned(doc_get(doc, "size"), 1, OD_MAX_BYTES, &download->size, error) &&
           doc_duration(doc_get(doc, "flash-time"), &download->flash_ms, error) &&
           doc_unsigned(identification, 0, UINT32_MAX, &download->identification, error);
}

bool node_options_read(const struct doc *map, struct node_options *options, struct error *error)
{
    return doc_duration(doc_get(map, "boot-time"), &options->boot_ms, error) &&
           doc_bool(doc_get(map, "self-start"), &options->self_start, error) &&
           doc_bool(doc_get(map, "tpdo-on-change"), &options->tpdo_on_change, error) &&
           read_download(doc_get(map, "program-download"), &options->download, error);
}

bool canopen_configure(struct canopen *canopen, const struct doc *node, struct error *error)
{
    const struct doc *self_start = doc_get(node, "self-start");
    const struct doc *download = doc_get(node, "program-download");

    if (!node_options_read(node, &canopen->options, error))
        return false;
    if (self_start && canopen->options.self_start && !canopen->objects->nmt_startup)
        return doc_fail(self_start, error, "the device has no 1F80h to start itself by");
    if (download && canopen->options.download.on && canopen->objects->program_count == 0)
        return doc_fail(download, error, "program download needs 1F50h and 1F51h in the device");
    return true;
}
