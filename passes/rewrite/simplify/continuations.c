/* Case of case: shares a continuation between branches, with a join point for each alternative. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/simplify/simplifier.h"

enum {
    MOST_TAILS_INSPECTED = 64,
};

Type *
cont_result_type(Type *value, const Cont *cont)
{
    for (; cont != NULL; cont = cont->next) {
        FOR_INDEX (i, cont->args)
            value = value->args.items[1];
        if (cont->kind != CONT_APPLY)
            value = expr_type(cont->node);
    }
    return value;
}

/* Whether some branch ends in a constructor or a literal. It looks at only so many. */
static bool
has_known_result(const Expr *expr, guint *fuel)
{
    for (; expr->kind == EXPR_LET && *fuel > 0; expr = expr->let.body, --*fuel) {
        const Binding *first = expr->let.bindings.items[0];
        if (first->var->occurrence.join_point && has_known_result(first->value->lambda.body, fuel))
            return true;
    }
    if (expr->kind != EXPR_CASE)
        return expr_without_casts(expr)->kind == EXPR_CON || expr->kind == EXPR_LITERAL;
    FOR_EACH (alt, expr->match.alts) {
        if (*fuel == 0)
            break;
        --*fuel;
        if (has_known_result(alt.body, fuel))
            return true;
    }
    return false;
}

static bool
is_worth_pushing(Expr *branching, const Cont *cont)
{
    if (cont->kind != CONT_SELECT || cont->duplicable)
        return true;
    Alts alts = cont->node->match.alts;
    FOR_EACH (alt, alts)
        if (alt.tyvars.count + alt.givens.count > 0)
            return false;
    /* A join point cannot be given an unboxed tuple whole. */
    const Var *binder = cont->node->match.binder;
    if (binder->occurrence.count > 0 && type_is_unboxed_tuple(binder->type))
        return false;
    guint fuel = MOST_TAILS_INSPECTED;
    return branching != NULL && alts.count > 0 && !alt_is_default(&alts.items[0]) &&
           has_known_result(branching, &fuel);
}

/* Only the first case that awaits the value can learn from a branch. */
static Expr *
branching_after(Expr *branching, const Cont *cont)
{
    return cont->kind == CONT_SELECT ? NULL : branching;
}

bool
all_is_pushed(Expr *branching, const Cont *cont)
{
    for (; cont != NULL && !cont->duplicable;
         branching = branching_after(branching, cont), cont = cont->next)
        if (!is_worth_pushing(branching, cont))
            return false;
    return true;
}

/* Returns an alternative like `alt` that only jumps to its body. */
static Alt
jumping_alternative(Simplifier *simplifier, Block *block, const Expr *match, Var *new_binder,
                    Alt alt, const Cont *next)
{
    Span span = alt.body->span;
    g_auto(Cloner) cloner = cloner_new();
    Alt jumping = alt;
    jumping.fields = clone_binders(&cloner, alt.fields);
    Vars params = {0};
    Exprs args = {0};
    FOR_INDEX (i, alt.fields) {
        if (alt.fields.items[i]->occurrence.count > 0) {
            VEC_PUSH(params, alt.fields.items[i]);
            VEC_PUSH(args, expr_var(span, jumping.fields.items[i]));
        }
    }
    /* Each join point needs a binder of its own for the whole value. */
    Var *binder = match->match.binder;
    if (binder->occurrence.count > 0) {
        Var *own = clone_binder(&cloner, binder);
        enter_binder(simplifier, binder)->replacement = expr_var(span, own);
        VEC_PUSH(params, own);
        VEC_PUSH(args, expr_var(span, new_binder));
    }
    if (params.count == 0) {
        VEC_PUSH(params, var_new(symbol("u"), span, tuple_tycon(0)->bare));
        VEC_PUSH(args, expr_unit(span));
    }
    Var *join = var_new(symbol("next"), span, NULL);
    bind_join_point(
        simplifier, block,
        binding_new(join, (TyVars){0}, (Givens){0}, expr_lambda(span, params, alt.body)), next);
    join->occurrence.join_point = true;
    jumping.body = expr_call(span, expr_var(span, join), args);
    return jumping;
}

static const Cont *
duplicable_select(Simplifier *simplifier, Block *block, Expr *match, const Cont *next)
{
    Var *binder = var_new(match->match.binder->name.text, match->match.binder->name.span,
                          match->match.binder->type);
    binder->occurrence = match->match.binder->occurrence;
    Type *type = cont_result_type(match->match.type, next);
    Alts alts = VEC_SIZED(Alts, match->match.alts.count);
    FOR_INDEX (i, alts)
        alts.items[i] =
            jumping_alternative(simplifier, block, match, binder, match->match.alts.items[i], next);
    Cont *select =
        cont_new(simplifier, CONT_SELECT,
                 expr_case(match->span, expr_unit(match->span), binder, alts, type), NULL);
    select->duplicable = true;
    simplifier->progressed = true;
    return select;
}

const Cont *
make_duplicable(Simplifier *simplifier, Block *block, Expr *branching, const Cont *cont,
                const Cont **rest)
{
    if (cont == NULL || cont->duplicable)
        return cont;
    if (!is_worth_pushing(branching, cont)) {
        *rest = cont;
        return NULL;
    }
    const Cont *next =
        make_duplicable(simplifier, block, branching_after(branching, cont), cont->next, rest);
    if (cont->kind == CONT_SELECT)
        return duplicable_select(simplifier, block, cont->node, next);
    Cont *copy = cont_new(simplifier, cont->kind, cont->node, next);
    copy->args = cont->args;
    copy->duplicable = true;
    return copy;
}
