/* Keeps a fault of a pass from costing the user their program. */
#pragma once

#include "passes/pipeline.h"

/* `after_pass` may be NULL. */
typedef int PipelineRun(PassContext *context, const PipelineOptions *options, Program *program,
                        AfterPass *after_pass);

/* Takes the checkpoint now, which is far cheaper while the process is small. Whatever it does up to
 * run_with_recovery must bear repeating. */
void recovery_prepare(void);
/* Drops the checkpoint, if there is one. */
void recovery_finish(void);

/* Calls `run`, and lints what it changed. After faulty Core or a crash, says so and starts again
 * without the binding or the pass at fault. */
int run_with_recovery(PipelineRun *run, PassContext *context, const PipelineOptions *options,
                      Program *program);
