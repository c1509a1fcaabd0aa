/* Names the mistakes that people make in YAML, where libyaml's own words would not. */
#pragma once

#include <yaml.h>

#include "cohil/base/error.h"

/* Refuses what libyaml would misread silently, or take very long over. */
bool yaml_check_line_starts(const char *name, const char *text, struct error *error);
void yaml_explain_failure(const yaml_parser_t *parser, const char *name, const char *text,
                          struct error *error);
