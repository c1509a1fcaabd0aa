/* What a drive makes of its settings. Makers leave many at zero, and it must work all the same. */
#include "cohil/base/number.h"
#include "drive.h"

enum { REVERSE_VELOCITY = 0x40, REVERSE_POSITION = 0x80 };
enum { SLOW_DOWN_RAMP = 1, LONGEST_PERIOD_MS = 10000 };

static const uint32_t STANDARD_MODES = 0xFFFF;
static const double LARGEST = 1e12;
static const double USUAL_COUNTS_PER_TURN = 10000;
static const double USUAL_SPEED = 1e5, USUAL_RAMP = 1e6, USUAL_ZERO_SPEED = 1e4;
static const double USUAL_TOP_TURNS = 50; /* a second */
static const double USUAL_MAX_TORQUE = 3000, USUAL_RATED_TORQUE = 1;

/* 0 for all that is not above it. */
static double amount(const struct drive *drive, enum drive_role role)
{
    return fmin(fmax(block_setting(&drive->block, role, 0, 0), 0), LARGEST);
}

static double unless_zero(double value, double otherwise)
{
    return value > 0 ? value : otherwise;
}

static double assume(struct drive *drive, double value, double usual, enum assumption assumption)
{
    if (value > 0)
        return value;
    drive->settings.assumed |= assumption;
    return usual;
}

static double in_counts(const struct drive *drive, struct drive_scale scale)
{
    return scale.factor * (scale.in_turns ? drive->settings.counts_per_turn : 1);
}

static double speed(const struct drive *drive, enum drive_role role)
{
    return amount(drive, role) * drive->settings.speed_unit;
}

static double ramp(const struct drive *drive, enum drive_role role)
{
    return amount(drive, role) * in_counts(drive, drive->config->acceleration_scale);
}

/* Many files say one increment a turn, which only means that nothing is scaled. */
static double known_counts_per_turn(const struct drive *drive)
{
    const double stated =
        amount(drive, ENCODER_INCREMENTS) / unless_zero(amount(drive, MOTOR_REVOLUTIONS), 1);

    return unless_zero(drive->config->counts_per_turn, stated > 1 ? stated : 0);
}

static void read_scales(struct drive *drive)
{
    struct drive_settings *settings = &drive->settings;
    const uint32_t polarity = block_count(&drive->block, POLARITY, 0);
    const double known = known_counts_per_turn(drive);

    settings->counts_per_turn = unless_zero(known, USUAL_COUNTS_PER_TURN);
    settings->speed_unit = in_counts(drive, drive->config->speed_scale);
    settings->vl_unit = in_counts(drive, drive->config->vl_scale);
    settings->direction = polarity & REVERSE_POSITION ? -1 : 1;
    settings->speed_sign = settings->direction * (polarity & REVERSE_VELOCITY ? -1 : 1);
    settings->max_motor_speed = unless_zero(amount(drive, MAX_MOTOR_SPEED) / 60 * known, INFINITY);
    settings->max_speed =
        fmin(unless_zero(speed(drive, MAX_PROFILE_VELOCITY), INFINITY), settings->max_motor_speed);
    settings->top_speed = assume(drive, isfinite(settings->max_speed) ? settings->max_speed : 0,
                                 USUAL_TOP_TURNS * settings->counts_per_turn, ASSUMED_TOP_SPEED);
}

static void read_profile(struct drive *drive)
{
    struct drive_settings *settings = &drive->settings;
    const double up = assume(drive, ramp(drive, PROFILE_ACCELERATION), USUAL_RAMP, ASSUMED_RAMP);
    const double down = unless_zero(ramp(drive, PROFILE_DECELERATION), up);

    settings->profile = (struct ramps){
        fmin(assume(drive, speed(drive, PROFILE_VELOCITY), USUAL_SPEED, ASSUMED_SPEED),
             settings->max_speed),
        fmin(up, unless_zero(ramp(drive, MAX_ACCELERATION), INFINITY)),
        fmin(down, unless_zero(ramp(drive, MAX_DECELERATION), INFINITY))};
    settings->quick_stop =
        unless_zero(ramp(drive, QUICK_STOP_DECELERATION), settings->profile.deceleration);
}

static void read_homing(struct drive *drive)
{
    struct drive_settings *settings = &drive->settings;
    const double rate =
        assume(drive, ramp(drive, HOMING_ACCELERATION), USUAL_RAMP, ASSUMED_HOMING_RAMP);
    const double fast =
        fmin(assume(drive, speed(drive, SWITCH_SPEED), USUAL_SPEED, ASSUMED_HOMING_SPEED),
             settings->max_speed);

    settings->homing = (struct ramps){fast, rate, rate};
    settings->zero_speed = fmin(
        assume(drive, speed(drive, ZERO_SPEED), fmin(USUAL_ZERO_SPEED, fast), ASSUMED_ZERO_SPEED),
        settings->max_speed);
}

static double vl_ramp(const struct drive *drive, enum drive_role change, enum drive_role time)
{
    return amount(drive, change) * drive->settings.vl_unit / unless_zero(amount(drive, time), 1);
}

