/* Expedited and segmented SDO transfers (CiA 301, 7.2.4.3.2 to 7.2.4.3.7). */
#include <string.h>

#include "sdo.h"

/* A download without a size is as long as its entry, or for a text as far as it has characters. */
static size_t implied_size(const struct sdo_transfer *transfer, const struct frame *request)
{
    size_t size = transfer->limit < SDO_EXPEDITED_BYTES ? transfer->limit : SDO_EXPEDITED_BYTES;
    const size_t carried = request->size - (size_t)SDO_HEADER_BYTES;

    if (od_is_bytes(transfer->entry->type) && carried < size)
        size = carried;
    if (transfer->entry->type == OD_STRING)
        size = strnlen((const char *)request->data + SDO_HEADER_BYTES, size);
    return size;
}

static bool collect_from(struct sdo_server *server, const struct frame *request, size_t offset,
                         size_t size)
{
    if (request->size < offset + size)
        return sdo_abort(server, OD_ABORT_TOO_SHORT, "the frame ends before its data do");
    return sdo_collect(server, request->data + offset, size, 0);
}

static void download_expedited(struct sdo_server *server, const struct frame *request,
                               const struct frame *confirmation)
{
    const bool sized = request->data[0] & SDO_SIZED;

    if (!sized && server->canopen->strict)
        sdo_abort(server, OD_ABORT_LENGTH, "the download gives no size, and the node is strict");
    else if (collect_from(server, request, SDO_HEADER_BYTES,
                          sized ? sdo_expedited_size(request)
                                : implied_size(&server->transfer, request)))
        sdo_finish_download(server, confirmation);
}

void sdo_download(struct sdo_server *server, const struct frame *request)
{
    struct frame answer;

    if (!sdo_begin_download(server, request))
        return;
    answer = sdo_named_answer(server, SDO_DOWNLOAD_BEGUN, 0, 0);
    if (request->data[0] & SDO_EXPEDITED)
        download_expedited(server, request, &answer);
    else if (!(request->data[0] & SDO_SIZED) || sdo_announce(server, sdo_number(request)))
        sdo_answer(server, &answer, SDO_DOWNLOAD_SEGMENTS);
}

/* Checks the request's toggle bit, and begins the answer with it. */
static bool take_turn(struct sdo_server *server, const struct frame *request, unsigned command,
                      struct frame *answer)
{
    struct sdo_transfer *transfer = &server->transfer;

    if ((request->data[0] & SDO_TOGGLE) != transfer->toggle) {
        sdo_abort(server, OD_ABORT_TOGGLE, "this segment's toggle bit should be %d",
                  transfer->toggle != 0);
        return false;
    }
    *answer = sdo_plain_answer(server, command, transfer->toggle);
    if (protocol_fault_strikes_sdo(server->canopen, PROTOCOL_FAULT_SDO_TOGGLE, transfer->entry))
        answer->data[0] ^= SDO_TOGGLE;
    transfer->toggle ^= SDO_TOGGLE;
    return true;
}

void sdo_download_segment(struct sdo_server *server, const struct frame *request)
{
    struct frame answer;

    if (!sdo_expect(server, SDO_DOWNLOAD_SEGMENTS) ||
        !take_turn(server, request, SDO_SEGMENT_TAKEN, &answer) ||
        !collect_from(server, request, 1, sdo_segment_size(request)))
        return;
    if (request->data[0] & SDO_LAST_SEGMENT)
        sdo_finish_download(server, &answer);
    else
        sdo_answer(server, &answer, SDO_DOWNLOAD_SEGMENTS);
}

void sdo_offer_upload(struct sdo_server *server)
{
    const struct sdo_transfer *transfer = &server->transfer;
    const size_t size = transfer->data.size;
    struct frame answer;
    unsigned unused;

    if (size == 0 || size > SDO_EXPEDITED_BYTES) {
        answer = sdo_named_answer(server, SDO_UPLOAD_BEGUN, SDO_SIZED, (uint32_t)size);
        sdo_answer(server, &answer, SDO_UPLOAD_SEGMENTS);
        return;
    }
    unused = SDO_EXPEDITED_BYTES - (unsigned)size;
    if (unused > 0 &&
        protocol_fault_strikes_sdo(server->canopen, PROTOCOL_FAULT_SDO_FOUR_BYTES, transfer->entry))
        unused = 0;
    answer = sdo_named_answer(server, SDO_UPLOAD_BEGUN, unused << 2 | SDO_EXPEDITED | SDO_SIZED, 0);
    memcpy(answer.data + SDO_HEADER_BYTES, transfer->data.data, size);
    sdo_answer(server, &answer, SDO_IDLE);
}

void sdo_upload_segment(struct sdo_server *server, const struct frame *request)
{
    struct sdo_transfer *transfer = &server->transfer;
    const size_t left = transfer->data.size - transfer->done;
    const bool is_last = left <= SDO_SEGMENT_BYTES;
    const size_t size = is_last ? left : SDO_SEGMENT_BYTES;
    struct frame answer;

    if (!sdo_expect(server, SDO_UPLOAD_SEGMENTS) ||
        !take_turn(server, request, SDO_UPLOAD_SEGMENT, &answer))
        return;
    answer.data[0] |= (uint8_t)((SDO_SEGMENT_BYTES - size) << 1 | is_last);
    memcpy(answer.data + 1, buffer_text(&transfer->data) + transfer->done, size);
    transfer->done += size;
    sdo_answer(server, &answer, is_last ? SDO_IDLE : SDO_UPLOAD_SEGMENTS);
}
