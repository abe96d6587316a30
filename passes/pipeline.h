/* The pass manager. */
#pragma once

#include "passes/pass.h"
#include "support/timings.h"

typedef VEC(const Pass *) Passes;

typedef struct PipelineOptions {
    bool only_listed; /* Of the optional passes, run just `listed`. */
    Strings listed, disabled;
    Strings dumped; /* May hold "all". */
    const char *dump_dir;
    bool lint;
    Timings *timings;
    /* Called before and after each pass, unless it is NULL. */
    void (*watch)(const Pass *pass, bool finished, Program *program, void *watcher);
    void *watcher;
} PipelineOptions;

/* Each pass once, in the order of its first run. */
Passes pipeline_passes(void);
const Pass *pipeline_find(const char *name);

/* Analyses the library, once, before it is embedded. */
void pipeline_prepare_library(PassContext *context, Program *library);

void pipeline_forget_facts(Program *program);

/* These return an ExitStatus, and have said what went wrong. */

/* Turns program->modules into Core. */
int pipeline_desugar(PassContext *context, const PipelineOptions *options, Program *program);
/* Records every analysis's facts, and changes nothing else. */
int pipeline_analyse(PassContext *context, const PipelineOptions *options, Program *program,
                     FactSet more);
int pipeline_optimise(PassContext *context, const PipelineOptions *options, Program *program);
