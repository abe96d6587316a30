/* The report's table of a variable's occurrences, which it numbers from 1 in source order. */
#pragma once

#include "report/flow.h"

/* For the variables that have several, in some order. Empty if there is none. */
const char *occurrences_text(FlowWordsList binders);
void occurrences_add_json(json_t *binder, const FlowWords *words);
