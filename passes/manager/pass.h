/* What a pass is, and what it is given. */
#pragma once

#include "core/cache/synopsis.h"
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
    bool wants_claims; /* The machine will verify the optimised program. */
    Journal *journal;
    const char *pass_name; /* Of the pass that is running. */
} PassContext;

typedef enum FactSet {
    FACT_DEMANDS = 1 << 0,
    FACT_DATATYPES = 1 << 1,
    FACT_COUNTS = 1 << 2,
    /* These are in facts/flow.h. No printed code depends on them, so they are found only for a
     * report, a dump or the machine. The rewrites of the same names ask only what they need to
     * know. */
    FACT_CLOSURES = 1 << 3,
    FACT_EFFECTS = 1 << 4,
    FACT_ORDER = 1 << 5,
    FACT_GROUPS = 1 << 6,
    FACT_FLOW = FACT_CLOSURES | FACT_EFFECTS | FACT_ORDER | FACT_GROUPS,
    /* The same goes for these, which are in facts/memory.h. */
    FACT_UNIQUENESS = 1 << 7,
    FACT_REUSE = 1 << 8,
    FACT_REGIONS = 1 << 9,
    FACT_MEMORY = FACT_UNIQUENESS | FACT_REUSE | FACT_REGIONS,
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

/* Whether passes may change it. Printed code has no place for the rest. */
static inline bool
pass_may_alter(const PassContext *context, const Binding *top)
{
    if (top->var->global->frozen)
        return false;
    return context->purpose == FOR_RUNNING ||
           (!top->var->name.in_library && !top->var->global->generated);
}

/* The same, if that could gain anything. What never runs stays as it is. */
static inline bool
pass_may_rewrite(const PassContext *context, const Binding *top)
{
    return !top->unused && pass_may_alter(context, top);
}

/* Whether `expr` is a lambda, other than the rest of a `do` block in IO. */
static inline bool
lambda_repeats(const Binding *top, const Expr *expr)
{
    return expr->kind == EXPR_LAMBDA &&
           (top->value == expr || !type_is_known(expr_type(expr->lambda.body), "IO"));
}

/* Visits the place of each node, parents first, and says whether such a lambda is around it. */
typedef void RepeatVisitor(Expr **place, bool repeats, void *data);
void binding_each_place(Binding *top, RepeatVisitor *visit, void *data);

bool pass_is_for_running(const PassContext *context);
/* The interpreter runs the library compiled and the program not, so that it gains from little. */
bool pass_is_for_compiling(const PassContext *context);
bool pass_prints_for_compiling(const PassContext *context);
bool pass_unboxes(const PassContext *context);

extern const Pass pass_annotate_data;
extern const Pass pass_assign_registers;
extern const Pass pass_call_by_value;
extern const Pass pass_clone;
extern const Pass pass_clone_for_recycling;
extern const Pass pass_closures;
extern const Pass pass_count;
extern const Pass pass_demand;
extern const Pass pass_desugar;
extern const Pass pass_drop_absent;
extern const Pass pass_effects;
extern const Pass pass_eta_expand;
extern const Pass pass_float_in;
extern const Pass pass_fuse;
extern const Pass pass_fuse_lists;
extern const Pass pass_fuse_lists_early;
extern const Pass pass_globalise;
extern const Pass pass_known_calls;
extern const Pass pass_lift_parameters;
extern const Pass pass_link;
extern const Pass pass_order;
extern const Pass pass_recycle;
extern const Pass pass_regions;
extern const Pass pass_remove_updates;
extern const Pass pass_share_constants;
extern const Pass pass_shortcut;
extern const Pass pass_simplify;
extern const Pass pass_skip_breakpoints;
extern const Pass pass_specialise;
extern const Pass pass_speculate;
extern const Pass pass_tailor;
extern const Pass pass_uniqueness;
extern const Pass pass_use_effects;
extern const Pass pass_use_order;
extern const Pass pass_worker_wrapper;
extern const Pass pass_write_out;
