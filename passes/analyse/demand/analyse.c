/* Analyses an expression under a demand. */
#include "core/query.h"
#include "facts/flow.h"
#include "passes/analyse/demand/analyser.h"

/* Whether the demand goes on to evaluate more once the value is there. What is strict under it
 * need not have been evaluated by then. */
static bool
reaches_inside(const Demand *demand)
{
    FOR_EACH (field, demand->fields)
        if (field->strict)
            return true;
    return demand->hyper || (demand->shape == SHAPE_CALL && demand->surely_called);
}

static void
claim(Var *var, Claim kind, bool holds)
{
    var->facts.proved[kind] = holds ? BY_DEMAND : UNPROVED;
}

/* Takes a binder out of `usage`, which arose under the demand `scope`, and records its facts. */
static Demand *
leave_scope(Analyser *analyser, Usage *usage, Var *var, const Demand *scope)
{
    Demand *demand =
        demand_widened(usage_take(&analyser->arena, usage, usage_note(var)), DEEPEST_DEMAND);
    bool lifted = !type_is_unlifted(var->type);
    var->facts.demand = demand;
    claim(var, CLAIM_ABSENT, lifted && demand->uses == NEVER);
    claim(var, CLAIM_ONCE, lifted && demand->uses != MANY);
    claim(var, CLAIM_STRICT,
          lifted && demand->strict && demand->uses != NEVER && !reaches_inside(scope));
    return demand;
}

static Signature *
primitive_signature(Var *primitive)
{
    PrimitiveKind kind = primitive->global->primitive;
    Signature *signature = NEW(Signature);
    Type *type = type_body(primitive->type);
    for (; type_is_function(type); type = type->args.items[1])
        VEC_PUSH(signature->args, kind == PRIMITIVE_PURE || kind == PRIMITIVE_STRICT
                                      ? demand_value()
                                      : demand_unknown());
    /* Throwing in IO is an effect, and nothing may be evaluated in its place. */
    signature->diverges = kind == PRIMITIVE_RAISE && !type_is_effect_result(type);
    return signature;
}

const Signature *
global_signature(Var *var)
{
    if (var->facts.signature == NULL && var->global->role == ROLE_PRIMITIVE)
        var->facts.signature = primitive_signature(var);
    return var->facts.signature;
}

/* What a function does under `demand`, given what one saturated call does. An argument is used once
 * for each call of the partial application that holds it. */
static Usage
apply_signature(Analyser *analyser, Usage call, Demand *demand)
{
    guint arity = call.args.count;
    Calls *levels = ARENA_NEW_ARRAY(&analyser->arena, Calls, arity);
    bool surely = demand->strict;
    for (guint i = 0; i < arity; i++)
        levels[i] = demand_calls(i == 0 ? demand : levels[i - 1].result);

    Demands args = {ARENA_NEW_ARRAY(&analyser->arena, Demand *, arity), arity, 0};
    Calls later = {.most = ONCE, .surely = true};
    for (guint i = arity; i-- > 0;) {
        args.items[i] = demand_repeated(call.args.items[i], later.most, later.surely);
        later.most = count_times(later.most, levels[i].most);
        later.surely &= levels[i].surely;
    }
    call.args = args;
    return usage_repeated(&analyser->arena, call, later.most, surely && later.surely);
}

static Usage
use_signature(Analyser *analyser, const Signature *signature, Demand *demand)
{
    if (signature == NULL)
        return (Usage){0};
    return apply_signature(
        analyser, (Usage){.args = signature->args, .diverges = signature->diverges}, demand);
}

static Usage
use_variable(Analyser *analyser, Var *var, Demand *demand)
{
    if (demand->uses == NEVER)
        return (Usage){0};
    if (var->global != NULL)
        return use_signature(analyser, global_signature(var), demand);
    UsageVar *local = usage_note(var);
    Usage own = usage_of(&analyser->arena, local, demand);
    const Signature *common = flow_of(var)->common;
    if (!local->is_function && common != NULL)
        return usage_both(&analyser->arena, use_signature(analyser, common, demand), own);
    if (!local->is_function)
        return own;
    return usage_both(&analyser->arena, apply_signature(analyser, local->call, demand), own);
}

static Usage
analyse_mention(Analyser *analyser, const Expr *mention, Demand *demand)
{
    const Signature *sharper =
        mention->ref.var->global != NULL &&
                (mention->ref.evidence.count > 0 || name_is_modelled(&mention->ref.var->name)) &&
                !analyser->context->target->is_library
            ? signature_at_instances(analyser->instances, mention)
            : NULL;
    return sharper != NULL ? use_signature(analyser, sharper, demand)
                           : use_variable(analyser, mention->ref.var, demand);
}

