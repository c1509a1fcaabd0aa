/* Answers from outside about the identifiers that a node uses. */
#include "stack.h"

struct listing {
    void (*visit)(void *context, const struct frame *empty, bool confirmed);
    void *context;
};

static void list_if_heard(void *context, const struct channel *channel)
{
    const struct listing *listing = context;
    const struct frame frame = cob_frame(channel->cob);
    const enum canopen_use use = channel->usage.use;

    if (channel->heard)
        listing->visit(listing->context, &frame, use == USE_SDO_REQUEST || use == USE_LSS_REQUEST);
}

void canopen_each_identifier(const struct canopen *canopen,
                             void (*visit)(void *context, const struct frame *empty,
                                           bool confirmed),
                             void *context)
{
    struct listing listing = {visit, context};

    stack_each_channel(canopen, &(struct channel_visitor){list_if_heard, &listing});
}

struct search {
    const struct frame *frame;
    struct channel best;
};

static void keep_if_better(void *context, const struct channel *channel)
{
    struct search *search = context;

    if (cob_matches(channel->cob, search->frame) &&
        (search->best.usage.use == USE_NONE || (channel->sent && !search->best.sent)))
        search->best = *channel;
}

struct canopen_frame_use canopen_frame_use(const struct canopen *canopen, const struct frame *frame)
{
    struct search search = {.frame = frame};

    stack_each_channel(canopen, &(struct channel_visitor){keep_if_better, &search});
    return search.best.usage;
}
