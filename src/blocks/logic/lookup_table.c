/* A curve through points, over the source's value or over the time since the source came on. */
#include "blocks/parts/result.h"

enum { SOURCE, NUMBER, AXIS, RESPONSE, X, Y, REPEAT, X_DIGITS, OUTPUT, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [SOURCE] = {"source", ROLE_REQUIRED | ROLE_SOURCE},
    [NUMBER] = {"number", 0},
    [AXIS] = {"axis", 0},
    [RESPONSE] = {"response", 0},
    [X] = {"x", ROLE_REQUIRED},
    [Y] = {"y", ROLE_REQUIRED},
    [REPEAT] = {"repeat", 0},
    [X_DIGITS] = {"x-digits", 0},
    [OUTPUT] = {"output", ROLE_REQUIRED | ROLE_COMPUTED},
};

enum axis { DATA, TIME, AXES };
/* How the curve gets to a point: JUMP as it leaves the point before, HOLD as it arrives. */
enum response { IGNORE, RAMP, JUMP, HOLD, RESPONSES };

static const char *const axis_names[AXES] = {"data", "time"};
static const char *const response_names[RESPONSES] = {"ignore", "ramp", "jump", "hold"};

struct table_config {
    struct block_config base;
    struct enumeration axes, responses;
    double highest_data;
    size_t count, port;
};

struct point {
    double x; /* never descending; on a time axis, since the start */
    float y;
    enum response response;
};

/* Made when the table is first switched on. */
struct course {
    const struct port *input;
    uint64_t task;
    const struct point *last;
    const struct point *near; /* where the next search starts */
    double elapsed_ms;
    bool timed, repeat, on;
    struct point points[];
};

struct table {
    BLOCK_HEAD(struct table_config);
    struct result result;
    struct course *course;
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct table_config *config = memory;
    struct error *error = loader->error;

    config->highest_data = INFINITY;
    if (!enumeration_load(loader, doc_get(settings, "axes"), axis_names, AXES, &config->axes) ||
        !enumeration_load(loader, doc_get(settings, "responses"), response_names, RESPONSES,
                          &config->responses) ||
        !doc_real(doc_get(settings, "highest-data"), &config->highest_data, error))
        return false;
    config->count = role_channels(&config->base.roles[X]);
    if (config->count < 2 || role_channels(&config->base.roles[Y]) != config->count) {
        error_set(error, loader->place, "'x' and 'y' must be arrays of one size, at least 2");
        return false;
    }
    config->port = ports_declare(loader, "lookup-table", 1);
    return true;
}

static void init(void *state)
{
    struct table *table = state;

    table->result = result_bind(&table->block, table->config->port, OUTPUT, 0);
}

static bool is_timed(const struct table *table)
{
    return enumeration_find(&table->config->axes, block_setting(&table->block, AXIS, 0, NAN),
                            DATA) == TIME;
}

/* Up to the first ignored one. */
static void read_points(const struct table *table, struct course *course)
{
    struct point *points = course->points;
    size_t n;

    points[0].x = course->timed ? 0 : block_setting(&table->block, X, 0, 0);
    points[0].y = course->timed ? 0 : (float)block_setting(&table->block, Y, 0, 0);
    for (n = 1; n < table->config->count; n++) {
        const double code =
            block_setting(&table->block, RESPONSE, n - 1, NAN); /* the first point has none */
        const double x = block_setting(&table->block, X, n, 0), before = points[n - 1].x;

        points[n].response = enumeration_find(&table->config->responses, code, RAMP);
        if (points[n].response == IGNORE) {
            points[n].x = before; /* an empty segment, should the search start there */
            break;
        }
        points[n].x = course->timed ? before + fmax(x, 1) : fmax(x, before);
        points[n].y = (float)block_setting(&table->block, Y, n, 0);
    }
    course->last = &points[n - 1];
    course->near = &points[1];
}

/* Ignored points count too, and a curve within 0 to 100 is a percentage. */
static void find_limits(const struct table *table)
{
    double low = 0, high = 100;

    for (size_t n = 0; n < table->config->count; n++) {
        const double y = block_setting(&table->block, Y, n, 0);

        low = fmin(low, y);
        high = fmax(high, y);
    }
    result_bound(&table->result, low, high);
}

static void follow(struct course *course, const struct port *input, bool timed)
{
    course->input = input;
    course->timed = timed;
    if (!timed) {
        course->on = false;
        course->elapsed_ms = 0;
    }
}

