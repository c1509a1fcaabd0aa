/*
 * What a function block is. It knows roles and meanings; the device file says which objects play
 * the roles and which numbers carry the meanings.
 *
 * A block has a configuration, loaded once for the device, and a state for each node. Whenever any
 * setting of the node has changed, every block refreshes what it derived from settings before the
 * next tick, so a tick reads only its state, pins, ports and live objects.
 */
#pragma once

#include "cohil/blocks/blocks.h"

/* Within a phase, blocks run in file order. */
enum block_phase { PHASE_INPUT, PHASE_LOGIC, PHASE_OUTPUT, PHASE_FAULTS, BLOCK_PHASES };

enum { BLOCK_MAX_CHANNELS = 254 };

/* A value that one block offers to others, through the device's table of control sources. */
struct port {
    double value;      /* raw counts */
    double low, high;  /* its scaling limits, if it is bounded */
    uint64_t watchers; /* the tasks that a change wakes */
    bool bounded;
    bool used;  /* false while its block is disabled; can change in a tick */
    bool error; /* its fault has outlasted its reaction delay */
};

/* The node, as its blocks see it. */
struct block_host {
    struct od *od;
    struct canopen *canopen;
    const struct canopen_status *status;
    struct pin *pins;
    const struct pin *supply, *temperature;
    struct port *ports;
    struct schedule *schedule;
    struct task_pool *tasks;
    const struct control_source_table *sources;
    /* Lasts until the next start. For what a block needs only once it has been switched on. */
    struct arena *arena;
};

struct block_loader {
    struct arena *arena;
    struct od_dictionary *dictionary;
    const struct canopen_dialect *dialect;
    const struct pin_layout *pins;
    struct port_names *ports;
    struct od_labels *source_labels; /* filled in once the sources are loaded */
    struct place place;              /* of the block being loaded */
    struct error *error;
};

/* Bytes. A state ends in an array with an element for each channel. */
struct block_sizes {
    size_t config, state, channel;
};

/* Only name, sizes and configure are required. */
struct block_type {
    const char *name;
    enum block_phase phase;
    struct block_sizes sizes;
    /* Its settings, as for doc_expect_keys(). Of these, `pins` and `objects` are read for it. */
    const char *keys;
    unsigned pin_roles;     /* that its pins may have, as bits numbered by enum pin_role; 0: any */
    const char *pin_phrase; /* the same in words: "an input" */
    const struct role_spec *roles;
    size_t role_count;
    /* Reads the other settings into a configuration that is zeroed but for its `base`. */
    bool (*configure)(void *config, struct block_loader *loader, const struct doc *settings);
    /* At power-up and reset, on ports and a state that are zeroed but for its BLOCK_HEAD. */
    void (*init)(void *state);
    /*
     * After start and after any setting changed; what it is in the middle of must carry on. Runs
     * over all blocks twice, so the limits of every port are up to date the second time. Returns
     * whether the block is switched on. If so it is ticked, as often as task.h says.
     */
    bool (*refresh)(void *state);
    void (*tick)(void *state);
    /* As in struct od_observer. These may come before a refresh: read settings from `od`. */
    enum od_abort (*check)(const void *state, const struct od_write *write);
    void (*written)(void *state, const struct od_write *write);
    void (*pdo_done)(void *state);
    /* Spares check() and written() the writes to live entries, which PDOs bring all the time. */
    bool settings_only;
    /* Adds what governs the channel's pin; false if the block does not drive it. */
    bool (*describe)(const void *state, size_t channel, struct buffer *text);
    /* As blocks_worth(). */
    bool (*worth)(const void *state, const struct od_entry *entry, struct quantity *count);
    /* As blocks_blame(). */
    const struct pin *(*blame)(const void *state, struct active_error error);
};

/* Listed in registry.c. */
extern const struct block_type *const block_types[];
extern const size_t block_type_count;

/*
 * Roles: `objects: {ramp-up: 2330, enable: 5550, limit: 2611.02, level: 2500.05+}`. An array gives
 * channel n its sub-index n, "2500.05+" starts at that sub-index, and a variable or one entry
 * serves all channels.
 */
enum role_flags {
    ROLE_REQUIRED = 1,
    ROLE_LIVE = 2,     /* read through an od_ref in every tick */
    ROLE_COMPUTED = 4, /* written by the block through an od_ref */
    ROLE_SOURCE = 8,   /* chooses a control source, whose names are its labels */
};

struct role_spec {
    const char *name;
    unsigned flags;
};

struct role {
    const struct od_object *object; /* NULL if the device has none */
    uint8_t first_sub;
    bool shared;
};

/* Fills in roles[i] for specs[i]. `objects` may be NULL. */
bool roles_load(struct block_loader *loader, const struct doc *objects,
                const struct role_spec *specs, size_t count, struct role *roles);
