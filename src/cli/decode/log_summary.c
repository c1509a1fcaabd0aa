#include "log_summary.h"

#include <stdlib.h>

#include "cohil/daemon/json.h"
#include "heartbeat_gaps.h"
#include "log_values.h"

enum { MOST_ROWS = 1000, HEARTBEAT_TIME = 0x1017, RATE_WINDOW_US = 100000 };
enum { RESET_NODE = 0x81, RESET_COMMUNICATION = 0x82, LONGEST_RESET_US = 30000000 };

enum table { RESETS, ABORTS, EMERGENCIES, GAPS, TABLES };

static const char *const table_names[TABLES] = {"resets", "aborts", "emergencies",
                                                "heartbeat_gaps"};

struct reset_order {
    uint32_t command; /* 0 for none */
    int64_t time_us;
};

struct node_tally {
    struct log_summary *summary;
    const char *bus, *name;
    uint64_t sent, addressed, counts[TABLES];
    int64_t first_us, last_us, period_us;
    enum nmt_state state; /* NMT_OFF: not known */
    struct reset_order order;
    struct heartbeat_gaps gaps;
    struct log_series *states;
};

struct bus_tally {
    struct node_tally nodes[CANOPEN_MAX_ID + 1];
    struct log_series *rate;
    int64_t window_us;
    unsigned in_window;
};

/* Aborts and emergencies that are alike share a row. */
struct group {
    const struct node_tally *node;
    enum table table;
    uint32_t code;
    struct od_address address;
    const char *meaning;
    bool is_from_node;
    cJSON *count, *last;
};

struct log_summary {
    const struct frame_log_facts *facts;
    struct log_plots *plots;
    struct log_values *values;
    struct bus_tally *buses[FRAME_LOG_MAX_INTERFACES];
    uint64_t frames;
    int64_t first_us, last_us;
    cJSON *tables[TABLES];
    size_t rows[TABLES]; /* that were asked for */
    struct group groups[2 * MOST_ROWS];
    size_t group_count;
};

struct log_summary *log_summary_create(const struct frame_log_facts *facts, struct log_plots *plots,
                                       bool all_values)
{
    struct log_summary *summary = must_allocate(1, sizeof(*summary));

    summary->facts = facts;
    summary->plots = plots;
    summary->values = log_values_create(plots, all_values);
    for (size_t i = 0; i < TABLES; i++)
        summary->tables[i] = cJSON_CreateArray();
    return summary;
}

void log_summary_destroy(struct log_summary *summary)
{
    if (!summary)
        return;
    for (size_t i = 0; i < COUNT_OF(summary->buses); i++)
        free(summary->buses[i]);
    for (size_t i = 0; i < TABLES; i++)
        cJSON_Delete(summary->tables[i]);
    log_values_destroy(summary->values);
    free(summary);
}

static cJSON *add_seconds(cJSON *row, const char *key, int64_t time_us)
{
    return cJSON_AddNumberToObject(row, key, (double)time_us / 1e6);
}

static cJSON *add_count(cJSON *row, const char *key, uint64_t count)
{
    return cJSON_AddNumberToObject(row, key, (double)count);
}

/* NULL if the table is full. */
static cJSON *add_row(const struct node_tally *node, enum table table)
{
    cJSON *row;

    if (node->summary->rows[table]++ >= MOST_ROWS)
        return NULL;
    row = json_add_row(node->summary->tables[table]);
    cJSON_AddStringToObject(row, "bus", node->bus);
    cJSON_AddStringToObject(row, "node", node->name);
    return row;
}

static void note_gap(void *context, struct heartbeat_gap gap)
{
    struct node_tally *node = context;
    cJSON *row = node->summary->facts->untimed ? NULL : add_row(node, GAPS);

    node->counts[GAPS] += !node->summary->facts->untimed;
    if (!row)
        return;
    add_seconds(row, "from_s", gap.from_us);
    add_seconds(row, "to_s", gap.to_us);
    add_seconds(row, "silent_s", gap.to_us - gap.from_us);
    cJSON_AddNumberToObject(row, "period_ms", round((double)gap.period_us / 1000));
}

static void note_state(struct node_tally *node, int64_t time_us, enum nmt_state state)
{
    struct buffer name = {0};

    if (node->summary->plots && node->state == NMT_OFF && state != NMT_OFF) {
        buffer_printf(&name, "%s.state", node->name);
        node->states = log_plots_add(node->summary->plots, name.data, NULL);
        buffer_release(&name);
    }
    if (state == NMT_OFF)
        return;
    node->state = state;
    log_series_sample(node->states, time_us, state);
}

static void end_heartbeats(struct node_tally *node, int64_t time_us)
{
    const int64_t period_us = heartbeat_gaps_end(&node->gaps, time_us);

    node->period_us = period_us > 0 ? period_us : node->period_us;
}

