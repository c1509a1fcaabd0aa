/* CiA 406's absolute rotary encoder: direction, scaling, preset and speed. */
#include "blocks/core/role_signalled.h"
#include "blocks/parts/angle_sensor.h"

enum {
    POSITION,
    SPEED,
    STATUS,
    ALARMS,
    OPERATING,
    UNITS_PER_TURN,
    RANGE,
    PRESET,
    OFFSET,
    STEPS_PER_TURN,
    TURNS,
    CYCLIC_TIMER,
    ROLES
};

enum { REVERSED = 1 << 0, SCALED = 1 << 2, POSITION_ERROR = 1 << 0, MS_PER_S = 1000 };

static const double USUAL_STEPS = 4096, USUAL_TURNS = 4096, LONGEST_RANGE = 4294967296.0;
static const double SLACK = 1e-6; /* steps: 90 degrees is not to fall short of a quarter turn */

static const struct role_spec role_specs[ROLES] = {
    [POSITION] = {"position", ROLE_REQUIRED | ROLE_COMPUTED},
    [SPEED] = {"speed", ROLE_COMPUTED},
    [STATUS] = {"operating-status", ROLE_COMPUTED},
    [ALARMS] = {"alarms", ROLE_COMPUTED},
    [OPERATING] = {"operating-parameters", 0},
    [UNITS_PER_TURN] = {"units-per-turn", 0},
    [RANGE] = {"measuring-range", 0},
    [PRESET] = {"preset", 0},
    [OFFSET] = {"offset", 0},
    [STEPS_PER_TURN] = {"steps-per-turn", 0},
    [TURNS] = {"turns", 0},
    [CYCLIC_TIMER] = {"cyclic-timer", 0},
};

struct encoder_config {
    struct block_config base;
    const struct error_kind *error;
    bool in_rpm;
};

struct encoder {
    BLOCK_HEAD(struct encoder_config);
    const struct pin *shaft;
    struct od_ref position, speed, alarms;
    double steps, all_steps; /* of the disc: in a turn, and in all its turns */
    double units, range;     /* the same as the master sees them */
    double direction, offset;
    double angle;
    bool cyclic, failed;
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    static const char *const speed_units[] = {"steps/s", "rpm"};
    struct encoder_config *config = memory;
    unsigned unit = 0;

    if (!angle_sensor_check(&config->base, loader, settings) ||
        !doc_choice(doc_get(settings, "speed-unit"), "unit of speed", speed_units,
                    COUNT_OF(speed_units), &unit, loader->error))
        return false;
    role_mark_signalled(&config->base.roles[POSITION]);
    role_mark_signalled(&config->base.roles[SPEED]);
    config->in_rpm = unit == 1;
    config->error =
        canopen_dialect_error(loader->dialect, doc_get(settings, "error"), loader->error);
    return config->error != NULL;
}

static double count_or(const struct encoder *encoder, unsigned role, double otherwise)
{
    const uint32_t count = block_count(&encoder->block, role, 0);

    return count > 0 ? count : otherwise;
}

static double default_or(const struct encoder *encoder, unsigned role, double otherwise)
{
    const struct od_entry *entry = block_entry(&encoder->block, role, 0);
    const double number = entry ? od_to_number(entry->type, entry->initial.bits) : 0;

    return number >= 1 && number <= LONGEST_RANGE ? number : otherwise;
}

static double modulo(double count, double range)
{
    return count - floor(count / range) * range;
}

static double before_offset(const struct encoder *encoder)
{
    const double turns = encoder->angle * encoder->direction / (2 * M_PI);
    const double step = modulo(floor(turns * encoder->steps + SLACK), encoder->all_steps);

    return modulo(floor(step * encoder->units / encoder->steps), encoder->range);
}

/* With a cyclic timer, a change is no event: a turning shaft would fill the bus. */
static void show(const struct encoder *encoder, unsigned role, struct od_ref ref, double number)
{
    const double before = od_ref_get(ref);

    if (od_ref_set(ref, number) != before && !encoder->cyclic &&
        block_entry(&encoder->block, role, 0))
        canopen_signal(encoder->host->canopen, block_entry(&encoder->block, role, 0));
}

static void show_position(const struct encoder *encoder)
{
    const double position = modulo(before_offset(encoder) + encoder->offset, encoder->range);
    const bool below_zero = encoder->position.type == OD_I32 && position > INT32_MAX;

    show(encoder, POSITION, encoder->position, below_zero ? position - LONGEST_RANGE : position);
}

/* Where a file leaves the disc open, the factory's scaling tells of it, and masters can read it. */
static void read_disc(struct encoder *encoder)
{
    const struct block *block = &encoder->block;
    const double steps =
        count_or(encoder, STEPS_PER_TURN, default_or(encoder, UNITS_PER_TURN, USUAL_STEPS));
    const double turns =
        count_or(encoder, TURNS, ceil(default_or(encoder, RANGE, steps * USUAL_TURNS) / steps));

    encoder->steps = steps;
    encoder->all_steps = steps * turns;
    od_store_number(encoder->host->od, block_entry(block, STEPS_PER_TURN, 0), steps);
    od_store_number(encoder->host->od, block_entry(block, TURNS, 0), turns);
}

