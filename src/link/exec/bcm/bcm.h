/* The broadcast manager: cyclic sending and watching for changes, on the bench's ticks. */
#pragma once

#include "link/exec/virtual_kernel.h"

/* What a program has written to a BCM socket. How much of it was taken, or -errno. */
int bcm_command(struct virtual_socket *socket, const struct virtual_call *call);
void bcm_hear(struct virtual_can *self, const struct virtual_adapter *adapter,
              const struct can_frame *frame, uint64_t stamp_us);
void bcm_tick(struct virtual_can *self);
/* Ends the jobs of a socket that is being closed. */
void bcm_forget(struct virtual_socket *socket);
