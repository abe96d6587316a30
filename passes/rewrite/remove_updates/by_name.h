/* Call by name: a value of type T becomes a function () -> T, which GHC calls without an update.
 *
 * Only a let that is evaluated at most once gives up its thunk. Parameters and fields merely pass
 * such functions along, and wrap any other value, so any choice of them is sound. */
#pragma once

#include "passes/manager/pass.h"

typedef struct ByNameChoice {
    GHashTable *vars;      /* Lets, parameters and pattern variables. */
    GHashTable *functions; /* From a Var with a chosen parameter to its Binding. */
    DataCons constructors; /* With a field that has Field.by_name. */
    bool is_everywhere;    /* Any binding may mention these. */
    Bindings tops;         /* Otherwise, those that may. */
} ByNameChoice;

/* Chooses the let if that pays unasked. Needs occurrences. */
void choose_if_it_pays(Binding *top, const Binding *binding, ByNameChoice *choice);
/* Chooses all that can be. Needs counts. */
void choose_all_by_name(PassContext *context, Program *program, ByNameChoice *choice);
void rewrite_by_name(PassContext *context, Program *program, const ByNameChoice *choice);

/* The parameters of a function that the call saturates, if it is in `functions`; or none. */
Vars parameters_at(GHashTable *functions, const Expr *call);
