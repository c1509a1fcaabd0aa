/* A PID loop. Target and feedback are compared as shares of their sources' ranges. */
#include "blocks/parts/result.h"
#include "cohil/base/number.h"

enum {
    TARGET_SOURCE,
    TARGET_NUMBER,
    FEEDBACK_SOURCE,
    FEEDBACK_NUMBER,
    GAIN,
    INTEGRAL_GAIN,
    DERIVATIVE_GAIN,
    INTEGRAL_TIME,
    DERIVATIVE_TIME,
    CYCLE_TIME,
    TIME_DIGITS,
    TOLERANCE,
    RESPONSE,
    OUTPUT,
    ROLES
};

static const struct role_spec role_specs[ROLES] = {
    [TARGET_SOURCE] = {"target-source", ROLE_REQUIRED | ROLE_SOURCE},
    [TARGET_NUMBER] = {"target-number", 0},
    [FEEDBACK_SOURCE] = {"feedback-source", ROLE_REQUIRED | ROLE_SOURCE},
    [FEEDBACK_NUMBER] = {"feedback-number", 0},
    [GAIN] = {"gain", ROLE_REQUIRED},
    [INTEGRAL_GAIN] = {"integral-gain", 0},
    [DERIVATIVE_GAIN] = {"derivative-gain", 0},
    [INTEGRAL_TIME] = {"integral-time", 0},
    [DERIVATIVE_TIME] = {"derivative-time", 0},
    [CYCLE_TIME] = {"cycle-time", 0},
    [TIME_DIGITS] = {"time-digits", 0},
    [TOLERANCE] = {"tolerance", 0},
    [RESPONSE] = {"response", 0},
    [OUTPUT] = {"output", ROLE_REQUIRED | ROLE_COMPUTED},
};

enum response { SINGLE, OVER_TARGET, BELOW_TARGET, RESPONSES };

static const char *const response_names[RESPONSES] = {"single", "over-target", "below-target"};

struct pid_config {
    struct block_config base;
    struct enumeration responses;
    size_t first_port;
};

/* Errors and terms are in tenths of a percent. */
struct loop {
    struct result result;
    const struct port *target, *feedback;
    double p_gain, i_gain, d_gain, tolerance;
    double sum, last_error;
    uint32_t cycle_ms; /* 0 while the loop is off */
    uint32_t wait_ms;
    enum response response;
};

struct pid {
    BLOCK_HEAD(struct pid_config);
    struct loop loops[];
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct pid_config *config = memory;

    if (!enumeration_load(loader, doc_get(settings, "responses"), response_names, RESPONSES,
                          &config->responses))
        return false;
    config->base.channels = role_channels(&config->base.roles[OUTPUT]);
    config->first_port = ports_declare(loader, "pid", config->base.channels);
    return true;
}

static void init(void *state)
{
    struct pid *pid = state;

    for (size_t n = 0; n < pid->config->base.channels; n++) {
        struct result *result = &pid->loops[n].result;

        *result = result_bind(&pid->block, pid->config->first_port + n, OUTPUT, n);
        result_bound(result, 0, PER_MILLE);
    }
}

static void tune(const struct pid *pid, size_t n, struct loop *loop)
{
    const double ms_per_count = pow(10, 3 - block_setting(&pid->block, TIME_DIGITS, n, 3));
    const double cycle = round(block_setting(&pid->block, CYCLE_TIME, n, 0) * ms_per_count);
    const double ti = block_setting(&pid->block, INTEGRAL_TIME, n, 0) * ms_per_count;
    const double td = block_setting(&pid->block, DERIVATIVE_TIME, n, 0) * ms_per_count;
    const double ki = block_setting(&pid->block, INTEGRAL_GAIN, n, 10) / 10;
    const double kd = block_setting(&pid->block, DERIVATIVE_GAIN, n, 10) / 10;

    loop->cycle_ms = (uint32_t)fmin(fmax(cycle, 1), UINT32_MAX);
    if (loop->wait_ms >= loop->cycle_ms)
        loop->wait_ms = loop->cycle_ms - 1;
    loop->p_gain = block_setting(&pid->block, GAIN, n, 0) / 10;
    loop->i_gain = ti > 0 ? loop->p_gain * ki * loop->cycle_ms / ti : 0;
    loop->d_gain = loop->p_gain * kd * td / loop->cycle_ms;
    loop->tolerance = block_setting(&pid->block, TOLERANCE, n, 0);
    loop->response = enumeration_find(&pid->config->responses,
                                      block_setting(&pid->block, RESPONSE, n, 0), SINGLE);
}

