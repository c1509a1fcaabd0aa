/* The methods that act as a master would, by frames on the bus. */
#include "cohil/canopen/sdo_frame.h"
#include "cohil/scenario/master.h"
#include "exchange.h"
#include "method.h"
#include "signal_json.h"

/* An unpaced bus answers at once, so a long domain would otherwise pass within one tick. */
enum { SEGMENTS_A_TICK = 256, BOOT_PATIENCE_MS = 1000 };

/* A node without an id waits for LSS, however long that takes. */
static bool is_booting(const struct node *node)
{
    return node->status->state == NMT_INITIALISING && canopen_id(node->canopen) <= CANOPEN_MAX_ID;
}

struct sdo_wait {
    struct wait wait;
    struct sdo_order order;
    struct sdo_transfer transfer;
    uint64_t timeout_ms;
    bool explain;
    unsigned segments;     /* in this tick */
    struct bus_event held; /* an answer that waits for the next one, if it has a bus */
};

static void hear_answer(struct wait *wait, const struct bus_event *event)
{
    struct sdo_wait *self = (struct sdo_wait *)wait;

    if (!wait->claim || event->bus != self->order.node->bus || self->held.bus)
        return;
    if (event->frame.id == SDO_RESPONSE_BASE + (uint32_t)self->transfer.client.node_id &&
        !event->frame.extended && ++self->segments > SEGMENTS_A_TICK)
        self->held = *event;
    else
        sdo_transfer_hear(&self->transfer, event);
}

/* A node has one transfer at a time, so clients take turns. */
static bool start_transfer(struct sdo_wait *self, const struct call *call)
{
    const struct node *node = self->order.node;

    if (exchanges_claim(call->daemon, node) ||
        (is_booting(node) && call_waited_ms(call) < self->timeout_ms))
        return false;
    self->wait.claim = node;
    sdo_transfer_start(&self->transfer, &self->order, self->timeout_ms, NULL);
    return true;
}

static bool is_transfer_over(struct wait *wait, const struct call *call)
{
    struct sdo_wait *self = (struct sdo_wait *)wait;
    const struct bus_event held = self->held;

    self->segments = 0;
    self->held.bus = NULL;
    if (held.bus)
        sdo_transfer_hear(&self->transfer, &held);
    return (wait->claim || start_transfer(self, call)) && sdo_transfer_is_over(&self->transfer);
}

static cJSON *fail_transfer(const struct sdo_transfer *transfer, struct call *call)
{
    struct buffer text = {0};

    sdo_transfer_describe(transfer, &text);
    error_set(call->error, NOWHERE, "%s %s: %s", transfer->order.writes ? "write" : "read",
              doc_get(call->params, "signal")->text, buffer_text(&text));
    buffer_release(&text);
    if (transfer->client.outcome != SDO_REFUSED)
        return call_refused(call);
    call->code = RPC_ABORTED;
    call->error_data = cJSON_CreateObject();
    json_add_count(call->error_data, "abort", transfer->client.abort_code);
    return NULL;
}

static cJSON *transfer_result(struct wait *wait, struct call *call)
{
    const struct sdo_wait *self = (const struct sdo_wait *)wait;
    const struct od_entry *entry = self->order.entry;
    cJSON *result;

    if (!sdo_transfer_succeeded(&self->transfer))
        return fail_transfer(&self->transfer, call);
    if (self->order.writes)
        return cJSON_CreateTrue();
    result = cJSON_CreateObject();
    json_add(result, "value", object_json(self->order.type, sdo_transfer_value(&self->transfer)));
    cJSON_AddStringToObject(result, "unit", "");
    if (self->explain && entry)
        object_add_meaning(result, entry, sdo_transfer_value(&self->transfer));
    return result;
}

static void release_transfer(struct wait *wait)
{
    sdo_transfer_release(&((struct sdo_wait *)wait)->transfer);
}

/* An object that the device lacks is asked for all the same: the node's abort is the answer. */
static cJSON *transfer(struct call *call)
{
    struct sdo_wait *self = ARENA_NEW(call->arena, struct sdo_wait);
    const struct doc *value = doc_get(call->params, "value");

    self->wait = (struct wait){.is_over = is_transfer_over,
                               .hear = hear_answer,
                               .result = transfer_result,
                               .release = release_transfer};
    self->timeout_ms = SDO_DEFAULT_TIMEOUT_MS;
    if (!call_patience(call, "within", &self->timeout_ms) ||
        !call_flag(call, "explain", &self->explain) ||
        !sdo_order_read(call->bench, doc_get(call->params, "signal"), true, &self->order,
                        call->error) ||
        (value && !sdo_order_write(call->arena, value, &self->order, call->error)))
        return NULL;
    return call_wait(call, &self->wait);
}

const struct control_method read_method = {"read", "signal! within explain", transfer};
const struct control_method write_method = {"write", "signal! value! within", transfer};

struct nmt_wait {
    struct wait wait;
    uint8_t command;
    struct node *node; /* NULL for all */
    struct bus *bus;   /* of those; NULL for every bus */
};

static bool is_addressed(const struct nmt_wait *self, const struct node *node)
{
    return self->node ? node == self->node : !self->bus || node->bus == self->bus;
}

/* A node that is booting would miss the command, so a master waits for its boot-up. */
static bool send_nmt_once_booted(struct wait *wait, const struct call *call)
{
    const struct nmt_wait *self = (const struct nmt_wait *)wait;
    struct bench *bench = call->bench;

    for (size_t i = 0; i < bench->node_count && call_waited_ms(call) < BOOT_PATIENCE_MS; i++)
        if (is_addressed(self, bench->nodes[i]) && is_booting(bench->nodes[i]))
            return false;
    if (self->node)
        nmt_command_node(self->node, self->command, NULL);
    else
        nmt_command_all(bench, self->bus, self->command, NULL);
    return true;
}

static cJSON *nmt(struct call *call)
{
    struct nmt_wait *self = ARENA_NEW(call->arena, struct nmt_wait);

    self->wait = (struct wait){.is_over = send_nmt_once_booted, .result = wait_result_true};
    if (!nmt_command_read(doc_get(call->params, "command"), &self->command, call->error) ||
        !call_node(call, &self->node) || !call_bus(call, &self->bus))
        return NULL;
    if (self->node && self->bus) {
        error_set(call->error, NOWHERE, "'bus' is for a command to all nodes");
        return NULL;
    }
    return call_wait(call, &self->wait);
}

const struct control_method nmt_method = {"nmt", "command! node bus", nmt};
