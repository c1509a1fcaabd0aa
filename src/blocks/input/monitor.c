/* Measures the node's own supply or temperature, and raises an error when it is too low or high. */
#include "blocks/core/task.h"
#include "cohil/base/name.h"

enum measurand { SUPPLY, TEMPERATURE, MEASURANDS };
enum side { LOW, HIGH, SIDES };

static const char *const measurand_names[MEASURANDS] = {"supply", "temperature"};
static const char *const side_names[SIDES] = {"low", "high"};

enum { THRESHOLD, HYSTERESIS, CLEAR, ENABLE, DELAY, READING, ROLES };

static const struct role_spec value_role = {"value", ROLE_COMPUTED};

static const struct role_spec alarm_roles[ROLES] = {
    [THRESHOLD] = {"threshold", ROLE_REQUIRED},
    [HYSTERESIS] = {"hysteresis", 0},
    [CLEAR] = {"clear", 0},
    [ENABLE] = {"enable", 0},
    [DELAY] = {"delay", 0},
    [READING] = {"reading", ROLE_COMPUTED},
};

struct alarm_config {
    struct role roles[ROLES];
    const struct error_kind *error; /* NULL if this side is not watched */
    uint64_t enable_mask;
};

struct monitor_config {
    struct block_config base;
    unsigned measurand;
    double counts_per_unit;                                    /* of thresholds and readings */
    enum { NO_LIMITS, THRESHOLD_LIMITS, FIXED_LIMITS } limits; /* of the port */
    double fixed_limits[SIDES];
    struct alarm_config alarms[SIDES];
    size_t port;
};

/* Levels are negated on the low side, so that on both sides more is worse. */
struct alarm {
    struct od_ref reading;
    double set_level, clear_level;
    double delay_ms, held_ms;
    bool enabled, flagged, raised;
};

struct monitor {
    BLOCK_HEAD(struct monitor_config);
    const double *input;
    uint64_t task;
    struct od_ref value;
    struct port *port;
    struct alarm alarms[SIDES];
};

static bool load_alarm(struct block_loader *loader, const struct doc *doc,
                       struct alarm_config *alarm)
{
    const struct doc *bit = doc_get(doc, "enable-bit");
    unsigned number = 0;

    if (!doc)
        return true;
    if (!doc_expect_keys(doc, "objects! error! enable-bit", loader->error) ||
        !roles_load(loader, doc_get(doc, "objects"), alarm_roles, ROLES, alarm->roles) ||
        !doc_unsigned(bit, 0, 63, &number, loader->error))
        return false;
    alarm->enable_mask = bit ? UINT64_C(1) << number : UINT64_MAX;
    alarm->error = canopen_dialect_error(loader->dialect, doc_get(doc, "error"), loader->error);
    return alarm->error != NULL;
}

static bool load_limits(const struct doc *doc, struct monitor_config *config, struct error *error)
{
    const enum dimension dimension = config->measurand == SUPPLY ? DIM_VOLTAGE : DIM_TEMPERATURE;

    if (!doc)
        return true;
    if (name_equal(doc->text, "thresholds")) {
        config->limits = THRESHOLD_LIMITS;
        return true;
    }
    if (doc->kind != DOC_LIST || doc->count != SIDES)
        return doc_fail(doc, error, "expected 'thresholds' or [lowest, highest]");
    config->limits = FIXED_LIMITS;
    return doc_quantity(doc->items[LOW].value, dimension, &config->fixed_limits[LOW], error) &&
           doc_quantity(doc->items[HIGH].value, dimension, &config->fixed_limits[HIGH], error);
}

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct monitor_config *config = memory;
    struct error *error = loader->error;
    unsigned digits = 0;

    if (!doc_choice(doc_get(settings, "pin"), "pin", measurand_names, MEASURANDS,
                    &config->measurand, error) ||
        !doc_unsigned(doc_get(settings, "digits"), 0, 6, &digits, error) ||
        !load_limits(doc_get(settings, "limits"), config, error))
        return false;
    for (size_t side = 0; side < SIDES; side++) {
        if (!load_alarm(loader, doc_get(settings, side_names[side]), &config->alarms[side]))
            return false;
    }
    config->counts_per_unit = pow(10, digits);
    config->port = ports_declare(loader, measurand_names[config->measurand], 1);
    return true;
}

static double tenths(double value)
{
    return round(10 * value);
}

static void init(void *state)
{
    struct monitor *monitor = state;

    monitor->input = monitor->config->measurand == SUPPLY
                         ? &monitor->host->supply->value[PIN_VOLTAGE]
                         : &monitor->host->temperature->value[PIN_TEMPERATURE];
    monitor->value = block_ref(&monitor->block, 0, 0);
    monitor->port = &monitor->host->ports[monitor->config->port];
    monitor->port->used = true;
    monitor->port->bounded = monitor->config->limits != NO_LIMITS;
    monitor->port->low = tenths(monitor->config->fixed_limits[LOW]);
    monitor->port->high = tenths(monitor->config->fixed_limits[HIGH]);
}

