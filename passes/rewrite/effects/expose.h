/* Inlines a callee that needs a thunk only on some paths, and the callees that it hands the thunk
 * on to, until each path either ignores the value or surely needs it, and computes it there. */
#pragma once

#include "passes/shared/effects/effects.h"

typedef struct Exposure {
    Expr *call;   /* What replaces the call; NULL if some path may or may not need the value. */
    Vars inlined; /* Each once, from the outside in. */
} Exposure;

/* `call`, in `top`, has all the mentions of the thunk. Both are left as they are. */
Exposure expose_thunk(const Target *target, Effects *effects, const Binding *top,
                      const Binding *thunk, Expr *call);
