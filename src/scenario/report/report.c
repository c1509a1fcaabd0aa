/* Gathers results, and writes them as JUnit XML. */
#include "cohil/scenario/report.h"

#include "markup.h"
#include "report_html.h"
#include "scenario/player.h"

static void open_case(struct buffer *xml, const char *path, const char *name, double seconds)
{
    markup_add_element(xml, "    <testcase name=\"", name, "\"");
    markup_add_element(xml, " classname=\"", path, "\"");
    markup_add_element(xml, " file=\"", path, "\"");
    buffer_printf(xml, " time=\"%.3f\">", seconds);
}

static void add_failure(struct buffer *xml, const struct scenario *scenario)
{
    struct buffer details = {0};

    failure_describe(scenario, &details);
    markup_add_element(
        xml, "<failure message=\"expected: ", buffer_text(&scenario->failure.expected), "; ");
    markup_add_element(xml, "actual: ", buffer_text(&scenario->failure.actual), "\">");
    markup_add_element(xml, "", buffer_text(&details), "</failure>");
    buffer_release(&details);
}

void report_plot(struct scenario *scenario)
{
    scenario->plot = plot_create(&scenario->arena, &scenario->watched);
}

void report_add(struct report *report, const struct scenario *scenario, double seconds)
{
    bool passed = scenario->verdict == VERDICT_PASSED;

    report->passed += passed;
    report->failed += !passed;
    open_case(&report->junit_cases, scenario->path, scenario->name, seconds);
    if (!passed)
        add_failure(&report->junit_cases, scenario);
    buffer_add_text(&report->junit_cases, "</testcase>\n");
    if (scenario->plot)
        html_add_scenario(passed ? &report->html_passed : &report->html_failed, scenario);
}

void report_add_unreadable(struct report *report, const char *path, const struct error *error)
{
    report->unreadable++;
    open_case(&report->junit_cases, path, path, 0);
    markup_add_element(&report->junit_cases, "<error message=\"", error->text, "\"/></testcase>\n");
    html_add_unreadable(&report->html_failed, path, error);
}

void report_write_junit(const struct report *report, FILE *out)
{
    char totals[96];

    snprintf(totals, sizeof(totals), "tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"",
             report->passed + report->failed + report->unreadable, report->failed,
             report->unreadable);
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n"
            "  <testsuite name=\"cohil\" %s>\n%s  </testsuite>\n</testsuites>\n",
            totals, totals, buffer_text(&report->junit_cases));
}

void report_release(struct report *report)
{
    buffer_release(&report->junit_cases);
    buffer_release(&report->html_failed);
    buffer_release(&report->html_passed);
}
