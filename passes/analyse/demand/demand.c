/* The demand pass: a backwards analysis of how often, and how surely, each value is used.
 *
 * A thunk is analysed after its scope, under the demand found there, since it runs at most once
 * however often it is used. A function is analysed before its scope, and its signature is applied
 * at each call, free variables included. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/analyse/demand/analyser.h"

static void
prepare_binder(Analyser *analyser, Var *var)
{
    UsageVar *local = set_usage_note(var, ARENA_NEW(&analyser->arena, UsageVar));
    local->order = analyser->locals++;
}

/* An alias or a partial application of a known function has what is left of its signature. */
static void
analyse_constant(Analyser *analyser, const Binding *binding)
{
    Expr *value = expr_without_casts(binding->value);
    guint given = value->kind == EXPR_CALL ? value->call.args.count : 0;
    Var *head = atom_var(given > 0 ? value->call.function : value);
    const Signature *known = head != NULL ? global_signature(head) : NULL;
    Usage usage = analyse_expr(analyser, value, demand_value());
    if (known != NULL && known->args.count > given)
        publish_signature(binding->var, (Usage){.args = VEC_FROM(known->args, given),
                                                .diverges = known->diverges});
    else
        publish_signature(binding->var, (Usage){.diverges = usage.diverges});
}

static void
analyse_group(InstanceSignatures *instances, BindingGroup group)
{
    Analyser *analyser = &(Analyser){.context = instances->context, .instances = instances};
    FOR_EACH (binding, group.bindings) {
        binding->var->facts.signature = NULL;
        prepare_binder(analyser, binding->var);
        Vars binders = binding_open(binding)->binders;
        FOR_EACH (var, binders)
            prepare_binder(analyser, var);
    }
    Bindings functions = functions_among(analyser, group.bindings);
    if (group.recursive)
        solve_recursion(analyser, functions, demand_value());
    FOR_EACH (binding, group.bindings) {
        if (binding_lambda(binding) == NULL)
            analyse_constant(analyser, binding);
        else if (!group.recursive)
            publish_signature(binding->var, analyse_function(analyser, binding, demand_value()));
    }
    FOR_EACH (binding, group.bindings)
        set_usage_note(binding->var, NULL);
    arena_clear(&analyser->arena);
}

void
analyse_alone(InstanceSignatures *known, Binding *binding)
{
    analyse_group(known, (BindingGroup){VEC_OF(Bindings, binding), false});
}

static void
clear_note(Var *var, G_GNUC_UNUSED void *unused)
{
    set_usage_note(var, NULL);
}

static void
analyse_demands(PassContext *context, Program *program)
{
    BindingGroups groups = binding_groups(program->bindings);
    InstanceSignatures instances = {.context = context};
    FOR_EACH (group, groups)
        analyse_group(&instances, group);
    /* The image may not point at freed memory. */
    if (context->target->is_library)
        FOR_EACH (binding, program->bindings)
            expr_each_binder(binding->value, clear_note, NULL);
}

const Pass pass_demand = {
    .name = "demand",
    .summary = "finds absent, strict and once-used values, and one-shot lambdas",
    .gives = FACT_DEMANDS,
    .run = analyse_demands,
};
