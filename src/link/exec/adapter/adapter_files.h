/*
 * What programs find in /sys/class/net and /proc/net/dev. The library sends them to a folder of
 * real files, so that every way to read a file works. It is made when it is first asked for.
 */
#pragma once

#include "link/exec/virtual_can_wire.h"
#include "virtual_adapter.h"

/* Zeroed: nothing has been asked for. */
struct adapter_files {
    char folder[256];
    uint32_t queue_lengths[WIRE_MAX_NAMES]; /* as each name's file was written */
};

/* Brings up to date what WIRE_PUBLISH's argument names. */
bool adapter_files_publish(struct adapter_files *files, const struct adapter_name *names,
                           size_t count, int wanted);
/* Applies what programs have written to tx_queue_len. */
void adapter_files_take_writes(struct adapter_files *files, const struct adapter_name *names,
                               size_t count);
void adapter_files_remove(const struct adapter_files *files);
