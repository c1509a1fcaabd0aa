/* The frames of a running bench in words: its nodes say what each identifier is to them. */
#include <stdlib.h>

#include "decode_services.h"

struct decoder {
    struct node_trace {
        const struct node *node;
        struct sdo_trace sdo;
    } * traces; /* of the nodes that have had a transfer */
    size_t count;
};

/* A frame's use, and the node that gives it that use. */
struct reading {
    struct node *node;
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

static struct node *node_with_id(const struct bus *bus, unsigned id)
{
    for (size_t i = 0; i < bus->node_count; i++)
        if (canopen_id(bus->nodes[i]->canopen) == id)
            return bus->nodes[i];
    return NULL;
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
        reading.node = decode_is_broadcast(reading.usage.use) ? NULL : event->bus->nodes[i];
        break;
    }
    if (reading.usage.use == USE_NONE)
        reading.usage.use = decode_fixed_use(frame);
    reading.is_broadcast =
        decode_is_broadcast(reading.usage.use) && reading.usage.use != USE_LSS_ANSWER;
    if (reading.usage.use == USE_NMT && frame->size >= 2) {
        reading.node = node_with_id(event->bus, frame->data[1]);
        reading.is_broadcast = frame->data[1] == 0;
    }
    return reading;
}

static struct decoded summary(const struct reading *reading)
{
    return (struct decoded){decode_service_of(reading->usage.use), reading->node,
                            reading->is_broadcast};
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

static void add_pdo(const struct reading *reading, const struct frame *frame, struct buffer *text)
{
    const struct canopen_frame_use *usage = &reading->usage;
    bool goes_on = decode_pdo(usage, frame, text), is_first = true;

    for (size_t i = 0; goes_on && i < usage->field_count; i++) {
        const struct od_entry *entry = usage->fields[i].entry;
        struct decoded_value value;

        if (entry)
            value =
                decode_object((struct subject){.node = reading->node}, entry->index, entry->sub);
        goes_on = decode_field(&usage->fields[i], frame, is_first, entry ? &value : NULL, text);
        is_first = is_first && !entry;
    }
}

static void add_sdo(struct decoder *decoder, const struct reading *reading,
                    const struct bus_event *event, struct buffer *text)
{
    struct sdo_trace *trace = trace_of(decoder, reading->node);
    const bool is_answer = reading->usage.use == USE_SDO_ANSWER;

    decode_sdo((struct subject){.node = reading->node}, &event->frame, is_answer,
               sdo_trace_in_block(trace, &event->frame, is_answer), is_answer ? event->node : NULL,
               text);
    sdo_trace_follow(trace, &event->frame, is_answer);
}

static void add_name(const struct reading *reading, const struct frame *frame, struct buffer *text)
{
    if (reading->node)
        buffer_printf(text, "%s: ", reading->node->name);
    else if (reading->usage.use == USE_HEARTBEAT)
        buffer_printf(text, "node %u: ", frame->id & NODE_ID_MASK);
    else if (reading->usage.use == USE_NMT && frame->size >= 2 && frame->data[1] != 0)
        buffer_printf(text, "node %u: ", frame->data[1]);
}

struct decoded decode_frame(struct decoder *decoder, const struct bus_event *event,
                            struct buffer *text)
{
    struct reading reading = read_frame(event);
    const struct frame *frame = &event->frame;
    enum canopen_use use = reading.usage.use;

    add_name(&reading, frame, text);
    if (decode_common(use, frame, text))
        return summary(&reading);
    if (use == USE_NONE || !reading.node)
        decode_unclaimed(frame, text);
    else if (use == USE_EMCY)
        decode_emcy(reading.node->device->dialect, true, frame, text);
    else if (use == USE_SDO_REQUEST || use == USE_SDO_ANSWER)
        add_sdo(decoder, &reading, event, text);
    else
        add_pdo(&reading, frame, text);
    return summary(&reading);
}
