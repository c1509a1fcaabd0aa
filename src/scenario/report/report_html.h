/* One scenario's section of the report page. */
#pragma once

#include "cohil/scenario/report.h"

void html_add_scenario(struct buffer *html, const struct scenario *scenario);
void html_add_unreadable(struct buffer *html, const char *path, const char *errors);

struct timeline;

void html_add_timeline(struct buffer *html, const struct timeline *timeline, bool with_frames);
