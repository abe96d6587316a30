/* What a run on the machine says about where a program spends its work. */
#pragma once

#include "driver/workbench.h"
#include "report/json.h"

typedef struct Heat {
    const char *counters; /* A file for --counters. NULL if the machine did not finish the run. */
    json_t *profile;      /* May be NULL. */
} Heat;

Heat heat_measure(Workbench *bench);
/* The optional passes that rewrote something in this JSON report, those at the hottest functions
 * first. */
Strings heat_rank_passes(const Heat *heat, const char *report_path);
