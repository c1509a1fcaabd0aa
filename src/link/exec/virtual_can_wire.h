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

/* "ADDRESS BUS:NAME BUS:NAME ...": the daemon's abstract socket, and the names of its buses. */
#define WIRE_VARIABLE "COHIL_INTERFACES"
#define WIRE_ADDRESS_PREFIX "cohil-can-"

enum {
    WIRE_FIRST_INDEX = 30001, /* of the first bus: far from any real interface's */
    WIRE_MAX_NAMES = 128,
    WIRE_MAX_FILTERS = 512, /* CAN_RAW_FILTER_MAX */
    WIRE_BOUND_INDEX = -1,  /* send on the interface that the socket is bound to */
    WIRE_CHANNEL = 0,       /* in place of a CAN protocol */
    WIRE_MARK = 0x4C48437F, /* no frame has this where its length is */
};

enum wire_operation {
    WIRE_OPEN,       /* for the protocol `argument`; answered in place, as WIRE_IDENTIFY is */
    WIRE_IDENTIFY,   /* answers with a number that no other connection has */
    WIRE_RECALL,     /* answers as the last WIRE_SEND was answered */
    WIRE_GET_TIME,   /* answers with the bench's milliseconds, in 31 bits */
    WIRE_BIND,       /* to the interface `argument` */
    WIRE_GET_BOUND,  /* answers with the interface */
    WIRE_SEND,       /* the frame in `data`, on the interface `argument` */
    WIRE_SET_OPTION, /* `argument` is a SOL_CAN_RAW option */
    WIRE_GET_OPTION,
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
        struct can_filter filters[WIRE_MAX_FILTERS];
    } data;
};

#define WIRE_HEADER_SIZE offsetof(struct wire_message, data)

/* The frame comes first, so that even a read which bypasses the library gets it. */
struct wire_delivery {
    struct can_frame frame;
    uint64_t stamp_us;
    uint32_t socket; /* as WIRE_IDENTIFY gives it */
    uint32_t lost;   /* by this socket, so far */
    int32_t index;
    int32_t flags; /* for msg_flags */
};
