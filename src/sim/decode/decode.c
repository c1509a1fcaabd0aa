#include "cohil/sim/decode.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cohil/base/number.h"
#include "cohil/canopen/frame_use.h"
#include "decode_services.h"

enum { NMT_ID = 0x000, SYNC_ID = 0x080, TIME_ID = 0x100, HEARTBEAT_BASE = 0x700 };
enum { LSS_ANSWER_ID = 0x7E4, LSS_REQUEST_ID = 0x7E5, NODE_ID_MASK = 0x7F };
enum { FIRST_MANUFACTURER_INDEX = 0x2000 };

const char *const service_names[SERVICES] = {"nmt", "sync",      "time", "emcy", "pdo",
                                             "sdo", "heartbeat", "lss",  "other"};

struct decoder {
    struct node_trace {
        const struct node *node;
        struct sdo_trace sdo;
    } * traces; /* of the nodes that have had a transfer */
    size_t count;
};

/* A frame's use, and the node that gives it that use. */
struct reading {
    const struct node *node;
    struct canopen_frame_use usage;
    bool is_broadcast;
};

struct decoder *decoder_create(const struct bench *bench)
{
    (void)bench;
    return must_allocate(1, sizeof(struct decoder));
}

void decoder_destroy(struct decoder *decoder)
{
    if (decoder)
        free(decoder->traces);
    free(decoder);
}

static struct sdo_trace *trace_of(struct decoder *decoder, const struct node *node)
{
    for (size_t i = 0; i < decoder->count; i++)
        if (decoder->traces[i].node == node)
            return &decoder->traces[i].sdo;
    decoder->traces = array_grow(decoder->traces, decoder->count, sizeof(*decoder->traces));
    decoder->traces[decoder->count] = (struct node_trace){.node = node};
    return &decoder->traces[decoder->count++].sdo;
}

static const struct node *node_with_id(const struct bus *bus, unsigned id)
{
    for (size_t i = 0; i < bus->node_count; i++)
        if (canopen_id(bus->nodes[i]->canopen) == id)
            return bus->nodes[i];
    return NULL;
}

/* What an identifier means by default, when no node claims it. */
static enum canopen_use predefined_use(const struct frame *frame)
{
    if (frame->extended)
        return USE_NONE;
    switch (frame->id) {
    case NMT_ID:
        return USE_NMT;
    case SYNC_ID:
        return USE_SYNC;
    case TIME_ID:
        return USE_TIME;
    case LSS_ANSWER_ID:
        return USE_LSS_ANSWER;
    case LSS_REQUEST_ID:
        return USE_LSS_REQUEST;
    default:
        return frame->id > HEARTBEAT_BASE && frame->id <= HEARTBEAT_BASE + CANOPEN_MAX_ID
                   ? USE_HEARTBEAT
                   : USE_NONE;
    }
}

static bool is_broadcast(enum canopen_use use)
{
    return use == USE_NMT || use == USE_SYNC || use == USE_TIME || use == USE_LSS_REQUEST ||
           use == USE_LSS_ANSWER;
}

static struct reading read_frame(const struct bus_event *event)
{
    const struct frame *frame = &event->frame;
    struct reading reading = {.node = event->node};

    if (event->node)
        reading.usage = canopen_frame_use(event->node->canopen, frame);
    for (size_t i = 0; !event->node && i < event->bus->node_count; i++) {
        reading.usage = canopen_frame_use(event->bus->nodes[i]->canopen, frame);
        if (reading.usage.use == USE_NONE)
            continue;
        reading.node = is_broadcast(reading.usage.use) ? NULL : event->bus->nodes[i];
        break;
    }
    if (reading.usage.use == USE_NONE)
        reading.usage.use = predefined_use(frame);
    reading.is_broadcast = is_broadcast(reading.usage.use) && reading.usage.use != USE_LSS_ANSWER;
    if (reading.usage.use == USE_NMT && frame->size >= 2) {
        reading.node = node_with_id(event->bus, frame->data[1]);
        reading.is_broadcast = frame->data[1] == 0;
    }
    return reading;
}

