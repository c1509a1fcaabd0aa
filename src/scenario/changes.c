#include "changes.h"

#include <stdlib.h>
#include <string.h>

#include "cohil/canopen/sdo_frame.h"

enum { NODES_NAMED = 4 };

/* One for each standard identifier. Others share them, which at worst shows a frame too many. */
struct recent_frame {
    const struct bus *bus;
    struct frame frame;
};

void changes_release(struct changes *changes)
{
    free(changes->states);
    free(changes->recent);
}

static uint64_t time_of_move(const struct changes *changes, const struct node *node)
{
    const uint8_t id = changes->command.node_id;

    return node->bus == changes->command.bus && (id == 0 || id == canopen_id(node->canopen))
               ? changes->command.ms
               : changes->bench->now_ms;
}

/* One line for all the nodes, from `first` on, that have made the same move. */
static void note_move(struct changes *changes, size_t first)
{
    const struct bench *bench = changes->bench;
    const enum nmt_state from = changes->states[first], to = bench->nodes[first]->status->state;
    struct buffer text = {0};
    size_t count = 0;

    for (size_t i = first; i < bench->node_count; i++) {
        if (changes->states[i] != from || bench->nodes[i]->status->state != to)
            continue;
        changes->states[i] = (uint8_t)to;
        if (count++ < NODES_NAMED)
            buffer_printf(&text, "%s%s", count > 1 ? ", " : "", bench->nodes[i]->name);
    }
    if (count > NODES_NAMED)
        buffer_printf(&text, " and %zu more", count - NODES_NAMED);
    buffer_printf(&text, ": %s -> %s", nmt_state_names[from], nmt_state_names[to]);
    timeline_add(changes->timeline, TRACK_CHANGES, time_of_move(changes, bench->nodes[first]),
                 "state", text.data, text.size);
    buffer_release(&text);
}

void changes_look_at_states(struct changes *changes)
{
    const struct bench *bench = changes->bench;

    if (!changes->states) {
        changes->states = must_allocate(bench->node_count, sizeof(*changes->states));
        for (size_t i = 0; i < bench->node_count; i++)
            changes->states[i] = (uint8_t)bench->nodes[i]->status->state;
    }
    for (size_t i = 0; i < bench->node_count; i++)
        if (changes->states[i] != bench->nodes[i]->status->state)
            note_move(changes, i);
    changes->command.bus = NULL;
}

/* Nodes get a frame after the bench's listeners, and before the next one is heard. */
void changes_hear(struct changes *changes, const struct bus_event *event, enum service service)
{
    if (changes->command.bus)
        changes_look_at_states(changes);
    if (service != SERVICE_NMT || event->frame.size < 2 || !changes->states)
        return;
    changes->command.bus = event->bus;
    changes->command.node_id = event->frame.data[1];
    changes->command.ms = changes->bench->now_ms;
}

const char *changes_kind_of(const struct bus_event *event, enum service service)
{
    const struct frame *frame = &event->frame;

    switch (service) {
    case SERVICE_EMCY:
        return "emcy";
    case SERVICE_NMT:
        return "nmt";
    case SERVICE_SDO:
        /* In a block, only this very byte is no segment. */
        return frame->size == FRAME_MAX_DATA && frame->data[0] == SDO_ABORT << SDO_COMMAND_SHIFT
                   ? "abort"
                   : NULL;
    case SERVICE_HEARTBEAT:
        /* Every node boots in the first millisecond. */
        return frame->size == 1 && !frame->remote && frame->data[0] == 0 &&
                       event->bus->bench->now_ms > 1
                   ? "boot"
                   : NULL;
    default:
        return NULL;
    }
}

bool changes_is_news(struct changes *changes, const struct bus_event *event)
{
    const struct frame *frame = &event->frame;
    struct recent_frame *recent;

    if (!changes->recent)
        changes->recent = must_allocate(RECENT_FRAMES, sizeof(*changes->recent));
    recent = &changes->recent[(frame->id + event->bus->index * 37) % RECENT_FRAMES];
    if (recent->bus == event->bus && recent->frame.id == frame->id &&
        recent->frame.extended == frame->extended && recent->frame.remote == frame->remote &&
        recent->frame.size == frame->size &&
        memcmp(recent->frame.data, frame->data, frame->size) == 0)
        return false;
    *recent = (struct recent_frame){event->bus, *frame};
    return true;
}
