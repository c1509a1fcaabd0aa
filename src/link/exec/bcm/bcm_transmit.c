/* Jobs that send: `count` times at the first interval, and from then on at the second. */
#include <errno.h>

#include "bcm_job.h"

/* More than the fastest bus carries. */
enum { MAX_FRAMES_OF_A_JOB_A_TICK = 24 };

static bool is_counting(const struct bcm_job *job)
{
    return job->head.first_us > 0 && job->head.count > 0;
}

static void schedule(struct bcm_job *job, uint64_t from_us)
{
    const int64_t interval_us = is_counting(job) ? job->head.first_us : job->head.second_us;

    job->due_us = interval_us > 0 ? from_us + (uint64_t)interval_us : 0;
}

static int check(const struct bcm_request *request)
{
    if (request->index == 0)
        return -ENODEV;
    if (request->head.frame_count < 1 || request->head.frame_count > BCM_MAX_FRAMES)
        return -EINVAL;
    for (size_t i = 0; i < request->head.frame_count && i < request->frames_given; i++)
        if (request->frames[i].can_dlc > CAN_MAX_DLEN)
            return -EINVAL;
    return 0;
}

static void set_timer(struct bcm_job *job, const struct bcm_head *head)
{
    job->head.count = head->count;
    job->head.first_us = head->first_us;
    job->head.second_us = head->second_us;
    if (head->first_us == 0 && head->second_us == 0)
        job->due_us = 0;
}

int bcm_transmit_set_up(const struct bcm_request *request)
{
    struct virtual_can *self = request->socket->owner;
    const uint32_t flags = request->head.flags;
    struct bcm_job *job;
    int result = check(request);

    if (result == 0)
        result = bcm_job_set_up(&self->transmit_jobs, request, &job);
    if (result != 0)
        return result;
    for (size_t i = 0; (flags & TX_CP_CAN_ID) && i < job->head.frame_count; i++)
        job->frames[i].can_id = job->head.id;
    if (flags & TX_RESET_MULTI_IDX)
        job->turn = 0;
    if (flags & SETTIMER)
        set_timer(job, &request->head);
    if (flags & (STARTTIMER | TX_ANNOUNCE)) {
        job->head.flags |= TX_ANNOUNCE;
        job->head.count -= job->head.count > 0;
        bcm_job_send(job);
    }
    if (flags & STARTTIMER)
        schedule(job, virtual_now_us(self));
    return 0;
}

static void expire(struct bcm_job *job)
{
    const bool counting = is_counting(job);

    if (counting && --job->head.count == 0 && (job->head.flags & TX_COUNTEVT))
        bcm_notify(job, TX_EXPIRED, NULL, 0, virtual_traffic_stamp(job->socket->owner));
    if (counting || job->head.second_us > 0)
        bcm_job_send(job);
    schedule(job, job->due_us);
}

/* An interval that is no whole number of ticks is kept on average. */
void bcm_transmit_tick(struct bcm_job *job, size_t *allowance)
{
    const uint64_t now_us = virtual_now_us(job->socket->owner);

    for (size_t sent = 0; job->due_us != 0 && job->due_us <= now_us; sent++) {
        if (sent == MAX_FRAMES_OF_A_JOB_A_TICK || *allowance == 0) {
            job->due_us = now_us + 1;
            return;
        }
        --*allowance;
        expire(job);
    }
}
