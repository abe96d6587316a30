/* Puts one program through thunkwise in every way, and compares what it does. */
#pragma once

#include "tests/random/run.h"

typedef enum Stage {
    STAGE_WRITTEN,
    STAGE_OPTIMISED,
    STAGE_PRINTED,
    STAGE_BY_NAME,
    STAGE_OTHER_TARGET,
    STAGE_PASS_OFF,
    STAGE_FIXED,
    STAGE_GHC,
    EVERY_STAGE,
} Stage;

typedef struct Verdict {
    Stage stage;
    char *problem; /* NULL if all is well. */
    char *kind;    /* The problem without what changes as a program shrinks. */
    bool too_slow; /* As written, so nothing was compared. */
    guint results, failed_results, traces;
} Verdict;

/* Runs the program as written, and then the given stage, or each until one fails. `variant`
 * picks among the flags that are not tried on every program. */
Verdict try_program(const Bench *bench, const char *text, bool is_sized, Stage stage,
                    guint variant);
void verdict_clear(Verdict *verdict);
