/* Follows LSS from the side, to know which node comes back under another id. */
#pragma once

#include "peer.h"

enum { LSS_IDENTITY_PARTS = 4 };

/* Zeroed: nothing has been seen. */
struct lss_trace {
    uint32_t identity[LSS_IDENTITY_PARTS]; /* as selected */
    bool has_identity;
    uint8_t told_id, asked_id, given_id;
    bool heard[CANOPEN_MAX_ID + 1];
    struct lss_move {
        uint8_t from; /* or 0 */
        bool stored;
    } moves[CANOPEN_MAX_ID + 1]; /* by the id that a boot-up is awaited under */
};

/* `peers` are by id. */
void lss_trace_follow(struct lss_trace *trace, const struct peer *peers, const struct frame *frame,
                      bool is_answer);
/* Gives the id that the node which boots under `id` had before, or 0 if it is the same. */
uint8_t lss_trace_boot(struct lss_trace *trace, uint8_t id);
