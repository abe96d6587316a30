/* Clauses, case alternatives and guards. */
#include "passes/desugar/desugarer.h"

static bool
is_surely_true(const AstExpr *condition)
{
    return (condition->kind == AST_VAR && var_is_known(condition->name.var, "otherwise")) ||
           (condition->kind == AST_CON && condition->name.con == known_con("True"));
}

static Expr *
continue_with_guards(Desugarer *desugarer, const void *data, Failure *failure)
{
    const AstGuarded *guarded = data;
    if (guarded->guards.count == 0)
        return desugar_expr(desugarer, guarded->body);
    const AstStmt *guard = guarded->guards.items[0];
    AstGuarded rest = {VEC_FROM(guarded->guards, 1), guarded->body};
    switch (guard->kind) {
    case STMT_EXPR: {
        if (is_surely_true(guard->expr))
            return continue_with_guards(desugarer, &rest, failure);
        Expr *condition = desugar_expr(desugarer, guard->expr);
        Expr *then = continue_with_guards(desugarer, &rest, failure);
        return branch(span_join(guard->span, guarded->body->span), condition, then, jump(failure),
                      failure->type);
    }
    case STMT_BIND:
        return match_one(desugarer, desugar_expr(desugarer, guard->expr), guard->pattern,
                         continue_with_guards, &rest, failure);
    case STMT_LET:
        return desugar_block(desugarer, guard->block, continue_with_guards, &rest, failure);
    }
    g_assert_not_reached();
}

static Expr *
continue_with_bodies(Desugarer *desugarer, const void *data, Failure *failure)
{
    const AstGuardeds *bodies = data;
    if (bodies->count == 1)
        return continue_with_guards(desugarer, &bodies->items[0], failure);
    Failure next = {.type = failure->type, .span = failure->span};
    Expr *attempt = continue_with_guards(desugarer, &bodies->items[0], &next);
    AstGuardeds rest = VEC_FROM(*bodies, 1);
    return or_else(attempt, &next, continue_with_bodies(desugarer, &rest, failure));
}

static Expr *
continue_with_clause(Desugarer *desugarer, const void *data, Failure *failure)
{
    const AstClause *clause = data;
    return desugar_block(desugarer, clause->where, continue_with_bodies, &clause->bodies, failure);
}

static Arms
arms_of(Desugarer *desugarer, AstClauses clauses)
{
    Arms arms = {0};
    FOR_EACH (clause, clauses)
        VEC_PUSH_IN(&desugarer->scratch, arms,
                    (Arm){clause->patterns, continue_with_clause, clause});
    return arms;
}

Expr *
desugar_clauses(Desugarer *desugarer, Span span, AstClauses clauses, Type *type, const char *what)
{
    Arms arms = arms_of(desugarer, clauses);
    Failure failure = {.span = span};
    Vars params = parameters_for(desugarer, arms, type, &failure);
    Expr *body = match_parameters(desugarer, params, arms, &failure);
    return expr_lambda(span, params, or_pattern_error(desugarer, body, &failure, what));
}

Expr *
desugar_case(Desugarer *desugarer, Span span, Expr *subject, AstClauses alts, Type *type)
{
    if (alts.count == 0) {
        Var *binder = temporary(NULL, subject->span, expr_type(subject));
        return expr_force(span, binder, subject, pattern_error(desugarer, span, type, "case"));
    }
    Failure failure = {.type = type, .span = span};
    Expr *body = match_arms(desugarer, VEC_OF(Exprs, subject), arms_of(desugarer, alts), &failure);
    return or_pattern_error(desugarer, body, &failure, "case");
}

Expr *
desugar_multi_if(Desugarer *desugarer, const AstExpr *syntax)
{
    Failure failure = {.type = core_type(desugarer, syntax->typed->type), .span = syntax->span};
    Expr *body = continue_with_bodies(desugarer, &syntax->ways, &failure);
    return or_pattern_error(desugarer, body, &failure, "multi-way if");
}
