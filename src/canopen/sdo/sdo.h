/* The SDO server (CiA 301, 7.2.4): what its forms of transfer share. */
#pragma once

#include "canopen/services.h"
#include "cohil/canopen/sdo_frame.h"

/* What the server waits for. */
enum sdo_phase {
    SDO_IDLE,
    SDO_DOWNLOAD_SEGMENTS,
    SDO_UPLOAD_SEGMENTS,
    SDO_DOWNLOAD_BLOCKS,
    SDO_DOWNLOAD_END,
    SDO_UPLOAD_START,
    SDO_UPLOAD_BLOCKS,
    SDO_UPLOAD_END,
    SDO_STORING,
};

struct sdo_transfer {
    enum sdo_phase phase;
    uint16_t index;
    uint8_t sub;
    const struct od_entry *entry;
    struct timer timeout;
    struct buffer data;
    bool sized;
    size_t limit; /* of a download: the size announced, else the most that the entry takes */
    size_t done;  /* of an upload: the bytes that the client has */
    uint8_t toggle;
    bool with_crc;
    uint8_t block_size;
    uint8_t sequence;          /* of the latest segment taken or sent in this block */
    struct frame confirmation; /* of a download that is being stored */
};

struct sdo_server {
    struct canopen *canopen;
    const struct sdo_objects *objects;
    bool usable;
    uint32_t request_id, answer_id;
    struct sdo_transfer transfer;
};

/* An answer of eight bytes: the command with its flags, then zeros. */
struct frame sdo_plain_answer(const struct sdo_server *server, unsigned command, unsigned flags);
/* The same with the transfer's index and sub-index, and a number after them. */
struct frame sdo_named_answer(const struct sdo_server *server, unsigned command, unsigned flags,
                              uint32_t number);
/* Sends the answer and waits in that phase; SDO_IDLE ends the transfer. */
void sdo_answer(struct sdo_server *server, const struct frame *answer, enum sdo_phase phase);
void sdo_end(struct sdo_server *server);
/* Ends the transfer, and keeps the reason for canopen_refusal(). Always false. */
bool sdo_abort(struct sdo_server *server, uint32_t code, const char *format, ...) PRINTF_LIKE(3);

/* These abort the transfer when they fail. */
bool sdo_expect(struct sdo_server *server, enum sdo_phase phase);
/* Starts a transfer of the entry that the request names. An upload gets its data. */
bool sdo_begin_upload(struct sdo_server *server, const struct frame *request);
bool sdo_begin_download(struct sdo_server *server, const struct frame *request);
bool sdo_announce(struct sdo_server *server, size_t size);
/* Adds to a download, which may be over its limit by the `padding` that is still to be cut off. */
bool sdo_collect(struct sdo_server *server, const uint8_t *bytes, size_t size, size_t padding);
/* Writes what was collected, and confirms once that is as lasting as the entry asks. */
void sdo_finish_download(struct sdo_server *server, const struct frame *confirmation);

void sdo_download(struct sdo_server *server, const struct frame *request);
void sdo_download_segment(struct sdo_server *server, const struct frame *request);
/* Answers the request that began an upload. */
void sdo_offer_upload(struct sdo_server *server);
void sdo_upload_segment(struct sdo_server *server, const struct frame *request);

void sdo_block_download(struct sdo_server *server, const struct frame *request);
void sdo_block_segment(struct sdo_server *server, const struct frame *request);
void sdo_block_upload(struct sdo_server *server, const struct frame *request);

/* Sends an answer about `entry` (may be NULL), as the faults have it. Gives its delay in ms. */
uint64_t sdo_outbox_send(struct canopen *canopen, const struct od_entry *entry,
                         const struct frame *answer);
/* Sends the answer that waits to be swapped with the next. */
void sdo_outbox_unswap(struct canopen *canopen);
