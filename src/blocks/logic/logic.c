/* Passes on the first of three lookup tables whose conditions hold, as a share of its range. */
#include "blocks/parts/operator.h"
#include "blocks/parts/result.h"

enum { BRANCHES = 3, CONDITIONS = 3 };

enum {
    ENABLE,
    TABLE,
    COMBINATION,
    SELECTED,
    OUTPUT,
    FIRST_CONDITION,
    ROLES = FIRST_CONDITION + BRANCHES * CONDITIONS
};

static const struct role_spec role_specs[ROLES] = {
    [ENABLE] = {"enable", 0},
    [TABLE] = {"table", ROLE_REQUIRED},
    [COMBINATION] = {"combination", ROLE_REQUIRED},
    [SELECTED] = {"selected", ROLE_COMPUTED},
    [OUTPUT] = {"output", ROLE_REQUIRED | ROLE_COMPUTED},
    [FIRST_CONDITION] = {"a1", 0},
    {"a2", 0},
    {"a3", 0},
    {"b1", 0},
    {"b2", 0},
    {"b3", 0},
    {"c1", 0},
    {"c2", 0},
    {"c3", 0},
};

/* The entries of a condition's record. Each source is followed by its number. */
enum { LEFT_SOURCE = 0, RIGHT_SOURCE = 2, COMPARISON = 4 };

enum combination { DEFAULT, ALL, ANY, BOTH_OR_THIRD, EITHER_AND_THIRD, COMBINATIONS };

static const char *const combination_names[COMBINATIONS] = {
    "default", "all", "any", "both-or-third", "either-and-third",
};

struct logic_config {
    struct block_config base;
    struct enumeration combinations, comparisons;
    struct port_list tables;
    size_t output_port, selected_port;
};

struct condition {
    const struct port *left, *right;
    enum operator_kind comparison;
};

struct branch {
    struct condition conditions[CONDITIONS];
    enum combination combination;
    const struct port *table;
    double table_number;
};

struct logic {
    BLOCK_HEAD(struct logic_config);
    struct result output, selected;
    struct branch *branches;       /* made when the block is first switched on */
    const struct branch *chosen;   /* NULL after a refresh */
    uint64_t choosing, passing_on; /* tasks */
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct logic_config *config = memory;

    if (!port_list_load(loader, doc_get(settings, "tables"), &config->tables) ||
        !enumeration_load(loader, doc_get(settings, "combinations"), combination_names,
                          COMBINATIONS, &config->combinations) ||
        !enumeration_load(loader, doc_get(settings, "comparisons"), operator_names, COMPARISONS,
                          &config->comparisons))
        return false;
    config->output_port = ports_declare(loader, "logic", 1);
    config->selected_port = ports_declare(loader, "logic-selection", 1);
    return true;
}

static void init(void *state)
{
    struct logic *logic = state;

    logic->output = result_bind(&logic->block, logic->config->output_port, OUTPUT, 0);
    logic->selected = result_bind(&logic->block, logic->config->selected_port, SELECTED, 0);
    result_bound(&logic->output, 0, PER_MILLE);
}

static const struct port *argument(const struct block_host *host, const struct role *record,
                                   size_t source)
{
    return control_source_port(host, role_number(host->od, record, source, -1),
                               role_number(host->od, record, source + 1, 1));
}

static void read_branch(const struct logic *logic, size_t n, struct branch *branch)
{
    const struct logic_config *config = logic->config;
    const struct block_host *host = logic->host;
    const double number = block_setting(&logic->block, TABLE, n, 0);

    branch->table_number = number;
    branch->table = &no_port;
    if (number >= 1 && number <= (double)config->tables.count)
        branch->table = &host->ports[config->tables.indices[(size_t)number - 1]];
    task_watch_port(host, logic->passing_on, branch->table);
    branch->combination = enumeration_find(&config->combinations,
                                           block_setting(&logic->block, COMBINATION, n, NAN), ANY);
    for (size_t i = 0; i < CONDITIONS; i++) {
        const struct role *record = &config->base.roles[FIRST_CONDITION + n * CONDITIONS + i];
        const double code = role_number(host->od, record, COMPARISON, NAN);

        branch->conditions[i] = (struct condition){
            .left = argument(host, record, LEFT_SOURCE),
            .right = argument(host, record, RIGHT_SOURCE),
            .comparison = enumeration_find(&config->comparisons, code, OPERATOR_EQUAL),
        };
        task_watch_port(host, logic->choosing, branch->conditions[i].left);
        task_watch_port(host, logic->choosing, branch->conditions[i].right);
    }
}