static Usage
also_use(Analyser *analyser, Usage usage, const Expr *atom, Demand *demand)
{
    Var *var = atom_var(atom);
    return var == NULL || demand->uses == NEVER
               ? usage
               : usage_both(&analyser->arena, usage, use_variable(analyser, var, demand));
}

static Usage
analyse_con(Analyser *analyser, const Expr *expr, Demand *demand)
{
    Usage usage = {0};
    FOR_INDEX (i, expr->con.args) {
        Demand *field = demand_on_field(demand, i);
        const Expr *arg = expr->con.args.items[i];
        if (expr->con.con->fields.items[i].strict)
            field = demand_both(field, demand_repeated(demand_head(), ONCE, false));
        usage = also_use(analyser, usage, arg, field);
    }
    return usage;
}

static Usage
analyse_call(Analyser *analyser, const Expr *expr, Demand *demand)
{
    Exprs args = expr->call.args;
    Usage callee = analyse_expr(analyser, expr->call.function, demand_called(args.count, demand));
    Usage usage = callee;
    FOR_INDEX (i, args)
        usage = also_use(analyser, usage, args.items[i], usage_argument(callee, i));
    usage.args = VEC_FROM(callee.args, MIN(args.count, callee.args.count));
    return usage;
}

Expr *
collect_params(Analyser *analyser, Expr *lambda, bool nested, Vars *params)
{
    *params = VEC_FROM(lambda->lambda.params, 0);
    for (;;) {
        Expr *body = expr_without_casts(lambda->lambda.body);
        if (!nested || body->kind != EXPR_LAMBDA)
            return body;
        lambda = body;
        FOR_EACH (param, lambda->lambda.params)
            VEC_PUSH_IN(&analyser->arena, *params, param);
    }
}

/* What one saturated call does, when its result meets `result`. */
static Usage
analyse_one_call(Analyser *analyser, Expr *lambda, bool nested, Demand *result)
{
    Vars params = {0};
    Usage usage = analyse_expr(analyser, collect_params(analyser, lambda, nested, &params), result);
    usage.args = VEC_SIZED_IN(&analyser->arena, Demands, params.count);
    for (guint i = params.count; i-- > 0;) {
        usage.args.items[i] = leave_scope(analyser, &usage, params.items[i], result);
        /* A product that may not be needed is passed in one piece. */
        if (usage.args.items[i]->shape == SHAPE_PRODUCT && !usage.args.items[i]->strict)
            usage.args.items[i] = demand_kept_whole(usage.args.items[i]);
        /* A shared partial application uses what it holds once for each call. */
        if (i + 1 < params.count && usage.args.items[i]->uses != NEVER)
            claim(params.items[i], CLAIM_ONCE, false);
    }
    /* An outer lambda returns before an inner one has evaluated anything. */
    for (Expr *outer = lambda, *inner = NULL;
         nested && (inner = expr_without_casts(outer->lambda.body))->kind == EXPR_LAMBDA;
         outer = inner)
        FOR_EACH (param, outer->lambda.params)
            claim(param, CLAIM_STRICT, false);
    return usage;
}

/* Marks the parameters that `demand` calls at most once. */
static void
mark_one_shot(Vars params, Demand *demand)
{
    FOR_EACH (param, params) {
        Calls calls = demand_calls(demand);
        claim(param, CLAIM_ONE_SHOT, calls.most != MANY);
        demand = calls.result;
    }
}

static Usage
analyse_lambda(Analyser *analyser, Expr *lambda, Demand *demand)
{
    Vars params = {0};
    collect_params(analyser, lambda, true, &params);
    Demand *result = demand;
    FOR_INDEX (i, params)
        result = demand_calls(result).result;
    Usage call = analyse_one_call(analyser, lambda, true, demand_evaluated(result));
    mark_one_shot(params, demand);
    return apply_signature(analyser, call, demand);
}

/* A join point's result is that of its scope; any other function's may be used anyhow. */
Usage
analyse_function(Analyser *analyser, const Binding *binding, Demand *scope)
{
    bool joins = binding->var->occurrence.join_point;
    return analyse_one_call(analyser, binding_lambda(binding), !joins,
                            joins ? scope : demand_value());
}

static Usage
analyse_thunk(Analyser *analyser, const Binding *binding, Demand *demand)
{
    if (binding->givens.count > 0)
        return usage_repeated(&analyser->arena,
                              analyse_expr(analyser, binding->value, demand_value()),
                              demand->uses == NEVER ? NEVER : MANY, false);
    if (expr_is_atom(binding->value))
        return also_use(analyser, (Usage){0}, binding->value, demand);
    Usage usage = analyse_expr(analyser, binding->value, demand_evaluated(demand));
    return usage_repeated(&analyser->arena, usage, MIN(demand->uses, ONCE), demand->strict);
}

void
publish_signature(Var *var, Usage call)
{
    var->facts.signature = signature_new(call.args, call.diverges);
}

