/* Gives a function the further arguments that its result is always applied to, which turns monadic
 * code into plain functions. It needs two proofs: that nobody can tell, since the result is never
 * forced without being called; and that no work is repeated, since it is called at most once or
 * costs nothing to make. */
#include "core/query.h"
#include "facts/failure.h"
#include "facts/need.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"

enum {
    MOST_NODES_INSPECTED = 200,
    MOST_NEWTYPES = 8,
};

typedef struct Expander {
    PassContext *context;
    Binding *top;
} Expander;

/* A closure that is made in this branch lets go of a part that the whole value would keep alive. `f
 * (_, n) = \s -> n + s` frees a list in the pair; `f p s` would hold it until `s` comes. */
static bool
drops_a_structure(const Alt *alt)
{
    FOR_EACH (field, alt->fields)
        if (field->occurrence.count == 0 && type_may_stream(field->type))
            return true;
    return false;
}

/* Whether evaluating it again at each call costs no more than a few steps. `f n = let t = table n
 * in \i -> t ! i` is not: `map (f 9) xs` builds one table. */
static bool
is_cheap(const Expr *expr, int *fuel)
{
    expr = expr_without_casts(expr);
    if (--*fuel < 0)
        return false;
    if (expr->kind == EXPR_LET) {
        FOR_EACH (binding, expr->let.bindings) {
            const Expr *value = expr_without_casts(binding->value);
            if (value->kind != EXPR_LAMBDA && value->kind != EXPR_CON &&
                !expr_is_partial_application(value))
                return false;
            if (binding->var->occurrence.join_point && !is_cheap(value->lambda.body, fuel))
                return false;
        }
        return is_cheap(expr->let.body, fuel);
    }
    if (expr->kind == EXPR_CASE) {
        FOR_EACH (alt, expr->match.alts)
            if (drops_a_structure(&alt) || !is_cheap(alt.body, fuel))
                return false;
        return expr_is_atom(expr->match.scrutinee) ||
               expr_is_unboxed_operation(expr->match.scrutinee);
    }
    if (expr->kind != EXPR_CALL)
        return true;
    const Var *callee = atom_var(expr->call.function);
    guint arity = 0;
    return callee != NULL && (callee->occurrence.join_point || var_never_returns(callee, &arity) ||
                              expr_is_partial_application(expr));
}

/* The interpreter makes a call for each newtype that is taken apart, which costs more than the
 * closure that it saves. */
static bool
may_open(const Target *target, const Type *type)
{
    return type->kind == TYPE_CON && type->con->sort == TYCON_NEWTYPE && target->is_compiled &&
           (!target->is_printed || con_is_nameable(type->con->constructors.items[0]));
}

/* \x -> body x, through any newtypes; or NULL if they cannot be opened. */
static Expr *
expanded(const Expander *expander, Expr *body, guint count, guint newtypes)
{
    Type *type = expr_type(body);
    Span span = body->span;
    if (count == 0)
        return body;
    if (type_is_function(type)) {
        if (type->args.items[0]->kind == TYPE_FORALL)
            return NULL;
        Var *param = var_new(symbol("s"), span, type->args.items[0]);
        Expr *call = expr_call(span, body, VEC_OF(Exprs, expr_var(span, param)));
        Expr *further = expanded(expander, call, count - 1, MOST_NEWTYPES);
        return expr_lambda(span, VEC_OF(Vars, param), further != NULL ? further : call);
    }
    if (newtypes == 0 || !may_open(expander->context->target, type))
        return NULL;
    Expr *inside = expanded(expander, expr_unwrap(span, body), count, newtypes - 1);
    return inside != NULL ? expr_wrap(span, type, inside) : NULL;
}

/* ``f 0 `seq` ()`` fails with `f 0 = error "no"`, and would succeed with `f 0 s = error "no"`. */
static bool
gets_more_arguments(const Var *var)
{
    return var->facts.unforced_arguments > 0;
}

static void
expand(Expander *expander, Binding *binding)
{
    Var *var = binding->var;
    if (!gets_more_arguments(var))
        return;
    guint gained = expr_leading_params(binding->value) - var->facts.own_arguments;
    if (var->facts.unforced_arguments <= gained || var->inlining == INLINE_NEVER ||
        var->occurrence.join_point || expr_is_atom(binding->value))
        return;
    Expr **body = &binding->value;
    while (expr_without_casts(*body)->kind == EXPR_LAMBDA)
        body = &expr_without_casts(*body)->lambda.body;
    guint count = var->facts.one_shot_arguments - MIN(gained, var->facts.one_shot_arguments);
    int fuel = MOST_NODES_INSPECTED;
    if (count == 0 && is_cheap(*body, &fuel))
        count = 1;
    /* A point-free definition that only names a library function reads better as it is. */
    bool is_plain =
        expander->context->target->is_printed && expr_is_partial_application(*body) &&
        name_is_imported(
            &atom_var((*body)->kind == EXPR_CALL ? (*body)->call.function : *body)->name);
    Expr *lambda = count > 0 && !is_plain && !binding_selects(binding)
                       ? expanded(expander, *body, count, MOST_NEWTYPES)
                       : NULL;
    if (lambda == NULL)
        return;
    *body = lambda;
    if (var->written || var->global != NULL)
        pass_report(expander->context, expander->top, var->name.span,
                    "`%s` takes its result's argument at once, and builds no closure",
                    var->name.text->text);
}

static void
expand_within(Expr **place, void *expander)
{
    Expr *expr = *place;
    expr_visit_children(expr, expand_within, expander);
    if (expr->kind == EXPR_LET)
        FOR_EACH (binding, expr->let.bindings)
            expand(expander, binding);
}

static bool
may_expand(const Turn *turn)
{
    return gets_more_arguments(turn->top->var) || binding_has_let(turn->top, gets_more_arguments);
}

static void
eta_expand(const Turn *turn)
{
    Expander expander = {turn->context, turn->top};
    expand_within(&turn->top->value, &expander);
    expand(&expander, turn->top);
}

const Pass pass_eta_expand = {
    .name = "eta-expand",
    .summary = "adds the arguments that a function's result is always given",
    .rewrites = true,
    .needs = FACT_COUNTS,
    .turns = {may_expand, eta_expand},
};
