/* The services of one frame each in words: NMT, heartbeats, SYNC, TIME, EMCY and PDOs. */
#include "cohil/base/buffer_inline.h"
#include "cohil/base/digits.h"
#include "cohil/base/number.h"
#include "decode_services.h"

enum { LSS_ANSWER_ID = 0x7E4, LSS_REQUEST_ID = 0x7E5 };

const char *const service_names[SERVICES] = {"nmt", "sync",      "time", "emcy", "pdo",
                                             "sdo", "heartbeat", "lss",  "other"};

enum canopen_use decode_fixed_use(const struct frame *frame)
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

bool decode_is_broadcast(enum canopen_use use)
{
    return use == USE_NMT || use == USE_SYNC || use == USE_TIME || use == USE_LSS_REQUEST ||
           use == USE_LSS_ANSWER;
}

enum service decode_service_of(enum canopen_use use)
{
    static const enum service services[] = {
        [USE_NONE] = SERVICE_OTHER,      [USE_NMT] = SERVICE_NMT,
        [USE_SYNC] = SERVICE_SYNC,       [USE_TIME] = SERVICE_TIME,
        [USE_EMCY] = SERVICE_EMCY,       [USE_RPDO] = SERVICE_PDO,
        [USE_TPDO] = SERVICE_PDO,        [USE_SDO_REQUEST] = SERVICE_SDO,
        [USE_SDO_ANSWER] = SERVICE_SDO,  [USE_HEARTBEAT] = SERVICE_HEARTBEAT,
        [USE_LSS_REQUEST] = SERVICE_LSS, [USE_LSS_ANSWER] = SERVICE_LSS,
    };

    return services[use];
}

static void decode_nmt(const struct frame *frame, struct buffer *text)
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
    if (commands[frame->data[0]])
        buffer_printf(text, "NMT %s", commands[frame->data[0]]);
    else
        buffer_printf(text, "unknown NMT command %02Xh", frame->data[0]);
}

static void decode_heartbeat(const struct frame *frame, struct buffer *text)
{
    static const char *const states[NODE_ID_MASK + 1] = {
        [0x04] = "stopped", [0x05] = "operational", [0x7F] = "pre-operational"};
    unsigned state = frame->data[0] & 0x7FU;

    if (frame->remote || frame->size == 0) {
        buffer_add_text(text, "guarding request");
    } else if (frame->data[0] == 0) {
        buffer_add_text(text, "boot-up");
    } else if (states[state]) {
        buffer_add_text(text, state == frame->data[0] ? "heartbeat " : "guarding, toggled: ");
        buffer_add_text(text, states[state]);
    } else {
        buffer_printf(text, "heartbeat with the unknown state %02Xh", state);
    }
}

static void decode_sync(const struct frame *frame, struct buffer *text)
{
    buffer_add_text(text, frame->size > 0 ? "SYNC " : "SYNC");
    if (frame->size > 0)
        digits_add_unsigned(text, frame->data[0]);
}

const char *decode_emcy(const struct canopen_dialect *dialect, bool has_channels,
                        const struct frame *frame, struct buffer *text)
{
    const uint16_t code = (uint16_t)little_endian_get(frame->data, 2);
    const uint8_t channel = frame->data[3], description = frame->data[4];
    const char *meaning = canopen_dialect_emcy_text(dialect, code, description);

    if (frame->size < 3) {
        buffer_add_text(text, "EMCY, too short");
        return NULL;
    }
    buffer_printf(text, "EMCY %04Xh %s", code, meaning);
    if (frame->size > 3 && channel && has_channels)
        buffer_printf(text, ", channel %u", channel);
    buffer_printf(text, ", error register %02Xh", frame->data[2]);
    return meaning;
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

bool decode_common(enum canopen_use use, const struct frame *frame, struct buffer *text)
{
    if (use == USE_NMT)
        decode_nmt(frame, text);
    else if (use == USE_SYNC)
        decode_sync(frame, text);
    else if (use == USE_TIME)
        decode_time(frame, text);
    else if (use == USE_HEARTBEAT)
        decode_heartbeat(frame, text);
    else if (use == USE_LSS_REQUEST || use == USE_LSS_ANSWER)
        decode_lss(frame, use == USE_LSS_ANSWER, text);
    else
        return false;
    return true;
}

bool decode_pdo(const struct canopen_frame_use *usage, const struct frame *frame,
                struct buffer *text)
{
    buffer_add_text(text, usage->use == USE_TPDO ? "TPDO" : "RPDO");
    digits_add_unsigned(text, usage->number);
    if (frame->remote)
        buffer_add_text(text, " requested");
    else if (usage->multiplexed)
        buffer_printf(text, " multiplexed: node %u, %04X.%02X = 0x%08X",
                      frame->data[0] & NODE_ID_MASK,
                      (unsigned)little_endian_get(&frame->data[1], 2), frame->data[3],
                      (unsigned)little_endian_get(&frame->data[4], 4));
    return !frame->remote && !usage->multiplexed;
}

bool decode_field(const struct pdo_field *field, const struct frame *frame, bool is_first,
                  struct decoded_value *value, struct buffer *text)
{
    if (field->offset + field->bits > frame->size * 8) {
        buffer_add_text(text,
                        is_first ? " too short for its mapping" : ", too short for its mapping");
        return false;
    }
    if (!value)
        return true;
    if (!is_first)
        buffer_put_char(text, ',');
    buffer_put_char(text, ' ');
    if (value->name)
        buffer_put_text(text, value->name);
    else
        decode_address(value->address, text);
    buffer_put_text(text, " = ");
    value->bits = pdo_field_value(field, frame);
    decode_value(value, text);
    return true;
}

/* Names the service that the identifier has by default, which points at a wrong node id. */
void decode_unclaimed(const struct frame *frame, struct buffer *text)
{
    static const char *const services[16] = {NULL,    "EMCY",       NULL,         "TPDO1", "RPDO1",
                                             "TPDO2", "RPDO2",      "TPDO3",      "RPDO3", "TPDO4",
                                             "RPDO4", "SDO answer", "SDO request"};
    const char *service = frame->extended ? NULL : services[frame->id >> 7 & 15];

    if (service && (frame->id & NODE_ID_MASK))
        buffer_printf(text, "by default %s of node %u; ", service, frame->id & NODE_ID_MASK);
    buffer_add_text(text, "no node uses this identifier");
}
