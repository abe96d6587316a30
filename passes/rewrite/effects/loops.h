/* Loop detection. A call that can do nothing but loop has no use for its arguments, so a loop
 * without any takes its place, and `demand` may then find them absent. */
#pragma once

#include "passes/shared/effects/effects.h"

/* Returns whether it replaced the call at `place`, in `top`. */
bool replace_idle_loop(PassContext *context, Effects *effects, Binding *top, Expr **place);
