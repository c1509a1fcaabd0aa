/*
 * A node's lasting memory as readable YAML. The last line is a checksum of the rest, so a file that
 * was cut short or damaged is refused whole.
 */
#pragma once

#include "cohil/base/buffer.h"
#include "cohil/canopen/canopen.h"

/* Adds the parts that the memory has. `device` is the device's name. */
void saved_file_write(const struct canopen_memory *memory, const char *device, struct buffer *text);

/*
 * `text` holds `size` bytes of any kind; `name` is for messages. On success the caller releases
 * memory->parameters with od_snapshot_release(). On failure the memory is left empty.
 */
bool saved_file_read(const char *text, size_t size, const char *name, const char *device,
                     const struct od_dictionary *dictionary, struct canopen_memory *memory,
                     struct error *error);