static struct decoded summary(const struct reading *reading)
{
    static const enum service services[] = {
        [USE_NONE] = SERVICE_OTHER,      [USE_NMT] = SERVICE_NMT,
        [USE_SYNC] = SERVICE_SYNC,       [USE_TIME] = SERVICE_TIME,
        [USE_EMCY] = SERVICE_EMCY,       [USE_RPDO] = SERVICE_PDO,
        [USE_TPDO] = SERVICE_PDO,        [USE_SDO_REQUEST] = SERVICE_SDO,
        [USE_SDO_ANSWER] = SERVICE_SDO,  [USE_HEARTBEAT] = SERVICE_HEARTBEAT,
        [USE_LSS_REQUEST] = SERVICE_LSS, [USE_LSS_ANSWER] = SERVICE_LSS,
    };

    return (struct decoded){services[reading->usage.use], reading->node, reading->is_broadcast};
}

struct decoded decode_service(const struct bus_event *event)
{
    struct reading reading = read_frame(event);

    return summary(&reading);
}

const struct node *decode_sender(const struct bus *bus, const struct frame *frame)
{
    for (size_t i = 0; i < bus->node_count && !frame->remote; i++) {
        enum canopen_use use = canopen_frame_use(bus->nodes[i]->canopen, frame).use;

        if (use == USE_EMCY || use == USE_TPDO || use == USE_SDO_ANSWER || use == USE_LSS_ANSWER ||
            (use == USE_HEARTBEAT && frame->size > 0))
            return bus->nodes[i];
    }
    return NULL;
}

void decode_value(const struct od_entry *entry, uint64_t bits, struct buffer *text)
{
    const char *label = od_label(entry, bits);

    /* The standard's own 32-bit objects are identifiers, mappings and signatures. */
    if (entry->type == OD_U32 && entry->index < FIRST_MANUFACTURER_INDEX && !entry->unit)
        buffer_printf(text, "0x%08" PRIX64, bits);
    else
        od_value_format(entry->type, (struct od_value){.bits = bits}, text);
    if (label)
        buffer_printf(text, " (%s)", label);
}

void decode_bytes(const uint8_t *bytes, size_t size, struct buffer *text)
{
    size_t printable = 0;

    while (printable < size && bytes[printable] >= ' ' && bytes[printable] <= '~')
        printable++;
    if (printable == size) {
        buffer_printf(text, "\"%.*s\"", (int)size, (const char *)bytes);
        return;
    }
    for (size_t i = 0; i < size; i++)
        buffer_printf(text, "%s%02X", i ? " " : "", bytes[i]);
}

static void decode_nmt(const struct reading *reading, const struct frame *frame,
                       struct buffer *text)
{
    static const char *const commands[UINT8_MAX + 1] = {
        [0x01] = "start",
        [0x02] = "stop",
        [0x80] = "pre-operational",
        [0x81] = "reset-node",
        [0x82] = "reset-communication",
    };

    if (frame->size < 2) {
        buffer_add_text(text, "NMT command, too short");
        return;
    }
    if (frame->data[1] == 0)
        buffer_add_text(text, "all nodes: ");
    else if (!reading->node)
        buffer_printf(text, "node %u: ", frame->data[1]);
    if (commands[frame->data[0]])
        buffer_printf(text, "NMT %s", commands[frame->data[0]]);
    else
        buffer_printf(text, "unknown NMT command %02Xh", frame->data[0]);
}

static void decode_heartbeat(const struct reading *reading, const struct frame *frame,
                             struct buffer *text)
{
    static const char *const states[NODE_ID_MASK + 1] = {
        [0x04] = "stopped", [0x05] = "operational", [0x7F] = "pre-operational"};
    unsigned state = frame->data[0] & 0x7FU;

    if (!reading->node)
        buffer_printf(text, "node %u: ", frame->id & NODE_ID_MASK);
    if (frame->remote || frame->size == 0)
        buffer_add_text(text, "guarding request");
    else if (frame->data[0] == 0)
        buffer_add_text(text, "boot-up");
    else if (states[state])
        buffer_printf(text, "%s %s",
                      state == frame->data[0] ? "heartbeat" : "guarding, toggled:", states[state]);
    else
        buffer_printf(text, "heartbeat with the unknown state %02Xh", state);
}

static void decode_emcy(const struct node *node, const struct frame *frame, struct buffer *text)
{
    uint16_t code = (uint16_t)little_endian_get(frame->data, 2);
    uint8_t channel = frame->data[3], description = frame->data[4];

    if (frame->size < 3) {
        buffer_add_text(text, "EMCY, too short");
        return;
    }
    buffer_printf(text, "EMCY %04Xh %s", code,
                  canopen_dialect_emcy_text(node->device->dialect, code, description));
    if (frame->size > 3 && channel)
        buffer_printf(text, ", channel %u", channel);
    buffer_printf(text, ", error register %02Xh", frame->data[2]);
}

