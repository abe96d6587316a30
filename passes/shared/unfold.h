/* Copies a function of the user's to a call, for the passes that must see into it before `simplify`
 * would. */
#pragma once

#include "core/core.h"

/* The callee's lambda if it may be copied to this call, which may lack arguments; or else NULL. */
const Expr *unfolding_for(const Expr *call, guint most_nodes);
/* What takes the place of such a call. */
Expr *unfolded_call(const Expr *call);
