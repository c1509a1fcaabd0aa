/* Between an SDO transfer of any form and the dictionary: the entry, its access and its size. */

#include "sdo.h"

static bool begin(struct sdo_server *server, const struct frame *request)
{
    struct sdo_transfer *transfer = &server->transfer;
    const struct od_object *object =
        od_find_object(server->canopen->od->dictionary, sdo_index(request));
    const struct protocol_fault *fault;

    sdo_end(server);
    transfer->index = sdo_index(request);
    transfer->sub = sdo_sub(request);
    if (request->size < SDO_HEADER_BYTES)
        return sdo_abort(server, OD_ABORT_COMMAND, "the frame ends before the sub-index");
    transfer->entry = od_sub(object, transfer->sub);
    fault = protocol_fault_strikes_sdo(server->canopen, PROTOCOL_FAULT_SDO_ABORT, transfer->entry);
    if (fault)
        return sdo_abort(server, fault->abort_code, "the fault sdo-abort is on");
    if (!object)
        return sdo_abort(server, OD_ABORT_NO_OBJECT, "the device has no %04Xh", transfer->index);
    if (!transfer->entry)
        return sdo_abort(server, OD_ABORT_NO_SUB, "%04Xh has no sub-index %02Xh", transfer->index,
                         transfer->sub);
    return true;
}

bool sdo_begin_upload(struct sdo_server *server, const struct frame *request)
{
    struct sdo_transfer *transfer = &server->transfer;
    uint8_t number[sizeof(uint64_t)];
    struct od_value value;

    if (!begin(server, request))
        return false;
    if (transfer->entry->access == OD_WO)
        return sdo_abort(server, OD_ABORT_WRITE_ONLY, "it is write-only");
    if (errors_lack_entry(server->canopen, transfer->entry))
        return sdo_abort(server, OD_ABORT_NO_DATA, "fewer errors are logged; see 1003.00");
    value = od_load(server->canopen->od, transfer->entry);
    if (!od_is_bytes(transfer->entry->type)) {
        little_endian_put(number, sizeof(number), value.bits);
        value = (struct od_value){.bytes = number, .size = od_types[transfer->entry->type].size};
    }
    if (value.size > 0)
        buffer_add(&transfer->data, value.bytes, value.size);
    return true;
}

/* So that a client does not send a whole program only to have it refused. */
static bool admit(struct sdo_server *server)
{
    struct error why;
    const struct od_write write = {
        .entry = server->transfer.entry, .origin = OD_FROM_SDO, .why = &why};
    const enum od_abort code = program_admit(server->canopen, &write, &server->transfer.limit);

    return code == OD_OK || sdo_abort(server, code, "%s", why.text);
}

bool sdo_begin_download(struct sdo_server *server, const struct frame *request)
{
    const struct od_entry *entry;

    if (!begin(server, request))
        return false;
    entry = server->transfer.entry;
    if (!od_is_writable(entry))
        return sdo_abort(server, OD_ABORT_READ_ONLY, "it is read-only");
    server->transfer.limit =
        od_is_bytes(entry->type) ? entry->capacity : od_types[entry->type].size;
    return admit(server);
}

static bool refuse_size(struct sdo_server *server, size_t size)
{
    const struct sdo_transfer *transfer = &server->transfer;
    const enum od_abort code = size > transfer->limit ? OD_ABORT_TOO_LONG : OD_ABORT_TOO_SHORT;

    if (transfer->sized)
        return sdo_abort(server, code, "the client announced %zu bytes and sent %zu",
                         transfer->limit, size);
    if (od_is_bytes(transfer->entry->type))
        return sdo_abort(server, code, "it holds at most %zu bytes", transfer->limit);
    return sdo_abort(server, code, "it is of type %s, with a size of %zu, not %zu",
                     od_types[transfer->entry->type].name, transfer->limit, size);
}

static bool check_size(struct sdo_server *server, size_t size)
{
    const struct sdo_transfer *transfer = &server->transfer;
    const bool may_be_less = !transfer->sized && od_is_bytes(transfer->entry->type);

    return size == transfer->limit || (size < transfer->limit && may_be_less) ||
           refuse_size(server, size);
}

bool sdo_announce(struct sdo_server *server, size_t size)
{
    if (!check_size(server, size))
        return false;
    server->transfer.sized = true;
    server->transfer.limit = size;
    return true;
}

bool sdo_collect(struct sdo_server *server, const uint8_t *bytes, size_t size, size_t padding)
{
    struct sdo_transfer *transfer = &server->transfer;

    if (transfer->data.size + size > transfer->limit + padding)
        return refuse_size(server, transfer->data.size + size);
    buffer_add(&transfer->data, bytes, size);
    return true;
}

static struct od_value value_of(const struct od_entry *entry, const struct buffer *data)
{
    const uint8_t *bytes = (const uint8_t *)buffer_text(data);

    if (od_is_bytes(entry->type))
        return (struct od_value){.bytes = bytes, .size = data->size};
    return (struct od_value){.bits = little_endian_get(bytes, data->size)};
}

/* The write may end this very transfer or move its channel, so nothing of it is used afterwards. */
static bool write_collected(struct sdo_server *server)
{
    struct buffer data = server->transfer.data;
    struct error why;
    struct od_write write = {.entry = server->transfer.entry,
                             .value = value_of(server->transfer.entry, &data),
                             .origin = OD_FROM_SDO,
                             .why = &why};
    enum od_abort code;

    why.text[0] = '\0';
    server->transfer.data = (struct buffer){0};
    code = od_write(server->canopen->od, &write);
    buffer_release(&data);
    return code == OD_OK || sdo_abort(server, code, "%s", why.text);
}

void sdo_finish_download(struct sdo_server *server, const struct frame *confirmation)
{
    const unsigned stores_before = store_progress(server->canopen).requests;
    struct store_progress store;

    if (!check_size(server, server->transfer.data.size) || !write_collected(server))
        return;
    store = store_progress(server->canopen);
    if (store.requests == stores_before) {
        sdo_answer(server, confirmation, SDO_IDLE);
        return;
    }
    server->transfer.phase = SDO_STORING;
    server->transfer.confirmation = *confirmation;
    timer_stop(&server->transfer.timeout);
    if (!store.busy)
        sdo_stored(server->canopen, !store.failed);
}
