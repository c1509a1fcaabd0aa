#include "history.h"

#include <stdlib.h>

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

/*
 * Most frames are the nodes' own cyclic ones and are never shown. Their words can wait until a
 * frame comes that may change what they mean.
 */
static bool words_can_wait(const struct bus_event *event)
{
    return event->node && decode_service(event).service != SERVICE_SDO;
}

void history_add(struct history *history, const struct bus_event *event, bool own)
{
    history->heard[history->count % HISTORY_KEPT] =
        (struct heard_frame){.bus = event->bus, .frame = event->frame, .used = own};
    history->shown[history->count % HISTORY_SHOWN].event = *event;
    history->count++;
    if (!words_can_wait(event))
        decode_pending(history);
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
