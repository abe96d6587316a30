/* The order pass as a rewrite. One walk finds the few bindings that are worth analysing. */
#include "passes/rewrite/order/eager.h"
#include "passes/rewrite/order/runs.h"
#include "passes/shared/effects/forcing.h"

typedef struct Candidates {
    bool builds_lazily;
    bool forces_after_call;
    bool after_call; /* The walk is inside a case on a call's value. */
} Candidates;

static void
find_candidates(Expr **place, void *data)
{
    Candidates *found = data;
    Expr *expr = *place;
    bool after_call = found->after_call;
    found->builds_lazily |= is_lazy_element(expr);
    if (expr->kind == EXPR_LET && expr->let.recursive)
        found->builds_lazily |= may_build_in_runs(expr->let.bindings.items[0]);
    if (expr->kind == EXPR_CASE) {
        found->forces_after_call |= after_call && forced_var(expr) != NULL;
        found->after_call |=
            expr->match.scrutinee->kind == EXPR_CALL || expr->match.scrutinee->kind == EXPR_LET;
    }
    expr_visit_code(expr, find_candidates, found);
    found->after_call = after_call;
}

static Candidates
candidates_in(Binding *top)
{
    binding_open(top);
    Candidates found = {.builds_lazily = may_build_in_runs(top)};
    find_candidates(&top->value, &found);
    return found;
}

static void
use_order(PassContext *context, Program *program)
{
    g_autoptr(Effects) effects = effects_new();
    Bindings builders = {0};
    FOR_EACH_TOP (top, program->bindings) {
        if (!pass_may_rewrite(context, top))
            continue;
        Candidates found = candidates_in(top);
        if (found.forces_after_call) {
            drop_needless_forcings(context, effects, top, FORCINGS_AFTER_CALLS);
            found = candidates_in(top);
        }
        if (found.builds_lazily)
            VEC_PUSH(builders, top);
    }
    if (builders.count > 0 && context->target->is_compiled)
        build_elements_eagerly(context, program, builders);
}

const Pass pass_use_order = {
    .name = "use-order",
    .family = "order",
    .summary = "drops the forcings and thunks that the order makes needless",
    .rewrites = true,
    .run = use_order,
};
