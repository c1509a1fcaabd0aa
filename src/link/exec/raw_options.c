#include "raw_options.h"

#include <errno.h>
#include <string.h>

void raw_options_init(struct raw_options *options)
{
    *options = (struct raw_options){.loopback = 1, .filter_count = 1};
}

/* Each of these is the size of an int. */
static void *find_word(struct raw_options *options, int name)
{
    switch (name) {
    case CAN_RAW_ERR_FILTER:
        return &options->error_mask;
    case CAN_RAW_LOOPBACK:
        return &options->loopback;
    case CAN_RAW_RECV_OWN_MSGS:
        return &options->own_messages;
    case CAN_RAW_FD_FRAMES:
        return &options->fd_frames;
    case CAN_RAW_JOIN_FILTERS:
        return &options->join_filters;
    default:
        return NULL;
    }
}

static int set_filters(struct raw_options *options, const void *value, size_t size)
{
    if (size % sizeof(struct can_filter) != 0 || size > sizeof options->filters)
        return -EINVAL;
    memcpy(options->filters, value, size);
    options->filter_count = size / sizeof(struct can_filter);
    return 0;
}

int raw_options_set(struct raw_options *options, int name, const void *value, size_t size)
{
    void *word = find_word(options, name);

    if (name == CAN_RAW_FILTER)
        return set_filters(options, value, size);
    if (!word)
        return -ENOPROTOOPT;
    if (size != sizeof(int))
        return -EINVAL;
    memcpy(word, value, size);
    options->error_mask &= CAN_ERR_MASK;
    return 0;
}

int raw_options_get(struct raw_options *options, int name, void *value)
{
    bool filters = name == CAN_RAW_FILTER;
    const void *source = filters ? options->filters : find_word(options, name);
    size_t size = filters ? options->filter_count * sizeof(struct can_filter) : sizeof(int);

    if (!source)
        return -ENOPROTOOPT;
    memcpy(value, source, size);
    return (int)size;
}

/* A filter with CAN_ERR_FLAG in its mask is for error frames, and only such a one. */
static bool matches(const struct can_filter *filter, canid_t id)
{
    canid_t mask = filter->can_mask;
    bool inverted = (filter->can_id & CAN_INV_FILTER) != 0;

    if ((mask | id) & CAN_ERR_FLAG)
        return (mask & id & CAN_ERR_FLAG) && (mask & id & CAN_ERR_MASK);
    if ((mask & CAN_EFF_FLAG) && !(filter->can_id & CAN_EFF_FLAG))
        mask &= CAN_SFF_MASK | CAN_EFF_FLAG | CAN_RTR_FLAG;
    return (((id ^ filter->can_id) & mask) == 0) != inverted;
}

bool raw_options_accept(const struct raw_options *options, canid_t id)
{
    size_t count = (id & CAN_ERR_FLAG) && (id & options->error_mask);

    for (size_t i = 0; i < options->filter_count; i++)
        count += matches(&options->filters[i], id);
    return count > 0 && (!options->join_filters || count >= options->filter_count);
}
