/* Runs a pass with the facts that it needs, and dumps, times and lints the result. */
#pragma once

#include "passes/manager/pass.h"
#include "support/timings.h"

typedef VEC(const Pass *) Passes;

typedef struct PipelineOptions {
    bool only_listed; /* Of the optional passes, run just `listed`. */
    Strings listed, enabled, disabled;
    Strings dumped;       /* May hold "all". */
    Strings dumped_facts; /* Analyses to dump for the program as written. */
    const char *dump_dir;
    bool lint;
    Timings *timings;
    /* Called before and after each pass, unless it is NULL. */
    void (*watch)(const Pass *pass, bool finished, Program *program, void *watcher);
    void *watcher;
} PipelineOptions;

typedef void AfterPass(const Pass *pass, const Program *program);

typedef struct Manager {
    PassContext *context;
    const PipelineOptions *options;
    Program *program;
    Passes analyses;       /* In the order in which they build on each other. */
    AfterPass *after_pass; /* May be NULL. */
    FactSet valid;
    bool has_facts; /* Valid or not. */
    guint step;     /* Numbers the dumps. */
} Manager;

/* By its own name, or by its family's. */
bool pass_is_among(Strings names, const Pass *pass);
bool manager_enables(const Manager *manager, const Pass *pass);
bool pass_is_dumped(const PipelineOptions *options, const Pass *pass);

/* These return an ExitStatus, and have said what went wrong. */
int manager_run(Manager *manager, const Pass *pass);
/* Runs the analyses for those of these facts that are not valid. */
int manager_provide(Manager *manager, FactSet wanted);

/* Runs an analysis afresh, and dumps what it found. */
int manager_dump_facts(Manager *manager, const Pass *analysis);

void manager_forget_facts(Manager *manager);
void program_forget_facts(Program *program);