static bool refresh(void *state)
{
    struct encoder *encoder = state;
    const uint32_t operating = block_count(&encoder->block, OPERATING, 0);

    read_disc(encoder);
    encoder->cyclic = block_count(&encoder->block, CYCLIC_TIMER, 0) > 0;
    encoder->direction = operating & REVERSED ? -1 : 1;
    encoder->units = encoder->steps;
    encoder->range = fmin(encoder->all_steps, LONGEST_RANGE);
    if (operating & SCALED) {
        encoder->units = count_or(encoder, UNITS_PER_TURN, encoder->steps);
        encoder->range =
            count_or(encoder, RANGE,
                     fmin(encoder->all_steps / encoder->steps * encoder->units, LONGEST_RANGE));
    }
    encoder->offset = signed_setting(&encoder->block, OFFSET, encoder->offset);
    od_ref_set(block_ref(&encoder->block, STATUS, 0), operating);
    show_position(encoder);
    return true;
}

static void init(void *state)
{
    struct encoder *encoder = state;

    encoder->shaft = block_pin(&encoder->block, 0);
    encoder->position = block_ref(&encoder->block, POSITION, 0);
    encoder->speed = block_ref(&encoder->block, SPEED, 0);
    encoder->alarms = block_ref(&encoder->block, ALARMS, 0);
    encoder->angle = encoder->shaft->value[PIN_ANGLE];
    refresh(encoder);
}

static void set_failed(struct encoder *encoder, bool failed)
{
    encoder->failed = failed;
    od_ref_set(encoder->alarms, failed ? POSITION_ERROR : 0);
    (failed ? canopen_raise : canopen_clear)(encoder->host->canopen, encoder->config->error, 0);
}

/* With a fault of its wiring it keeps its last position. */
static void tick(void *state)
{
    struct encoder *encoder = state;
    const bool failed = encoder->shaft->wiring != WIRING_INTACT;
    const double angle = failed ? encoder->angle : encoder->shaft->value[PIN_ANGLE];
    const double turns = (angle - encoder->angle) * encoder->direction / (2 * M_PI) * MS_PER_S;

    if (failed != encoder->failed)
        set_failed(encoder, failed);
    show(encoder, SPEED, encoder->speed,
         from_signed(encoder->speed.type, turns * (encoder->config->in_rpm ? 60 : encoder->units)));
    if (angle == encoder->angle)
        return;
    encoder->angle = angle;
    show_position(encoder);
}

static bool plays(const struct encoder *encoder, unsigned role, const struct od_write *write)
{
    return write->entry == block_entry(&encoder->block, role, 0);
}

static enum od_abort check(const void *state, const struct od_write *write)
{
    const struct encoder *encoder = state;
    const double number = od_to_number(write->entry->type, write->value.bits);

    if (plays(encoder, PRESET, write) && number >= encoder->range)
        return od_refuse(write, OD_ABORT_TOO_HIGH, "the position counts to %.0f",
                         encoder->range - 1);
    if (plays(encoder, UNITS_PER_TURN, write) && number > encoder->steps)
        return od_refuse(write, OD_ABORT_TOO_HIGH, "the encoder has %.0f steps a turn",
                         encoder->steps);
    if (plays(encoder, RANGE, write) && number > encoder->all_steps)
        return od_refuse(write, OD_ABORT_TOO_HIGH, "the encoder has %.0f steps in all",
                         encoder->all_steps);
    return OD_OK;
}

static void preset(struct encoder *encoder, double position)
{
    const struct od_entry *entry = block_entry(&encoder->block, OFFSET, 0);

    if (!encoder->failed)
        encoder->angle = encoder->shaft->value[PIN_ANGLE];
    encoder->offset = position - before_offset(encoder);
    if (fabs(encoder->offset) > INT32_MAX)
        encoder->offset = remainder(encoder->offset, encoder->range);
    if (entry)
        angle_sensor_keep(&encoder->block, entry, encoder->offset);
}

/* A master reads the position straight after it has changed a setting. */
static void written(void *state, const struct od_write *write)
{
    struct encoder *encoder = state;

    if (plays(encoder, PRESET, write))
        preset(encoder, block_count(&encoder->block, PRESET, 0));
    refresh(encoder);
}

const struct block_type encoder_block = {
    .name = "encoder",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct encoder_config), sizeof(struct encoder), 0},
    .keys = "pins! objects! error! speed-unit",
    .pin_roles = 1U << PIN_INPUT,
    .pin_phrase = "an input",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .check = check,
    .written = written,
};
