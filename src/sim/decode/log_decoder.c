#include <stdlib.h>

#include "cohil/canopen/sdo_frame.h"
#include "lss_trace.h"
#include "peer_routes.h"

enum { RESET_NODE = 0x81, RESET_COMMUNICATION = 0x82 };

struct log_decoder {
    struct arena arena;
    struct od_dictionary no_objects;
    const struct canopen_dialect *standard;  /* for the EMCYs of nodes that the bench lacks */
    struct peer peers[CANOPEN_MAX_ID + 1];   /* by id */
    const char *numbers[CANOPEN_MAX_ID + 1]; /* the names of those that the bench lacks */
    struct peer_routes routes;
    struct lss_trace lss;
    struct decoded_value transferred;
};

struct log_decoder *log_decoder_create(const struct bus *bus)
{
    struct log_decoder *decoder = must_allocate(1, sizeof(*decoder));
    struct error none;

    decoder->standard =
        canopen_dialect_load(&decoder->arena, &decoder->no_objects, NULL, NULL, &none);
    for (size_t i = 0; bus && i < bus->node_count; i++) {
        const uint8_t id = canopen_id(bus->nodes[i]->canopen);

        if (id <= CANOPEN_MAX_ID && !decoder->peers[id].node)
            decoder->peers[id].node = bus->nodes[i];
    }
    for (unsigned id = 1; id <= CANOPEN_MAX_ID; id++) {
        struct peer *peer = &decoder->peers[id];

        peer->id = (uint8_t)id;
        decoder->numbers[id] = arena_printf(&decoder->arena, "node %u", id);
        peer->name = peer->node ? peer->node->name : decoder->numbers[id];
        peer_start(peer);
    }
    return decoder;
}

void log_decoder_destroy(struct log_decoder *decoder)
{
    if (!decoder)
        return;
    for (size_t id = 1; id <= CANOPEN_MAX_ID; id++)
        peer_release(&decoder->peers[id]);
    peer_routes_release(&decoder->routes);
    arena_release(&decoder->arena);
    free(decoder);
}

/* What no setting can move. This spares the routes an update for each frame of a configuration. */
static struct peer_route fixed_route(const struct frame *frame)
{
    const uint8_t id = frame->id & NODE_ID_MASK;
    const uint32_t base = frame->extended || id == 0 ? 0 : frame->id - id;
    const enum canopen_use use = decode_fixed_use(frame);

    if (base == SDO_REQUEST_BASE || base == SDO_RESPONSE_BASE)
        return (struct peer_route){.use =
                                       base == SDO_REQUEST_BASE ? USE_SDO_REQUEST : USE_SDO_ANSWER,
                                   .id = id,
                                   .number = 1};
    if (use == USE_NMT && frame->size >= 2 && frame->data[1] <= CANOPEN_MAX_ID)
        return (struct peer_route){.use = use, .id = frame->data[1]};
    return (struct peer_route){.use = use, .id = use == USE_HEARTBEAT ? id : 0};
}

static void follow_nmt(struct log_decoder *decoder, const struct frame *frame,
                       struct log_reading *reading)
{
    const uint8_t command = frame->data[0], target = frame->data[1];

    reading->is_broadcast = frame->size < 2 || target == 0;
    if (frame->size < 2 || target > CANOPEN_MAX_ID)
        return;
    reading->event = EVENT_NMT;
    reading->code = command;
    if (command != RESET_NODE && command != RESET_COMMUNICATION)
        return;
    for (unsigned id = target ? target : 1; id <= (target ? target : CANOPEN_MAX_ID); id++)
        decoder->peers[id].keeps_parameters = command == RESET_COMMUNICATION;
}

/* A node that LSS has given another id takes it with its boot-up. Gives its old one, or 0. */
static uint8_t follow_new_id(struct log_decoder *decoder, uint8_t id, const struct frame *heartbeat)
{
    const bool boots = !heartbeat->remote && heartbeat->size > 0 && heartbeat->data[0] == 0;
    const uint8_t old = boots ? lss_trace_boot(&decoder->lss, id) : 0;
    struct peer *peer = &decoder->peers[id];

    if (old == 0 || peer->node)
        return 0;
    peer_release(peer);
    *peer = decoder->peers[old];
    decoder->peers[old] = (struct peer){.id = old, .name = decoder->numbers[old]};
    peer_change_id(peer, id);
    if (!peer->node)
        peer->name = decoder->numbers[id];
    decoder->routes.up_to_date = false;
    return old;
}

static void follow_heartbeat(struct log_decoder *decoder, struct peer *peer,
                             const struct frame *frame, struct log_reading *reading)
{
    static const enum nmt_state states[NODE_ID_MASK + 1] = {
        [0x04] = NMT_STOPPED, [0x05] = NMT_OPERATIONAL, [0x7F] = NMT_PRE_OPERATIONAL};

    reading->is_from_node = !frame->remote && frame->size > 0;
    if (!reading->is_from_node) {
        reading->event = EVENT_GUARDING_REQUEST;
    } else if (frame->data[0] != 0) {
        reading->event = EVENT_HEARTBEAT;
        reading->code = states[frame->data[0] & NODE_ID_MASK];
    } else {
        reading->event = EVENT_BOOT_UP;
        decoder->routes.up_to_date &= !peer_boot(peer);
    }
}

static void read_emcy(const struct log_decoder *decoder, const struct peer *peer,
                      const struct frame *frame, struct log_reading *reading, struct buffer *text)
{
    reading->is_from_node = true;
    reading->meaning = decode_emcy(peer->node ? peer->node->device->dialect : decoder->standard,
                                   peer->node != NULL, frame, text);
    reading->event = reading->meaning && !frame->remote ? EVENT_EMCY : EVENT_NONE;
    reading->code = (uint32_t)little_endian_get(frame->data, 2);
}

