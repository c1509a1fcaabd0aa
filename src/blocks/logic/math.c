/* Arithmetic and logic on inputs that are scaled to fractions, in a chain or in pairs. */
#include "blocks/parts/operator.h"
#include "blocks/parts/result.h"
#include "cohil/base/number.h"

enum { MAX_INPUTS = 16 };

/* Keeps a function that feeds on its own result finite. */
#define MAX_RESULT 1e30

enum {
    ENABLE,
    SOURCE,
    NUMBER,
    FUNCTION,
    INPUT_LOW,
    INPUT_HIGH,
    GAIN,
    OPERATOR,
    OUTPUT_LOW,
    OUTPUT_HIGH,
    OUTPUT,
    ROLES
};

static const struct role_spec role_specs[ROLES] = {
    [ENABLE] = {"enable", 0},
    [SOURCE] = {"source", ROLE_REQUIRED | ROLE_SOURCE},
    [NUMBER] = {"number", 0},
    [FUNCTION] = {"function", 0},
    [INPUT_LOW] = {"input-low", 0},
    [INPUT_HIGH] = {"input-high", ROLE_REQUIRED},
    [GAIN] = {"gain", 0},
    [OPERATOR] = {"operator", ROLE_REQUIRED},
    [OUTPUT_LOW] = {"output-low", 0},
    [OUTPUT_HIGH] = {"output-high", ROLE_REQUIRED},
    [OUTPUT] = {"output", ROLE_REQUIRED | ROLE_COMPUTED},
};

enum layout { CHAIN, PAIRS, LAYOUTS };

static const char *const layout_names[LAYOUTS] = {"chain", "pairs"};

struct math_config {
    struct block_config base;
    struct enumeration operators;
    unsigned layout;
    unsigned needed; /* inputs at the start of a chain without which there is no result */
    size_t count, port;
};

/* Worth (value - origin) * gain / divisor. Dividing last keeps equal fractions equal. */
struct term {
    const struct port *input;
    double least, most, origin, gain, divisor;
    enum operator_kind kind; /* of the function whose second operand this is */
    bool difference;         /* it passes on a subtraction's result, with its sign unchanged */
};

struct operand {
    double value;
    bool difference;
};

struct math {
    BLOCK_HEAD(struct math_config);
    struct result result;
    uint64_t task;
    /* Made when the block is first switched on. */
    struct term *terms;
    struct port *functions; /* the result of each pair */
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct math_config *config = memory;
    struct error *error = loader->error;

    if (!enumeration_load(loader, doc_get(settings, "operators"), operator_names, OPERATORS,
                          &config->operators) ||
        !doc_choice(doc_get(settings, "layout"), "layout", layout_names, LAYOUTS, &config->layout,
                    error))
        return false;
    config->count = role_channels(&config->base.roles[SOURCE]);
    if (config->count < 2 || config->count > MAX_INPUTS ||
        (config->layout == PAIRS && config->count % 2 != 0)) {
        error_set(error, loader->place,
                  "'source' must have 2 to %d entries, in pairs an even number", MAX_INPUTS);
        return false;
    }
    config->needed = 1;
    if (!doc_unsigned(doc_get(settings, "needs"), 1, (unsigned)config->count, &config->needed,
                      error))
        return false;
    config->port = ports_declare(loader, "math", 1);
    return true;
}

static size_t function_ports(const struct math_config *config)
{
    return config->layout == PAIRS ? config->count / 2 : 0;
}

static void init(void *state)
{
    struct math *math = state;

    math->result = result_bind(&math->block, math->config->port, OUTPUT, 0);
}

static enum operator_kind operator_of(const struct math *math, size_t function)
{
    return enumeration_find(&math->config->operators,
                            block_setting(&math->block, OPERATOR, function, NAN), OPERATOR_PLUS);
}

static struct term function_term(const struct math *math, size_t n, size_t function, double gain)
{
    /* The result of an earlier pair is read in the same tick. */
    if (function >= n / 2)
        math->functions[function].watchers = math->task;
    return (struct term){.input = &math->functions[function],
                         .least = -MAX_RESULT,
                         .most = MAX_RESULT,
                         .gain = gain,
                         .divisor = 100,
                         .difference = gain > 0 && operator_of(math, function) == OPERATOR_MINUS};
}

static struct term read_term(const struct math *math, size_t n)
{
    const struct port *port = block_source(&math->block, SOURCE, NUMBER, n);
    const double function = block_setting(&math->block, FUNCTION, n, 0),
                 gain = block_setting(&math->block, GAIN, n, 100);
    const double low = block_setting(&math->block, INPUT_LOW, n, 0),
                 high = block_setting(&math->block, INPUT_HIGH, n, 0);