static double worse_sign(enum side side)
{
    return side == LOW ? -1 : 1;
}

static void read_alarm(struct monitor *monitor, enum side side)
{
    const struct alarm_config *config = &monitor->config->alarms[side];
    const struct role *roles = config->roles;
    const struct od_entry *enable = role_entry(&roles[ENABLE], 0);
    struct od *od = monitor->host->od;
    struct alarm *alarm = &monitor->alarms[side];
    const double sign = worse_sign(side), scale = monitor->config->counts_per_unit;
    const double set = sign * role_number(od, &roles[THRESHOLD], 0, 0);
    const double clear = sign * role_number(od, &roles[CLEAR], 0, NAN);

    alarm->enabled = config->error && (!enable || (od_bits(od, enable) & config->enable_mask));
    alarm->reading = role_ref(od, &roles[READING], 0);
    alarm->delay_ms = role_number(od, &roles[DELAY], 0, 0);
    alarm->set_level = set / scale;
    /* A hysteresis has to be reached, a threshold of its own passed. */
    if (isnan(clear))
        alarm->clear_level = (set - role_number(od, &roles[HYSTERESIS], 0, 0)) / scale;
    else
        alarm->clear_level = nextafter(clear / scale, -INFINITY);
}

static bool refresh(void *state)
{
    struct monitor *monitor = state;

    read_alarm(monitor, LOW);
    read_alarm(monitor, HIGH);
    if (monitor->config->limits == THRESHOLD_LIMITS) {
        monitor->port->low = tenths(-monitor->alarms[LOW].set_level);
        monitor->port->high = tenths(monitor->alarms[HIGH].set_level);
    }
    monitor->task = task_create(monitor->host);
    task_watch_pin(monitor->host, monitor->task,
                   monitor->config->measurand == SUPPLY ? monitor->host->supply
                                                        : monitor->host->temperature);
    return true;
}

/* Where a side shows its reading in an object, that is what it compares. */
static void flag(struct monitor *monitor, enum side side, double input)
{
    const double scale = monitor->config->counts_per_unit;
    struct alarm *alarm = &monitor->alarms[side];

    if (monitor->config->alarms[side].roles[READING].object)
        input = od_ref_set(alarm->reading, input * scale) / scale;
    input *= worse_sign(side);
    if (alarm->enabled && input > alarm->set_level) {
        alarm->flagged = true;
        monitor->alarms[side == LOW ? HIGH : LOW].flagged = false;
    } else if (!alarm->enabled || input <= alarm->clear_level) {
        alarm->flagged = false;
    }
}

static void withdraw(struct monitor *monitor, enum side side)
{
    struct alarm *alarm = &monitor->alarms[side];

    if (alarm->flagged)
        return;
    if (alarm->raised)
        canopen_clear(monitor->host->canopen, monitor->config->alarms[side].error, 0);
    alarm->raised = false;
    alarm->held_ms = 0;
}

/* Returns whether the error is still to come. A node reports nothing before it has booted. */
static bool count_down(struct monitor *monitor, enum side side)
{
    struct alarm *alarm = &monitor->alarms[side];

    if (!alarm->flagged || alarm->raised)
        return false;
    if (++alarm->held_ms < alarm->delay_ms || monitor->host->status->state == NMT_INITIALISING)
        return true;
    alarm->raised = true;
    canopen_raise(monitor->host->canopen, monitor->config->alarms[side].error, 0);
    return false;
}

static void tick(void *state)
{
    struct monitor *monitor = state;
    struct schedule *schedule = monitor->host->schedule;
    const double input = *monitor->input;

    od_ref_set(monitor->value, input);
    port_set(schedule, monitor->port, tenths(input));
    flag(monitor, LOW, input);
    flag(monitor, HIGH, input);
    withdraw(monitor, LOW);
    withdraw(monitor, HIGH);
    if (!count_down(monitor, LOW) && !count_down(monitor, HIGH))
        task_done(schedule, monitor->task);
    port_set_error(schedule, monitor->port,
                   monitor->alarms[LOW].raised || monitor->alarms[HIGH].raised);
}

static bool worth(const void *state, const struct od_entry *entry, struct quantity *count)
{
    const struct monitor *monitor = state;

    *count =
        (struct quantity){1, monitor->config->measurand == SUPPLY ? DIM_VOLTAGE : DIM_TEMPERATURE};
    if (entry == block_entry(&monitor->block, 0, 0))
        return true;
    count->value /= monitor->config->counts_per_unit;
    return entry == role_entry(&monitor->config->alarms[LOW].roles[READING], 0) ||
           entry == role_entry(&monitor->config->alarms[HIGH].roles[READING], 0);
}

const struct block_type monitor_block = {
    .name = "monitor",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct monitor_config), sizeof(struct monitor), 0},
    .keys = "pin! objects digits limits low high",
    .roles = &value_role,
    .role_count = 1,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .worth = worth,
};