static bool refresh(void *state)
{
    struct table *table = state;
    const struct port *input = block_source(&table->block, SOURCE, NUMBER, 0);
    const bool on = input != &no_port;

    if (!on && !table->course)
        return result_switch(&table->result, false);
    if (!table->course)
        table->course =
            arena_allocate(table->host->arena, 1,
                           sizeof(struct course) + table->config->count * sizeof(struct point));
    follow(table->course, input, on && is_timed(table));
    if (!result_switch(&table->result, on))
        return false;
    table->course->task = task_create(table->host);
    task_watch_port(table->host, table->course->task, input);
    table->course->repeat = block_setting(&table->block, REPEAT, 0, 0) != 0;
    read_points(table, table->course);
    find_limits(table);
    return true;
}

static double segment_at(const struct point *to, double x)
{
    const struct point *from = to - 1;

    if (to->response == RAMP)
        return from->y + (double)(to->y - from->y) * (x - from->x) / (to->x - from->x);
    return to->response == HOLD && x < to->x ? from->y : to->y;
}

static double search(struct course *course, double x)
{
    const struct point *to = course->near;

    if (!(x > course->points[0].x))
        return course->points[0].y;
    if (x > course->last->x)
        return course->last->y;
    while (x <= to[-1].x)
        to--;
    while (x > to->x)
        to++;
    course->near = to;
    return segment_at(to, x);
}

static inline double curve_at(struct course *course, double x)
{
    const struct point *to = course->near;

    return x > to[-1].x && x <= to->x ? segment_at(to, x) : search(course, x);
}

static double profile(struct course *course)
{
    const struct port *input = course->input;

    course->on = input->used && port_is_on(input, course->on);
    if (!course->on)
        return course->elapsed_ms = 0;
    if (course->elapsed_ms < course->last->x)
        course->elapsed_ms++;
    else if (course->repeat)
        course->elapsed_ms = 1;
    return curve_at(course, course->elapsed_ms);
}

static bool is_playing(const struct course *course)
{
    return course->on && (course->repeat || course->elapsed_ms < course->last->x);
}

static void tick(void *state)
{
    const struct table *table = state;
    struct schedule *schedule = table->host->schedule;
    struct course *course = table->course;
    const struct port *input = course->input;
    double y;

    if (course->timed)
        y = profile(course);
    else
        y = input->used ? curve_at(course, input->value) : 0;
    if (!is_playing(course))
        task_done(schedule, course->task);
    port_set_error(schedule, table->result.port, input->error);
    result_set(schedule, &table->result, y);
}

static enum od_abort check_x(const struct table *table, size_t n, const struct od_write *write)
{
    const double x = od_to_number(write->entry->type, write->value.bits);
    double low, high;

    if (is_timed(table)) {
        if (x < (n > 0 ? 1 : 0))
            return od_refuse(write, OD_ABORT_TOO_LOW, "a segment lasts at least 1 ms");
        return OD_OK;
    }
    low = n > 0 ? block_setting(&table->block, X, n - 1, 0) : -INFINITY;
    high = block_setting(&table->block, X, n + 1, INFINITY);
    if (x < low)
        return od_refuse(write, OD_ABORT_TOO_LOW, "the point before it is at %.10g", low);
    if (x > table->config->highest_data)
        return od_refuse(write, OD_ABORT_TOO_HIGH, "a data axis ends at %.10g",
                         table->config->highest_data);
    if (x > high)
        return od_refuse(write, OD_ABORT_TOO_HIGH,
                         "the point after it is at %.10g; move the last point first", high);
    return OD_OK;
}

static enum od_abort check(const void *state, const struct od_write *write)
{
    const struct table *table = state;
    const struct role *roles = table->config->base.roles;
    size_t n;

    if (role_matches(&roles[X], write->entry, &n))
        return check_x(table, n, write);
    return block_check_source(&table->block, SOURCE, NUMBER, write);
}

/* A profile in time starts at (0 ms, 0). */
static void written(void *state, const struct od_write *write)
{
    static const unsigned zeroed[] = {X, Y, X_DIGITS};
    const struct table *table = state;
    const struct role *roles = table->config->base.roles;

    if (!role_matches(&roles[AXIS], write->entry, NULL) || write->value.bits == write->old_bits ||
        !is_timed(table))
        return;
    for (size_t i = 0; i < COUNT_OF(zeroed); i++)
        od_store_number(table->host->od, role_entry(&roles[zeroed[i]], 0), 0);
}

const struct block_type lookup_table_block = {
    .name = "lookup-table",
    .phase = PHASE_LOGIC,
    .sizes = {sizeof(struct table_config), sizeof(struct table), 0},
    .keys = "objects! axes responses highest-data",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .check = check,
    .written = written,
    .settings_only = true,
};
