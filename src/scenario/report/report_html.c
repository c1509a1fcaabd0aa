/* The report page. Its script draws the plots from the attributes of each `data` element. */
#include "report_html.h"

#include <inttypes.h>
#include <string.h>

#include "cohil/base/embed.h"
#include "cohil/scenario/dygraphs.h"
#include "markup.h"
#include "scenario/player.h"

EMBED_FILE(report_style, "src/scenario/report/report.css");
EMBED_FILE(report_script, "src/scenario/report/report.js");

static void open_section(struct buffer *html, bool passed, const char *name, const char *path)
{
    buffer_add_text(html, passed ? "<details class=\"passed\"><summary><b>PASS</b>"
                                 : "<details class=\"failed\" open><summary><b>FAIL</b>");
    markup_add_element(html, "<span>", name, "</span>");
    markup_add_element(html, "<small>", strcmp(name, path) == 0 ? "" : path,
                       "</small></summary>\n");
}

void html_add_unreadable(struct buffer *html, const char *path, const char *errors)
{
    open_section(html, false, path, path);
    markup_add_element(html, "<pre>", errors, "</pre></details>\n");
}

static void add_steps(struct buffer *html, const struct step_list *list, unsigned depth)
{
    static const char *const classes[] = {"skipped", "passed", "failed"};
    struct buffer text = {0};

    for (const struct step *step = list->steps; step < list->steps + list->count; step++) {
        buffer_printf(html, "<tr class=\"%s\"", classes[step->verdict]);
        if (step->runs > 0)
            buffer_printf(html, " data-from=\"%" PRIu64 "\" data-to=\"%" PRIu64 "\"",
                          step->start_ms, step->end_ms);
        buffer_printf(html, "><td>%u<td>", step->doc->place.line);
        if (step->runs > 0)
            buffer_printf(html, "%.3f", (double)step->start_ms / 1000);
        buffer_printf(html, "<td style=\"--depth:%u\">", depth);
        if (step->name)
            markup_add_element(html, "<em>", step->name, "</em>");
        buffer_clear(&text);
        step_describe(step, &text);
        markup_add_element(html, "<code>", buffer_text(&text), "</code>\n");
        add_steps(html, &step->inner, depth + 1);
    }
    buffer_release(&text);
}

static double greatest_size(const struct plot *plot, enum dimension dimension)
{
    double size = 0;

    for (size_t signal = 0; signal < plot->signal_count; signal++) {
        if (signal_read(&plot->signals[signal]).dimension != dimension)
            continue;
        for (size_t i = 0; i < plot_point_count(plot); i++) {
            struct plot_point point = plot_at(plot, i, signal);

            size = fmax(size, fmax(fabs(point.low), fabs(point.high)));
        }
    }
    return size;
}

/* Signals of one dimension share the unit that suits the greatest of them. Returns its worth. */
static double add_unit(struct buffer *html, const struct plot *plot, enum dimension dimension)
{
    struct quantity_text greatest = quantity_format(greatest_size(plot, dimension), dimension);
    const char *space = strchr(greatest.text, ' ');
    char one[sizeof greatest.text + 1];
    struct error ignored;
    double worth;

    if (!space)
        return 1;
    snprintf(one, sizeof one, "1%s", space);
    if (!quantity_parse_as(one, dimension, NOWHERE, &worth, &ignored))
        return 1;
    markup_add_element(html, " data-unit=\"", space + 1, "\"");
    return worth;
}

/* A point is "LOW", or "LOW:HIGH"; one that repeats the point before is empty. */
static void add_points(struct buffer *html, const struct plot *plot, size_t signal, double worth)
{
    struct plot_point before = {NAN, NAN};

    for (size_t i = 0; i < plot_point_count(plot); i++) {
        struct plot_point point = plot_at(plot, i, signal);
        int digits = plot->signals[signal].kind == SIGNAL_OBJECT ? 10 : 5;

        if (i > 0)
            buffer_add_char(html, ',');
        if (point.low == before.low && point.high == before.high)
            continue;
        buffer_printf(html, "%.*g", digits, point.low / worth);
        if (point.high != point.low)
            buffer_printf(html, ":%.*g", digits, point.high / worth);
        before = point;
    }
}