static void read_pdo(struct peer_route *route, const struct peer *peer, const struct frame *frame,
                     struct log_reading *reading, struct buffer *text)
{
    struct pdo_layout *layout = peer_route_layout(route, peer);
    const struct canopen_frame_use usage = {route->use, route->number, layout->multiplexed, NULL,
                                            0};
    bool goes_on = decode_pdo(&usage, frame, text);

    reading->is_from_node = route->use == USE_TPDO && !frame->remote;
    reading->values = layout->values;
    for (size_t i = 0; goes_on && i < layout->field_count; i++) {
        struct decoded_value *value =
            layout->is_gap[i] ? NULL : &layout->values[reading->value_count];

        goes_on = decode_field(&layout->fields[i], frame, reading->value_count == 0, value, text);
        reading->value_count += goes_on && value;
    }
}

/* False unless the whole transfer was a number of the entry's type. */
static bool take_number(struct decoded_value *value, const struct sdo_trace *trace)
{
    static const enum od_type by_size[] = {0, OD_U8, OD_U16, OD_U24, OD_U32};
    size_t size;

    if (!value->type && trace->size < COUNT_OF(by_size))
        value->type = by_size[trace->size];
    size = od_types[value->type].size;
    if (size == 0 || size > trace->size || (size < trace->size && !trace->expedited))
        return false;
    value->bits = little_endian_get(trace->bytes, size);
    return true;
}

static void end_transfer(struct log_decoder *decoder, struct peer *peer,
                         const struct sdo_trace *trace, struct log_reading *reading,
                         struct buffer *text)
{
    const struct subject subject = {peer->node, true};
    const bool was_written = reading->event == EVENT_SDO_WRITE;
    struct decoded_value *value = &decoder->transferred;

    if (!trace->expedited) {
        buffer_add_text(text, was_written ? "; has written " : "; has read ");
        decode_transfer(subject, trace, text);
    }
    *value = decode_object(subject, trace->index, trace->sub);
    if (!take_number(value, trace))
        return;
    reading->values = value;
    reading->value_count = 1;
    decoder->routes.up_to_date &= !peer_learn(peer, value->address, value->bits, was_written);
}

static void read_sdo(struct log_decoder *decoder, const struct peer_route *route,
                     const struct frame *frame, struct log_reading *reading, struct buffer *text)
{
    static const enum log_event events[] = {[SDO_WAS_READ] = EVENT_SDO_READ,
                                            [SDO_WAS_WRITTEN] = EVENT_SDO_WRITE,
                                            [SDO_WAS_ABORTED] = EVENT_ABORT};
    struct peer *peer = &decoder->peers[route->id];
    struct sdo_trace *trace = peer_channel(peer, route->number - 1U);
    const struct subject subject = {peer->node, true};
    const bool is_answer = reading->is_from_node = route->use == USE_SDO_ANSWER;

    decode_sdo(subject, frame, is_answer, sdo_trace_in_block(trace, frame, is_answer), NULL, text);
    reading->event = events[sdo_trace_follow(trace, frame, is_answer)];
    reading->address = (struct od_address){trace->index, trace->sub, true};
    if (reading->event == EVENT_ABORT) {
        reading->address = decode_object(subject, trace->index, trace->sub).address;
        reading->code = sdo_number(frame);
        reading->meaning = od_abort_text(reading->code);
    } else if (reading->event != EVENT_NONE) {
        end_transfer(decoder, peer, trace, reading, text);
    }
}

static void add_name(const struct peer_route *route, const struct frame *frame,
                     const struct log_reading *reading, struct buffer *text)
{
    if (reading->name) {
        buffer_add_text(text, reading->name);
        buffer_add_text(text, ": ");
    } else if (route->use == USE_NMT && frame->size >= 2 && frame->data[1] != 0) {
        buffer_printf(text, "node %u: ", frame->data[1]);
    }
}

void log_decode(struct log_decoder *decoder, const struct frame *frame, struct log_reading *reading,
                struct buffer *text)
{
    struct peer_route fixed = fixed_route(frame), *route = NULL;
    const uint8_t former_id =
        fixed.use == USE_HEARTBEAT ? follow_new_id(decoder, fixed.id, frame) : 0;
    struct peer *peer;

    if (fixed.use == USE_NONE || fixed.use == USE_SYNC || fixed.use == USE_TIME)
        route = peer_route_find(&decoder->routes, decoder->peers, frame);
    if (!route || route->use == USE_NONE)
        route = &fixed;
    peer = &decoder->peers[route->id];
    *reading = (struct log_reading){decode_service_of(route->use), route->id, peer->name,
                                    .is_broadcast = decode_is_broadcast(route->use) &&
                                                    route->use != USE_LSS_ANSWER,
                                    .former_id = former_id};
    add_name(route, frame, reading, text);
    decode_common(route->use, frame, text);
    if (route->use == USE_NMT)
        follow_nmt(decoder, frame, reading);
    else if (route->use == USE_HEARTBEAT)
        follow_heartbeat(decoder, peer, frame, reading);
    else if (route->use == USE_EMCY)
        read_emcy(decoder, peer, frame, reading, text);
    else if (reading->service == SERVICE_PDO)
        read_pdo(route, peer, frame, reading, text);
    else if (reading->service == SERVICE_SDO)
        read_sdo(decoder, route, frame, reading, text);
    else if (reading->service == SERVICE_LSS)
        lss_trace_follow(&decoder->lss, decoder->peers, frame, route->use == USE_LSS_ANSWER);
    else if (route->use == USE_NONE)
        decode_unclaimed(frame, text);
    decoder->lss.heard[route->id] |= reading->is_from_node;
}
