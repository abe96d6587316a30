/* Evaluates at once what is surely needed, instead of making a thunk of it. */
#include "core/clone.h"
#include "core/query.h"
#include "core/walk.h"
#include "facts/demand.h"
#include "passes/manager/pass.h"
#include "passes/shared/list_forms.h"
#include "passes/shared/waiting/waiting.h"

enum {
    MOST_STEPS = 16, /* From a let to where its variable is used. */
};

typedef struct Forcer {
    PassContext *context;
    Binding *top;
    const Waiting *waiting;
    bool repeats; /* Inside a function, where a saving adds up. */
} Forcer;

/* The function that is given `var` in the straight run of code at the start of `body`. */
static const Var *
receiver_of(const Var *var, const Expr *body)
{
    for (guint i = 0; i < MOST_STEPS && body != NULL; i++, body = expr_continuation(body)) {
        const Expr *call = body->kind == EXPR_CASE ? body->match.scrutinee : body;
        if (call->kind == EXPR_CALL)
            FOR_EACH (arg, call->call.args)
                if (atom_var(arg) == var)
                    return atom_var(call->call.function);
    }
    return NULL;
}

static bool
pays(const Forcer *forcer, const Expr *let)
{
    if (!forcer->context->target->is_optimised_again)
        return true;
    const Var *var = let->let.bindings.items[0]->var;
    const Expr *value = let->let.bindings.items[0]->value;
    const Var *receiver = receiver_of(var, let->let.body);
    /* A field may turn out to be at hand, and the library then forces it faster than bytecode. */
    if (!forcer->context->target->is_compiled && expr_is_selector(value) && receiver != NULL &&
        name_is_imported(&receiver->name))
        return false;
    /* Forcing a list on its way between two of GHC's functions would keep them from fusing. */
    bool may_fuse = type_wraps_list(var->type) && !expr_is_selector(value) &&
                    (receiver == NULL || ghc_may_fuse_with(receiver));
    return forcer->repeats && !may_fuse;
}

static bool
is_needed(const Var *var)
{
    const Demand *demand = var->facts.demand;
    return demand != NULL && demand->strict && !demand->hyper && demand->uses != NEVER;
}

static bool
is_strict_thunk(const Expr *let)
{
    const Binding *binding = let->let.bindings.items[0];
    const Expr *content = expr_without_casts(binding->value);
    if (let->let.recursive || binding->var->type->kind == TYPE_FORALL || !is_needed(binding->var))
        return false;
    /* float-out's bindings have to stay lets, for GHC to float them. */
    if (binding->var->inlining == INLINE_NEVER)
        return false;
    /* A function that is forced can no longer take more arguments. */
    return content->kind != EXPR_CON && content->kind != EXPR_LITERAL && !expr_is_atom(content) &&
           !binding_selects(binding) && !type_is_callable(binding->var->type);
}

typedef struct Sinking {
    const Binding *binding;
    guint uses;
} Sinking;

static void
sink_into(Expr **place, void *data)
{
    Sinking *sinking = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR && expr->ref.var == sinking->binding->var) {
        *place = clone_value_at(sinking->binding, expr);
        sinking->uses++;
    } else if (sinking->uses < sinking->binding->var->occurrence.count) {
        expr_visit_children(expr, sink_into, data);
    }
}

/* A call that has to wait still needs no thunk, if each branch can make it for itself. */
static bool
may_sink(const Binding *binding)
{
    const Var *var = binding->var;
    return binding->value->kind == EXPR_CALL && binding->value->call.function->kind == EXPR_VAR &&
           var->facts.demand->uses == ONCE && !var->occurrence.as_argument &&
           !var->occurrence.under_lambda && !var->occurrence.under_thunk;
}

static void
sink(Forcer *forcer, Expr **let)
{
    const Binding *binding = (*let)->let.bindings.items[0];
    *let = (*let)->let.body;
    sink_into(let, &(Sinking){binding, 0});
    pass_report(forcer->context, forcer->top, binding->var->name.span,
                "makes this call where each branch needs it, without a thunk");
}

static bool
is_left_fold(const Var *var, G_GNUC_UNUSED void *unused)
{
    return name_is_modelled(&var->name) && var_has_role(var, ROLE_INSTANCE_METHOD) &&
           var_is_known(var->global->method, "foldl");
}

/* foldl f  ==>  foldl' f, where f always needs its accumulator. */
static void
make_fold_strict(Forcer *forcer, Expr *call)
{
    const Expr *fold = call->call.function;
    const Var *step = atom_var(call->call.args.items[0]);
    if (fold->kind != EXPR_VAR || !is_left_fold(fold->ref.var, NULL) || step == NULL)
        return;
    const Global *method = fold->ref.var->global;
    const Signature *signature = step->facts.signature;
    if (!type_has_con(method->instance->head->args.items[0], universe->list) || signature == NULL ||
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
    forcer->repeats = repeated || lambda_repeats(forcer->top, expr);
    expr_visit_children(expr, force_within, data);
    forcer->repeats = repeated;
    if (!forces)
        return;
    const Binding *binding = expr->let.bindings.items[0];
    Var *var = binding->var;
    if (must_wait(forcer->waiting, var) &&
        expr_first_evaluated(expr->let.body, MOST_STEPS) != var) {
        if (may_sink(binding))
            sink(forcer, place);
        return;
    }
    const Var *receiver = receiver_of(var, expr->let.body);
    *place = expr_force(expr->span, var, binding->value, expr->let.body);
    if (var->written)
        pass_report(forcer->context, forcer->top, var->name.span,
                    "evaluates `%s` at once, since it is always needed", var->name.text->text);
    else if (receiver == NULL || name_is_imported(&receiver->name))
        binding_mark_changed(forcer->top);
    else
        pass_report(forcer->context, forcer->top, var->name.span,
                    "evaluates this argument before calling `%s`, which always needs it",
                    receiver->name.text->text);
}

static bool
has_work(const Turn *turn)
{
    return binding_has_let(turn->top, is_needed) ||
           binding_mentions_any(turn->top, is_left_fold, NULL);
}

static void
force_in_binding(const Turn *turn)
{
    force_within(&turn->top->value, &(Forcer){turn->context, turn->top, turn->state, false});
}

static void
call_by_value(PassContext *context, Program *program)
{
    g_autoptr(Waiting) waiting = waiting_new(context, program);
    take_turns(context, program, (Turns){has_work, force_in_binding}, waiting);
}

const Pass pass_call_by_value = {
    .name = "call-by-value",
    .summary = "evaluates strict bindings and arguments at once",
    .rewrites = true,
    .needs = FACT_DEMANDS,
    .keeps = FACT_DEMANDS,
    .run = call_by_value,
};