static bool refresh(void *state)
{
    struct logic *logic = state;
    const bool on = block_setting(&logic->block, ENABLE, 0, 1) != 0;

    if (on && !logic->branches)
        logic->branches = ARENA_ARRAY(logic->host->arena, struct branch, BRANCHES);
    if (on) {
        logic->choosing = task_create(logic->host);
        logic->passing_on = task_create(logic->host);
    }
    for (size_t n = 0; on && n < BRANCHES; n++)
        read_branch(logic, n, &logic->branches[n]);
    logic->chosen = NULL;
    result_switch(&logic->selected, on);
    /* While it is on, its output is used only if the chosen table is, which a tick finds out. */
    if (!on)
        result_switch(&logic->output, false);
    return on;
}

/* One with an unused argument gives `if_unused`; one with an argument in error never holds. */
static inline bool holds(const struct condition *condition, bool if_unused)
{
    const struct port *left = condition->left, *right = condition->right;

    if (!left->used || !right->used)
        return if_unused;
    return !left->error && !right->error &&
           operator_compare(condition->comparison, left->value, right->value);
}

static bool is_chosen(const struct branch *branch)
{
    const struct condition *first = branch->conditions, *second = first + 1, *third = first + 2;

    switch (branch->combination) {
    case ALL:
        return holds(first, true) && holds(second, true) && holds(third, true);
    case ANY:
        return holds(first, false) || holds(second, false) || holds(third, false);
    case BOTH_OR_THIRD:
        return (holds(first, false) && holds(second, false)) || holds(third, false);
    case EITHER_AND_THIRD:
        return (holds(first, false) || holds(second, false)) && holds(third, false);
    default:
        return true;
    }
}

static const struct branch *choose(const struct logic *logic)
{
    for (size_t n = 0; n < BRANCHES; n++) {
        if (is_chosen(&logic->branches[n]))
            return &logic->branches[n];
    }
    return &logic->branches[0];
}

static void pass_on(const struct logic *logic, const struct port *table)
{
    struct schedule *schedule = logic->host->schedule;
    const double span = table->high - table->low;

    port_set_used(schedule, logic->output.port, table->used);
    port_set_error(schedule, logic->output.port, table->error);
    result_set(schedule, &logic->output,
               table->used && span != 0 ? (table->value - table->low) * PER_MILLE / span : 0);
}

static void tick(void *state)
{
    struct logic *logic = state;
    struct schedule *schedule = logic->host->schedule;
    const struct branch *branch =
        task_take(schedule, logic->choosing) ? choose(logic) : logic->chosen;

    if (branch != logic->chosen) {
        logic->chosen = branch;
        result_set(schedule, &logic->selected, branch->table_number);
        task_wake(schedule, logic->passing_on);
    }
    if (task_take(schedule, logic->passing_on))
        pass_on(logic, branch->table);
}

static enum od_abort check(const void *state, const struct od_write *write)
{
    const struct logic *logic = state;

    for (size_t i = FIRST_CONDITION; i < ROLES; i++) {
        const struct role *record = &logic->config->base.roles[i];
        struct role number = {record->object, write->entry->sub, .shared = true}, source = number;
        size_t at;

        if (role_matches(record, write->entry, &at) &&
            (at == LEFT_SOURCE + 1 || at == RIGHT_SOURCE + 1)) {
            source.first_sub--;
            return control_source_check(logic->host, &source, &number, write);
        }
    }
    return OD_OK;
}

const struct block_type logic_block = {
    .name = "logic",
    .phase = PHASE_LOGIC,
    .sizes = {sizeof(struct logic_config), sizeof(struct logic), 0},
    .keys = "objects! tables! combinations! comparisons!",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .check = check,
    .settings_only = true,
};
