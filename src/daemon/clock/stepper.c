#include "stepper.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>

#include "daemon/links.h"
#include "daemon/notifier.h"
#include "daemon/rpc/method.h"
#include "daemon/store/parameter_store.h"

enum { TICKS_BETWEEN_FLUSHES = 128 };

struct stepper {
    struct buffer frames; /* JSON, since a tree of a million frames would take ten times the room */
    size_t count;
    uint64_t left_out;
    bool unwanted; /* the step under way will not return them */
};

struct stepper *stepper_create(void)
{
    return must_allocate(1, sizeof(struct stepper));
}

static void forget_frames(struct stepper *stepper)
{
    buffer_release(&stepper->frames);
    *stepper = (struct stepper){0};
}

void stepper_destroy(struct stepper *stepper)
{
    if (stepper)
        forget_frames(stepper);
    free(stepper);
}

void stepper_note_frame(struct stepper *stepper, const struct bus_event *event, uint64_t time_us)
{
    struct buffer *text = &stepper->frames;

    if (stepper->unwanted)
        return;
    if (stepper->count == STEP_MAX_FRAMES) {
        stepper->left_out++;
        return;
    }
    buffer_printf(text, "%c{\"t_ms\":%" PRIu64 ",\"bus\":", stepper->count++ ? ',' : '[',
                  time_us / 1000);
    json_quote(text, event->bus->name);
    buffer_printf(text, ",\"frame\":\"%s\"}", frame_format(&event->frame).text);
}

static bool asked_to_stop(void)
{
    sigset_t pending;

    return sigpending(&pending) == 0 &&
           (sigismember(&pending, SIGINT) || sigismember(&pending, SIGTERM));
}

/* Saves end in the tick they began in, so the disk's speed cannot change a frame. */
static void advance(struct daemon *daemon, unsigned ms)
{
    links_drain(daemon);
    parameter_store_settle(daemon->store);
    for (unsigned done = 1; done <= ms && !daemon->stopping; done++) {
        daemon_tick(daemon);
        parameter_store_settle(daemon->store);
        if (done % TICKS_BETWEEN_FLUSHES != 0)
            continue;
        daemon_flush(daemon);
        notifier_keep_alive(daemon->notifier);
        if (asked_to_stop())
            break;
    }
    links_flush(daemon);
}

static void add_frames(struct stepper *stepper, cJSON *result)
{
    buffer_add_text(&stepper->frames, stepper->count ? "]" : "[]");
    cJSON_AddRawToObject(result, "frames", stepper->frames.data);
    if (stepper->left_out > 0)
        json_add_count(result, "frames_left_out", stepper->left_out);
}

static cJSON *step(struct call *call)
{
    struct daemon *daemon = call->daemon;
    bool frames = true;
    unsigned ms = 0;
    cJSON *result;

    if (!doc_unsigned(doc_get(call->params, "ms"), 0, STEP_MAX_MS, &ms, call->error) ||
        !doc_bool(doc_get(call->params, "frames"), &frames, call->error))
        return NULL;
    if (!daemon->stepper) {
        error_set(call->error, NOWHERE, "step needs a daemon started with --clock step");
        return call_refused(call);
    }
    daemon->stepper->unwanted = !frames;
    advance(daemon, ms);
    result = cJSON_CreateObject();
    json_add_count(result, "time_ms", daemon_time_ms(daemon));
    if (frames)
        add_frames(daemon->stepper, result);
    forget_frames(daemon->stepper);
    return result;
}

const struct control_method step_method = {"step", "ms! frames", step};
