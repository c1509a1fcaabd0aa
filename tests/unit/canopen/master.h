/* The far end of the bus from a generic-io node with id 5, for tests that speak in frames. */
#pragma once

#include "cohil/base/number.h"
#include "cohil/base/random.h"
#include "fixture.h"

/* Gives the node, which has booted. */
struct node *master_start(void);
void master_send(uint32_t id, const uint8_t *data, size_t size);
/* The oldest frame from the node that has not been taken; false if there is none. */
bool master_take(struct frame *frame);

/* Eight bytes to the SDO server. The first four are given as one number, as are the last. */
void master_ask(uint32_t head, uint32_t tail);
/* The data of the next frame, which must be an SDO answer and no abort. */
uint64_t master_answer(void);
/* An expedited download that must succeed. */
void master_write(uint16_t index, uint8_t sub, uint32_t value);

static inline unsigned random_below(struct random *random, unsigned limit)
{
    return (unsigned)(random_next(random) % limit);
}
