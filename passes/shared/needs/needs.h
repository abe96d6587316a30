/* Infers needs (facts/need.h) backwards, from what is needed of a result. A function is analysed
 * once for each such need, and for each choice of known functions and instances that it is given.
 */
#pragma once

#include "facts/flow.h"
#include "passes/manager/pass.h"
#include "passes/shared/solver.h"

typedef struct Scope Scope;

/* A function value whose code is known. */
typedef struct Function {
    const Expr *lambda; /* NULL if it is not. */
    Scope *scope;
    guint supplied;
} Function;

/* A top-level binding, with what is known of its evidence and its parameters. */
struct Scope {
    const Binding *top;
    Evidence **evidence; /* For each given; NULL where it is not known. */
    Function *params;
    Scope *next; /* For the same binding. */
};

typedef struct Needs {
    Arena arena;
    Solver solver;
    GHashTable *scopes;      /* From a Binding to its first Scope. */
    GHashTable *definitions; /* From a let-bound Var to its Binding. */
    GHashTable *summaries;   /* From a lambda to its first Summary. */
    /* For a rewrite: from a let-bound Var, or a call, to what is needed of it on every visit. A
     * thunk that may not be needed then passes nothing on. NULL otherwise. */
    GHashTable *observed;
    gint64 steps_left;
} Needs;

/* functions.c */
Scope *general_scope(Needs *needs, const Binding *top);
/* What `function` is, knowing the functions among `args`, which it is about to be given. */
Function resolve_function(Needs *needs, Scope *scope, const Expr *function, Exprs args);

/* needs.c */
void needs_start(Needs *needs, const Program *program, bool for_rewriting);
void needs_clear(Needs *needs);
/* False once a limit was passed. What is observed must then not be used. */
bool needs_are_exact(const Needs *needs);
/* Visits a top-level binding, of whose value or result so much is needed. */
void needs_visit(Needs *needs, const Binding *top, Need result);
/* What one call of a lambda in `top` needs of each parameter. NULL if it never returns. */
const Need *needs_of_call(Needs *needs, const Binding *top, const Expr *lambda, Need result);
Need observed_need(const Needs *needs, const void *var_or_call);
