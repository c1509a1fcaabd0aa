/*
 * Recorded frames in words. No node runs: the decoder starts from the bench's settings, if there
 * is a bench, and follows what the frames show to have been written, read, saved and reset.
 */
#pragma once

#include "decode.h"

/* A value in its unit is its number times the factor. */
struct value_scale {
    double factor;
    const char *unit; /* "" for none; lives as long as the bench */
};

struct decoded_value {
    const struct od_entry *entry; /* NULL unless a node of the bench has it */
    const char *name;             /* or NULL */
    struct od_address address;
    enum od_type type;
    uint64_t bits;
    struct value_scale scale;
};

enum log_event {
    EVENT_NONE,
    EVENT_NMT, /* `code` is the command */
    EVENT_BOOT_UP,
    EVENT_HEARTBEAT, /* or a guarding answer; `code` is the enum nmt_state */
    EVENT_GUARDING_REQUEST,
    EVENT_EMCY,      /* with `code` and `meaning` */
    EVENT_ABORT,     /* with `address`, `code` and `meaning` */
    EVENT_SDO_READ,  /* a whole transfer has ended well; with `address` */
    EVENT_SDO_WRITE, /* likewise */
};

/* What it points to is valid until the next frame; `name` and `meaning` as long as the decoder. */
struct log_reading {
    enum service service;
    uint8_t id;       /* of the node that it is from or for, or 0 */
    const char *name; /* of that node: the bench's, or "node 5"; or NULL */
    bool is_from_node, is_broadcast;
    enum log_event event;
    uint32_t code;
    const char *meaning;
    struct od_address address;          /* also of each frame of an SDO transfer */
    const struct decoded_value *values; /* the numbers of a PDO, or of a whole SDO transfer */
    size_t value_count;
    uint8_t former_id; /* of a node that boots under a new one, or 0 */
};

struct log_decoder;

/* For one bus. Its nodes are commissioned, and take on the settings in the log. NULL: there are
 * none. */
struct log_decoder *log_decoder_create(const struct bus *bus);
/* Takes NULL. */
void log_decoder_destroy(struct log_decoder *decoder);
/* Takes every frame of that bus in turn. Adds one line, without a newline. */
void log_decode(struct log_decoder *decoder, const struct frame *frame, struct log_reading *reading,
                struct buffer *text);

/* By the entry's `unit`, or by the present settings of the block that it belongs to. */
struct value_scale decode_scale(const struct node *node, const struct od_entry *entry);
/* The bench's name for the entry, or else its own. */
const char *decode_entry_name(struct node *node, const struct od_entry *entry);
/* In its unit. */
double decoded_number(const struct decoded_value *value);
/* Adds it as it is in the frame, in decimal. */
void decode_number(const struct decoded_value *value, struct buffer *text);
/* Adds "2330.01", or "1017". */
void decode_address(struct od_address address, struct buffer *text);
