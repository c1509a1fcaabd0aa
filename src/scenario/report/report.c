/* Gathers results, and writes them as JUnit XML. */
#include "cohil/scenario/report.h"

#include <string.h>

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

static void add_output(struct buffer *xml, const struct track *output)
{
    struct buffer lines = {0};

    track_describe(output, SIZE_MAX, "", &lines);
    if (lines.size > 0)
        markup_add_element(xml, "<system-out>", buffer_text(&lines), "</system-out>");
    buffer_release(&lines);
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
    add_output(&report->junit_cases, &scenario->timeline.tracks[TRACK_OUTPUT]);
    buffer_add_text(&report->junit_cases, "</testcase>\n");
    if (scenario->plot)
        html_add_scenario(passed ? &report->html_passed : &report->html_failed, scenario);
}

void report_add_unreadable(struct report *report, const char *path, const char *errors)
{
    struct buffer first = {0};

    buffer_add(&first, errors, strcspn(errors, "\n"));
    report->unreadable++;
    open_case(&report->junit_cases, path, path, 0);
    markup_add_element(&report->junit_cases, "<error message=\"", buffer_text(&first), "\">");
    markup_add_element(&report->junit_cases, "", errors, "</error></testcase>\n");
    html_add_unreadable(&report->html_failed, path, errors);
    buffer_release(&first);
}

/* The three texts follow. Both ends are the same program, so its own layout will do. */
struct packed_report {
    size_t passed, failed, unreadable;
    size_t sizes[3];
};

void report_pack(const struct report *report, struct buffer *bytes)
{
    const struct buffer *texts[] = {&report->junit_cases, &report->html_failed,
                                    &report->html_passed};
    const struct packed_report head = {report->passed,
                                       report->failed,
                                       report->unreadable,
                                       {texts[0]->size, texts[1]->size, texts[2]->size}};

    buffer_add(bytes, &head, sizeof(head));
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        buffer_add(bytes, buffer_text(texts[i]), texts[i]->size);
}

bool report_merge(struct report *report, const void *bytes, size_t size)
{
    struct buffer *texts[] = {&report->junit_cases, &report->html_failed, &report->html_passed};
    const char *next = bytes;
    struct packed_report head;

    if (size < sizeof(head))
        return false;
    memcpy(&head, bytes, sizeof(head));
    if (size != sizeof(head) + head.sizes[0] + head.sizes[1] + head.sizes[2])
        return false;
    report->passed += head.passed;
    report->failed += head.failed;
    report->unreadable += head.unreadable;
    next += sizeof(head);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        buffer_add(texts[i], next, head.sizes[i]);
        next += head.sizes[i];
    }
    return true;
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