static void decode_time(const struct frame *frame, struct buffer *text)
{
    unsigned ms = (unsigned)little_endian_get(frame->data, 4) & 0x0FFFFFFF;

    if (frame->size < 6)
        buffer_add_text(text, "TIME, too short");
    else
        buffer_printf(text, "TIME %02u:%02u:%02u.%03u on day %u since 1984", ms / 3600000,
                      ms / 60000 % 60, ms / 1000 % 60, ms % 1000,
                      (unsigned)little_endian_get(&frame->data[4], 2));
}

static void decode_fields(const struct canopen_frame_use *usage, const struct frame *frame,
                          struct buffer *text)
{
    const char *separator = " ";

    for (size_t i = 0; i < usage->field_count; i++) {
        const struct pdo_field *field = &usage->fields[i];

        if (field->offset + field->bits > frame->size * 8) {
            buffer_printf(text, "%stoo short for its mapping", separator);
            return;
        }
        if (!field->entry)
            continue;
        buffer_printf(text, "%s%s = ", separator, field->entry->name);
        decode_value(field->entry, pdo_field_value(field, frame), text);
        separator = ", ";
    }
}

static void decode_pdo(const struct canopen_frame_use *usage, const struct frame *frame,
                       struct buffer *text)
{
    buffer_printf(text, "%cPDO%u", usage->use == USE_TPDO ? 'T' : 'R', usage->number);
    if (frame->remote)
        buffer_add_text(text, " requested");
    else if (usage->multiplexed)
        buffer_printf(text, " multiplexed: node %u, %04X.%02X = 0x%08X",
                      frame->data[0] & NODE_ID_MASK,
                      (unsigned)little_endian_get(&frame->data[1], 2), frame->data[3],
                      (unsigned)little_endian_get(&frame->data[4], 4));
    else
        decode_fields(usage, frame, text);
}

/* Names the service that the identifier has by default, which points at a wrong node id. */
static void decode_unclaimed(const struct frame *frame, struct buffer *text)
{
    static const char *const services[16] = {NULL,    "EMCY",       NULL,         "TPDO1", "RPDO1",
                                             "TPDO2", "RPDO2",      "TPDO3",      "RPDO3", "TPDO4",
                                             "RPDO4", "SDO answer", "SDO request"};
    const char *service = frame->extended ? NULL : services[frame->id >> 7 & 15];

    if (service && (frame->id & NODE_ID_MASK))
        buffer_printf(text, "by default %s of node %u; ", service, frame->id & NODE_ID_MASK);
    buffer_add_text(text, "no node uses this identifier");
}

struct decoded decode_frame(struct decoder *decoder, const struct bus_event *event,
                            struct buffer *text)
{
    struct reading reading = read_frame(event);
    const struct frame *frame = &event->frame;
    enum canopen_use use = reading.usage.use;

    if (reading.node)
        buffer_printf(text, "%s: ", reading.node->name);
    if (use == USE_NMT)
        decode_nmt(&reading, frame, text);
    else if (use == USE_SYNC && frame->size > 0)
        buffer_printf(text, "SYNC %u", frame->data[0]);
    else if (use == USE_SYNC)
        buffer_add_text(text, "SYNC");
    else if (use == USE_TIME)
        decode_time(frame, text);
    else if (use == USE_HEARTBEAT)
        decode_heartbeat(&reading, frame, text);
    else if (use == USE_LSS_REQUEST || use == USE_LSS_ANSWER)
        decode_lss(frame, use == USE_LSS_ANSWER, text);
    else if (use == USE_NONE || !reading.node)
        decode_unclaimed(frame, text);
    else if (use == USE_EMCY)
        decode_emcy(reading.node, frame, text);
    else if (use == USE_SDO_REQUEST)
        decode_sdo_request(trace_of(decoder, reading.node), reading.node, frame, text);
    else if (use == USE_SDO_ANSWER)
        decode_sdo_answer(trace_of(decoder, reading.node), reading.node, event, text);
    else
        decode_pdo(&reading.usage, frame, text);
    return summary(&reading);
}
