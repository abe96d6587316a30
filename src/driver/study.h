/* One program on its way through thunkwise, with all that is gathered about it for the user. The
 * functions return an ExitStatus, and have said what went wrong. */
#pragma once

#include "advice/page.h"
#include "driver/options.h"

typedef struct Study {
    Options *options;
    Program program;
    Report report;
    Survey *survey;    /* Of the program as written; stale once that is rewritten. */
    Warnings warnings; /* Complete after study_optimise or study_warnings. */
    bool wants_warnings;
    bool awaits_leaks;
    Page *page;      /* NULL without an HTML report. */
    GString *code;   /* Core before the running pass, where its change is wanted. */
    GString *output; /* NULL until it is printed. */
} Study;

/* Makes Core. Analyses it as written if `needs_facts`, or for warnings or a report. */
int study_start(Study *study, bool needs_facts);
int study_optimise(Study *study);
/* Goes only as far as the warnings and the reports need. */
int study_warnings(Study *study);
const GString *study_output(Study *study);
/* The user's modules, one after the other. The caller frees the text. */
GString *study_input(const Study *study);
int study_write_reports(Study *study);
