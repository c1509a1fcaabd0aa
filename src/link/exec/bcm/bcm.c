/* The commands, and the lists of jobs. These keep the order in which the jobs were made. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "bcm_job.h"

/* A bus carries some 20 frames in a millisecond at best. */
enum { MAX_JOBS = 4096, MAX_FRAMES_A_TICK = 1024 };

/* Where the job is, or else the end of the list. */
static struct bcm_job **find(struct bcm_job **list, const struct bcm_request *request)
{
    while (*list && ((*list)->socket != request->socket || (*list)->index != request->index ||
                     (*list)->head.id != request->head.id))
        list = &(*list)->next;
    return list;
}

static struct bcm_job *create(const struct bcm_request *request)
{
    const size_t room = request->head.frame_count > 0 ? request->head.frame_count : 1;
    struct bcm_job *job = must_allocate(1, sizeof *job);

    job->socket = request->socket;
    job->index = request->index;
    job->head.id = request->head.id;
    job->frames = must_allocate(room, sizeof *job->frames);
    if (request->head.opcode == RX_SETUP) {
        job->seen = must_allocate(room, sizeof *job->seen);
        job->heard_index = request->index;
    }
    request->socket->owner->job_count++;
    return job;
}

static void destroy(struct bcm_job **slot)
{
    struct bcm_job *job = *slot;

    *slot = job->next;
    job->socket->owner->job_count--;
    free(job->frames);
    free(job->seen);
    free(job);
}

int bcm_job_set_up(struct bcm_job **list, const struct bcm_request *request, struct bcm_job **job)
{
    const struct bcm_head *head = &request->head;
    struct bcm_job **slot = find(list, request);

    if ((head->flags & SETTIMER) && (head->first_us < 0 || head->second_us < 0))
        return -EINVAL;
    if (*slot && head->frame_count > (*slot)->head.frame_count)
        return -E2BIG;
    if (head->frame_count > request->frames_given)
        return -EFAULT;
    if (!*slot && request->socket->owner->job_count == MAX_JOBS)
        return -ENOMEM;
    if (!*slot)
        *slot = create(request);
    *job = *slot;
    if (head->frame_count != (*job)->head.frame_count)
        (*job)->turn = 0;
    (*job)->head.flags = head->flags;
    (*job)->head.frame_count = head->frame_count;
    memcpy((*job)->frames, request->frames, head->frame_count * CAN_MTU);
    return 0;
}

void bcm_job_send(struct bcm_job *job)
{
    struct virtual_adapter *adapter = virtual_traffic_adapter(job->socket->owner, job->index);
    const struct can_frame frame = job->frames[job->turn];

    job->turn = (job->turn + 1) % job->head.frame_count;
    if (adapter)
        virtual_traffic_send(job->socket, adapter, &frame);
}

static int delete_job(struct bcm_job **list, const struct bcm_request *request)
{
    struct bcm_job **slot = find(list, request);

    if (!*slot)
        return -EINVAL;
    destroy(slot);
    return 0;
}

static int report(struct bcm_job **list, const struct bcm_request *request, uint32_t opcode)
{
    const struct bcm_job *job = *find(list, request);

    if (!job)
        return -EINVAL;
    bcm_notify(job, opcode, job->frames, job->head.frame_count,
               virtual_traffic_stamp(job->socket->owner));
    return 0;
}

static int send_once(const struct bcm_request *request)
{
    struct virtual_adapter *adapter =
        virtual_traffic_adapter(request->socket->owner, request->index);

    if (request->head.frame_count != 1 || request->frames_given != 1)
        return -EINVAL;
    return adapter ? virtual_traffic_send(request->socket, adapter, request->frames) : -ENODEV;
}

static int obey(struct virtual_can *self, struct bcm_request *request)
{
    switch (request->head.opcode) {
    case TX_SETUP:
        return bcm_transmit_set_up(request);
    case RX_SETUP:
        return bcm_receive_set_up(request);
    case TX_DELETE:
        return delete_job(&self->transmit_jobs, request);
    case RX_DELETE:
        return delete_job(&self->receive_jobs, request);
    case TX_READ:
        return report(&self->transmit_jobs, request, TX_STATUS);
    case RX_READ:
        return report(&self->receive_jobs, request, RX_STATUS);
    case TX_SEND:
        return send_once(request);
    default:
        return -EINVAL;
    }
}

static size_t size_taken(const struct bcm_request *request)
{
    const uint32_t opcode = request->head.opcode;
    const bool has_frames = opcode == TX_SETUP || opcode == RX_SETUP || opcode == TX_SEND;

    return bcm_head_size(request->socket) + (has_frames ? request->head.frame_count * CAN_MTU : 0);
}

int bcm_command(struct virtual_socket *socket, const struct virtual_call *call)
{
    const int named = call->message.argument;
    struct bcm_request request = {.socket = socket, .index = socket->index};
    int result;

    if (!socket->bound)
        return -ENOTCONN;
    if (!bcm_request_read(&request, call) || (request.head.flags & CAN_FD_FRAME))
        return -EINVAL;
    /* Only a socket that is connected to every interface can name one. */
    if (socket->index == 0 && named != WIRE_BOUND_INDEX && named != 0) {
        if (!virtual_traffic_adapter(socket->owner, named))
            return named == WIRE_NO_ADDRESS ? -EINVAL : -ENODEV;
        request.index = named;
    }
    result = obey(socket->owner, &request);
    return result < 0 ? result : (int)size_taken(&request);
}

void bcm_hear(struct virtual_can *self, const struct virtual_adapter *adapter,
              const struct can_frame *frame, uint64_t stamp_us)
{
    for (struct bcm_job *job = self->receive_jobs; job; job = job->next) {
        if (job->head.id != frame->can_id || !virtual_traffic_reaches(self, adapter, job->index))
            continue;
        job->heard_stamp_us = stamp_us;
        job->heard_index = job->index ? job->index : adapter->index;
        bcm_receive_frame(job, frame);
    }
}

void bcm_tick(struct virtual_can *self)
{
    size_t allowance = MAX_FRAMES_A_TICK;

    for (struct bcm_job *job = self->transmit_jobs; job; job = job->next)
        bcm_transmit_tick(job, &allowance);
    for (struct bcm_job *job = self->receive_jobs; job; job = job->next)
        bcm_receive_tick(job);
}

static void forget_in(struct bcm_job **list, const struct virtual_socket *socket)
{
    while (*list) {
        if ((*list)->socket == socket)
            destroy(list);
        else
            list = &(*list)->next;
    }
}

void bcm_forget(struct virtual_socket *socket)
{
    forget_in(&socket->owner->transmit_jobs, socket);
    forget_in(&socket->owner->receive_jobs, socket);
}