static void forget(struct loop *loop)
{
    loop->sum = loop->last_error = 0;
    loop->wait_ms = 0;
}

static bool refresh(void *state)
{
    struct pid *pid = state;
    bool any = false;

    for (size_t n = 0; n < pid->config->base.channels; n++) {
        struct loop *loop = &pid->loops[n];

        loop->target = block_source(&pid->block, TARGET_SOURCE, TARGET_NUMBER, n);
        loop->feedback = block_source(&pid->block, FEEDBACK_SOURCE, FEEDBACK_NUMBER, n);
        if (result_switch(&loop->result, loop->target != &no_port && loop->feedback != &no_port)) {
            tune(pid, n, loop);
            any = true;
        } else {
            loop->cycle_ms = 0;
            forget(loop);
        }
    }
    return any;
}

/* A port without limits borrows the other's; if neither has any, counts are percent. */
static double share(const struct port *port, const struct port *other)
{
    const struct port *scale = port->bounded ? port : other;

    if (!scale->bounded)
        return port->value * 10;
    if (scale->high == scale->low)
        return 0;
    return (port->value - scale->low) * PER_MILLE / (scale->high - scale->low);
}

static double control(struct loop *loop)
{
    double error = share(loop->target, loop->feedback) - share(loop->feedback, loop->target);
    double change;

    if (fabs(error) < loop->tolerance)
        error = 0;
    if (loop->response == OVER_TARGET)
        error = -error;
    change = error - loop->last_error;
    loop->last_error = error;
    /* The integral term stays within the output's range, so it cannot wind up. */
    loop->sum = loop->i_gain > 0 ? clamp(loop->sum + error, 0, PER_MILLE / loop->i_gain) : 0;
    if (loop->response != SINGLE && error < 0)
        return 0;
    return clamp(error * loop->p_gain + loop->sum * loop->i_gain + change * loop->d_gain, 0,
                 PER_MILLE);
}

static void run(struct schedule *schedule, struct loop *loop)
{
    port_set_error(schedule, loop->result.port, loop->target->error || loop->feedback->error);
    if (!loop->target->used || !loop->feedback->used) {
        forget(loop);
        result_set(schedule, &loop->result, 0);
    } else if (loop->wait_ms > 0) {
        loop->wait_ms--;
    } else {
        loop->wait_ms = loop->cycle_ms - 1;
        result_set(schedule, &loop->result, control(loop));
    }
}

static void tick(void *state)
{
    struct pid *pid = state;
    struct schedule *schedule = pid->host->schedule;
    const struct loop *end = pid->loops + pid->config->base.channels;

    for (struct loop *loop = pid->loops; loop < end; loop++) {
        if (loop->cycle_ms > 0)
            run(schedule, loop);
    }
}

static enum od_abort check(const void *state, const struct od_write *write)
{
    const struct pid *pid = state;
    const enum od_abort code = block_check_source(&pid->block, TARGET_SOURCE, TARGET_NUMBER, write);

    if (code != OD_OK)
        return code;
    return block_check_source(&pid->block, FEEDBACK_SOURCE, FEEDBACK_NUMBER, write);
}

const struct block_type pid_block = {
    .name = "pid",
    .phase = PHASE_LOGIC,
    .sizes = {sizeof(struct pid_config), sizeof(struct pid), sizeof(struct loop)},
    .keys = "objects! responses",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .check = check,
    .settings_only = true,
};