    if (port == math->result.port && function >= 1 &&
        function <= (double)function_ports(math->config))
        return function_term(math, n, (size_t)function - 1, gain);
    task_watch_port(math->host, math->task, port);
    return (struct term){.input = port,
                         .least = fmin(low, high),
                         .most = fmax(low, high),
                         .origin = low,
                         .gain = gain,
                         .divisor = high != low ? (high - low) * 100 : 1};
}

static bool refresh(void *state)
{
    struct math *math = state;
    const struct math_config *config = math->config;
    const bool on = block_setting(&math->block, ENABLE, 0, 1) != 0;

    result_bound(&math->result, block_setting(&math->block, OUTPUT_LOW, 0, 0),
                 block_setting(&math->block, OUTPUT_HIGH, 0, 0));
    if (on && !math->terms) {
        math->terms = ARENA_ARRAY(math->host->arena, struct term, config->count);
        math->functions = ARENA_ARRAY(math->host->arena, struct port, function_ports(config));
    }
    for (size_t n = 0; math->terms && n < function_ports(config); n++)
        math->functions[n] = (struct port){.value = on ? math->functions[n].value : 0, .used = on};
    if (on)
        math->task = task_create(math->host);
    for (size_t n = 0; on && n < config->count; n++) {
        const size_t function = config->layout == PAIRS ? n / 2 : n - (n > 0);

        math->terms[n] = read_term(math, n);
        math->terms[n].kind = operator_of(math, function);
    }
    return result_switch(&math->result, on);
}

static inline struct operand worth(const struct term *term)
{
    const double value = clamp(term->input->value, term->least, term->most);

    if (term->input->error)
        return (struct operand){0, false};
    return (struct operand){(value - term->origin) * term->gain / term->divisor, term->difference};
}

/* A negative difference counts as 0, unless it is multiplied by a negative number. */
static inline double counted(struct operand own, enum operator_kind kind, struct operand other)
{
    if (!own.difference || own.value >= 0)
        return own.value;
    return kind == OPERATOR_TIMES && other.value < 0 && !other.difference ? own.value : 0;
}

static inline struct operand combine(enum operator_kind kind, struct operand a, struct operand b)
{
    const double x = counted(a, kind, b), y = counted(b, kind, a);

    if (kind == OPERATOR_MINUS)
        return (struct operand){x - y, true};
    return (struct operand){operator_apply(kind, x, y), false};
}

static bool run_chain(const struct math *math, double *fraction)
{
    struct operand so_far = {0, false};

    for (size_t n = 0; n < math->config->count; n++) {
        const struct term *term = &math->terms[n];

        if (term->input->used)
            so_far = n > 0 ? combine(term->kind, so_far, worth(term)) : worth(term);
        else if (n < math->config->needed)
            return false;
    }
    *fraction = so_far.value;
    return true;
}

/* The last pair that has both its inputs gives the result. */
static bool run_pairs(const struct math *math, double *fraction)
{
    const struct term *end = math->terms + math->config->count;
    struct schedule *schedule = math->host->schedule;
    struct port *function = math->functions;
    bool any = false;

    for (const struct term *pair = math->terms; pair < end; pair += 2, function++) {
        if (pair[0].input->used && pair[1].input->used) {
            *fraction = combine(pair[1].kind, worth(&pair[0]), worth(&pair[1])).value;
            port_set(schedule, function, *fraction);
            any = true;
        } else {
            port_set(schedule, function, 0);
        }
    }
    return any;
}

static void tick(void *state)
{
    struct math *math = state;
    struct schedule *schedule = math->host->schedule;
    const struct port *port = math->result.port;
    double fraction = 0;

    task_done(schedule, math->task);
    if (math->config->layout == PAIRS ? run_pairs(math, &fraction) : run_chain(math, &fraction))
        result_set(schedule, &math->result,
                   port->low + clamp(fraction, 0, 1) * (port->high - port->low));
    else
        result_set(schedule, &math->result, 0);
}

static enum od_abort check(const void *state, const struct od_write *write)
{
    const struct math *math = state;

    return block_check_source(&math->block, SOURCE, NUMBER, write);
}

const struct block_type math_block = {
    .name = "math",
    .phase = PHASE_LOGIC,
    .sizes = {sizeof(struct math_config), sizeof(struct math), 0},
    .keys = "objects! operators! layout needs",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .check = check,
    .settings_only = true,
};
