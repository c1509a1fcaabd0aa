/* What TX_SETUP and RX_SETUP make, and the messages about it. */
#pragma once

#include <linux/can/bcm.h>

#include "bcm.h"

enum { BCM_MAX_FRAMES = 256 };

/* A bcm_msg_head, whose layout depends on the program's long. */
struct bcm_head {
    uint32_t opcode, flags, count;
    int64_t first_us, second_us; /* ival1 and ival2; negative if out of range */
    canid_t id;
    uint32_t frame_count;
};

struct bcm_request {
    struct virtual_socket *socket;
    int index;
    struct bcm_head head;
    const struct can_frame *frames;
    size_t frames_given;
};

/* What last passed one of a receiving job's filters. */
struct bcm_seen {
    struct can_frame frame;
    bool known, withheld;
};

struct bcm_job {
    struct bcm_job *next;
    struct virtual_socket *socket;
    int index; /* 0: every interface */
    struct bcm_head head;
    struct can_frame *frames;
    uint64_t due_us; /* of the next frame or of the timeout; 0: none */
    size_t turn;     /* the frame that is sent next */

    struct bcm_seen *seen;
    uint64_t quiet_until_us; /* changes are withheld until then; 0: they are not */
    uint64_t heard_stamp_us;
    int heard_index;
};

/* False if that is no head with whole frames behind it. */
bool bcm_request_read(struct bcm_request *request, const struct virtual_call *call);
size_t bcm_head_size(const struct virtual_socket *socket);
void bcm_notify(const struct bcm_job *job, uint32_t opcode, const struct can_frame *frames,
                uint32_t count, uint64_t stamp_us);

/* Finds or makes the request's job, and gives it the frames and flags. 0, or -errno. */
int bcm_job_set_up(struct bcm_job **list, const struct bcm_request *request, struct bcm_job **job);
/* Sends the frame whose turn it is. */
void bcm_job_send(struct bcm_job *job);

/* 0, or -errno. */
int bcm_transmit_set_up(const struct bcm_request *request);
int bcm_receive_set_up(struct bcm_request *request);
/* Takes the frames that it sends off `allowance`. */
void bcm_transmit_tick(struct bcm_job *job, size_t *allowance);
void bcm_receive_tick(struct bcm_job *job);
void bcm_receive_frame(struct bcm_job *job, const struct can_frame *frame);