void
set_call_usage(Var *var, Usage call)
{
    publish_signature(var, call);
    usage_note(var)->is_function = true;
    usage_note(var)->call = call;
}

static Usage
analyse_recursive_let(Analyser *analyser, const Expr *let, Demand *demand)
{
    FOR_EACH (binding, let->let.bindings)
        usage_note(binding->var)->given_up = true;
    solve_recursion(analyser, functions_among(analyser, let->let.bindings), demand);
    Usage usage = analyse_expr(analyser, let->let.body, demand);
    FOR_EACH (binding, let->let.bindings)
        if (binding_lambda(binding) == NULL)
            usage = usage_both(&analyser->arena, usage,
                               analyse_thunk(analyser, binding, demand_unknown()));
    FOR_EACH_REVERSED (binding, let->let.bindings)
        leave_scope(analyser, &usage, binding->var, demand);
    return usage;
}

static Usage
analyse_let(Analyser *analyser, const Expr *let, Demand *demand)
{
    if (let->let.recursive)
        return analyse_recursive_let(analyser, let, demand);
    const Binding *binding = let->let.bindings.items[0];
    Expr *lambda = binding_lambda(binding);
    if (lambda != NULL)
        set_call_usage(binding->var, analyse_function(analyser, binding, demand));
    Usage usage = analyse_expr(analyser, let->let.body, demand);
    Demand *own = leave_scope(analyser, &usage, binding->var, demand);
    if (lambda == NULL)
        return usage_both(&analyser->arena, usage, analyse_thunk(analyser, binding, own));

    Vars params = {0};
    collect_params(analyser, lambda, !binding->var->occurrence.join_point, &params);
    mark_one_shot(params, own);
    return usage;
}

/* Takes the alternative's binders out of `usage`, and returns its demand on the scrutinee. */
static Demand *
leave_alternative(Analyser *analyser, Usage *usage, const Expr *match, const Alt *alt,
                  Demand *scope)
{
    Demands fields = VEC_SIZED_IN(&analyser->arena, Demands, alt->fields.count);
    bool reads_a_field = false;
    for (guint i = fields.count; i-- > 0;) {
        fields.items[i] = leave_scope(analyser, usage, alt->fields.items[i], scope);
        reads_a_field |= fields.items[i]->uses != NEVER;
    }
    Demand *pattern = reads_a_field ? demand_value() : demand_head();
    if (alt->literal != NULL && !type_is_unlifted(alt->literal->type))
        pattern = demand_product(VEC_OF_IN(&analyser->arena, Demands, demand_value()));
    else if (fields.count > 0 && alt->con->owner->constructors.count == 1)
        pattern = demand_product(fields);

    /* The binder names the value, so its uses reach the fields but not the thunk. */
    Demand *whole = usage_take(&analyser->arena, usage, usage_note(match->match.binder));
    return demand_evaluated(demand_both(pattern, whole));
}

static Usage
analyse_case(Analyser *analyser, const Expr *expr, Demand *demand)
{
    bool after_effect = type_is_effect_result(expr->match.binder->type);
    Usage alts = {.diverges = !after_effect};
    Demand *scrutinised = demand_head();
    /* A variable with a bang is a case binder, which only a report has to be told. */
    if (analyser->context->target->explains && expr->match.binder->written)
        claim_strict(expr->match.binder, BY_DEMAND);
    FOR_INDEX (i, expr->match.alts) {
        const Alt *alt = &expr->match.alts.items[i];
        Usage usage = analyse_expr(analyser, alt->body, demand);
        if (after_effect) {
            usage = usage_repeated(&analyser->arena, usage, ONCE, false);
            usage.args = (Demands){0};
        }
        Demand *inside = leave_alternative(analyser, &usage, expr, alt, demand);
        scrutinised = i == 0 ? inside : demand_either(scrutinised, inside);
        alts = i == 0 ? usage : usage_either(&analyser->arena, alts, usage);
    }
    return usage_both(&analyser->arena, alts,
                      analyse_expr(analyser, expr->match.scrutinee, scrutinised));
}

Usage
analyse_expr(Analyser *analyser, Expr *expr, Demand *demand)
{
    switch (expr->kind) {
    case EXPR_VAR:
        return analyse_mention(analyser, expr, demand);
    case EXPR_LITERAL:
        return (Usage){0};
    case EXPR_CON:
        return analyse_con(analyser, expr, demand);
    case EXPR_CALL:
        return analyse_call(analyser, expr, demand);
    case EXPR_LAMBDA:
        return analyse_lambda(analyser, expr, demand);
    case EXPR_LET:
        return analyse_let(analyser, expr, demand);
    case EXPR_CASE:
        return analyse_case(analyser, expr, demand);
    case EXPR_CAST:
        return analyse_expr(analyser, expr->cast.operand, demand);
    }
    g_assert_not_reached();
}
