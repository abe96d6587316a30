/* Drops the forcing of what an earlier call has evaluated. */
#pragma once

#include "passes/shared/effects/effects.h"

/* The call whose value a case matches, under any lets; or NULL. */
const Expr *scrutinised_call(const Expr *match);
void drop_forcings_after_calls(PassContext *context, Effects *effects, Binding *top);
