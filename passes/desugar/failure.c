/* Falling through from a failed pattern or guard, without copying the code that comes next. */
#include "passes/desugar/desugarer.h"

Expr *
jump(Failure *failure)
{
    Span span = failure->span;
    if (failure->join == NULL)
        failure->join =
            temporary(symbol("next"), span, type_function(tuple_tycon(0)->bare, failure->type));
    /* At full size, since or_else may overwrite it with any other node. */
    Expr *call = NEW_WITH(Expr, .kind = EXPR_CALL, .span = span,
                          .call = {expr_var(span, failure->join), VEC_OF(Exprs, expr_unit(span))});
    VEC_PUSH(failure->jumps, call);
    return call;
}

static void
overwrite(Expr *place, const Expr *with)
{
    *place = (Expr){.kind = with->kind, .span = with->span};
    switch (with->kind) {
    case EXPR_VAR:
        place->ref = with->ref;
        return;
    case EXPR_LITERAL:
        place->literal = with->literal;
        return;
    case EXPR_CON:
        place->con = with->con;
        return;
    case EXPR_CALL:
        place->call = with->call;
        return;
    case EXPR_LAMBDA:
        place->lambda = with->lambda;
        return;
    case EXPR_LET:
        place->let = with->let;
        return;
    case EXPR_CASE:
        place->match = with->match;
        return;
    case EXPR_CAST:
        place->cast = with->cast;
        return;
    }
}

Expr *
or_else(Expr *attempt, Failure *failure, Expr *fallback)
{
    if (failure->jumps.count == 1) {
        overwrite(failure->jumps.items[0], fallback);
        return attempt;
    }
    /* Code that nothing reaches is kept too, since it binds written variables. */
    if (failure->join == NULL)
        jump(failure);
    failure->join->name.span = fallback->span;
    Var *unit = temporary(NULL, fallback->span, tuple_tycon(0)->bare);
    return expr_let(attempt->span, failure->join,
                    expr_lambda(fallback->span, VEC_OF(Vars, unit), fallback), attempt);
}

Expr *
pattern_error(Desugarer *desugarer, Span span, Type *type, const char *what)
{
    return raise_error(desugarer, span, "patternFail", type, "%s: Non-exhaustive patterns in %s\n",
                       describe_span(span), what);
}

Expr *
or_pattern_error(Desugarer *desugarer, Expr *attempt, Failure *failure, const char *what)
{
    if (failure->jumps.count == 0)
        return attempt;
    return or_else(attempt, failure, pattern_error(desugarer, failure->span, failure->type, what));
}
