#include "history.h"

#include <stdlib.h>
#include <string.h>

#include "cohil/base/number.h"

enum { MAX_EMERGENCIES = 4096 };

void history_init(struct history *history, const struct bench *bench)
{
    *history = (struct history){
        .heard = must_allocate(HISTORY_KEPT, sizeof(*history->heard)),
        .decoder = decoder_create(bench),
    };
}

void history_release(struct history *history)
{
    for (size_t i = 0; i < HISTORY_SHOWN; i++)
        buffer_release(&history->shown[i].words);
    decoder_destroy(history->decoder);
    free(history->heard);
    free(history->emergencies);
}

static uint64_t first_of_latest(const struct history *history, size_t most)
{
    return history->count > most ? history->count - most : 0;
}

static void decode_pending(struct history *history)
{
    if (history->decoded < first_of_latest(history, HISTORY_SHOWN))
        history->decoded = first_of_latest(history, HISTORY_SHOWN);
    for (; history->decoded < history->count; history->decoded++) {
        struct shown_frame *shown = &history->shown[history->decoded % HISTORY_SHOWN];

        buffer_clear(&shown->words);
        decode_frame(history->decoder, &shown->event, &shown->words);
    }
}

static void forget_emergency(struct history *history, size_t index)
{
    history->emergency_count--;
    memmove(&history->emergencies[index], &history->emergencies[index + 1],
            (history->emergency_count - index) * sizeof(*history->emergencies));
}

static bool is_active(const struct emergency *emergency)
{
    for (size_t i = 0; i < emergency->node->status->errors; i++) {
        const struct active_error error = canopen_active_error(emergency->node->canopen, i);

        if (error.kind->code == emergency->code && error.channel == emergency->channel)
            return true;
    }
    return false;
}

/* The frame says only "error reset", so the node is asked which of its errors is gone. */
static void hear_error_reset(struct history *history, struct heard_frame *heard)
{
    for (size_t i = 0; i < history->emergency_count; i++) {
        const struct emergency *emergency = &history->emergencies[i];

        if (emergency->node == heard->emcy_of && !is_active(emergency)) {
            heard->cleared_code = emergency->code;
            heard->cleared_channel = emergency->channel;
            forget_emergency(history, i);
            return;
        }
    }
}

static void hear_emcy(struct history *history, struct heard_frame *heard, const struct node *node)
{
    const struct emergency emergency = {node, (uint16_t)little_endian_get(heard->frame.data, 2),
                                        heard->frame.data[EMCY_CHANNEL_AT]};

    heard->emcy_of = node;
    if (emergency.code == 0) {
        hear_error_reset(history, heard);
        return;
    }
    if (history->emergency_count == MAX_EMERGENCIES)
        forget_emergency(history, 0);
    history->emergencies =
        array_grow(history->emergencies, history->emergency_count, sizeof(emergency));
    history->emergencies[history->emergency_count++] = emergency;
}

/* A reset ends errors without an EMCY. */
static void hear_boot_up(struct history *history, const struct node *node)
{
    for (size_t i = history->emergency_count; i-- > 0;)
        if (history->emergencies[i].node == node && !is_active(&history->emergencies[i]))
            forget_emergency(history, i);
}

enum service history_add(struct history *history, const struct bus_event *event, bool own)
{
    const enum service service = decode_service(event).service;
    struct heard_frame *heard = &history->heard[history->count % HISTORY_KEPT];

    *heard = (struct heard_frame){.bus = event->bus, .frame = event->frame, .used = own};
    if (event->node && service == SERVICE_EMCY)
        hear_emcy(history, heard, event->node);
    else if (event->node && service == SERVICE_HEARTBEAT && event->frame.data[0] == 0)
        hear_boot_up(history, event->node);
    history->shown[history->count % HISTORY_SHOWN].event = *event;
    history->count++;
    /*
     * Most frames are the nodes' own cyclic ones and are never shown. Their words can wait until a
     * frame comes that may change what they mean.
     */
    if (!event->node || service == SERVICE_SDO)
        decode_pending(history);
    return service;
}

const char *history_latest_words(struct history *history)
{
    decode_pending(history);
    return buffer_text(&history->shown[(history->count - 1) % HISTORY_SHOWN].words);
}

struct heard_frame *history_at(const struct history *history, uint64_t number)
{
    if (number < first_of_latest(history, HISTORY_KEPT))
        return NULL;
    return &history->heard[number % HISTORY_KEPT];
}

void history_describe(struct history *history, size_t most, const char *indent, struct buffer *text)
{
    decode_pending(history);
    for (uint64_t number = first_of_latest(history, most); number < history->count; number++) {
        const struct shown_frame *shown = &history->shown[number % HISTORY_SHOWN];

        buffer_printf(text, "%s%10.3f s  %s  %-20s  %s\n", indent,
                      (double)shown->event.time_us / 1e6, shown->event.bus->name,
                      frame_format(&shown->event.frame).text, buffer_text(&shown->words));
    }
}