static void note_boot_up(struct node_tally *node, int64_t time_us)
{
    const bool ordered = node->order.command && time_us - node->order.time_us < LONGEST_RESET_US;
    cJSON *row = add_row(node, RESETS);

    node->counts[RESETS]++;
    /* Silence during a reset that was asked for is no gap. */
    end_heartbeats(node, ordered ? node->order.time_us : time_us);
    note_state(node, time_us, NMT_INITIALISING);
    note_state(node, time_us, NMT_PRE_OPERATIONAL);
    if (row) {
        add_seconds(row, "at_s", time_us);
        cJSON_AddStringToObject(row, "cause",
                                !ordered                            ? "power-up, or by itself"
                                : node->order.command == RESET_NODE ? "NMT reset-node"
                                                                    : "NMT reset-communication");
    }
    node->order.command = 0;
}

static void note_nmt(struct bus_tally *bus, const struct log_row *row)
{
    const unsigned target = row->reading.id;

    if (row->reading.code != RESET_NODE && row->reading.code != RESET_COMMUNICATION)
        return;
    for (unsigned id = target; id <= (target ? target : CANOPEN_MAX_ID); id++)
        bus->nodes[id].order = (struct reset_order){row->reading.code, row->time_us};
}

static void start_group(struct group *group, cJSON *row, int64_t time_us)
{
    struct buffer text = {0};

    if (group->table == ABORTS) {
        decode_address(group->address, &text);
        cJSON_AddStringToObject(row, "object", text.data);
        cJSON_AddStringToObject(row, "by", group->is_from_node ? "node" : "client");
        buffer_clear(&text);
    }
    buffer_printf(&text, "%0*Xh", group->table == ABORTS ? 8 : 4, (unsigned)group->code);
    cJSON_AddStringToObject(row, "code", text.data);
    group->count = add_count(row, "count", 1);
    add_seconds(row, "first_s", time_us);
    group->last = add_seconds(row, "last_s", time_us);
    cJSON_AddStringToObject(row, "text", group->meaning);
    buffer_release(&text);
}

static bool are_alike(const struct group *a, const struct group *b)
{
    return a->node == b->node && a->code == b->code && a->meaning == b->meaning &&
           a->address.index == b->address.index && a->address.sub == b->address.sub &&
           a->is_from_node == b->is_from_node;
}

static void note_complaint(struct node_tally *node, enum table table, const struct log_row *row)
{
    struct log_summary *summary = node->summary;
    const struct log_reading *reading = &row->reading;
    const struct group new = {node,
                              table,
                              reading->code,
                              reading->address,
                              reading->meaning,
                              .is_from_node = reading->is_from_node};
    cJSON *listed;

    /* An EMCY of 0 ends an error. */
    node->counts[table] += table == ABORTS || reading->code != 0;
    for (struct group *group = summary->groups; group < summary->groups + summary->group_count;
         group++) {
        if (!are_alike(group, &new))
            continue;
        cJSON_SetNumberHelper(group->count, group->count->valuedouble + 1);
        cJSON_SetNumberHelper(group->last, (double)row->time_us / 1e6);
        return;
    }
    listed = add_row(node, table);
    if (!listed)
        return;
    summary->groups[summary->group_count] = new;
    start_group(&summary->groups[summary->group_count++], listed, row->time_us);
}

static void note_event(struct node_tally *node, const struct log_row *row)
{
    const struct log_reading *reading = &row->reading;

    if (reading->event == EVENT_BOOT_UP) {
        note_boot_up(node, row->time_us);
    } else if (reading->event == EVENT_HEARTBEAT) {
        heartbeat_gaps_beat(&node->gaps, row->time_us);
        note_state(node, row->time_us, reading->code);
    } else if (reading->event == EVENT_GUARDING_REQUEST) {
        node->gaps.is_guarded = true;
    } else if (reading->event == EVENT_EMCY || reading->event == EVENT_ABORT) {
        note_complaint(node, reading->event == EVENT_EMCY ? EMERGENCIES : ABORTS, row);
    } else if (reading->address.index == HEARTBEAT_TIME && reading->value_count > 0) {
        heartbeat_gaps_state(&node->gaps, (uint16_t)reading->values[0].bits * INT64_C(1000),
                             reading->event == EVENT_SDO_WRITE);
    }
}

static void plot_rate(struct log_summary *summary, struct bus_tally *bus, const struct log_row *row)
{
    if (!bus->rate) {
        bus->rate = log_plots_add(summary->plots, row->bus, "frames/s");
        bus->window_us = row->time_us;
    }
    if (row->time_us - bus->window_us >= RATE_WINDOW_US) {
        log_series_sample(bus->rate, bus->window_us, bus->in_window * (1e6 / RATE_WINDOW_US));
        if (row->time_us - bus->window_us >= 2 * (int64_t)RATE_WINDOW_US)
            log_series_sample(bus->rate, bus->window_us + RATE_WINDOW_US, 0);
        bus->window_us = row->time_us - (row->time_us - bus->window_us) % RATE_WINDOW_US;
        bus->in_window = 0;
    }
    bus->in_window++;
}

