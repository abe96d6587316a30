/* The demand analysis's own declarations. */
#pragma once

#include "passes/analyse/demand/instances.h"
#include "passes/analyse/demand/usage.h"

enum {
    DEEPEST_DEMAND = 6,
};

typedef struct Analyser {
    PassContext *context;
    InstanceSignatures *instances;
    Arena arena;
    guint locals;
    guint recursion_depth;
} Analyser;

DEFINE_VAR_NOTE(UsageVar, usage)

/* analyse.c */
/* `demand` is strict, and evaluates once. */
Usage analyse_expr(Analyser *analyser, Expr *expr, Demand *demand);
Usage analyse_function(Analyser *analyser, const Binding *binding, Demand *scope);
/* Lists the parameters of a lambda and of those directly inside it, and returns their body. */
Expr *collect_params(Analyser *analyser, Expr *lambda, bool nested, Vars *params);
const Signature *global_signature(Var *var);
void publish_signature(Var *var, Usage call);
void set_call_usage(Var *var, Usage call);

/* recursion.c */
Bindings functions_among(Analyser *analyser, Bindings bindings);
void solve_recursion(Analyser *analyser, Bindings functions, Demand *scope);
