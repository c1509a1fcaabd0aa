#pragma once

#include "cohil/base/buffer.h"
#include "cohil/scenario/log_page.h"

/* Adds the section of the page that report.js draws. Series that never change are left out. */
void log_plots_add_html(const struct log_plots *plots, struct buffer *html);
