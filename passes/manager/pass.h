/* What a pass is, and what it is given. */
#pragma once

#include "core/cache/synopsis.h"
#include "core/query.h"
#include "passes/manager/entry_counts.h"
#include "passes/manager/target.h"
#include "passes/manager/turns.h"
#include "report/journal.h"

typedef enum ByName {
    BY_NAME_AUTO,
    BY_NAME_ALWAYS,
    BY_NAME_NEVER,
} ByName;

typedef struct Pass Pass;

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
    FACT_TOTALITY = 1 << 10, /* In Program.totality. */
    /* These sharpen other facts for the passes that follow, so they are steps of a pipeline. */
    FACT_COMMON_NEEDS = 1 << 11,
    FACT_READS = 1 << 12,
} FactSet;

struct PassContext {
    const Target *target;
    ByName by_name;
    bool no_unbox;
    bool is_simplified; /* `simplify` is on, and will tidy up after the other passes. */
    bool wants_reasons;
    bool wants_claims;  /* The machine will verify the optimised program. */
    bool watches_needs; /* It will verify the program as written: see rewrite/data/owed.h. */
    const EntryCounts *entry_counts; /* From --counters, or NULL. */
    Journal *journal;
    const Pass *pass; /* The one that is running. */
    FactSet outdated; /* An analysis adds those that the manager should find again after it. */
};

struct Pass {
    const char *name; /* No other pass has it. */
    /* Of a rewrite that acts on one analysis: that analysis's name. Options that give it take in
     * the rewrite too, and reports and dumps show it. May be NULL. */
    const char *family;
    const char *summary;
    bool required;   /* It cannot be switched off. */
    bool on_request; /* It is safe but may not pay, so it runs only if an option names it. */
    bool rewrites;   /* It may change the program, which outdates every fact. */
    /* The analyses that it reads are run before it, and theirs before them. Where they are switched
     * off, nothing is proved, and it finds nothing to do. */
    FactSet needs;
    FactSet gives;
    FactSet keeps;                               /* Though it rewrites. */
    bool (*applies)(const PassContext *context); /* NULL for always. */
    /* It has one of these. Whatever `run` alters outside take_turns, it must binding_touch, as
     * --lint checks. */
    Turns turns;
    void (*run)(PassContext *context, Program *program);
    void (*dump)(GString *out, const Program *program); /* What it adds to its dump, or NULL. */
};

static inline const char *
pass_label(const Pass *pass)
{
    return pass->family != NULL ? pass->family : pass->name;
}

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
    if (top->var->global->frozen || var_has_trait(top->var, TRAIT_FOR_GHC))
        return false;
    return context->target->owns_library ||
           (!name_is_imported(&top->var->name) && !top->var->global->generated);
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

bool pass_unboxes(const PassContext *context);
/* For Pass.applies. */
bool target_is_compiled(const PassContext *context);
