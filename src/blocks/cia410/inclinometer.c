/* One axis of CiA 410's inclinometer: resolution, inversion, preset and offsets. */
#include "blocks/parts/angle_sensor.h"

enum { SLOPE, WIDE_SLOPE, RESOLUTION, OPERATING, PRESET, OFFSET, DIFFERENTIAL_OFFSET, ROLES };
enum { INVERTED = 1 << 0, WITH_OFFSETS = 1 << 1 };
enum { USUAL_RESOLUTION = 10 }; /* thousandths of a degree */

static const struct role_spec role_specs[ROLES] = {
    [SLOPE] = {"slope", ROLE_COMPUTED},
    [WIDE_SLOPE] = {"wide-slope", ROLE_COMPUTED},
    [RESOLUTION] = {"resolution", 0},
    [OPERATING] = {"operating-parameter", 0},
    [PRESET] = {"preset", 0},
    [OFFSET] = {"offset", 0},
    [DIFFERENTIAL_OFFSET] = {"differential-offset", 0},
};

struct inclinometer_config {
    struct block_config base;
    const struct error_kind *error;
};

struct inclinometer {
    BLOCK_HEAD(struct inclinometer_config);
    const struct pin *tilt;
    struct od_ref slope, wide_slope;
    double counts_per_radian; /* below 0 if it is inverted */
    double offset, differential_offset;
    bool with_offsets, failed;
    double angle;
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct inclinometer_config *config = memory;

    if (!angle_sensor_check(&config->base, loader, settings))
        return false;
    config->error =
        canopen_dialect_error(loader->dialect, doc_get(settings, "error"), loader->error);
    return config->error != NULL;
}

/* With a fault of its wiring it keeps its last angle. */
static double measure(struct inclinometer *sensor)
{
    if (sensor->tilt->wiring == WIRING_INTACT)
        sensor->angle = remainder(sensor->tilt->value[PIN_ANGLE], 2 * M_PI);
    return round(sensor->angle * sensor->counts_per_radian);
}

static void show_slope(struct inclinometer *sensor)
{
    const double slope =
        measure(sensor) + (sensor->with_offsets ? sensor->offset + sensor->differential_offset : 0);

    signed_ref_set(sensor->slope, slope);
    signed_ref_set(sensor->wide_slope, slope);
}

static bool refresh(void *state)
{
    struct inclinometer *sensor = state;
    const struct block *block = &sensor->block;
    const uint32_t resolution = block_count(block, RESOLUTION, 0);
    const uint32_t operating =
        block_entry(block, OPERATING, 0) ? block_count(block, OPERATING, 0) : WITH_OFFSETS;

    sensor->counts_per_radian = (operating & INVERTED ? -180e3 : 180e3) / M_PI /
                                (resolution > 0 ? resolution : USUAL_RESOLUTION);
    sensor->with_offsets = operating & WITH_OFFSETS;
    sensor->offset = signed_setting(block, OFFSET, sensor->offset);
    sensor->differential_offset = signed_setting(block, DIFFERENTIAL_OFFSET, 0);
    show_slope(sensor);
    return true;
}

static void init(void *state)
{
    struct inclinometer *sensor = state;

    sensor->tilt = block_pin(&sensor->block, 0);
    sensor->slope = block_ref(&sensor->block, SLOPE, 0);
    sensor->wide_slope = block_ref(&sensor->block, WIDE_SLOPE, 0);
}

static void tick(void *state)
{
    struct inclinometer *sensor = state;
    const bool failed = sensor->tilt->wiring != WIRING_INTACT;

    if (failed != sensor->failed)
        (failed ? canopen_raise : canopen_clear)(sensor->host->canopen, sensor->config->error, 0);
    sensor->failed = failed;
    show_slope(sensor);
}

/* A master reads the slope straight after it has changed a setting. */
static void written(void *state, const struct od_write *write)
{
    struct inclinometer *sensor = state;
    const struct od_entry *offset = block_entry(&sensor->block, OFFSET, 0);

    if (write->entry == block_entry(&sensor->block, PRESET, 0)) {
        sensor->offset = signed_setting(&sensor->block, PRESET, 0) - measure(sensor) -
                         sensor->differential_offset;
        if (offset)
            angle_sensor_keep(&sensor->block, offset, sensor->offset);
    }
    refresh(sensor);
}

const struct block_type inclinometer_block = {
    .name = "inclinometer",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct inclinometer_config), sizeof(struct inclinometer), 0},
    .keys = "pins! objects! error!",
    .pin_roles = 1U << PIN_INPUT,
    .pin_phrase = "an input",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .written = written,
};
