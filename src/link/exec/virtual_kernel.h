/* What a kernel would keep for the programs of `cohil exec`: interfaces, sockets and BCM jobs. */
#pragma once

#include "cohil/link/link.h"
#include "cohil/link/listener.h"
#include "link/exec/adapter/adapter_files.h"
#include "link/exec/adapter/virtual_adapter.h"
#include "virtual_socket.h"

struct virtual_can {
    struct link link;
    struct listener listener;
    struct buffer environment;
    struct virtual_socket *sockets;
    struct virtual_socket *channels; /* and connections that have yet to say what they are */
    uint32_t last_number;

    struct bench *bench;
    struct bench_listener ticks;
    uint64_t earlier_ms; /* that the benches before a reload ran for */

    /* One for each of the first bench's buses. */
    struct virtual_adapter adapters[BENCH_MAX_BUSES];
    size_t adapter_count;
    struct adapter_name names[WIRE_MAX_NAMES];
    size_t name_count;
    struct adapter_files files;

    struct bcm_job *transmit_jobs, *receive_jobs;
    size_t job_count;
};

static inline uint64_t virtual_now_us(const struct virtual_can *self)
{
    return (self->earlier_ms + self->bench->now_ms) * 1000;
}

/* The result, or -errno. Data for the answer go into the call's message, and count in `size`. */
int virtual_call_perform(struct virtual_socket *socket, struct virtual_call *call, size_t *size);

/* NULL if no interface has that index, or its bus has gone. */
struct virtual_adapter *virtual_traffic_adapter(struct virtual_can *self, int index);
/* Whether what is bound to that index, or to 0 for all, hears the adapter. */
bool virtual_traffic_reaches(struct virtual_can *self, const struct virtual_adapter *adapter,
                             int index);
/* The time to show for something that happens now. */
uint64_t virtual_traffic_stamp(const struct virtual_can *self);
/* 0, or -errno. */
int virtual_traffic_send(struct virtual_socket *socket, struct virtual_adapter *adapter,
                         const struct can_frame *frame);
void virtual_traffic_hear(struct virtual_can *self, const struct bus_event *event,
                          uint64_t stamp_us);
/* Queues it for the program, or counts it as lost. */
void virtual_traffic_offer(struct virtual_socket *socket, const void *data, size_t size,
                           struct wire_delivery delivery);
/* Makes one read of the socket fail with ENETDOWN. */
void virtual_traffic_tell_down(struct virtual_socket *socket);
void virtual_traffic_flush(struct virtual_can *self);
