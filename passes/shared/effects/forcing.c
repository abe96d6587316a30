#include "passes/shared/effects/forcing.h"

#include "core/walk.h"
#include "passes/shared/effects/past.h"

const Var *
forced_var(const Expr *expr)
{
    if (expr->kind != EXPR_CASE || expr->match.alts.count != 1 ||
        !alt_is_default(&expr->match.alts.items[0]) || !expr_is_atom(expr->match.scrutinee))
        return NULL;
    const Var *var = atom_var(expr->match.scrutinee);
    return var != NULL && var->global == NULL && !type_is_unlifted(var->type) ? var : NULL;
}

typedef struct Dropper {
    PassContext *context;
    Binding *top;
    Forcings which;
    GHashTable *forced;
} Dropper;

/* A forcing whose value is used stays, since its binder is known to be no thunk. */
static const Var *
idly_forced_var(const Expr *expr)
{
    const Var *var = forced_var(expr);
    return var != NULL && expr->match.binder->occurrence.count == 0 ? var : NULL;
}

static void
note_forcing(Expr *expr, void *forced)
{
    const Var *var = idly_forced_var(expr);
    if (var != NULL)
        g_hash_table_add(forced, (void *)var);
}

static bool
is_forced(const Var *var, void *dropper)
{
    return g_hash_table_contains(((Dropper *)dropper)->forced, var);
}

static void
drop_if_needless(Expr **place, const Past *past, void *data)
{
    const Dropper *dropper = data;
    const Expr *expr = *place;
    const Var *var = idly_forced_var(expr);
    Evaluation evaluation = past_evaluation(past, var);
    if (evaluation.by == NULL ||
        evaluation.is_implied != (dropper->which == FORCINGS_IN_LATER_ARGUMENTS))
        return;
    *place = expr->match.alts.items[0].body;
    pass_report(dropper->context, dropper->top, expr->span,
                evaluation.is_implied
                    ? "no longer forces `%s` in a later argument, since `%s` evaluates it first"
                    : "no longer forces `%s`, which `%s` has already evaluated",
                var->name.text->text, evaluation.by->name.text->text);
}

void
drop_needless_forcings(PassContext *context, Effects *effects, Binding *top, Forcings which)
{
    g_autoptr(GHashTable) forced = g_hash_table_new(NULL, NULL);
    expr_each_node(top->value, note_forcing, forced);
    Dropper dropper = {context, top, which, forced};
    if (g_hash_table_size(forced) > 0)
        visit_with_past(effects, top, (PastQuestion){is_forced, drop_if_needless, &dropper});
}
