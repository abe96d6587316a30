/* Small moves of lets, for the passes that run before `simplify` or without it. */
#pragma once

#include "core/core.h"

/* One binding that is neither recursive nor polymorphic, or else NULL. */
static inline Binding *
plain_binding_of(const Expr *expr)
{
    Binding *binding =
        expr->kind == EXPR_LET && !expr->let.recursive ? expr->let.bindings.items[0] : NULL;
    return binding != NULL && binding->var->type->kind != TYPE_FORALL ? binding : NULL;
}

/* Replaces each let that only renames a local variable, which takes the user's name if it has none.
 * Occurrences are then out of date. */
void drop_aliases(Expr **place);
/* Whether no run of the expression reaches two mentions of the variable, or one twice. */
bool is_used_once_on_each_path(Expr *expr, const Var *var);
/* Whether it is the variable, or a call or construction that is given it. */
bool expr_has_operand(const Expr *expr, const Var *var);
/* Gives each mention in such a let's body a let of its own, and returns the body. */
Expr *let_sunk_to_uses(Expr *let);
/* Turns `let x = (let y = a in b) in c` into `let y = a in let x = b in c`, for all leading lets.
 * Returns the place where the let of `x` then is. */
Expr **float_inner_lets(Expr **place);
