/* Does what a program has asked for. */
#include <errno.h>
#include <string.h>

#include "link/exec/adapter/adapter_netlink.h"
#include "link/exec/bcm/bcm.h"
#include "virtual_kernel.h"

static int send_frame(struct virtual_socket *socket, const struct virtual_call *call)
{
    const int index =
        call->message.argument == WIRE_BOUND_INDEX ? socket->index : call->message.argument;
    struct virtual_adapter *adapter = virtual_traffic_adapter(socket->owner, index);
    int result;

    if (!adapter)
        return index == WIRE_NO_ADDRESS ? -EINVAL : -ENXIO;
    if (call->size != CAN_MTU)
        return -EINVAL;
    result = virtual_traffic_send(socket, adapter, &call->message.data.frame);
    return result < 0 ? result : (int)CAN_MTU;
}

static int send_message(struct virtual_socket *socket, const struct virtual_call *call)
{
    socket->last_result =
        socket->protocol == CAN_BCM ? bcm_command(socket, call) : send_frame(socket, call);
    /* When write() returns, other sockets can read the frame. */
    virtual_traffic_flush(socket->owner);
    return socket->last_result;
}

static int attach(struct virtual_socket *socket, int index)
{
    const struct virtual_adapter *adapter = virtual_traffic_adapter(socket->owner, index);

    if (index == WIRE_NO_ADDRESS)
        return -EINVAL;
    if (socket->protocol == CAN_BCM && socket->bound)
        return -EISCONN;
    if (index != 0 && !adapter)
        return -ENODEV;
    socket->bound = true;
    socket->index = index;
    if (socket->protocol == CAN_RAW && adapter && !adapter->up) {
        virtual_traffic_tell_down(socket);
        virtual_socket_flush(socket);
    }
    return 0;
}

static int perform_raw(struct virtual_socket *socket, struct virtual_call *call)
{
    struct wire_message *message = &call->message;

    switch (message->operation) {
    case WIRE_BIND:
        return attach(socket, message->argument);
    case WIRE_GET_BOUND:
        return socket->index;
    case WIRE_SET_OPTION:
        return raw_options_set(&socket->options, message->argument, &message->data, call->size);
    case WIRE_GET_OPTION:
        return raw_options_get(&socket->options, message->argument, &message->data);
    default:
        return -EOPNOTSUPP;
    }
}

static int change_link(struct virtual_can *self, struct virtual_adapter *adapter,
                       const struct virtual_call *call)
{
    const bool was_up = adapter->up;
    const int result = adapter_netlink_change(adapter, &call->message.data, call->size);

    if (!was_up || adapter->up)
        return result;
    for (struct virtual_socket *each = self->sockets; each; each = each->next)
        if (virtual_traffic_adapter(self, each->index) == adapter)
            virtual_traffic_tell_down(each);
    virtual_traffic_flush(self);
    return result;
}

static int perform_on_interface(struct virtual_can *self, struct virtual_call *call)
{
    struct wire_message *message = &call->message;
    struct virtual_adapter *adapter = virtual_traffic_adapter(self, message->argument);

    if (!adapter)
        return -ENODEV;
    adapter_files_take_writes(&self->files, self->names, self->name_count);
    switch (message->operation) {
    case WIRE_GET_FLAGS:
        return (int)virtual_adapter_flags(adapter);
    case WIRE_GET_QUEUE_LENGTH:
        return (int)(adapter->queue_length & INT32_MAX);
    case WIRE_DESCRIBE_LINK:
        return (int)adapter_netlink_describe(&self->names[message->argument - WIRE_FIRST_INDEX],
                                             &message->data);
    default:
        return change_link(self, adapter, call);
    }
}

static int publish(struct virtual_can *self, struct wire_message *message)
{
    const char *folder = self->files.folder;

    if (!adapter_files_publish(&self->files, self->names, self->name_count, message->argument))
        return -EIO;
    memcpy(&message->data, folder, strlen(folder) + 1);
    return (int)strlen(folder) + 1;
}

static int perform(struct virtual_socket *socket, struct virtual_call *call)
{
    switch (call->message.operation) {
    case WIRE_SEND:
        return send_message(socket, call);
    case WIRE_RECALL:
        return socket->last_result;
    case WIRE_IDENTIFY:
        return (int)socket->number;
    case WIRE_GET_PROTOCOL:
        return socket->protocol;
    case WIRE_GET_TIME:
        return (int)(virtual_now_us(socket->owner) / 1000 & INT32_MAX);
    case WIRE_CONNECT:
        return socket->protocol == CAN_BCM ? attach(socket, call->message.argument) : -EOPNOTSUPP;
    case WIRE_GET_FLAGS:
    case WIRE_GET_QUEUE_LENGTH:
    case WIRE_DESCRIBE_LINK:
    case WIRE_CHANGE_LINK:
        return perform_on_interface(socket->owner, call);
    case WIRE_PUBLISH:
        return publish(socket->owner, &call->message);
    default:
        return socket->protocol == CAN_RAW ? perform_raw(socket, call) : -EOPNOTSUPP;
    }
}

int virtual_call_perform(struct virtual_socket *socket, struct virtual_call *call, size_t *size)
{
    const int operation = call->message.operation, result = perform(socket, call);
    const bool has_data = operation == WIRE_GET_OPTION || operation == WIRE_DESCRIBE_LINK ||
                          operation == WIRE_PUBLISH;

    *size = has_data && result > 0 ? (size_t)result : 0;
    return result;
}
