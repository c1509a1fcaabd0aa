/*
 * Homing mode. Every method with a switch finds one of its edges: it searches until the switch is
 * active, leaves it slowly, and comes back if the edge counts in that direction. The axis then goes
 * to that edge, or on to the next index pulse, and stops there.
 */
#include "drive.h"

enum { START = 1 << 4, ATTAINED = 1 << 12, FAILED = 1 << 13 };
enum { NO_METHOD, WITHOUT_INDEX = 16, NEGATIVE_INDEX = 33, POSITIVE_INDEX, HERE, HERE_TOO = 37 };

struct homing_method {
    enum drive_input input;
    int8_t search; /* the first direction, if the switch is not active */
    int8_t side;   /* of the edge, on which the switch is active */
    int8_t last;   /* the direction in which the edge is passed last */
    bool turns;    /* at a limit switch, as the switch is only a cam */
};

/* Each again as 17 to 30, without the index pulse. */
static const struct homing_method methods[] = {
    [1] = {NEGATIVE_LIMIT, -1, -1, +1, false}, [2] = {POSITIVE_LIMIT, +1, +1, -1, false},
    [3] = {HOME_SWITCH, +1, +1, -1, false},    [4] = {HOME_SWITCH, +1, +1, +1, false},
    [5] = {HOME_SWITCH, -1, -1, +1, false},    [6] = {HOME_SWITCH, -1, -1, -1, false},
    [7] = {HOME_SWITCH, +1, +1, -1, true},     [8] = {HOME_SWITCH, +1, +1, +1, true},
    [9] = {HOME_SWITCH, +1, -1, -1, true},     [10] = {HOME_SWITCH, +1, -1, +1, true},
    [11] = {HOME_SWITCH, -1, -1, +1, true},    [12] = {HOME_SWITCH, -1, -1, -1, true},
    [13] = {HOME_SWITCH, -1, +1, +1, true},    [14] = {HOME_SWITCH, -1, +1, -1, true},
};

static void attain(struct drive *drive, double home)
{
    const double offset = signed_setting(&drive->block, HOME_OFFSET, 0);

    shaft_recount(drive, home, drive->config->offset_moves_zero ? -offset : offset);
    drive->homed = true;
    drive->homing.phase = HOMING_IDLE;
}

static void give_up(struct drive *drive, const char *failure)
{
    drive->homing.failure = failure;
    drive->homing.phase = HOMING_IDLE;
}

static void settle_at(struct drive *drive, double home)
{
    drive->homing.home = home;
    drive->homing.phase = HOMING_SETTLE;
    drive->planned = false;
}

static void start_search(struct drive *drive, double code)
{
    const double row = code > WITHOUT_INDEX ? code - WITHOUT_INDEX : code;
    const size_t rows = COUNT_OF(methods);

    if (row < 1 || row >= (double)rows) {
        give_up(drive, "the standard has no such homing method");
        return;
    }
    drive->homing = (struct homing){.phase = HOMING_SEARCH,
                                    .method = &methods[(size_t)row],
                                    .search_direction = methods[(size_t)row].search,
                                    .with_index = code < WITHOUT_INDEX};
}

/* A drive whose method cannot be chosen has one of its own, for which the present position stands.
 */
static void start(struct drive *drive)
{
    const struct od_entry *entry = block_entry(&drive->block, HOMING_METHOD, 0);
    const double code = signed_setting(&drive->block, HOMING_METHOD, NO_METHOD);
    const bool fixed = !entry || !od_is_writable(entry);

    drive->homing = (struct homing){0};
    drive->homed = false;
    if (code == HERE || code == HERE_TOO || (fixed && code <= NO_METHOD))
        attain(drive, drive->actual.position);
    else if (code == NO_METHOD)
        drive->homed = true;
    else if (code == NEGATIVE_INDEX || code == POSITIVE_INDEX)
        settle_at(drive, shaft_next_index(drive, code == POSITIVE_INDEX ? 1 : -1));
    else
        start_search(drive, code);
}

static void command(struct drive *drive, unsigned rising)
{
    if (rising & START)
        start(drive);
    else if (!(drive->control & START))
        drive->homing = (struct homing){0};
}

