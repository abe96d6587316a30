/* One program on its way through thunkwise, with all that is gathered about it for the user. The
 * functions return an ExitStatus, and have said what went wrong. */
#pragma once

#include "driver/options.h"
#include "machine/profile/profile.h"
#include "page/page.h"
#include "report/report.h"

typedef struct Compilation {
    Options *options;
    Program program;
    Report report;
    BinderIndex *binder_index; /* Of the program as written; stale once that is rewritten. */
    Warnings warnings;         /* Complete after compilation_optimise or compilation_warnings. */
    bool wants_warnings;
    bool awaits_leaks;
    Page *page;        /* NULL without an HTML report. */
    GString *code;     /* Core before the running pass, where its change is wanted. */
    GString *output;   /* NULL until it is printed. */
    GHashTable *fixed; /* For a module that is rewritten in place; see driver/confine.h. */
    bool stays_as_written;
    Anchors anchors;
    const Profile *profile; /* If set, the text and JSON reports are of this. */
} Compilation;

/* Makes Core. Analyses it as written if `needs_facts`, or for warnings or a report. */
int compilation_start(Compilation *compilation, bool needs_facts);
int compilation_optimise(Compilation *compilation);
/* Goes only as far as the warnings and the reports need. */
int compilation_warnings(Compilation *compilation);
const GString *compilation_output(Compilation *compilation);
/* Says how much was analysed, for a folder or where something was skipped. */
void compilation_summarise(const Compilation *compilation);
int compilation_write_reports(Compilation *compilation);