static void note_node(struct log_summary *summary, struct node_tally *node,
                      const struct log_row *row)
{
    if (!node->summary) {
        node->summary = summary;
        node->bus = row->bus;
        node->name = row->reading.name;
        node->first_us = row->time_us;
        node->gaps = (struct heartbeat_gaps){.found = note_gap, .context = node};
    }
    node->last_us = row->time_us;
    ++*(row->reading.is_from_node ? &node->sent : &node->addressed);
    note_event(node, row);
}

/* Its heartbeats go on under the new id, and a reset was asked of the old one. */
static void note_new_id(struct node_tally *former, struct node_tally *node)
{
    if (former->order.command)
        node->order = former->order;
    former->order.command = 0;
    end_heartbeats(former,
                   former->gaps.count > 0 ? former->gaps.times_us[former->gaps.count - 1] : 0);
}

void log_summary_add(struct log_summary *summary, const struct log_row *row)
{
    struct bus_tally **bus = &summary->buses[row->interface];

    if (!*bus)
        *bus = must_allocate(1, sizeof(**bus));
    if (summary->frames++ == 0)
        summary->first_us = summary->last_us = row->time_us;
    summary->last_us = row->time_us > summary->last_us ? row->time_us : summary->last_us;
    if (summary->plots)
        plot_rate(summary, *bus, row);
    if (row->reading.event == EVENT_NMT)
        note_nmt(*bus, row);
    if (row->reading.former_id > 0)
        note_new_id(&(*bus)->nodes[row->reading.former_id], &(*bus)->nodes[row->reading.id]);
    if (row->reading.id > 0)
        note_node(summary, &(*bus)->nodes[row->reading.id], row);
    log_values_add(summary->values, row);
}

static void list_log(const struct log_summary *summary, cJSON *row)
{
    const struct frame_log_facts *facts = summary->facts;

    cJSON_AddStringToObject(row, "format", facts->format);
    add_count(row, "frames", summary->frames);
    add_seconds(row, "from_s", summary->first_us);
    add_seconds(row, "to_s", summary->last_us);
    add_count(row, "error_frames", facts->error_frames);
    add_count(row, "fd_frames", facts->fd_frames);
    add_count(row, "dropped_frames", facts->dropped_frames);
    add_count(row, "bad_lines", facts->bad_lines);
}

static void list_node(struct node_tally *node, unsigned id, cJSON *row)
{
    end_heartbeats(node, node->summary->last_us);
    cJSON_AddStringToObject(row, "bus", node->bus);
    cJSON_AddStringToObject(row, "node", node->name);
    add_count(row, "id", id);
    add_count(row, "sent", node->sent);
    add_count(row, "received", node->addressed);
    add_seconds(row, "first_s", node->first_us);
    add_seconds(row, "last_s", node->last_us);
    cJSON_AddItemToObject(row, "heartbeat_ms",
                          node->period_us > 0 && !node->summary->facts->untimed
                              ? cJSON_CreateNumber(round((double)node->period_us / 1000))
                              : cJSON_CreateNull());
    for (size_t i = 0; i < TABLES; i++)
        add_count(row, i == GAPS ? "gaps" : table_names[i], node->counts[i]);
    cJSON_AddItemToObject(row, "state",
                          node->state ? cJSON_CreateString(nmt_state_names[node->state])
                                      : cJSON_CreateNull());
}

cJSON *log_summary_tables(struct log_summary *summary, const struct warner *warner)
{
    cJSON *tables = cJSON_CreateObject(), *nodes;

    list_log(summary, json_add_row(cJSON_AddArrayToObject(tables, "log")));
    nodes = cJSON_AddArrayToObject(tables, "nodes");
    for (size_t i = 0; i < COUNT_OF(summary->buses); i++) {
        for (unsigned id = 1; summary->buses[i] && id <= CANOPEN_MAX_ID; id++) {
            if (summary->buses[i]->nodes[id].summary)
                list_node(&summary->buses[i]->nodes[id], id, json_add_row(nodes));
        }
    }
    for (size_t i = 0; i < TABLES; i++) {
        cJSON_AddItemToObject(tables, table_names[i], summary->tables[i]);
        summary->tables[i] = NULL;
        if (summary->rows[i] > MOST_ROWS)
            warn_at(warner, NOWHERE, "the summary lists only the first %d rows of %s", MOST_ROWS,
                    table_names[i]);
    }
    if (!log_values_list(summary->values, cJSON_AddArrayToObject(tables, "values")))
        warn_at(warner, NOWHERE, "the summary has no room for all values; choose with --only");
    return tables;
}
