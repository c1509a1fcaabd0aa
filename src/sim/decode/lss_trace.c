#include "lss_trace.h"

#include "cohil/base/number.h"

enum { SWITCH_GLOBAL = 0x04, SET_ID = 0x11, STORE = 0x17, FASTSCAN = 0x51, INQUIRE_ID = 0x5E };
enum { SELECT_VENDOR = 0x40, SELECTED = 0x44, IDENTITY = 0x1018 };

/* 0 for another product; more, the more parts agree. A bench seldom has the real serial number. */
static unsigned likeness(const struct lss_trace *trace, const struct node *node)
{
    unsigned agreeing = 0;

    for (unsigned part = 0; node && part < LSS_IDENTITY_PARTS; part++) {
        const struct od_entry *entry = od_find(node->od.dictionary, IDENTITY, (uint8_t)(part + 1));

        if (entry && !od_is_bytes(entry->type) &&
            od_bits(&node->od, entry) == trace->identity[part])
            agreeing += part + 1;
        else if (part < 2)
            return 0;
    }
    return agreeing;
}

/* The id of the node that is being configured, or 0 if the log leaves it open. */
static uint8_t configured_id(const struct lss_trace *trace, const struct peer *peers)
{
    unsigned best = 0, found = 0;

    if (trace->told_id != 0)
        return trace->told_id <= CANOPEN_MAX_ID ? trace->told_id : 0;
    for (unsigned id = 1; id <= CANOPEN_MAX_ID; id++) {
        const unsigned score = trace->has_identity ? likeness(trace, peers[id].node)
                               : trace->heard[id]  ? 2
                                                   : peers[id].node != NULL;

        if (score >= best)
            found = score > best ? id : 0;
        best = score > best ? score : best;
    }
    return (uint8_t)found;
}

static void follow_request(struct lss_trace *trace, const uint8_t *data)
{
    if (data[0] == SET_ID) {
        trace->asked_id = data[1];
    } else if (data[0] == SWITCH_GLOBAL && data[1] == 0) {
        trace->has_identity = false;
        trace->told_id = trace->given_id = 0;
    } else if (data[0] >= SELECT_VENDOR && data[0] < SELECTED) {
        trace->identity[data[0] - SELECT_VENDOR] = (uint32_t)little_endian_get(data + 1, 4);
    } else if (data[0] == FASTSCAN) {
        trace->told_id = CANOPEN_NO_ID; /* it finds only nodes without one */
    }
}

static void forget_moves_from(struct lss_trace *trace, uint8_t from)
{
    for (size_t id = 1; id <= CANOPEN_MAX_ID; id++) {
        if (trace->moves[id].from == from)
            trace->moves[id].from = 0;
    }
}

void lss_trace_follow(struct lss_trace *trace, const struct peer *peers, const struct frame *frame,
                      bool is_answer)
{
    const uint8_t command = frame->data[0];
    const bool done = frame->size >= 2 && frame->data[1] == 0;

    if (frame->remote || frame->size == 0)
        return;
    if (!is_answer) {
        follow_request(trace, frame->data);
    } else if (command == SELECTED) {
        trace->has_identity = true;
        trace->told_id = 0;
    } else if (command == INQUIRE_ID) {
        trace->told_id = frame->data[1];
    } else if (command == SET_ID && done && trace->asked_id <= CANOPEN_MAX_ID) {
        const uint8_t from = configured_id(trace, peers);

        forget_moves_from(trace, from);
        trace->given_id = trace->asked_id;
        trace->moves[trace->given_id] = (struct lss_move){from, false};
    } else if (command == STORE && done) {
        trace->moves[trace->given_id].stored = true;
        forget_moves_from(trace, trace->given_id);
    }
}

uint8_t lss_trace_boot(struct lss_trace *trace, uint8_t id)
{
    const struct lss_move move = trace->moves[id];

    trace->moves[id] = (struct lss_move){0};
    if (move.from == 0 || move.from == id)
        return 0;
    trace->heard[move.from] = false;
    /* An id that was not stored lasts until the power goes. */
    if (!move.stored)
        trace->moves[move.from] = (struct lss_move){id, true};
    return move.from;
}
