/* The globalise pass as a rewrite: Haskell has no registers, but a loop can find what never changes
 * among its free variables. */
#include "facts/flow.h"
#include "passes/manager/pass.h"
#include "passes/shared/static_arguments.h"

enum {
    FEWEST_LIFTED = 2,
};

static const char *
lifted_names(Vars params, guint64 fixed)
{
    g_autoptr(GString) names = g_string_new(NULL);
    FOR_EACH (param, params)
        if (fixed >> param_at & 1)
            g_string_append_printf(names, "%s`%.*s`", names->len > 0 ? ", " : "",
                                   (int)strcspn(param->name.text->text, "#"),
                                   param->name.text->text);
    return lasting_string(names->str, names->len);
}

static bool
has_many_parameters(const Turn *turn)
{
    const Expr *lambda = turn->top->value;
    return turn->top->givens.count == 0 && lambda->kind == EXPR_LAMBDA &&
           lambda->lambda.params.count > FEWEST_LIFTED;
}

static void
lift_unchanged_parameters(const Turn *turn)
{
    Binding *top = turn->top;
    Vars params = top->value->lambda.params;
    guint64 fixed = unchanged_parameters(top);
    if (__builtin_popcountll(fixed) < FEWEST_LIFTED)
        return;
    Expr *value = with_local_loop(top, fixed)->value;
    const Expr *let = value->lambda.body;
    if (let->kind != EXPR_LET || !let->let.bindings.items[0]->var->occurrence.join_point)
        return;
    top->value = value;
    pass_report(turn->context, top, top->var->name.span,
                "the loop no longer passes on %s, which never change", lifted_names(params, fixed));
}

const Pass pass_lift_parameters = {
    .name = "lift-parameters",
    .family = "globalise",
    .summary = "lifts unchanged parameters out of loops",
    .rewrites = true,
    .applies = target_is_compiled,
    .turns = {has_many_parameters, lift_unchanged_parameters},
};
