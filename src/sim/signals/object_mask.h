/*
 * Objects that are forced or faulty. The node and the bus see the mask's value, while writes,
 * resets and the node's own results go to the value behind it.
 */
#pragma once

#include "cohil/sim/signal.h"

void object_force(struct node *node, const struct od_entry *entry, uint64_t bits);
void object_release(struct node *node, const struct od_entry *entry);
bool object_is_forced(const struct node *node, const struct od_entry *entry);
void object_set_fault(struct node *node, const struct od_entry *entry, struct value_fault fault);
void object_each_forced(struct node *node,
                        void (*visit)(void *context, const struct signal *signal), void *context);
