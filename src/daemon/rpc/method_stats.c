/* The method that tells how well the daemon keeps up. */
#include "daemon/clock/ticker.h"
#include "method.h"

static const char *clock_name(const struct daemon *daemon)
{
    if (daemon->ticker)
        return "real";
    return daemon->stepper ? "step" : "virtual";
}

static void add_clock(cJSON *result, const struct daemon *daemon)
{
    static const struct ticker_stats never_late;
    const struct ticker_stats *stats = daemon->ticker ? ticker_stats(daemon->ticker) : &never_late;
    cJSON *lateness;

    cJSON_AddStringToObject(result, "clock", clock_name(daemon));
    json_add_count(result, "ticks", daemon_time_ms(daemon));
    json_add_count(result, "late_ticks", stats->late);
    json_add_count(result, "skipped_ticks", stats->skipped);
    lateness = cJSON_AddObjectToObject(result, "lateness_us");
    json_add_count(lateness, "p50", histogram_percentile(&stats->lateness_us, 0.5));
    json_add_count(lateness, "p99", histogram_percentile(&stats->lateness_us, 0.99));
    json_add_count(lateness, "p999", histogram_percentile(&stats->lateness_us, 0.999));
    json_add_count(lateness, "max", stats->lateness_us.max);
}

static void add_traffic(cJSON *object, struct traffic traffic)
{
    json_add_count(object, "frames_rx", traffic.frames_rx);
    json_add_count(object, "frames_tx", traffic.frames_tx);
    json_add_count(object, "frames_dropped", traffic.frames_dropped);
}

static void add_bus(cJSON *row, const struct bus *bus)
{
    const struct bus_stats *stats = &bus->stats;

    cJSON_AddStringToObject(row, "bus", bus->name);
    json_add_count(row, "bit_rate", bus_bit_rate(bus));
    cJSON_AddNumberToObject(row, "load", round(stats->load * 100) / 100);
    add_traffic(row, (struct traffic){stats->frames_rx, stats->frames_tx, stats->frames_dropped});
    json_add_count(row, "frames_lost", stats->frames_lost);
}

static void add_link(cJSON *row, const struct link *link)
{
    cJSON_AddStringToObject(row, "link", link->kind);
    cJSON_AddStringToObject(row, "address", link->address);
    if (link->state)
        cJSON_AddStringToObject(row, "state", link->state);
    json_add_count(row, "clients", link->clients);
    json_add_count(row, "frames_dropped", link->frames_dropped);
}

static cJSON *stats(struct call *call)
{
    cJSON *result = cJSON_CreateObject();
    cJSON *rows;

    add_clock(result, call->daemon);
    add_traffic(result, daemon_traffic(call->daemon));
    rows = cJSON_AddArrayToObject(result, "buses");
    for (size_t i = 0; i < call->bench->bus_count; i++)
        add_bus(json_add_row(rows), call->bench->buses[i]);
    rows = cJSON_AddArrayToObject(result, "links");
    for (const struct link *link = call->daemon->links; link; link = link->next)
        add_link(json_add_row(rows), link);
    return result;
}

const struct control_method stats_method = {"stats", "", stats};
