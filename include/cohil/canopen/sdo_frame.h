/* The layout of SDO frames (CiA 301), for servers, clients and those who watch them. */
#pragma once

#include "cohil/base/frame.h"
#include "cohil/base/number.h"

enum { SDO_RESPONSE_BASE = 0x580, SDO_REQUEST_BASE = 0x600 };
enum { SDO_HEADER_BYTES = 4, SDO_EXPEDITED_BYTES = 4, SDO_SEGMENT_BYTES = 7 };

/* The top three bits of the first byte. */
enum { SDO_COMMAND_SHIFT = 5, SDO_ABORT = 4 };

enum sdo_request_command {
    SDO_ASK_DOWNLOAD_SEGMENT,
    SDO_ASK_DOWNLOAD,
    SDO_ASK_UPLOAD,
    SDO_ASK_UPLOAD_SEGMENT,
    SDO_ASK_BLOCK_UPLOAD = 5,
    SDO_ASK_BLOCK_DOWNLOAD,
};

enum sdo_response_command {
    SDO_UPLOAD_SEGMENT,
    SDO_SEGMENT_TAKEN,
    SDO_UPLOAD_BEGUN,
    SDO_DOWNLOAD_BEGUN,
    SDO_BLOCK_DOWNLOAD = 5,
    SDO_BLOCK_UPLOAD,
};

/* Its other bits: in the first frame of a transfer, and in a segment. */
enum { SDO_SIZED = 0x01, SDO_EXPEDITED = 0x02 };
enum { SDO_LAST_SEGMENT = 0x01, SDO_TOGGLE = 0x10 };

static inline unsigned sdo_command(const struct frame *frame)
{
    return frame->data[0] >> SDO_COMMAND_SHIFT;
}

static inline uint16_t sdo_index(const struct frame *frame)
{
    return (uint16_t)little_endian_get(&frame->data[1], 2);
}

static inline uint8_t sdo_sub(const struct frame *frame)
{
    return frame->data[3];
}

/* A size or an abort code. */
static inline uint32_t sdo_number(const struct frame *frame)
{
    return (uint32_t)little_endian_get(&frame->data[4], 4);
}

static inline size_t sdo_expedited_size(const struct frame *frame)
{
    return SDO_EXPEDITED_BYTES - (frame->data[0] & SDO_SIZED ? frame->data[0] >> 2 & 3U : 0);
}

static inline size_t sdo_segment_size(const struct frame *frame)
{
    return SDO_SEGMENT_BYTES - (frame->data[0] >> 1 & 7U);
}
