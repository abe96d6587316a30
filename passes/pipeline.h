/* The passes, in their order. */
#pragma once

#include "passes/manager/manager.h"

/* Each pass once, in the order of its first run. */
Passes pipeline_passes(void);
const Pass *pipeline_find(const char *name);

/* Runs that analysis alone, outside any pipeline. */
void pipeline_find_demands(PassContext *context, Program *program);
/* Analyses the library, once, before it is embedded. */
void pipeline_prepare_library(PassContext *context, Program *library);

/* These return an ExitStatus, and have said what went wrong. */

/* Turns program->modules into Core. */
int pipeline_desugar(PassContext *context, const PipelineOptions *options, Program *program);
/* Records the demands, the counts and `more`, and changes nothing else. */
int pipeline_analyse(PassContext *context, const PipelineOptions *options, Program *program,
                     FactSet more);
int pipeline_optimise(PassContext *context, const PipelineOptions *options, Program *program);
/* Shows `look` a copy that is specialised and has its demands, and is otherwise as written. The
 * program loses its facts. */
int pipeline_preview(Program *program, bool lint, void (*look)(Program *copy, void *data),
                     void *data);
