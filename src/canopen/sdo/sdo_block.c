/* SDO block transfers (CiA 301, 7.2.4.3.8 to 7.2.4.3.16). */
#include <string.h>

#include "cohil/base/crc.h"
#include "sdo.h"

/* The low bits of the first byte. A download request has only the lowest. */
enum step { BEGIN, END, ACKNOWLEDGE, START };
enum { STEP_MASK = 3, SIZED = 0x02, WITH_CRC = 0x04, UNUSED_SHIFT = 2, UNUSED_MASK = 7 };
enum { LAST_SEGMENT = 0x80, MOST_SEGMENTS = 127 };

static uint16_t crc_of(const struct buffer *data)
{
    return crc16_of(data->data, data->size);
}

static void begin_download(struct sdo_server *server, const struct frame *request)
{
    struct frame answer;

    if (!sdo_begin_download(server, request) ||
        ((request->data[0] & SIZED) && !sdo_announce(server, sdo_number(request))))
        return;
    server->transfer.with_crc = request->data[0] & WITH_CRC;
    answer = sdo_named_answer(server, SDO_BLOCK_DOWNLOAD, WITH_CRC | BEGIN, MOST_SEGMENTS);
    sdo_answer(server, &answer, SDO_DOWNLOAD_BLOCKS);
}

/* Segments after a lost one are passed over, and the block's end acknowledges the last good one. */
void sdo_block_segment(struct sdo_server *server, const struct frame *request)
{
    struct sdo_transfer *transfer = &server->transfer;
    const unsigned sequence = request->data[0] & MOST_SEGMENTS;
    const bool is_last = request->data[0] & LAST_SEGMENT;
    const bool is_next = sequence == transfer->sequence + 1U;
    struct frame answer;

    if (sequence == 0) {
        sdo_abort(server, OD_ABORT_SEQUENCE, "segments are numbered from 1");
        return;
    }
    if (is_next && !sdo_collect(server, request->data + 1, SDO_SEGMENT_BYTES, SDO_SEGMENT_BYTES))
        return;
    transfer->sequence += is_next;
    if (!is_last && sequence < MOST_SEGMENTS)
        return;
    answer = sdo_plain_answer(server, SDO_BLOCK_DOWNLOAD, ACKNOWLEDGE);
    answer.data[1] = transfer->sequence;
    answer.data[2] = MOST_SEGMENTS;
    transfer->sequence = 0;
    sdo_answer(server, &answer, is_last && is_next ? SDO_DOWNLOAD_END : SDO_DOWNLOAD_BLOCKS);
}

static void end_download(struct sdo_server *server, const struct frame *request)
{
    struct sdo_transfer *transfer = &server->transfer;
    const struct frame answer = sdo_plain_answer(server, SDO_BLOCK_DOWNLOAD, END);
    const unsigned crc = (unsigned)little_endian_get(request->data + 1, 2);

    transfer->data.size -= request->data[0] >> UNUSED_SHIFT & UNUSED_MASK;
    if (transfer->with_crc && crc != crc_of(&transfer->data))
        sdo_abort(server, OD_ABORT_CRC, "the data, without padding, give %04Xh and not %04Xh",
                  crc_of(&transfer->data), crc);
    else
        sdo_finish_download(server, &answer);
}

void sdo_block_download(struct sdo_server *server, const struct frame *request)
{
    if (!(request->data[0] & END))
        begin_download(server, request);
    else if (sdo_expect(server, SDO_DOWNLOAD_END))
        end_download(server, request);
}

static bool take_block_size(struct sdo_server *server, uint8_t size)
{
    if (size == 0 || size > MOST_SEGMENTS)
        return sdo_abort(server, OD_ABORT_BLOCK_SIZE, "a block has 1 to %d segments, not %u",
                         MOST_SEGMENTS, size);
    server->transfer.block_size = size;
    return true;
}

static void begin_upload(struct sdo_server *server, const struct frame *request)
{
    struct sdo_transfer *transfer = &server->transfer;
    const uint8_t switch_threshold = request->data[5];
    struct frame answer;

    if (!sdo_begin_upload(server, request) || !take_block_size(server, request->data[4]))
        return;
    if (switch_threshold > 0 && transfer->data.size <= switch_threshold) {
        sdo_offer_upload(server);
        return;
    }
    transfer->with_crc = request->data[0] & WITH_CRC;
    answer = sdo_named_answer(server, SDO_BLOCK_UPLOAD, WITH_CRC | SIZED | BEGIN,
                              (uint32_t)transfer->data.size);
    sdo_answer(server, &answer, SDO_UPLOAD_START);
}

static void send_block(struct sdo_server *server)
{
    struct sdo_transfer *transfer = &server->transfer;
    bool is_last = false;

    for (transfer->sequence = 0; transfer->sequence < transfer->block_size && !is_last;) {
        const size_t at = transfer->done + (size_t)transfer->sequence * SDO_SEGMENT_BYTES;
        const size_t left = transfer->data.size - at;
        struct frame segment;

        is_last = left <= SDO_SEGMENT_BYTES;
        segment = sdo_plain_answer(server, 0, ++transfer->sequence | (is_last ? LAST_SEGMENT : 0U));
        memcpy(segment.data + 1, buffer_text(&transfer->data) + at,
               is_last ? left : SDO_SEGMENT_BYTES);
        sdo_answer(server, &segment, SDO_UPLOAD_BLOCKS);
    }
    sdo_outbox_unswap(server->canopen);
}

static void end_upload(struct sdo_server *server, size_t unused)
{
    struct frame answer =
        sdo_plain_answer(server, SDO_BLOCK_UPLOAD, (unsigned)unused << UNUSED_SHIFT | END);

    if (server->transfer.with_crc)
        little_endian_put(answer.data + 1, 2, crc_of(&server->transfer.data));
    sdo_answer(server, &answer, SDO_UPLOAD_END);
}

static void take_acknowledgement(struct sdo_server *server, const struct frame *request)
{
    struct sdo_transfer *transfer = &server->transfer;
    const uint8_t taken = request->data[1];
    const size_t done = transfer->done + (size_t)taken * SDO_SEGMENT_BYTES;

    if (taken > transfer->sequence) {
        sdo_abort(server, OD_ABORT_SEQUENCE, "the block had %u segments, not %u",
                  transfer->sequence, taken);
    } else if (taken > 0 && done >= transfer->data.size) {
        end_upload(server, done - transfer->data.size);
    } else if (take_block_size(server, request->data[2])) {
        transfer->done = done;
        send_block(server);
    }
}

void sdo_block_upload(struct sdo_server *server, const struct frame *request)
{
    const enum step step = request->data[0] & STEP_MASK;

    if (step == BEGIN)
        begin_upload(server, request);
    else if (step == START && sdo_expect(server, SDO_UPLOAD_START))
        send_block(server);
    else if (step == ACKNOWLEDGE && sdo_expect(server, SDO_UPLOAD_BLOCKS))
        take_acknowledgement(server, request);
    else if (step == END && sdo_expect(server, SDO_UPLOAD_END))
        sdo_end(server);
}
