/* The past of each place in a binding: which variables a call has surely evaluated by the time that
 * the place runs. This is Sestoft's order between occurrences, across calls.
 *
 *   case size xs of 0 -> ...xs...     `size` has evaluated `xs`
 *   choose k x (x - 1)                `choose` evaluates its second argument before its third */
#pragma once

#include "passes/shared/effects/effects.h"

typedef struct Past Past;

typedef struct Evaluation {
    const Var *by;   /* The function; NULL if the variable may still be a thunk. */
    bool is_implied; /* By the order of its arguments, of which this place is in a later one. */
} Evaluation;

typedef struct PastQuestion {
    bool (*is_wanted)(const Var *var, void *data); /* Nothing is found out about the others. */
    /* For each node, children first. It may replace the node by one of them. */
    void (*visit)(Expr **place, const Past *past, void *data);
    void *data;
} PastQuestion;

/* Needs occurrences. */
void visit_with_past(Effects *effects, Binding *top, PastQuestion question);
Evaluation past_evaluation(const Past *past, const Var *var);

/* The place of the call of a variable that follows a let, perhaps as a scrutinee; or NULL. */
Expr **call_after(Expr *let);
/* Where a call has the variable among its first EFFECT_VARIABLES arguments. */
VariableSet argument_positions(const Expr *call, const Var *var);
