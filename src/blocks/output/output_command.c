/*
 * The bus has a process value and a state bit for each output. The output's command port offers the
 * one that suits its type. Both change only when written, so ticks leave them alone.
 */
#include "output.h"

enum { BITS_PER_ENTRY = 8 };

static struct port *command_port(const struct outputs *outputs, size_t index)
{
    return &outputs->host->ports[outputs->config->command_ports + index];
}

static bool read_state_bit(const struct outputs *outputs, size_t index)
{
    const struct role *bits = &outputs->config->base.roles[OUT_COMMAND_BITS];
    uint64_t group = od_bits(outputs->host->od, role_entry(bits, index / BITS_PER_ENTRY));

    return (group >> index % BITS_PER_ENTRY & 1) ||
           output_setting(outputs, OUT_COMMAND_STATE, index) != 0;
}

static void read_command(struct outputs *outputs, size_t index)
{
    struct port *port = command_port(outputs, index);
    struct schedule *schedule = outputs->host->schedule;
    struct port *bit = &outputs->channels[index].state_bit;

    port_set(schedule, bit, read_state_bit(outputs, index));
    port_set(schedule, port,
             port->bounded ? output_setting(outputs, OUT_COMMAND, index) : bit->value);
}

void output_commands_refresh(struct outputs *outputs)
{
    for (size_t i = 0; i < outputs->config->base.channels; i++) {
        const struct output_channel *channel = &outputs->channels[i];
        struct port *port = command_port(outputs, i);

        port->used = true;
        port->bounded =
            !output_is_digital(channel->type) && channel->pin->spec->role != PIN_SWITCH_OUTPUT;
        port->low = port->bounded ? channel->profile.pv1 : 0;
        port->high = port->bounded ? channel->profile.pv2 : 0;
        read_command(outputs, i);
    }
}

/* The entry's new value concerns `width` channels for each that its role would count. */
static void read_if_written(struct outputs *outputs, enum output_role which,
                            const struct od_entry *entry, size_t width)
{
    const struct role *role = &outputs->config->base.roles[which];
    size_t count = outputs->config->base.channels;
    size_t group;

    if (role->object != entry->object || !role_matches(role, entry, &group))
        return;
    if (role->shared)
        width = count;
    for (size_t i = group * width; i < (group + 1) * width && i < count; i++)
        read_command(outputs, i);
}

void output_commands_written(void *state, const struct od_write *write)
{
    read_if_written(state, OUT_COMMAND, write->entry, 1);
    read_if_written(state, OUT_COMMAND_STATE, write->entry, 1);
    read_if_written(state, OUT_COMMAND_BITS, write->entry, BITS_PER_ENTRY);
}

void output_commands_time_out(struct outputs *outputs, bool timed_out)
{
    outputs->timed_out = timed_out;
    for (size_t i = 0; i < outputs->config->base.channels; i++)
        port_set_error(outputs->host->schedule, command_port(outputs, i), timed_out);
}

const struct port *output_command_as_state(const struct outputs *outputs, const struct port *port)
{
    for (size_t i = 0; i < outputs->config->base.channels; i++)
        if (port == command_port(outputs, i))
            return &outputs->channels[i].state_bit;
    return port;
}
