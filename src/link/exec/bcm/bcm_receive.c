/*
 * Jobs that watch an identifier. Their frames are masks of the bits that matter; of several, the
 * first says which bits select among the others. The first interval is a timeout, and the second
 * the least time between two reports.
 */
#include <errno.h>
#include <string.h>

#include "bcm_job.h"

static uint64_t now_us(const struct bcm_job *job)
{
    return virtual_now_us(job->socket->owner);
}

static size_t seen_count(const struct bcm_job *job)
{
    return job->head.frame_count > 0 ? job->head.frame_count : 1;
}

static void forget_seen(struct bcm_job *job)
{
    memset(job->seen, 0, job->head.frame_count * sizeof *job->seen);
}

/* False if there were none. */
static bool report_withheld(struct bcm_job *job)
{
    bool any = false;

    for (struct bcm_seen *each = job->seen; each < job->seen + seen_count(job); each++) {
        if (each->withheld)
            bcm_notify(job, RX_CHANGED, &each->frame, 1, job->heard_stamp_us);
        any = any || each->withheld;
        each->withheld = false;
    }
    return any;
}

static void start_timeout(struct bcm_job *job)
{
    job->due_us = job->head.first_us > 0 ? now_us(job) + (uint64_t)job->head.first_us : 0;
}

static void set_timers(struct bcm_job *job, const struct bcm_head *head)
{
    job->head.first_us = head->first_us;
    job->head.second_us = head->second_us;
    if (head->first_us == 0)
        job->due_us = 0;
    job->quiet_until_us = 0;
    report_withheld(job);
}

static void prepare_reply(struct bcm_job *job)
{
    job->due_us = job->quiet_until_us = 0;
    if ((job->head.flags & TX_CP_CAN_ID) || job->frames[0].can_id == job->head.id)
        job->frames[0].can_id = job->head.id & ~CAN_RTR_FLAG;
}

int bcm_receive_set_up(struct bcm_request *request)
{
    struct bcm_head *head = &request->head;
    struct bcm_job *job;
    int result;

    if ((head->flags & RX_FILTER_ID) || head->frame_count == 0) {
        head->flags |= RX_FILTER_ID;
        head->frame_count = 0;
    }
    if (head->frame_count > BCM_MAX_FRAMES + 1 ||
        ((head->flags & RX_RTR_FRAME) && (head->frame_count != 1 || !(head->id & CAN_RTR_FLAG))))
        return -EINVAL;
    result = bcm_job_set_up(&request->socket->owner->receive_jobs, request, &job);
    if (result != 0)
        return result;
    forget_seen(job);
    if (head->flags & RX_RTR_FRAME) {
        prepare_reply(job);
        return 0;
    }
    if (head->flags & SETTIMER)
        set_timers(job, head);
    if (head->flags & STARTTIMER)
        start_timeout(job);
    return 0;
}

static bool differ(const struct can_frame *a, const struct can_frame *b,
                   const struct can_frame *mask)
{
    for (size_t i = 0; i < CAN_MAX_DLEN; i++)
        if ((a->data[i] ^ b->data[i]) & mask->data[i])
            return true;
    return false;
}

static bool is_news(const struct bcm_job *job, size_t filter, const struct can_frame *frame)
{
    const struct bcm_seen *seen = &job->seen[filter];

    return (job->head.flags & RX_FILTER_ID) || !seen->known ||
           differ(frame, &seen->frame, &job->frames[filter]) ||
           ((job->head.flags & RX_CHECK_DLC) && frame->can_dlc != seen->frame.can_dlc);
}

/* One past the last, if none is for this frame. */
static size_t select_filter(const struct bcm_job *job, const struct can_frame *frame)
{
    size_t filter = 1;

    if (job->head.frame_count <= 1)
        return 0;
    while (filter < job->head.frame_count && differ(frame, &job->frames[filter], &job->frames[0]))
        filter++;
    return filter;
}

static void report_and_fall_quiet(struct bcm_job *job)
{
    const bool reported = report_withheld(job);

    job->quiet_until_us =
        reported && job->head.second_us > 0 ? now_us(job) + (uint64_t)job->head.second_us : 0;
}

/* A reply that is itself a request waits for a tick, or two jobs could keep each other going. */
static void reply(struct bcm_job *job)
{
    if (job->frames[0].can_id & CAN_RTR_FLAG)
        job->due_us = now_us(job) + 1;
    else
        bcm_job_send(job);
}

void bcm_receive_frame(struct bcm_job *job, const struct can_frame *frame)
{
    const size_t filter = select_filter(job, frame);

    job->due_us = 0;
    if (job->head.flags & RX_RTR_FRAME) {
        reply(job);
        return;
    }
    if (filter < seen_count(job) && is_news(job, filter, frame)) {
        job->seen[filter] = (struct bcm_seen){*frame, .known = true, .withheld = true};
        if (job->quiet_until_us == 0)
            report_and_fall_quiet(job);
    }
    if (!(job->head.flags & RX_NO_AUTOTIMER))
        start_timeout(job);
}

void bcm_receive_tick(struct bcm_job *job)
{
    if (job->quiet_until_us != 0 && job->quiet_until_us <= now_us(job))
        report_and_fall_quiet(job);
    if (job->due_us == 0 || job->due_us > now_us(job))
        return;
    job->due_us = 0;
    if (job->head.flags & RX_RTR_FRAME) {
        bcm_job_send(job);
        return;
    }
    if (job->head.flags & RX_ANNOUNCE_RESUME)
        forget_seen(job);
    bcm_notify(job, RX_TIMEOUT, NULL, 0, virtual_traffic_stamp(job->socket->owner));
}
