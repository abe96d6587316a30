/* Copies a function of the user's to a call, for the passes that must see into it before `simplify`
 * would. */
#pragma once

#include "core/core.h"

/* `\x -> f x` for `f`. */
Expr *eta_expanded(Expr *function);
/* Turns `map f` into `\xs -> map f xs`, and `\p -> length . filter p` into a lambda of both, where
 * that repeats no work. */
bool spell_out_last_argument(Expr **value);

/* The callee's lambda if it may be copied to this call, which may lack arguments; or else NULL. */
const Expr *unfolding_for(Binding *callee, const Expr *call);
/* The user's top-level function that it calls, if that has an unfolding for it; or NULL. */
Binding *global_callee(const Expr *call, guint most_nodes);
/* What takes the place of such a call. */
Expr *unfolded_call(const Binding *callee, const Expr *call);