/* Only an edge that is passed in the right direction counts, since braking may overshoot a cam. */
static void watch_switch(struct drive *drive)
{
    struct homing *homing = &drive->homing;
    const struct homing_method *method = homing->method;
    const bool active = drive_input(drive, method->input), changed = active != homing->was_active;
    const bool inwards = drive->demand.speed * method->side > 0;
    const bool has_left = homing->phase == HOMING_LEAVE && changed && !active && !inwards;
    const bool is_back = homing->phase == HOMING_RETURN && changed && active;

    homing->was_active = active;
    if (homing->phase == HOMING_SEARCH && active)
        homing->phase = HOMING_LEAVE;
    else if (has_left && method->last == method->side)
        homing->phase = HOMING_RETURN;
    else if (has_left || is_back)
        settle_at(drive, homing->with_index ? shaft_next_index(drive, method->last)
                                            : drive->actual.position);
}

static double wanted_speed(const struct drive *drive)
{
    const struct homing *homing = &drive->homing;
    const double slow = drive->settings.zero_speed;

    if (homing->phase == HOMING_SEARCH)
        return homing->search_direction * drive->settings.homing.speed;
    if (homing->phase == HOMING_SETTLE)
        return copysign(slow, homing->home - drive->demand.position);
    return homing->method->side * (homing->phase == HOMING_RETURN ? slow : -slow);
}

static void watch_limits(struct drive *drive)
{
    struct homing *homing = &drive->homing;

    if (!drive_is_barred(drive, wanted_speed(drive)))
        return;
    if (homing->phase != HOMING_SEARCH || !homing->method->turns || homing->has_turned) {
        give_up(drive, "it ran into a limit switch");
        return;
    }
    homing->has_turned = true;
    homing->search_direction = -homing->search_direction;
}

static void step(struct drive *drive)
{
    const struct homing *homing = &drive->homing;
    const double rate = drive->settings.homing.acceleration;

    if (homing->phase != HOMING_IDLE && homing->phase != HOMING_SETTLE)
        watch_switch(drive);
    if (homing->phase != HOMING_IDLE)
        watch_limits(drive);
    if (homing->phase == HOMING_SETTLE) {
        const bool arrived = drive_move_to(drive, homing->home,
                                           &(struct ramps){drive->settings.zero_speed, rate, rate});

        if (arrived && drive->actual.position == homing->home)
            attain(drive, homing->home);
    } else if (homing->phase == HOMING_IDLE || drive_is_halted(drive)) {
        motion_brake(&drive->demand, rate);
    } else {
        motion_ramp(&drive->demand, wanted_speed(drive), rate, rate);
    }
}

static unsigned status(const struct drive *drive)
{
    const struct homing *homing = &drive->homing;
    const bool at_rest = homing->phase == HOMING_IDLE || drive_is_halted(drive) ||
                         drive->state != MOTOR_OPERATION_ENABLED;

    return (at_rest && drive->actual.speed == 0 ? STATUS_TARGET_REACHED : 0U) |
           (drive->homed ? ATTAINED : 0U) | (homing->failure ? FAILED : 0U);
}

static void explain(const struct drive *drive, struct buffer *text)
{
    static const char *const switches[] = {"negative limit", "positive limit", "home"};
    const struct homing *homing = &drive->homing;

    if (homing->failure)
        buffer_printf(text, "failed, because %s", homing->failure);
    else if (homing->phase == HOMING_IDLE)
        buffer_add_text(text, drive->homed ? "homed, and standing until the mode changes"
                                           : "standing until bit 4 of the control word rises");
    else if (drive_is_halted(drive))
        buffer_add_text(text, "halted by bit 8 of the control word");
    else if (homing->phase == HOMING_SETTLE)
        buffer_add_text(text, "moving to its home position");
    else
        buffer_printf(text, "%s its %s switch",
                      homing->phase == HOMING_LEAVE ? "leaving" : "searching for",
                      switches[homing->method->input]);
}

const struct drive_mode homing_mode = {
    .code = 6,
    .name = "homing",
    .target = CONTROLWORD,
    .holds_position = true,
    .assumptions = ASSUMED_HOMING_SPEED | ASSUMED_ZERO_SPEED | ASSUMED_HOMING_RAMP,
    .command = command,
    .step = step,
    .status = status,
    .explain = explain,
};
