/* Infers effects (facts/effect.h), for a function when it is first asked about. */
#pragma once

#include "facts/flow.h"
#include "passes/manager/pass.h"

typedef struct Effects Effects;

Effects *effects_new(void);
void effects_free(Effects *effects);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Effects, effects_free)

/* What a call of a top-level function does with `*arity` arguments, if it is given as many. */
typedef struct CallEffect {
    Effect effect; /* Without paths if nothing is known. */
    guint arity;
} CallEffect;

CallEffect effect_of_call(Effects *effects, const Expr *call);
/* What evaluating the expression does with one free variable, which is numbered 0. */
Effect effect_on(Effects *effects, Expr *expr, Var *var);

/* Variables that are bound together, and the effect of their scope on them. */
typedef struct Scoped {
    Var *owner; /* The function that has them as parameters, or the variable that is matched. */
    const DataCon *con; /* If they are its fields. */
    Vars vars;
    Effect effect;
} Scoped;

typedef VEC(Scoped) ScopedEffects;

/* For each lambda in a top-level binding, and each match on a parameter. They last as long as
 * `effects` does. None, with `*capped` set, if the binding is too costly. */
ScopedEffects effects_within(Effects *effects, const Binding *top, bool *capped);
