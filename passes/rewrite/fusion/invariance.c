#include "passes/rewrite/fusion/invariance.h"

#include "core/query.h"
#include "passes/shared/list_forms.h"

/* A bit for each of the enclosing lambdas, the outermost lowest. */
typedef guint64 Lambdas;

typedef struct Dependence {
    Lambdas on;
    Lambdas apart_from_choices;
    bool is_costly; /* It may take more than a few steps for each element. */
    Invariance invariance;
} Dependence;

static Dependence dependence_of(Invariants *invariants, Expr *expr, guint depth);

static Dependence *
noted(const Invariants *invariants, const Var *var)
{
    return var != NULL ? map_get(&invariants->vars, map_address_key(var)) : NULL;
}

/* A function costs at each call. Data that has several uses is built once anyway. */
static void
note(Invariants *invariants, const Var *var, Dependence dependence)
{
    dependence.is_costly &= var->occurrence.count == 1 || type_is_callable(type_body(var->type));
    map_put_in(&invariants->arena, &invariants->vars, map_address_key(var),
               arena_copy(&invariants->arena, &dependence, sizeof dependence));
}

static void
note_unknown(Invariants *invariants, Vars vars, Lambdas on)
{
    FOR_EACH (var, vars)
        note(invariants, var, (Dependence){on, on, type_is_callable(var->type), VARIES});
}

static void
include(Dependence *whole, Dependence part)
{
    whole->on |= part.on;
    whole->apart_from_choices |= part.apart_from_choices;
    whole->is_costly |= part.is_costly;
}

static bool
is_further_out(Lambdas outer, Lambdas inner)
{
    return outer < inner && outer < (outer ^ inner);
}

static Dependence
of_mention(const Invariants *invariants, const Var *var)
{
    if (var->global != NULL)
        return (Dependence){.is_costly = type_is_callable(type_body(var->type)) &&
                                         (!name_is_imported(&var->name) || var->global->loops)};
    const Dependence *known = noted(invariants, var);
    Dependence dependence = {0};
    if (known != NULL)
        include(&dependence, *known);
    return dependence;
}

/* A stage of a pipeline that gives an element for each one that it takes. Counting in `Integer`
 * is slower than walking a shared list. */
static bool
is_steady(const Expr *call)
{
    Form form = form_of(call);
    return form.kind == FORM_APPEND ||
           (form.kind == FORM_PRODUCER && form.fused != known_var("filterFold") &&
            form.fused != known_var("enumFromToIntegerFold") &&
            form.fused != known_var("mapMaybeFold"));
}

/* A function or constructor with its arguments, each of which gets its verdict. */
static Dependence
applied(Invariants *invariants, Dependence whole, Exprs args, guint depth)
{
    FOR_EACH (arg, args)
        include(&whole, dependence_of(invariants, arg, depth));
    FOR_EACH (arg, args) {
        Dependence *part = noted(invariants, atom_var(arg));
        if (part == NULL)
            continue;
        if (whole.is_costly && is_further_out(whole.apart_from_choices, whole.on))
            part->invariance = CHOSEN;
        else if (part->is_costly && is_further_out(part->apart_from_choices, whole.on))
            part->invariance = INVARIANT;
    }
    return whole;
}

static Dependence
of_call(Invariants *invariants, Expr *call, guint depth)
{
    Dependence function = dependence_of(invariants, call->call.function, depth);
    function.is_costly &= !is_steady(call);
    return applied(invariants, function, call->call.args, depth);
}

static Dependence
of_lambda(Invariants *invariants, Expr *lambda, guint depth)
{
    Lambdas own = (Lambdas)1 << MIN(depth, 63);
    note_unknown(invariants, lambda->lambda.params, own);
    Dependence body = dependence_of(invariants, lambda->lambda.body, depth + 1);
    body.apart_from_choices = body.on &= own - 1;
    return body;
}

/* Whether the let binds a join point or the rest of a `do` block in IO, which do not repeat. */
static bool
binds_continuation(const Expr *let)
{
    const Binding *binding = let->let.bindings.items[0];
    const Expr *call = let->let.body;
    if (let->let.recursive || binding->value->kind != EXPR_LAMBDA)
        return false;
    if (binding->var->occurrence.join_point)
        return true;
    const Var *callee = call->kind == EXPR_CALL ? atom_var(call->call.function) : NULL;
    return callee != NULL && var_has_role(callee, ROLE_INSTANCE_METHOD) &&
           var_is_known(callee->global->method, ">>=") && binding->var->occurrence.count == 1 &&
           atom_var(VEC_LAST(call->call.args)) == binding->var &&
           type_is_known(expr_type(call), "IO");
}

static Dependence
of_let(Invariants *invariants, Expr *let, guint depth)
{
    Dependence group = {.is_costly = let->let.recursive};
    if (binds_continuation(let)) {
        Expr *lambda = let->let.bindings.items[0]->value;
        note_unknown(invariants, lambda->lambda.params,
                     depth > 0 ? (Lambdas)1 << MIN(depth - 1, 63) : 0);
        group = dependence_of(invariants, lambda->lambda.body, depth);
    } else {
        FOR_EACH (binding, let->let.bindings)
            include(&group, dependence_of(invariants, binding->value, depth));
    }
    FOR_EACH (binding, let->let.bindings)
        note(invariants, binding->var, group);
    return dependence_of(invariants, let->let.body, depth);
}

static Dependence
of_case(Invariants *invariants, Expr *match, guint depth)
{
    Dependence whole = dependence_of(invariants, match->match.scrutinee, depth);
    note(invariants, match->match.binder, whole);
    FOR_EACH (alt, match->match.alts)
        FOR_EACH (field, alt.fields)
            note(invariants, field,
                 (Dependence){whole.on, whole.apart_from_choices, type_is_callable(field->type),
                              VARIES});
    /* A test of a number unboxes it first, so every case counts as part of a choice. */
    whole.apart_from_choices = 0;
    FOR_EACH (alt, match->match.alts)
        include(&whole, dependence_of(invariants, alt.body, depth));
    return whole;
}

static Dependence
dependence_of(Invariants *invariants, Expr *expr, guint depth)
{
    switch (expr->kind) {
    case EXPR_VAR:
        return of_mention(invariants, expr->ref.var);
    case EXPR_CALL:
        return of_call(invariants, expr, depth);
    case EXPR_LAMBDA:
        return of_lambda(invariants, expr, depth);
    case EXPR_LET:
        return of_let(invariants, expr, depth);
    case EXPR_CASE:
        return of_case(invariants, expr, depth);
    case EXPR_CON:
        return applied(invariants, (Dependence){0}, expr->con.args, depth);
    case EXPR_CAST:
        return dependence_of(invariants, expr->cast.operand, depth);
    case EXPR_LITERAL:
        return (Dependence){0};
    }
    g_assert_not_reached();
}

Invariance
invariance_of(Invariants *invariants, const Var *var)
{
    if (!invariants->context->target->is_optimised_again)
        return VARIES;
    if (!invariants->is_walked)
        dependence_of(invariants, invariants->top->value, 0);
    invariants->is_walked = true;
    const Dependence *dependence = noted(invariants, var);
    return dependence != NULL ? dependence->invariance : VARIES;
}

void
invariants_clear(Invariants *invariants)
{
    arena_clear(&invariants->arena);
}
