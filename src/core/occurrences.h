/* Counts the mentions of local binders, and finds join points. */
#pragma once

#include "core/core.h"

/* Sets Var.occurrence for every binder inside a top-level binding. The tail positions are a let's
 * body, a case's alternatives and a join point's body; a cast's operand is not one. A join point
 * is not polymorphic, and a recursive group is join points wholly or not at all. */
void count_occurrences(Binding *top);

/* The same for the binders inside `expr`, which it returns without its dead bindings and with its
 * recursive groups split as far as they go. */
Expr *prune_and_count(Expr *expr);
/* Also says how many nodes are left, not counting arguments. */
Expr *prune_and_measure(Expr *expr, guint *nodes);
