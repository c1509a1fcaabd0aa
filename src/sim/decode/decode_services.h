/* The words for each service, which a running bench's trace and a recorded log share. */
#pragma once

#include "cohil/canopen/frame_use.h"
#include "cohil/sim/log_decoder.h"
#include "sdo_trace.h"

enum { NMT_ID = 0x000, SYNC_ID = 0x080, TIME_ID = 0x100, HEARTBEAT_BASE = 0x700 };
enum { NODE_ID_MASK = 0x7F, FIRST_MANUFACTURER_INDEX = 0x2000 };

/* The node that a frame is from or for. */
struct subject {
    struct node *node; /* NULL if the bench lacks it */
    bool in_log;       /* values get their units; a trace keeps the words that programs parse */
};

/* What an identifier means whoever is on the bus; USE_NONE for those of SDO, PDO and EMCY. */
enum canopen_use decode_fixed_use(const struct frame *frame);
enum service decode_service_of(enum canopen_use use);
bool decode_is_broadcast(enum canopen_use use);

/* Each goes on from the node's name. The first is false for a service that needs to know more. */
bool decode_common(enum canopen_use use, const struct frame *frame, struct buffer *text);
void decode_lss(const struct frame *frame, bool is_answer, struct buffer *text);
void decode_unclaimed(const struct frame *frame, struct buffer *text);
/* Byte 3 may be a channel. Returns the error's text, or NULL if the frame is too short. */
const char *decode_emcy(const struct canopen_dialect *dialect, bool has_channels,
                        const struct frame *frame, struct buffer *text);
/* Adds the PDO's name. True if its values are to follow. */
bool decode_pdo(const struct canopen_frame_use *usage, const struct frame *frame,
                struct buffer *text);
/* Adds a field and gives the value its bits; NULL is a gap. False if the frame is too short. */
bool decode_field(const struct pdo_field *field, const struct frame *frame, bool is_first,
                  struct decoded_value *value, struct buffer *text);
/* `refuser` can tell why it has just sent an abort, and may be NULL. */
void decode_sdo(struct subject subject, const struct frame *frame, bool is_answer, bool in_block,
                const struct node *refuser, struct buffer *text);
/* Adds the object and the value of a whole transfer. */
void decode_transfer(struct subject subject, const struct sdo_trace *trace, struct buffer *text);

/* An entry as far as it is known, without its bits. Its type is 0 if that is unknown too. */
struct decoded_value decode_object(struct subject subject, uint16_t index, uint8_t sub);
/* Adds "2330.01 AO Ramp Up". */
void decode_object_name(const struct decoded_value *object, struct buffer *text);
/* Adds "250", "250 ms", "2500 (2.5 V)", "20 (current)" or "0x8000018A". */
void decode_value(const struct decoded_value *value, struct buffer *text);
/* Adds text in quotes if all of it is printable, else hex pairs. */
void decode_bytes(const uint8_t *bytes, size_t size, struct buffer *text);
/* Fills in what CiA 301 says of the value's address. */
void decode_standard_object(struct decoded_value *value);
