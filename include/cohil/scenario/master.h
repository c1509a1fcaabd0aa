/*
 * What a master does to a node of a bench: SDO transfers and NMT commands, by name. The steps and
 * the control methods `read`, `write` and `nmt` all end here.
 */
#pragma once

#include "cohil/sim/signal.h"
#include "sdo_client.h"

enum { SDO_DEFAULT_TIMEOUT_MS = 1000 };

/* What is to be read or written. */
struct sdo_order {
    struct node *node;
    struct od_address address;
    const struct od_entry *entry; /* NULL if the device lacks it; it then counts as 32 bits */
    enum od_type type;
    bool writes;
    struct od_value value; /* to write; always as bytes */
};

/* An order to read NODE.OBJECT. With `may_lack`, the device need not have the object. */
bool sdo_order_read(struct bench *bench, const struct doc *name, bool may_lack,
                    struct sdo_order *order, struct error *error);
/* Makes it an order to write. The value lives in the arena. */
bool sdo_order_write(struct arena *arena, const struct doc *value, struct sdo_order *order,
                     struct error *error);

/* One transfer on the bus. Start with a zeroed one; it can be used again once it is over. */
struct sdo_transfer {
    struct sdo_order order;
    const void *origin;  /* for bus_send() */
    uint64_t timeout_ms; /* for each answer */
    struct sdo_client client;
    uint64_t asked_ms;
    uint8_t *upload;
};

/* Sends the first request. The answer may come before it returns, so be listening already. */
void sdo_transfer_start(struct sdo_transfer *transfer, const struct sdo_order *order,
                        uint64_t timeout_ms, const void *origin);
/* Give it every frame while it is under way. */
void sdo_transfer_hear(struct sdo_transfer *transfer, const struct bus_event *event);
/* Ask after the start and after every tick: it also aborts a transfer that has timed out. */
bool sdo_transfer_is_over(struct sdo_transfer *transfer);
void sdo_transfer_release(struct sdo_transfer *transfer);

/* Once it is over. `client.outcome` and `client.abort_code` have the details. */
bool sdo_transfer_succeeded(const struct sdo_transfer *transfer);
bool sdo_transfer_timed_out(const struct sdo_transfer *transfer);
/* Of a read that succeeded. Its bytes are the transfer's. */
struct od_value sdo_transfer_value(const struct sdo_transfer *transfer);
/* Adds the value, "accepted", the abort with its code and cause, or why no answer came. */
void sdo_transfer_describe(const struct sdo_transfer *transfer, struct buffer *text);

/* The command specifier of "start", "reset-node" and so on. */
bool nmt_command_read(const struct doc *name, uint8_t *command, struct error *error);
void nmt_command_node(struct node *node, uint8_t command, const void *origin);
/* To every node of the bus; with a NULL bus, of the whole bench. */
void nmt_command_all(struct bench *bench, struct bus *bus, uint8_t command, const void *origin);
