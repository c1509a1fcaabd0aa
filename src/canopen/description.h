/* The inside of a dialect: a device's habits, and where its communication objects are. */
#pragma once

#include "cohil/canopen/dialect.h"

enum {
    COMMUNICATION_FIRST = 0x1000,
    COMMUNICATION_LAST = 0x1FFF,
    INDEX_LAST = 0xFFFF,
    PDO_MOST = 512,
    SDO_MOST = 128,
    IDENTITY_PARTS = 4,
    VERIFY_CONFIGURATION = 0x1020,
    STAMP_PARTS = 2,
};

/* The errors that the stack itself raises. */
enum stack_error {
    ERROR_HEARTBEAT,
    ERROR_LIFE_GUARDING,
    ERROR_RPDO_TIMEOUT,
    ERROR_BUS_OFF,
    ERROR_RPDO_SHORT,
    ERROR_SYNC_LENGTH,
    ERROR_MPDO_DESTINATION,
    STACK_ERRORS
};

/* The manufacturer's objects that act on the protocol. */
enum object_role {
    ROLE_AUTOSTART,
    ROLE_NODE_ID,
    ROLE_STORED_NODE_ID,
    ROLE_STORED_BIT_RATE,
    ROLE_BOOTLOADER,
    ROLE_RPDO_TIMEOUT_ENABLE,
    ROLE_RPDO_TIMEOUT_DELAY,
    ROLE_TIME_OF_DAY,
    OBJECT_ROLES
};

struct pdo_objects {
    unsigned number; /* from 1 */
    bool transmit;
    const struct od_entry *id, *type, *inhibit, *timer, *sync_start, *count;
    const struct od_object *mapping;
};

struct sdo_objects {
    unsigned number; /* from 1 */
    const struct od_entry *request_id, *answer_id;
};

/* One sub-index of 1F50h, 1F51h, 1F56h and 1F57h. The last two may be NULL. */
struct program_objects {
    const struct od_entry *data, *control, *identification, *status;
};

/* Whatever the dictionary lacks, or has as other than a whole number, is NULL and so reads 0. */
struct communication_objects {
    const struct od_entry *error_register, *error_count, *emcy_id, *emcy_inhibit;
    const struct od_entry *sync_id, *sync_period, *sync_window, *sync_overflow, *time_id;
    const struct od_entry *guard_time, *life_factor, *heartbeat_time;
    const struct od_entry *identity[IDENTITY_PARTS];
    const struct od_entry *configuration_stamp[STAMP_PARTS]; /* NULL too if read-only */
    const struct od_entry *nmt_startup;
    const struct od_object *error_history, *error_behaviour, *consumers, *save, *restore;
    const struct pdo_objects *rpdos, *tpdos;
    const struct sdo_objects *servers; /* the first is the default one, which every node has */
    size_t server_count;
    const struct program_objects *programs;
    size_t program_count;
};

/* One run of indices that a sub-index of 1010h and 1011h covers. */
struct save_range {
    uint8_t sub;
    uint16_t first, last;
};

struct download_options {
    bool on;
    unsigned size; /* of the largest image */
    uint64_t flash_ms;
    bool has_identification;
    unsigned identification; /* of every new image, in place of its CRC-32 */
};

/* CANOPEN_NODE_KEYS. */
struct node_options {
    uint64_t boot_ms;
    bool self_start, tpdo_on_change;
    struct download_options download;
};

extern const struct node_options usual_node_options;

/* Leaves what `map` does not name as it is. */
bool node_options_read(const struct doc *map, struct node_options *options, struct error *error);

struct canopen_dialect {
    struct canopen_features features;
    struct node_options options;
    bool lss_short_answers, lss_reset_on_leaving, lss_stop_while_switching;
    bool sdo_block;
    bool rpdo_timeout_from_start, remap_while_valid;
    bool history_of_active;
    uint8_t register_mask;
    struct save_range *ranges;
    size_t range_count;
    struct error_kind *errors;
    size_t error_count;
    const struct error_kind *stack_errors[STACK_ERRORS]; /* NULL: the device lacks it */
    const struct od_entry *roles[OBJECT_ROLES];
    struct communication_objects objects;
};

/* The entry, if it is there and a whole number. */
const struct od_entry *integer_sub(const struct od_object *object, unsigned sub);
void objects_find(struct canopen_dialect *dialect, struct od_dictionary *dictionary,
                  struct arena *arena);

bool error_table_load(struct canopen_dialect *dialect, struct arena *arena,
                      const struct doc *errors, bool with_standard, struct error *error);
/* Reads `code`, `description`, `behaviour` and `register` over what the kind has. */
bool error_kind_read(const struct doc *spec, struct error_kind *kind, struct error *error);

/* Its index in the table of CiA 305; CANOPEN_BIT_RATES if it has none. */
unsigned bit_rate_index(double bit_rate);
bool dialect_has_bit_rate(const struct canopen_dialect *dialect, uint64_t index);