/* Channels count from 0. NULL if the role is absent or its object ends before this channel. */
const struct od_entry *role_entry(const struct role *role, size_t channel);
/* The setting's raw value, or `absent`. */
double role_number(const struct od *od, const struct role *role, size_t channel, double absent);
/* A setting that counts something: 0 if it is absent, negative or not a number. */
uint32_t role_count(const struct od *od, const struct role *role, size_t channel);
/* For a live or computed role. An absent entry gives a spare cell. */
struct od_ref role_ref(struct od *od, const struct role *role, size_t channel);
/* How many channels its object has room for: 0 if it is absent, 1 if it is shared. */
size_t role_channels(const struct role *role);
/* Whether the entry plays this role, and for which channel (0 if it is shared). */
bool role_matches(const struct role *role, const struct od_entry *entry, size_t *channel);

/* `types: {0: off, 1..4: voltage}` maps a vendor's numbers to indices of `names`. */
struct enumeration {
    const struct enumerator {
        int64_t code;
        unsigned index;
    } * items;
    size_t count;
};

/* A NULL `doc` leaves the meanings as they are. */
bool enumeration_load(struct block_loader *loader, const struct doc *doc, const char *const *names,
                      size_t count, struct enumeration *enumeration);
unsigned enumeration_find(const struct enumeration *enumeration, double code, unsigned otherwise);

/* `pins: [in1..in6, in7]`: indices into the host's pins, one for each channel. */
struct pin_list {
    const size_t *indices;
    size_t count;
};

/* A NULL `doc` leaves the list as it is. */
bool pin_list_load(struct block_loader *loader, const struct doc *doc, struct pin_list *list);
/* The same for pins of certain roles, as bits numbered by enum pin_role; `what` is "an input". */
bool pin_list_load_as(struct block_loader *loader, const struct doc *doc, unsigned roles,
                      const char *what, struct pin_list *list);
/* The pin's channel, or the list's count if it has none. */
size_t pin_list_position(const struct pin_list *list, const struct block_host *host,
                         const struct pin *pin);

/*
 * Offers `count` ports as NAME.1, NAME.2 and so on, and returns the first one's index in the host's
 * ports. A later call with the same name continues the numbering.
 */
size_t ports_declare(struct block_loader *loader, const char *name, size_t count);

struct port_list {
    size_t *indices;
    size_t count;
};

/* "NAME.1..4" or a list of such, among the ports of the blocks loaded so far. */
bool port_list_load(struct block_loader *loader, const struct doc *doc, struct port_list *list);
/* Where the port is in the list, or the list's count. */
size_t port_list_position(const struct port_list *list, const struct block_host *host,
                          const struct port *port);

/* Unused, and 0. */
extern const struct port no_port;

/* What a source object and a number object select: &no_port for an invalid pair. */
const struct port *control_source_port(const struct block_host *host, double source, double number);
/*
 * For a block's check(): refuses a write to `number` that does not fit the present `source` of its
 * channel, and accepts any other write.
 */
enum od_abort control_source_check(const struct block_host *host, const struct role *source,
                                   const struct role *number, const struct od_write *write);
/* Adds the source in words: "Analog Input 3". */
void control_source_describe(const struct block_host *host, const struct port *port,
                             struct buffer *text);
/* On from the upper limit, off from the lower one, else as it was. Unbounded: on unless 0. */
static inline bool port_is_on(const struct port *port, bool was_on)
{
    const double value = port->value, a = port->low, b = port->high; /* in either order */

    if (!port->bounded)
        return value != 0;
    return (value >= a && value >= b) || (was_on && (value > a || value > b));
}

/* The first member of every configuration, by the name of `base`. */
struct block_config {
    struct role *roles; /* as the type lists them */
    struct pin_list pins;
    size_t channels; /* one for each pin, unless configure() says otherwise */
};

/* One block of one node. */
struct block {
    const struct block_config *config;
    const struct block_host *host;
};

/* Starts every state: `block`, and its members again with the block's own type of configuration. */
#define BLOCK_HEAD(config_type)                                                                    \
    union {                                                                                        \
        struct block block;                                                                        \
        struct {                                                                                   \
            const config_type *config;                                                             \
            const struct block_host *host;                                                         \
        };                                                                                         \
    }

/* The role_ functions, for a block's own roles. */
double block_setting(const struct block *block, unsigned role, size_t channel, double absent);
uint32_t block_count(const struct block *block, unsigned role, size_t channel);
const struct od_entry *block_entry(const struct block *block, unsigned role, size_t channel);
struct od_ref block_ref(const struct block *block, unsigned role, size_t channel);
/* Whether the entry plays this role for one of the block's channels, and for which. */
bool block_matches(const struct block *block, unsigned role, const struct od_entry *entry,
                   size_t *channel);
struct pin *block_pin(const struct block *block, size_t channel);
/* The port that a channel's source and number objects select, and the check of a new number. */
const struct port *block_source(const struct block *block, unsigned source, unsigned number,
                                size_t channel);
enum od_abort block_check_source(const struct block *block, unsigned source, unsigned number,
                                 const struct od_write *write);
