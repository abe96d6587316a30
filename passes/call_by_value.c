/* Evaluates at once what is surely needed, instead of making a thunk of it. */
#include "core/demand.h"
#include "core/query.h"
#include "passes/fusion/forms.h"
#include "passes/pass.h"

typedef struct Forcer {
    PassContext *context;
    Binding *top;
    bool repeats; /* Inside a function, where a saving adds up. */
} Forcer;

/* The function that is given `var` in the straight run of code at the start of `body`. */
static const Var *
receiver_of(const Var *var, const Expr *body)
{
    enum {
        MOST_STEPS = 16
    };
    for (guint i = 0; i < MOST_STEPS; i++) {
        const Expr *call = body->kind == EXPR_CASE ? body->match.scrutinee : body;
        if (call->kind == EXPR_CALL)
            FOR_EACH (arg, call->call.args)
                if (atom_var(arg) == var)
                    return atom_var(call->call.function);
        if (body->kind == EXPR_LET)
            body = body->let.body;
        else if (body->kind == EXPR_CASE && body->match.alts.count == 1)
            body = body->match.alts.items[0].body;
        else
            break;
    }
    return NULL;
}

static bool
pays(const Forcer *forcer, const Expr *let)
{
    if (forcer->context->purpose == FOR_RUNNING)
        return true;
    const Var *var = let->let.bindings.items[0]->var;
    const Var *receiver = receiver_of(var, let->let.body);
    /* In the interpreter a bang costs more than a thunk, and pays only by ending a chain of them.
     */
    if (forcer->context->target == TARGET_INTERPRETER)
        return receiver != NULL && (receiver == forcer->top->var || receiver->global == NULL);
    /* Forcing a list on its way between two of GHC's functions would keep them from fusing. */
    bool may_fuse = type_has_con(var->type, universe->list) &&
                    !expr_is_selector(let->let.bindings.items[0]->value) &&
                    (receiver == NULL || ghc_may_fuse_with(receiver));
    return forcer->repeats && !may_fuse;
}

static bool
is_strict_thunk(const Expr *let)
{
    const Binding *binding = let->let.bindings.items[0];
    const Demand *demand = binding->var->facts.demand;
    const Expr *content = expr_without_casts(binding->value);
    if (let->let.recursive || binding->var->type->kind == TYPE_FORALL || demand == NULL ||
        !demand->strict || demand->hyper || demand->uses == NEVER)
        return false;
    /* A function that is forced can no longer take more arguments. */
    return content->kind != EXPR_CON && content->kind != EXPR_LITERAL && !expr_is_atom(content) &&
           !binding_selects(binding) && !type_is_callable(binding->var->type);
}

/* foldl f  ==>  foldl' f, where f always needs its accumulator. */
static void
make_fold_strict(Forcer *forcer, Expr *call)
{
    const Expr *fold = call->call.function;
    const Var *step = atom_var(call->call.args.items[0]);
    if (fold->kind != EXPR_VAR || !var_has_role(fold->ref.var, ROLE_INSTANCE_METHOD) ||
        step == NULL)
        return;
    const Global *method = fold->ref.var->global;
    const Signature *signature = step->facts.signature;
    if (!var_is_known(method->method, "foldl") ||
        !type_has_con(method->instance->head->args.items[0], universe->list) || signature == NULL ||
        signature->args.count != 2 || !signature->args.items[0]->strict)
        return;
    Var *strict_fold = method->instance->methods.items[known_var("foldl'")->global->method_index];
    call->call.function = expr_ref(fold->span, strict_fold, fold->ref.types, fold->ref.evidence);
    pass_report(forcer->context, forcer->top, fold->span,
                "used `foldl'`, since the step always needs the accumulator");
}

static void
force_within(Expr **place, void *data)
{
    Forcer *forcer = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_CALL)
        make_fold_strict(forcer, expr);
    bool forces = expr->kind == EXPR_LET && is_strict_thunk(expr) && pays(forcer, expr);
    bool repeated = forcer->repeats;
    forcer->repeats |=
        expr->kind == EXPR_LAMBDA &&
        (forcer->top->value == expr || !type_is_known(expr_type(expr->lambda.body), "IO"));
    expr_visit_children(expr, force_within, data);
    forcer->repeats = repeated;
    if (!forces)
        return;
    const Binding *binding = expr->let.bindings.items[0];
    Var *var = binding->var;
    const Var *receiver = receiver_of(var, expr->let.body);
    *place = expr_force(expr->span, var, binding->value, expr->let.body);
    if (var->written)
        pass_report(forcer->context, forcer->top, var->name.span,
                    "evaluates `%s` at once, since it is always needed", var->name.text->text);
    else if (receiver == NULL || receiver->name.in_library)
        forcer->top->changed = true;
    else
        pass_report(forcer->context, forcer->top, var->name.span,
                    "evaluates this argument before calling `%s`, which always needs it",
                    receiver->name.text->text);
}

static void
call_by_value(PassContext *context, Program *program)
{
    FOR_EACH (binding, program->bindings)
        if (pass_may_rewrite(context, binding))
            force_within(&binding->value, &(Forcer){context, binding, false});
}

const Pass pass_call_by_value = {
    .name = "call-by-value",
    .summary = "evaluates strict bindings and arguments at once",
    .rewrites = true,
    .needs = FACT_DEMANDS,
    .keeps = FACT_DEMANDS,
    .run = call_by_value,
};
