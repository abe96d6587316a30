/* Do blocks and list comprehensions. */
#include "passes/desugar/desugarer.h"

/* The statements of a block or comprehension from `index` on. */
typedef struct Remainder {
    const AstExpr *whole;
    guint index;
} Remainder;

static Span
span_from(const AstStmt *stmt, const AstExpr *whole)
{
    return stmt->span.start < whole->span.end ? span_join(stmt->span, whole->span) : whole->span;
}

/* `\pattern -> rest`, without the lambda's answer to a failed match. */
typedef struct Continuation {
    Vars params;
    Expr *body;
    Failure failure;
} Continuation;

static void
match_statement(Desugarer *desugarer, Continuation *continuation, AstStmt *stmt, Type *type,
                Continue *body, const Remainder *rest)
{
    Arms arms = VEC_OF(Arms, {VEC_OF(AstPats, stmt->pattern), body, rest});
    continuation->failure = (Failure){.span = span_from(stmt, rest->whole)};
    continuation->params = parameters_for(desugarer, arms, type, &continuation->failure);
    continuation->body =
        match_parameters(desugarer, continuation->params, arms, &continuation->failure);
}

static Expr *
atom_continuation(Desugarer *desugarer, const Continuation *continuation)
{
    return atom_of(
        desugarer, symbol("k"),
        expr_lambda(continuation->failure.span, continuation->params, continuation->body));
}

static Expr *continue_with_actions(Desugarer *desugarer, const void *data, Failure *failure);

static Expr *
call_fail(Desugarer *desugarer, const AstStmt *stmt, const Typed *block)
{
    Span span = stmt->pattern->span;
    g_autofree char *message =
        g_strconcat("Pattern match failure in do expression at ", describe_span(span), NULL);
    Expr *fail =
        known_ref(desugarer, span, "fail", VEC_OF(Types, block->types.items[0], block->type),
                  stmt->typed->evidence);
    return expr_call(span, fail, VEC_OF(Exprs, expr_literal(span, literal_string(message))));
}

static Expr *
open_action(Desugarer *desugarer, AstStmt *stmt, const Remainder *rest)
{
    const Typed *block = rest->whole->typed;
    Types types =
        core_types(desugarer, VEC_OF(Types, block->types.items[0], stmt->typed->type, block->type));
    Expr *action = atom_of(desugarer, symbol("act"), open_argument(desugarer, stmt->expr));
    Expr *after;
    if (stmt->kind == STMT_EXPR) {
        after = atom_of(desugarer, symbol("rest"), continue_with_actions(desugarer, rest, NULL));
    } else {
        Type *result = type_apply(types.items[0], VEC_FROM(types, 2));
        Continuation next;
        match_statement(desugarer, &next, stmt, type_function(types.items[1], result),
                        continue_with_actions, rest);
        if (next.failure.jumps.count > 0)
            next.body = or_else(next.body, &next.failure, call_fail(desugarer, stmt, block));
        after = atom_continuation(desugarer, &next);
    }
    Expr *method = known_ref(desugarer, stmt->span, stmt->kind == STMT_EXPR ? ">>" : ">>=", types,
                             block->evidence);
    return expr_call(span_from(stmt, rest->whole), method, VEC_OF(Exprs, action, after));
}

static Expr *
continue_with_actions(Desugarer *desugarer, const void *data, Failure *failure G_GNUC_UNUSED)
{
    const Remainder *remainder = data;
    AstStmts stmts = remainder->whole->stmts;
    AstStmt *stmt = stmts.items[remainder->index];
    Remainder rest = {remainder->whole, remainder->index + 1};
    if (rest.index == stmts.count)
        return desugar_expr(desugarer, stmt->expr);
    if (stmt->kind == STMT_LET)
        return desugar_block(desugarer, stmt->block, continue_with_actions, &rest, NULL);
    guint mark = desugarer->pending.count;
    return close_pending(desugarer, mark, open_action(desugarer, stmt, &rest));
}

Expr *
desugar_do(Desugarer *desugarer, const AstExpr *syntax)
{
    return continue_with_actions(desugarer, &(Remainder){syntax, 0}, NULL);
}

static Expr *continue_with_qualifiers(Desugarer *desugarer, const void *data, Failure *failure);

static Expr *
empty_list(Span span, const Type *type)
{
    return expr_con(span, universe->nil, type->args, (Exprs){0});
}

static Expr *
open_generator(Desugarer *desugarer, AstStmt *stmt, const Remainder *rest, Type *type)
{
    Expr *source = atom_expr(desugarer, stmt->expr);
    Type *element = expr_type(source)->args.items[0];
    Continuation each;
    match_statement(desugarer, &each, stmt, type_function(element, type), continue_with_qualifiers,
                    rest);
    if (each.failure.jumps.count > 0)
        each.body = or_else(each.body, &each.failure, empty_list(stmt->span, type));
    Expr *comprehend = known_ref(desugarer, stmt->span, "comprehend",
                                 VEC_OF(Types, element, type->args.items[0]), (Evidences){0});
    return expr_call(rest->whole->span, comprehend,
                     VEC_OF(Exprs, source, atom_continuation(desugarer, &each)));
}

static Expr *
open_qualifiers(Desugarer *desugarer, const Remainder *remainder)
{
    const AstExpr *whole = remainder->whole;
    Type *type = core_type(desugarer, whole->typed->type);
    if (remainder->index == whole->comprehension.stmts.count) {
        Expr *element = atom_expr(desugarer, whole->comprehension.element);
        return expr_con(element->span, universe->cons, type->args,
                        VEC_OF(Exprs, element, empty_list(element->span, type)));
    }
    AstStmt *stmt = whole->comprehension.stmts.items[remainder->index];
    Remainder rest = {whole, remainder->index + 1};
    switch (stmt->kind) {
    case STMT_EXPR: {
        Expr *condition = desugar_expr(desugarer, stmt->expr);
        return branch(stmt->span, condition, continue_with_qualifiers(desugarer, &rest, NULL),
                      empty_list(stmt->span, type), type);
    }
    case STMT_BIND:
        return open_generator(desugarer, stmt, &rest, type);
    case STMT_LET:
        return desugar_block(desugarer, stmt->block, continue_with_qualifiers, &rest, NULL);
    }
    g_assert_not_reached();
}

static Expr *
continue_with_qualifiers(Desugarer *desugarer, const void *data, Failure *failure G_GNUC_UNUSED)
{
    guint mark = desugarer->pending.count;
    return close_pending(desugarer, mark, open_qualifiers(desugarer, data));
}

Expr *
desugar_comprehension(Desugarer *desugarer, const AstExpr *syntax)
{
    return continue_with_qualifiers(desugarer, &(Remainder){syntax, 0}, NULL);
}
