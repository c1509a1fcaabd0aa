/* The master's side of NMT node control. */
#include "cohil/scenario/master.h"

bool nmt_command_read(const struct doc *name, uint8_t *command, struct error *error)
{
    static const char *const names[] = {"start", "stop", "pre-operational", "reset-node",
                                        "reset-communication"};
    static const uint8_t codes[] = {0x01, 0x02, 0x80, 0x81, 0x82};
    unsigned choice = 0;

    if (!doc_choice(name, "NMT command", names, COUNT_OF(names), &choice, error))
        return false;
    *command = codes[choice];
    return true;
}

void nmt_command_node(struct node *node, uint8_t command, const void *origin)
{
    bus_send(node->bus, &(struct frame){.size = 2, .data = {command, canopen_id(node->canopen)}},
             origin);
}

void nmt_command_all(struct bench *bench, struct bus *bus, uint8_t command, const void *origin)
{
    for (size_t i = 0; i < bench->bus_count; i++)
        if (!bus || bus == bench->buses[i])
            bus_send(bench->buses[i], &(struct frame){.size = 2, .data = {command}}, origin);
}
