/* What it costs to evaluate a value before the program asks for it. docs/data.md has the argument.
 */
#pragma once

#include "core/core.h"

typedef enum Cost {
    COST_NONE,    /* It is a value already. */
    COST_CHEAP,   /* It cannot fail, and takes a few steps for each thunk that the program made. */
    COST_SEARCH,  /* The same, apart from walking a few paths of maps or sets. */
    COST_TOTAL,   /* It cannot fail or loop, but may take long. */
    COST_UNKNOWN, /* Not proved. */
} Cost;

typedef struct Caller {
    Binding *top;
    Expr *mention;
} Caller;

typedef struct BinderCost {
    Var *var;
    Cost cost;
} BinderCost;

typedef VEC(BinderCost) BinderCosts;

/* A function whose stores would be cheap, but for a few of its callers. */
typedef struct Split {
    Binding *function;
    VEC(Caller) costly_callers;
    BinderCosts without_them, for_them;
} Split;

struct Totality {
    bool has_searches; /* Some variable costs COST_SEARCH. */
    Cost affordable;   /* The most that a rewrite may spend early. */
    Map binders, parts, fields, stores, twins, makers, first_lets;
    VEC(Split) splits;
};

/* Needs demands. */
Totality *totality_of_program(Program *program);

/* Over all that a let or a lambda of the user's ever binds to it. */
Cost cost_of_binder(const Totality *totality, const Var *var);
/* The cost of such a let leaves out the variable that it starts with, which may fail within it. */
bool binder_is_needed_first(const Totality *totality, const Var *var);
void set_cost_of_binder(Totality *totality, const Var *var, Cost cost);
/* Over all that a case of the user's ever binds to this variable for a field. */
Cost cost_of_part(const Totality *totality, const Var *var);
/* Over all that the program ever stores in this field of a type of the user's. */
Cost cost_of_field(const Totality *totality, const DataCon *con, guint index);
void set_cost_of_field(Totality *totality, const DataCon *con, guint index, Cost cost);
/* Over all that this construction stores in one field. Only one that stores a number has a cost. */
Cost cost_of_store(const Totality *totality, const Expr *construction, guint index);
/* Over all that the strict twin of this library function would force, or for one that fills an
 * array, the unboxed form. See twins.h. */
Cost cost_of_twin(const Totality *totality, const Expr *mention);

/* Such as `sin`, which is cheap, but no cheaper than making a thunk. */
bool var_is_slow_operation(const Var *var);

/* A newtype of a function, other than IO and ST, which GHC treats as one-shot by itself. */
bool type_is_action(const Type *type);
bool var_makes_action(const Var *var);
/* How many of its action's arguments such a function could wait for before it does any work.
 * Without `if_shared` no work is repeated; with it, only such as takes no loop. */
guint free_arguments_of(const Totality *totality, const Var *var, bool if_shared);

/* Whether all the code that builds or matches its values is in the program. */
bool datatype_is_private(const Program *program, const TyCon *type);
/* Why that is safe to evaluate early, for a report: "cheap and cannot fail". */
const char *cost_in_words(Cost cost);
