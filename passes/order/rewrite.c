/* The order pass as a rewrite. One walk finds the few bindings that are worth analysing. */
#include "passes/effects/forcing.h"
#include "passes/order/eager.h"
#include "passes/order/evaluated.h"

typedef struct Surveyor {
    Arena arena;
    Outline outline;
    bool forces_after_call;
    bool after_call; /* The walk is in an alternative of a case on a call's value. */
} Surveyor;

static void
survey(Expr **place, void *data)
{
    Surveyor *surveyor = data;
    Expr *expr = *place;
    bool after_call = surveyor->after_call;
    if (expr->kind == EXPR_LET) {
        surveyor->outline.has_lazy_element |= is_lazy_element(expr);
    } else if (expr->kind == EXPR_CASE) {
        surveyor->forces_after_call |= after_call && forced_var(expr) != NULL;
        surveyor->after_call |= scrutinised_call(expr) != NULL;
    } else if (expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR) {
        Var *callee = expr->call.function->ref.var;
        if (callee->global != NULL)
            VEC_PUSH_IN(&surveyor->arena, surveyor->outline.callees, callee);
    }
    expr_visit_code(expr, survey, surveyor);
    surveyor->after_call = after_call;
}

static void
survey_binding(Surveyor *surveyor, Binding *top)
{
    surveyor->outline = (Outline){.top = top};
    surveyor->forces_after_call = false;
    survey(&top->value, surveyor);
}

static void
use_order(PassContext *context, Program *program)
{
    g_autoptr(Effects) effects = effects_new();
    Surveyor surveyor = {0};
    Outlines outlines = {0};
    FOR_EACH (top, program->bindings) {
        if (top->unused || !pass_may_rewrite(context, top))
            continue;
        survey_binding(&surveyor, top);
        if (surveyor.forces_after_call) {
            drop_forcings_after_calls(context, effects, top);
            survey_binding(&surveyor, top);
        }
        VEC_PUSH_IN(&surveyor.arena, outlines, surveyor.outline);
    }
    if (pass_is_for_compiling(context))
        build_elements_eagerly(context, program, outlines);
    arena_clear(&surveyor.arena);
}

const Pass pass_use_order = {
    .name = "order",
    .summary =
        "finds what is evaluated when, also inside data, and drops forcings and element thunks",
    .rewrites = true,
    .run = use_order,
};
