/* Clauses, guards and statements: the places where patterns scope over code. */
#include "types/checker.h"

/* In a comprehension, a statement binds each element of a list; in a guard, the value itself. */
static void
check_qualifiers(Checker *checker, AstStmts stmts, bool over_lists)
{
    FOR_EACH (stmt, stmts) {
        checker->span = stmt->span;
        switch (stmt->kind) {
        case STMT_EXPR:
            check_expr(checker, stmt->expr, library_type(checker, "Bool"));
            break;
        case STMT_BIND: {
            Type *type = new_type(checker, over_lists ? RANGE_LIFTED : RANGE_HIGHER_RANK_TOO);
            check_expr(checker, stmt->expr, over_lists ? type_list(type) : type);
            check_pattern(checker, stmt->pattern, type, PATTERN_MATCHED);
            break;
        }
        case STMT_LET:
            check_block(checker, stmt->block);
            break;
        }
    }
}

void
check_guarded(Checker *checker, AstGuardeds bodies, Type *result)
{
    Scope outer = checker->scope;
    FOR_EACH (guarded, bodies) {
        check_qualifiers(checker, guarded.guards, false);
        check_expr(checker, guarded.body, result);
        checker->scope = outer;
    }
}

void
check_comprehension(Checker *checker, const AstExpr *expr, Type *element)
{
    Scope outer = checker->scope;
    check_qualifiers(checker, expr->comprehension.stmts, true);
    check_expr(checker, expr->comprehension.element, element);
    checker->scope = outer;
}

void
check_clause(Checker *checker, const AstClause *clause, Types params, Type *result)
{
    Scope outer = checker->scope;
    FOR_INDEX (i, params)
        check_pattern(checker, clause->patterns.items[i], params.items[i], PATTERN_MATCHED);
    check_block(checker, clause->where);
    check_guarded(checker, clause->bodies, result);
    checker->scope = outer;
}

/* An annotation is the only way for a parameter to be inferred polymorphic. */
static Type *
function_taking(Checker *checker, AstPat *pattern, Type *type)
{
    Type *annotation = pattern_annotation(checker, pattern);
    if (annotation != NULL && is_bare_meta(resolve(type)))
        try_unify(checker, type,
                  type_function(annotation, new_type(checker, RANGE_HIGHER_RANK_TOO)));
    return as_function(checker, type);
}

void
check_clauses(Checker *checker, Span span, AstClauses clauses, Type *type)
{
    AstPats patterns = clauses.items[0]->patterns;
    Types params = {0};
    Type *result = type;
    FOR_EACH (pattern, patterns) {
        Type *function = function_taking(checker, pattern, result);
        if (function == NULL) {
            type_error(checker, span, "expected type '%s', but found a function of %u parameter%s",
                       show_type(checker, type), patterns.count, patterns.count == 1 ? "" : "s");
            function = function_taking(checker, pattern, new_type(checker, RANGE_HIGHER_RANK_TOO));
        }
        VEC_PUSH_IN(&checker->scratch, params, function->args.items[0]);
        result = function->args.items[1];
    }
    FOR_EACH (clause, clauses)
        check_clause(checker, clause, params, result);
}

/* Only a block with an action before its last needs a monad. */
static Type *
monad_of(Checker *checker, AstExpr *expr, Type *expected)
{
    Typed *typed = typed_at(&expr->typed);
    if (typed->type != NULL)
        return typed->types.items[0];
    typed->type = new_type(checker, RANGE_LIFTED);
    Type *monad = new_meta(checker, type_function(star_kind(), star_kind()), RANGE_LIFTED);
    expect_type(checker, expr->span, expected, type_apply(monad, VEC_OF(Types, typed->type)));
    typed->types = VEC_OF(Types, monad);
    Origin origin = {expr->span, "this do block", NULL};
    typed->evidence = VEC_OF(Evidences, want_class(checker, "Monad", monad, origin));
    return monad;
}

static void
check_action(Checker *checker, AstStmt *stmt, Type *monad)
{
    Typed *typed = typed_at(&stmt->typed);
    typed->type = new_type(checker, RANGE_LIFTED);
    check_expr(checker, stmt->expr, type_apply(monad, VEC_OF(Types, typed->type)));
    if (stmt->kind != STMT_BIND)
        return;
    if (pattern_can_fail(stmt->pattern)) {
        Origin origin = {stmt->pattern->span, "a pattern that can fail", NULL};
        typed->evidence = VEC_OF(Evidences, want_class(checker, "MonadFail", monad, origin));
    }
    check_pattern(checker, stmt->pattern, typed->type, PATTERN_MATCHED);
}

void
check_do(Checker *checker, AstExpr *expr, Type *expected)
{
    Scope outer = checker->scope;
    AstStmts before_last = VEC_SLICE(expr->stmts, 0, expr->stmts.count - 1);
    FOR_EACH (stmt, before_last) {
        if (stmt->kind == STMT_LET)
            check_block(checker, stmt->block);
        else
            check_action(checker, stmt, monad_of(checker, expr, expected));
    }
    check_expr(checker, VEC_LAST(expr->stmts)->expr, expected);
    checker->scope = outer;
}
