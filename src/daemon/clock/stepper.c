#include "stepper.h"

#include <signal.h>
#include <stdlib.h>

#include "daemon/links.h"
#include "daemon/notifier.h"
#include "daemon/rpc/method.h"
#include "daemon/store/parameter_store.h"

enum { TICKS_BETWEEN_FLUSHES = 128 };

struct stepper {
    struct json_list frames;
    uint64_t left_out;
    bool unwanted; /* the step under way will not return them */
};

struct stepper *stepper_create(void)
{
    return must_allocate(1, sizeof(struct stepper));
}

void stepper_forget_frames(struct stepper *stepper)
{
    json_list_release(&stepper->frames);
    *stepper = (struct stepper){0};
}

void stepper_destroy(struct stepper *stepper)
{
    if (stepper)
        stepper_forget_frames(stepper);
    free(stepper);
}

void stepper_note_frame(struct stepper *stepper, const struct bus_event *event, uint64_t time_us)
{
    struct frame_text frame;
    cJSON *row;

    if (stepper->unwanted)
        return;
    if (stepper->frames.count == STEP_MAX_FRAMES) {
        stepper->left_out++;
        return;
    }
    frame = frame_format(&event->frame);
    row = cJSON_CreateObject();
    json_add_count(row, "t_ms", time_us / 1000);
    json_add_text(row, "bus", event->bus->name);
    json_add_text(row, "frame", frame.text);
    json_list_add(&stepper->frames, row);
}

static bool asked_to_stop(void)
{
    sigset_t pending;

    return sigpending(&pending) == 0 &&
           (sigismember(&pending, SIGINT) || sigismember(&pending, SIGTERM));
}

/* Saves end in the tick they began in, so the disk's speed cannot change a frame. */
bool stepper_advance(struct daemon *daemon, unsigned ms)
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
    return !daemon->stopping && !asked_to_stop();
}

static void add_frames(struct stepper *stepper, cJSON *result)
{
    json_add(result, "frames", json_list_take(&stepper->frames));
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
    stepper_advance(daemon, ms);
    result = cJSON_CreateObject();
    json_add_count(result, "time_ms", daemon_time_ms(daemon));
    if (frames)
        add_frames(daemon->stepper, result);
    stepper_forget_frames(daemon->stepper);
    return result;
}

const struct control_method step_method = {"step", "ms! frames", step};