static void add_band(struct buffer *html, const struct band *band, double worth)
{
    buffer_add_text(html, " data-band=\"");
    if (isfinite(band->low))
        buffer_printf(html, "%.10g", band->low / worth);
    buffer_add_char(html, ':');
    if (isfinite(band->high))
        buffer_printf(html, "%.10g", band->high / worth);
    buffer_printf(html, "\" data-band-from=\"%" PRIu64 "\"%s", band->from_ms,
                  band->outside ? " data-band-outside" : "");
}

static void add_series(struct buffer *html, const struct plot *plot, size_t index,
                       const struct failure *failure)
{
    const struct signal *signal = &plot->signals[index];
    struct buffer name = {0};
    double worth;

    signal_name(signal, &name);
    if (signal->kind == SIGNAL_OBJECT)
        buffer_printf(&name, " %s", signal->entry->name);
    markup_add_element(html, "<data data-name=\"", buffer_text(&name), "\"");
    worth = add_unit(html, plot, signal_read(signal).dimension);
    if (failure->band.known && signal_is_same(signal, failure->signal))
        add_band(html, &failure->band, worth);
    if (signal->kind == SIGNAL_STATE) {
        buffer_add_text(html, " data-states=\"");
        for (size_t i = 0; i < NMT_STATES; i++)
            buffer_printf(html, "%s%c", nmt_state_names[i], i + 1 < NMT_STATES ? ',' : '"');
    }
    buffer_add_text(html, " value=\"");
    add_points(html, plot, index, worth);
    buffer_add_text(html, "\"></data>\n");
    buffer_release(&name);
}

void html_add_scenario(struct buffer *html, const struct scenario *scenario)
{
    const struct plot *plot = scenario->plot;
    const bool failed = scenario->verdict == VERDICT_FAILED;
    struct buffer details = {0};

    open_section(html, scenario->verdict == VERDICT_PASSED, scenario->name, scenario->label);
    if (*scenario->description)
        markup_add_element(html, "<p>", scenario->description, "</p>\n");
    if (failed) {
        failure_describe(scenario, &details);
        markup_add_element(html, "<pre>", buffer_text(&details), "</pre>\n");
    }
    buffer_add_text(html, "<div class=\"columns\">");
    if (scenario->steps.count > 0) {
        buffer_add_text(html, "<table><tr><th>Line<th>At, s<th>Step\n");
        add_steps(html, &scenario->steps, 0);
        buffer_add_text(html, "</table>\n");
    }
    buffer_printf(html,
                  "<div class=\"plots\" data-ms-per-point=\"%" PRIu64 "\" data-%s-at=\"%" PRIu64
                  "\">\n",
                  UINT64_C(1) << plot->halvings, failed ? "failed" : "ended", scenario->end_ms);
    for (size_t i = 0; i < plot->signal_count; i++)
        add_series(html, plot, i, &scenario->failure);
    /* Frames would be most of a page of many passed scenarios. */
    html_add_timeline(html, &scenario->timeline,
                      failed || scenario->program.ops || scenario->steps.count == 0);
    buffer_add_text(html, "</div></div></details>\n");
    buffer_release(&details);
}

void report_write_html(const struct report *report, FILE *out)
{
    size_t failed = report->failed + report->unreadable;

    fprintf(out,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<meta name=\"generator\" content=\"cohil " COHIL_VERSION "\">\n"
            "<title>cohil: %zu passed, %zu failed</title>\n<style>\n%s%s</style>\n",
            report->passed, failed, dygraphs_style, report_style);
    fprintf(out, "<h1 class=\"%s\"><small>cohil test</small>%zu passed, %zu failed</h1>\n%s%s",
            failed ? "failed" : "passed", report->passed, failed, buffer_text(&report->html_failed),
            buffer_text(&report->html_passed));
    fprintf(out, "<script>\n%s\n</script>\n<script>\n%s</script>\n</html>\n", dygraphs_script,
            report_script);
}
