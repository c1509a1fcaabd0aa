/* The daemon's end of one CAN socket of a program: takes its calls, and queues its frames. */
#pragma once

#include <ev.h>

#include "cohil/base/buffer.h"
#include "raw_options.h"

/* Frames that may wait here, beyond the few hundred that the connection holds. */
enum { VIRTUAL_SOCKET_BACKLOG = 16384 };

struct virtual_socket {
    struct virtual_can *owner;
    struct virtual_socket *next;
    struct ev_loop *loop;
    ev_io reader, writer;
    uint32_t number, lost;
    int protocol;     /* or WIRE_CHANNEL */
    int last_result;  /* of a WIRE_SEND */
    size_t long_size; /* in the program */
    bool bound;
    int index; /* 0: every interface */
    struct buffer backlog;
    size_t written; /* bytes of the backlog */
    struct raw_options options;
};

struct virtual_call {
    struct wire_message message;
    size_t size; /* of the message's data */
};

enum virtual_intake { VIRTUAL_CALL, VIRTUAL_NOTHING, VIRTUAL_CLOSED };

/* Takes the descriptor. The watcher that `readable` gets has the socket as its data. */
struct virtual_socket *virtual_socket_open(struct ev_loop *loop, int fd,
                                           void (*readable)(struct ev_loop *, ev_io *, int));
void virtual_socket_close(struct virtual_socket *socket);

enum virtual_intake virtual_socket_take(struct virtual_socket *socket, struct virtual_call *call);
/* Whether the program has closed it, and left no call behind. */
bool virtual_socket_has_ended(const struct virtual_socket *socket);
/* Sends the call's message back, with that result and `size` bytes of data. */
void virtual_socket_answer(const struct virtual_socket *channel, struct virtual_call *call,
                           int result, size_t size);

/* Queues a frame or BCM message. False if it is lost, for want of room. */
bool virtual_socket_offer(struct virtual_socket *socket, const void *data, size_t size,
                          struct wire_delivery delivery);
void virtual_socket_flush(struct virtual_socket *socket);
