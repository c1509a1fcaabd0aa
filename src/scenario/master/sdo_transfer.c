/* An SDO client at work on a bench: objects by name, time-outs, and the outcome in words. */
#include <stdlib.h>
#include <string.h>

#include "cohil/base/number.h"
#include "cohil/scenario/master.h"
#include "cohil/sim/decode.h"

static bool find_by_address(struct bench *bench, const struct doc *name, struct sdo_order *order,
                            struct error *error)
{
    const char *dot = strchr(name->text, '.');
    struct arena arena = {0};

    if (!dot)
        return doc_fail(name, error, "expected NODE.OBJECT, such as boom.2330.01");
    order->node = bench_need_node(bench, arena_copy(&arena, name->text, (size_t)(dot - name->text)),
                                  name->place, error);
    arena_release(&arena);
    if (!order->node || !od_address_parse(dot + 1, name->place, &order->address, error))
        return false;
    order->entry = od_resolve(&order->node->device->dictionary, dot + 1, name->place, error);
    return true;
}

/* Such as one of the bench's `names`. */
static bool find_as_signal(struct bench *bench, const struct doc *name, struct sdo_order *order)
{
    struct signal signal;
    struct error ignored;

    if (!signal_find(bench, name->text, NOWHERE, &signal, &ignored) || signal.kind != SIGNAL_OBJECT)
        return false;
    order->node = signal.node;
    order->entry = signal.entry;
    order->address = (struct od_address){.index = signal.entry->index, .sub = signal.entry->sub};
    return true;
}

bool sdo_order_read(struct bench *bench, const struct doc *name, bool may_lack,
                    struct sdo_order *order, struct error *error)
{
    *order = (struct sdo_order){0};
    if (!doc_expect(name, DOC_TEXT, error) ||
        !(find_as_signal(bench, name, order) || find_by_address(bench, name, order, error)))
        return false;
    order->type = order->entry ? order->entry->type : OD_U32;
    return order->entry || may_lack;
}

bool sdo_order_write(struct arena *arena, const struct doc *value, struct sdo_order *order,
                     struct error *error)
{
    uint8_t bytes[sizeof(order->value.bits)];
    const char *text = "";

    if (!doc_text(value, &text, error))
        return false;
    if (order->entry
            ? !object_value_parse(order->entry, text, value->place, arena, &order->value, error)
            : !od_value_parse(order->type, text, value->place, arena, &order->value, error))
        return false;
    order->writes = true;
    if (!od_is_bytes(order->type)) {
        order->value.size = od_types[order->type].size;
        little_endian_put(bytes, order->value.size, order->value.bits);
        order->value.bytes = arena_copy(arena, bytes, order->value.size);
    }
    return true;
}

static void ask(struct sdo_transfer *transfer, struct frame request)
{
    transfer->asked_ms = transfer->order.node->bench->now_ms;
    bus_send(transfer->order.node->bus, &request, transfer->origin);
}

void sdo_transfer_start(struct sdo_transfer *transfer, const struct sdo_order *order,
                        uint64_t timeout_ms, const void *origin)
{
    const struct od_entry *entry = order->entry;
    struct sdo_client *client = &transfer->client;

    transfer->order = *order;
    transfer->timeout_ms = timeout_ms;
    transfer->origin = origin;
    *client = (struct sdo_client){
        .node_id = canopen_id(order->node->canopen),
        .index = order->address.index,
        .sub = order->address.sub,
        .source = order->value.bytes,
        .size = order->value.size,
    };
    if (!order->writes) {
        client->size = entry && entry->capacity > FRAME_MAX_DATA ? entry->capacity : FRAME_MAX_DATA;
        client->sink = transfer->upload = must_resize(transfer->upload, client->size, 1);
    }
    if (client->node_id > CANOPEN_MAX_ID)
        sdo_client_give_up(client, OD_ABORT_TIMEOUT);
    else
        ask(transfer, sdo_client_start(client));
}

void sdo_transfer_hear(struct sdo_transfer *transfer, const struct bus_event *event)
{
    struct frame request;

    if (transfer->order.node && event->bus == transfer->order.node->bus &&
        sdo_client_receive(&transfer->client, &event->frame, &request))
        ask(transfer, request);
}

bool sdo_transfer_is_over(struct sdo_transfer *transfer)
{
    if (transfer->client.outcome != SDO_UNDER_WAY)
        return true;
    if (transfer->order.node->bench->now_ms - transfer->asked_ms < transfer->timeout_ms)
        return false;
    ask(transfer, sdo_client_give_up(&transfer->client, OD_ABORT_TIMEOUT));
    return true;
}

void sdo_transfer_release(struct sdo_transfer *transfer)
{
    free(transfer->upload);
    *transfer = (struct sdo_transfer){0};
}

static bool has_the_objects_size(const struct sdo_transfer *transfer)
{
    const struct sdo_client *client = &transfer->client;
    const size_t size = od_types[transfer->order.type].size;

    return od_is_bytes(transfer->order.type) ||
           (client->unsized ? client->done >= size : client->done == size);
}

bool sdo_transfer_succeeded(const struct sdo_transfer *transfer)
{
    return transfer->client.outcome == SDO_DONE &&
           (transfer->order.writes || has_the_objects_size(transfer));
}

bool sdo_transfer_timed_out(const struct sdo_transfer *transfer)
{
    return transfer->client.outcome == SDO_GIVEN_UP &&
           transfer->client.abort_code == OD_ABORT_TIMEOUT;
}

struct od_value sdo_transfer_value(const struct sdo_transfer *transfer)
{
    const enum od_type type = transfer->order.type;

    if (od_is_bytes(type))
        return (struct od_value){.bytes = transfer->upload, .size = transfer->client.done};
    return (struct od_value){.bits = little_endian_get(transfer->upload, od_types[type].size)};
}

static void describe_value_read(const struct sdo_transfer *transfer, struct buffer *text)
{
    const enum od_type type = transfer->order.type;
    const struct od_entry *entry = transfer->order.entry;
    struct od_value value;

    if (!has_the_objects_size(transfer)) {
        buffer_printf(text, "%zu bytes, for an object of %u", transfer->client.done,
                      od_types[type].size);
        return;
    }
    value = sdo_transfer_value(transfer);
    od_value_format(type, value, text);
    if (od_types[type].class == OD_UNSIGNED && value.bits > 9)
        buffer_printf(text, " (0x%llX)", (unsigned long long)value.bits);
    if (entry && !od_is_bytes(type) && od_label(entry, value.bits))
        buffer_printf(text, " (%s)", od_label(entry, value.bits));
}

void sdo_transfer_describe(const struct sdo_transfer *transfer, struct buffer *text)
{
    const struct sdo_client *client = &transfer->client;
    const struct node *node = transfer->order.node;

    if (client->node_id > CANOPEN_MAX_ID) {
        buffer_printf(text, "%s has no node id", node->name);
    } else if (sdo_transfer_timed_out(transfer)) {
        buffer_printf(text, "no answer within %s; %s is %s",
                      quantity_format((double)transfer->timeout_ms / 1000, DIM_TIME).text,
                      node->name, nmt_state_names[node->status->state]);
    } else if (client->outcome == SDO_GIVEN_UP) {
        buffer_printf(text, "a wrong answer: %s", od_abort_text(client->abort_code));
    } else if (client->outcome == SDO_REFUSED) {
        decode_abort(node, client->abort_code, text);
    } else if (transfer->order.writes) {
        buffer_add_text(text, "accepted");
    } else {
        describe_value_read(transfer, text);
    }
}
