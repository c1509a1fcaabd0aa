/*
 * What passes between the preload library and the daemon.
 *
 * A program's CAN socket is really a SOCK_SEQPACKET connection to the daemon, which keeps all its
 * state as a kernel would. So dup, fork, exec and poll need no help. The connection carries frames
 * to the program, and calls from it. Each call names a channel for the answer: another connection,
 * which the caller has to itself. So an answer never gets in the way of a frame or of another
 * thread.
 */
#pragma once

#include <linux/can.h>
#include <linux/can/raw.h>
#include <stddef.h>
#include <stdint.h>

/* "ADDRESS NAME NAME ...": the daemon's abstract socket, and its interfaces in order of index. */
#define WIRE_VARIABLE "COHIL_INTERFACES"
#define WIRE_ADDRESS_PREFIX "cohil-can-"

enum {
    WIRE_FIRST_INDEX = 30001, /* far from any real interface's */
    WIRE_MAX_NAMES = 128,
    WIRE_MAX_FILTERS = 512, /* CAN_RAW_FILTER_MAX */
    WIRE_MAX_DATA = 4224,   /* holds those, or a BCM message of 257 frames */
    WIRE_BOUND_INDEX = -1,  /* send on the interface that the socket is bound to */
    WIRE_NO_ADDRESS = -2,   /* what was given is no CAN address */
    WIRE_CHANNEL = 0,       /* in place of a CAN protocol */
    WIRE_MARK = 0x4C48437F, /* no frame has this where its length is */
};

/* What WIRE_PUBLISH takes besides an interface, and where each is in the folder. */
enum { WIRE_ALL_INTERFACES = 0, WIRE_TRAFFIC_TABLE = 1 };
#define WIRE_INTERFACES_PATH "/net"
#define WIRE_TRAFFIC_PATH "/dev"

/* Where the answer has data, the result is their size. */
enum wire_operation {
    /* For the protocol `argument`, by a program whose long has the size `value`. */
    WIRE_OPEN,     /* answered in place, as WIRE_IDENTIFY is */
    WIRE_IDENTIFY, /* answers with a number that no other connection has */
    WIRE_GET_PROTOCOL,
    WIRE_BIND, /* to the interface `argument` */
    WIRE_CONNECT,
    WIRE_GET_BOUND,  /* answers with the interface */
    WIRE_SEND,       /* the frame or BCM message in `data`, on the interface `argument` */
    WIRE_RECALL,     /* answers as the last WIRE_SEND was answered */
    WIRE_SET_OPTION, /* `argument` is a SOL_CAN_RAW option */
    WIRE_GET_OPTION,
    WIRE_GET_TIME, /* answers with the bench's milliseconds, in 31 bits */
    /* These are about the interface `argument`. */
    WIRE_GET_FLAGS,
    WIRE_GET_QUEUE_LENGTH,
    WIRE_DESCRIBE_LINK, /* answers with the payload of an RTM_NEWLINK */
    WIRE_CHANGE_LINK,   /* `data` is a whole netlink request */
    WIRE_PUBLISH,       /* brings its files up to date, and answers with the folder's path */
};

/* Only as much of `data` travels as is used. An answer has its result, or -errno, in `argument`. */
struct wire_message {
    uint32_t channel;
    uint32_t mark;
    int32_t operation;
    int32_t argument;
    union {
        int value;
        struct can_frame frame;
        char bytes[WIRE_MAX_DATA];
    } data;
};

#define WIRE_HEADER_SIZE offsetof(struct wire_message, data)

/* Follows each frame or BCM message, so that even a read which bypasses the library gets that. */
struct wire_delivery {
    uint64_t stamp_us;
    uint32_t socket; /* as WIRE_IDENTIFY gives it */
    uint32_t lost;   /* by this socket, so far */
    int32_t index;
    int16_t flags; /* for msg_flags */
    int16_t error; /* if not 0, the read fails with this */
};
