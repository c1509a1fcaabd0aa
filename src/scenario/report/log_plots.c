/* As plot.c, for values that come when their frames do, and not each millisecond. */
#include "log_plots.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "cohil/canopen/canopen.h"
#include "markup.h"

enum { POINTS = 2048 };

/* `last` is NaN if no sample fell in its stretch. */
struct log_point {
    double low, high, last;
};

struct log_series {
    struct log_plots *plots;
    char *name;
    const char *unit;
    double first;
    bool changes;
    struct log_point points[POINTS];
};

struct log_plots {
    int64_t start_us;
    uint64_t end_ms;
    unsigned halvings; /* a point stands for 2^halvings ms */
    struct log_series *series[LOG_PAGE_MAX_SERIES];
    size_t count;
};

static const struct log_point empty = {INFINITY, -INFINITY, NAN};

struct log_plots *log_plots_create(int64_t start_us)
{
    struct log_plots *plots = must_allocate(1, sizeof(*plots));

    plots->start_us = start_us;
    return plots;
}

void log_plots_destroy(struct log_plots *plots)
{
    for (size_t i = 0; plots && i < plots->count; i++) {
        free(plots->series[i]->name);
        free(plots->series[i]);
    }
    free(plots);
}

struct log_series *log_plots_add(struct log_plots *plots, const char *name, const char *unit)
{
    struct log_series *series;

    if (plots->count == LOG_PAGE_MAX_SERIES)
        return NULL;
    series = plots->series[plots->count++] = must_allocate(1, sizeof(*series));
    series->plots = plots;
    series->name = must_copy_text(name);
    series->unit = unit;
    series->first = NAN;
    for (size_t i = 0; i < POINTS; i++)
        series->points[i] = empty;
    return series;
}

static struct log_point joined(struct log_point a, struct log_point b)
{
    return (struct log_point){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high,
                              isnan(b.last) ? a.last : b.last};
}

static void halve(struct log_plots *plots)
{
    for (size_t i = 0; i < plots->count; i++) {
        struct log_point *points = plots->series[i]->points;

        for (size_t at = 0; at < POINTS; at++)
            points[at] = at < POINTS / 2 ? joined(points[2 * at], points[2 * at + 1]) : empty;
    }
    plots->halvings++;
}

void log_series_sample(struct log_series *series, int64_t time_us, double value)
{
    struct log_plots *plots = series ? series->plots : NULL;
    struct log_point *point;
    uint64_t ms;

    if (!series || !isfinite(value))
        return;
    ms = time_us > plots->start_us ? (uint64_t)(time_us - plots->start_us) / 1000 : 0;
    while (ms >> plots->halvings >= POINTS)
        halve(plots);
    plots->end_ms = ms > plots->end_ms ? ms : plots->end_ms;
    series->first = isnan(series->first) ? value : series->first;
    series->changes |= value != series->first;
    point = &series->points[ms >> plots->halvings];
    *point = joined(*point, (struct log_point){value, value, value});
}

static void add_points(const struct log_series *series, struct buffer *html)
{
    const struct log_plots *plots = series->plots;
    struct log_point shown = empty;

    for (size_t i = 0; i <= plots->end_ms >> plots->halvings; i++) {
        struct log_point point = series->points[i];

        if (isnan(point.last))
            point = (struct log_point){shown.last, shown.last, shown.last};
        buffer_add_text(html, i > 0 ? "," : "");
        if (!isnan(point.last) && (point.low != shown.low || point.high != shown.high))
            buffer_printf(html, point.low == point.high ? "%.10g" : "%.10g:%.10g", point.low,
                          point.high);
        shown = point;
    }
}

static void add_series(const struct log_series *series, struct buffer *html)
{
    markup_add_element(html, "<data data-name=\"", series->name, "\"");
    if (series->unit && *series->unit)
        markup_add_element(html, " data-unit=\"", series->unit, "\"");
    for (size_t i = 0; !series->unit && i < NMT_STATES; i++)
        buffer_printf(html, "%s%s%s", i == 0 ? " data-states=\"" : ",", nmt_state_names[i],
                      i + 1 == NMT_STATES ? "\"" : "");
    buffer_add_text(html, " value=\"");
    add_points(series, html);
    buffer_add_text(html, "\"></data>\n");
}

void log_plots_add_html(const struct log_plots *plots, struct buffer *html)
{
    size_t plotted = 0, changing = 0;

    buffer_add_text(html, "<details open><summary><span>Plots</span></summary>\n");
    buffer_printf(html, "<div class=\"plots\" data-ms-per-point=\"%" PRIu64 "\">\n",
                  UINT64_C(1) << plots->halvings);
    for (size_t i = 0; i < plots->count; i++) {
        changing += plots->series[i]->changes;
        if (plots->series[i]->changes && plotted < LOG_PAGE_MAX_PLOTTED) {
            add_series(plots->series[i], html);
            plotted++;
        }
    }
    buffer_add_text(html, "</div><p><small>Only what changes is plotted.");
    if (plotted < changing || plots->count == LOG_PAGE_MAX_SERIES)
        buffer_add_text(html, " There was no room for all; choose with --only.");
    if (plots->start_us != 0)
        buffer_printf(html, " The plots count from %.3f s.", (double)plots->start_us / 1e6);
    buffer_add_text(html, "</small></p></details>\n");
}
