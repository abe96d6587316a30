/* What the flow analyses record on a binder: closures, order, effects and globalise. Few binders
 * have any of it, and most runs ask for none. Zero always means "not proved". */
#pragma once

#include "core/query.h"
#include "facts/effect.h"
#include "facts/need.h"

/* A function that a variable may hold. */
typedef struct Callee {
    const Expr *lambda;
    const Var *name; /* NULL for an anonymous one. */
    guint supplied;  /* How many of the lambda's arguments it already has. */
} Callee;

typedef VEC(Callee) Callees;

/* What a function needs of its arguments, if so much of its result is needed. */
typedef struct Transfer {
    Need result;
    const Need *args;
} Transfer;

/* A mention of a variable that has its value by then. */
typedef struct LateRead {
    Span span;
    const Var *evaluator; /* The function that has seen to it. */
} LateRead;

typedef VEC(LateRead) LateReads;

/* An occurrence of a variable. The sets hold others, by their places among Flow.mentions. */
typedef struct Mention {
    Span span;
    const Expr *match;       /* The case whose scrutinee it is, or NULL. */
    VariableSet after;       /* If it is demanded, these have been. */
    VariableSet never_after; /* If it is demanded along with one of these, it is the earlier. */
    bool is_first, is_last;  /* Of the demands through this variable. */
    bool finds_value, finds_thunk;
    bool ends_use; /* Nothing demands the thunk afterwards, by this name or any other. */
} Mention;

typedef VEC(Mention) Mentions;

typedef struct Flow {
    /* Of a local variable that is called, and is not bound to a lambda. */
    bool is_called;
    bool callees_known; /* It holds none but `callees`. */
    Callees callees;
    const struct Signature *common; /* The arguments that all of them need; NULL if none. */
    bool callees_finish;            /* None of them ends in a thunk or in an unknown call. */

    /* Of a local variable. */
    LateReads readings;
    Mentions mentions;
    Effect paths; /* Over `mentions`, if there are several. */
    /* Of a case binder, whose scrutinee is a variable: as in Mention. */
    bool finds_value, finds_thunk, ends_use;
    bool skips_update; /* The machine acts on the last of those. */

    /* Of a variable that is bound to a lambda. */
    Vars params;
    Effect effect; /* Over `params`; without paths if it is not known. */
    VEC(Transfer) transfers;

    /* Of a lambda's first parameter, which stands for the lambda. */
    bool stays_inside; /* No code but the program's calls it. */
    bool never_returns;

    /* Of a let or a parameter: evaluating it ends without failing. */
    bool is_total;

    /* Of a parameter, for a call that returns. */
    guint8 least_uses;       /* 0, 1, or 2 for more. */
    Need need;               /* When the result is evaluated no further than its top. */
    const char *field_order; /* In which the first match on it evaluates the fields. */
    /* Of a parameter, for any call. */
    Vars earlier;     /* Parameters that have been evaluated whenever this one is demanded. */
    Vars not_earlier; /* Parameters that are never demanded before its first demand, if it has one.
                       */
    guint group;      /* From 1. No member of a group is assigned while another is live. */
    bool in_register; /* The machine keeps the group in the register of that number. */
} Flow;

enum {
    MOST_REGISTERS = 64,
};

/* All zero if nothing was recorded. */
const Flow *facts_flow(const Facts *facts);
/* For an analysis to fill in. */
Flow *flow_record(Var *var);

static inline const Flow *
flow_of(const Var *var)
{
    return facts_flow(&var->facts);
}

/* A parameter's name, or "#2" for one that the source does not name. */
const char *name_or_position(Vars params, guint index);
const char *effect_text(Effect effect, Vars params);
/* Such as "`add` with 1 argument", or "the lambda at 3:9". */
const char *callee_text(Callee callee);
/* Its facts as a dump shows them, each after a space. */
void flow_append(GString *out, const Var *var);

/* Like expr_visit_children, but spares the atoms, which are most of the nodes. */
static inline void
expr_visit_code(Expr *expr, ChildVisitor *visit, void *data)
{
    if (expr->kind == EXPR_CALL)
        visit(&expr->call.function, data);
    else if (expr->kind != EXPR_CON)
        expr_visit_children(expr, visit, data);
}

/* Whether the machine's collector may take a thunk of this for a selector. */
bool expr_may_select(const Expr *value);

/* Records that it is strict, unless that is known, or says nothing because it is never used. */
void claim_strict(Var *var, Prover prover);
