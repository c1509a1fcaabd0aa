/* The results of a run of scenarios, as JUnit XML and as one self-contained HTML page. */
#pragma once

#include "scenario.h"

/* A zeroed report is an empty one. It keeps text, and nothing of the scenarios. */
struct report {
    size_t passed, failed, unreadable;
    struct buffer junit_cases;
    struct buffer html_failed, html_passed;
};

/* Before the scenario starts: has it keep its signals for the page. */
void report_plot(struct scenario *scenario);
/* Once it has its verdict. `seconds` is how long it really took. */
void report_add(struct report *report, const struct scenario *scenario, double seconds);
void report_add_unreadable(struct report *report, const char *path, const char *errors);

/* For results that another process gathered: adds a report's bytes, and adds those to a report. */
void report_pack(const struct report *report, struct buffer *bytes);
/* False, with nothing added, if they are cut short. */
bool report_merge(struct report *report, const void *bytes, size_t size);

void report_write_junit(const struct report *report, FILE *out);
void report_write_html(const struct report *report, FILE *out);
void report_release(struct report *report);
