/* What a pass is, and what it is given. */
#pragma once

#include "core/core.h"
#include "report/journal.h"

typedef enum Target {
    TARGET_GHC,
    TARGET_INTERPRETER,
    TARGET_MACHINE,
} Target;

typedef enum ByName {
    BY_NAME_AUTO,
    BY_NAME_ALWAYS,
    BY_NAME_NEVER,
} ByName;

/* What becomes of the program afterwards. */
typedef enum Purpose {
    FOR_PRINTING,   /* It calls GHC's library, and cannot name what that hides. */
    FOR_RUNNING,    /* On the machine, with our library, which passes may rewrite. */
    FOR_EXPLAINING, /* It is only analysed, as written. */
    FOR_EMBEDDING,  /* It is the library. */
} Purpose;

typedef struct PassContext {
    Target target;
    Purpose purpose;
    ByName by_name;
    bool no_unbox;
    bool wants_reasons;
    Journal *journal;
    const char *pass_name; /* Of the pass that is running. */
} PassContext;

typedef enum FactSet {
    FACT_DEMANDS = 1 << 0,
    FACT_DATATYPES = 1 << 1,
    FACT_COUNTS = 1 << 2,
} FactSet;

typedef struct Pass {
    const char *name;
    const char *summary;
    bool required; /* It cannot be switched off. */
    bool rewrites; /* It may change the program, which outdates every fact. */
    /* The analyses that it reads are run before it. Where they are switched off, nothing is
     * proved, and it finds nothing to do. */
    FactSet needs;
    FactSet gives;
    FactSet keeps;                               /* Though it rewrites. */
    bool (*applies)(const PassContext *context); /* NULL for always. */
    void (*run)(PassContext *context, Program *program);
    void (*dump)(GString *out, const Program *program); /* What it adds to its dump, or NULL. */
} Pass;

/* Records a rewrite for the report, and has `top`, if any, printed from Core. */
void pass_report(PassContext *context, Binding *top, Span span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Says that a budget ran out, so that a result is weaker than it could be. */
void pass_report_limit(PassContext *context, Span span, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Whether passes may rewrite it. Printed code has no place for the rest. */
bool pass_may_rewrite(const PassContext *context, const Binding *top);
bool pass_is_for_running(const PassContext *context);
/* The interpreter runs the library compiled and the program not, so that it gains from little. */
bool pass_is_for_compiling(const PassContext *context);
bool pass_unboxes(const PassContext *context);

extern const Pass pass_desugar, pass_demand, pass_annotate_data, pass_count, pass_simplify,
    pass_link, pass_specialise, pass_worker_wrapper, pass_float_in, pass_call_by_value,
    pass_eta_expand, pass_drop_absent, pass_remove_updates, pass_fuse_lists_early, pass_clone,
    pass_fuse_lists, pass_fuse, pass_speculate;