static void read_vl(struct drive *drive)
{
    struct drive_settings *settings = &drive->settings;
    const double up = assume(drive, vl_ramp(drive, VL_ACCELERATION_SPEED, VL_ACCELERATION_TIME),
                             USUAL_RAMP, ASSUMED_VL_RAMP);

    settings->vl = (struct ramps){
        fmin(unless_zero(amount(drive, VL_MAX) * settings->vl_unit, INFINITY),
             settings->max_motor_speed),
        up, unless_zero(vl_ramp(drive, VL_DECELERATION_SPEED, VL_DECELERATION_TIME), up)};
    settings->vl_quick_stop = unless_zero(vl_ramp(drive, VL_QUICK_STOP_SPEED, VL_QUICK_STOP_TIME),
                                          settings->vl.deceleration);
    settings->vl_min = fmin(amount(drive, VL_MIN) * settings->vl_unit, settings->vl.speed);
}

static struct window window(const struct drive *drive, enum drive_role size, double unit,
                            enum drive_role time)
{
    return (struct window){amount(drive, size) * unit, block_count(&drive->block, time, 0)};
}

static void read_windows(struct drive *drive)
{
    struct drive_settings *settings = &drive->settings;

    settings->position = window(drive, POSITION_WINDOW, 1, POSITION_WINDOW_TIME);
    if (settings->position.size >= INT32_MAX)
        settings->position.ms = 0;
    settings->following = window(drive, FOLLOWING_WINDOW, 1, FOLLOWING_TIME);
    if (settings->following.size == 0 || settings->following.size >= INT32_MAX)
        settings->following.size = INFINITY;
    settings->velocity = window(drive, VELOCITY_WINDOW, settings->speed_unit, VELOCITY_WINDOW_TIME);
    settings->standstill =
        window(drive, VELOCITY_THRESHOLD, settings->speed_unit, VELOCITY_THRESHOLD_TIME);
    settings->max_slippage = unless_zero(speed(drive, MAX_SLIPPAGE), INFINITY);
}

static void read_position_limits(struct drive *drive)
{
    const double low = signed_setting(&drive->block, MIN_POSITION, 0);
    const double high = signed_setting(&drive->block, MAX_POSITION, 0);
    const bool in_force = low < high && (low > -INT32_MAX || high < INT32_MAX);

    drive->settings.min_position = in_force ? low : -INFINITY;
    drive->settings.max_position = in_force ? high : INFINITY;
}

static void read_torques(struct drive *drive)
{
    struct drive_settings *settings = &drive->settings;
    const double most = unless_zero(amount(drive, MAX_TORQUE), USUAL_MAX_TORQUE);
    const double negative = fabs(block_setting(&drive->block, NEGATIVE_TORQUE_LIMIT, 0, 0));

    settings->max_torque = fmin(most, unless_zero(amount(drive, POSITIVE_TORQUE_LIMIT), most));
    settings->min_torque = -fmin(most, unless_zero(negative, most));
    settings->torque_slope =
        assume(drive, amount(drive, TORQUE_SLOPE), INFINITY, ASSUMED_TORQUE_SLOPE);
    settings->rated_torque =
        assume(drive, amount(drive, RATED_TORQUE) / 1000, USUAL_RATED_TORQUE, ASSUMED_RATED_TORQUE);
}

/* A period of 10 s or more is an exponent that the file has left at 0. */
static void read_period(struct drive *drive)
{
    const double ms =
        amount(drive, PERIOD_VALUE) * pow(10, signed_setting(&drive->block, PERIOD_INDEX, -3) + 3);

    drive->settings.period_ms =
        (uint32_t)assume(drive, ms < LONGEST_PERIOD_MS ? ceil(ms - 0.001) : 0, 0, ASSUMED_PERIOD);
}

/* Masters ask the list first, so one that names no standard mode gets those that are possible. */
static void read_modes(struct drive *drive)
{
    const struct od_entry *list = block_entry(&drive->block, SUPPORTED_MODES, 0);
    const uint64_t stated = od_bits(drive->host->od, list);
    const unsigned possible = drive_possible_modes(drive);

    drive->settings.offered = stated & STANDARD_MODES ? possible & (unsigned)stated : possible;
    drive->settings.has_own_modes = !list || stated > STANDARD_MODES;
    if (!(stated & STANDARD_MODES))
        od_store_bits(drive->host->od, list, stated | possible);
}

void drive_read_settings(struct drive *drive)
{
    if (drive->settings.known && drive->settings.revision == drive->host->od->revision)
        return;
    shaft_anchor(drive);
    drive->settings.assumed = 0;
    read_scales(drive);
    read_profile(drive);
    read_homing(drive);
    read_vl(drive);
    read_windows(drive);
    read_position_limits(drive);
    read_torques(drive);
    read_period(drive);
    read_modes(drive);
    drive->settings.known = true;
    drive->settings.revision = drive->host->od->revision;
}

double drive_stop_ramp(const struct drive *drive, unsigned option)
{
    const struct drive_settings *settings = &drive->settings;

    if (option == 0)
        return INFINITY;
    if (drive->mode == &velocity_mode)
        return option == SLOW_DOWN_RAMP ? settings->vl.deceleration : settings->vl_quick_stop;
    if (option != SLOW_DOWN_RAMP)
        return settings->quick_stop;
    return (drive->mode == &homing_mode ? settings->homing : settings->profile).deceleration;
}

double drive_halt_ramp(const struct drive *drive)
{
    const uint32_t option = block_count(&drive->block, HALT_OPTION, 0);

    return drive_stop_ramp(drive, option > 0 ? option : SLOW_DOWN_RAMP);
}
