/* The effects pass as an analysis: records each function's effect, and what follows from it. */
#include "core/walk.h"
#include "passes/shared/effects/past.h"

static void
claim(Var *param, Claim kind)
{
    if (param->facts.proved[kind] == UNPROVED && !type_is_unlifted(param->type))
        param->facts.proved[kind] = BY_EFFECTS;
}

static void
record_function(PassContext *context, Scoped scoped)
{
    Effect effect = scoped.effect;
    bool returns = effect_returns(effect);
    flow_record(scoped.vars.items[0])->never_returns = !returns;
    FOR_EACH (param, scoped.vars) {
        if (!(effect_mentions(effect) & variable_bit(param_at))) {
            claim(param, CLAIM_ABSENT);
            claim(param, CLAIM_ONCE);
        } else if (returns && effect_needs_any(effect, variable_bit(param_at))) {
            claim(param, CLAIM_STRICT);
        }
    }
    if (scoped.owner == NULL)
        return;
    Flow *flow = flow_record(scoped.owner);
    flow->params = scoped.vars;
    flow->effect = effect;
    flow->effect.items = arena_copy(&lasting_arena, effect.items, effect.count * sizeof(Path));
    if (effect.capped && scoped.owner->written && context->target->explains)
        pass_report_limit(context, scoped.owner->name.span,
                          "`%s` has too many paths, so their order is partly forgotten",
                          scoped.owner->name.text->text);
}

/* In `let x = e in pick c x x`, neither parameter is strict, but one of them is needed. */
static void
record_joint_need(Expr *let, void *effects)
{
    if (let->kind != EXPR_LET || let->let.recursive || let->let.body->kind != EXPR_CALL)
        return;
    Var *var = let->let.bindings.items[0]->var;
    const Expr *call = let->let.body;
    VariableSet positions = argument_positions(call, var);
    if (__builtin_popcountll(positions) < 2 || call->call.function->kind != EXPR_VAR ||
        call->call.function->ref.var->global == NULL)
        return;
    Effect effect = effect_of_call(effects, call).effect;
    if (effect.count > 0 && effect_returns(effect) && effect_needs_any(effect, positions))
        claim_strict(var, BY_EFFECTS);
}

static void
analyse_effects(PassContext *context, Program *program)
{
    g_autoptr(Effects) effects = effects_new();
    FOR_EACH (top, program->bindings) {
        bool capped = false;
        ScopedEffects found = effects_within(effects, top, &capped);
        FOR_EACH (scoped, found)
            if (scoped.con == NULL)
                record_function(context, scoped);
        expr_each_node(top->value, record_joint_need, effects);
        if (capped && context->target->explains)
            pass_report_limit(context, top->var->name.span,
                              "`%s` is too large to follow, so its order is not known",
                              top->var->name.text->text);
    }
}

const Pass pass_effects = {
    .name = "effects",
    .summary = "finds the orders in which functions evaluate their arguments",
    .gives = FACT_EFFECTS,
    .run = analyse_effects,
};
