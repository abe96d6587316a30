/* Do blocks and list comprehensions. Statements are collected from the last to the first. */
#include "core/query.h"
#include "print/rebuild/rebuilder.h"

static AstStmts
in_order(AstStmts reversed)
{
    AstStmts stmts = {0};
    FOR_EACH_REVERSED (stmt, reversed)
        DRAFT_PUSH(stmts, stmt);
    return stmts;
}

/* The lambda in `function source (\x -> rest)`, or NULL. */
static Expr *
continuation_of(const Expr *expr, const char *function)
{
    Expr *last = is_call_of(expr, function, 2) ? expr->call.args.items[1] : NULL;
    if (last == NULL || last->kind != EXPR_LAMBDA || last->lambda.params.count != 1)
        return NULL;
    return local_of(last->lambda.params.items[0])->is_section ? NULL : last;
}

static AstStmt *
bind_stmt(Rebuilder *rebuilder, const Expr *call, const Test *tests)
{
    const Var *param = call->call.args.items[1]->lambda.params.items[0];
    AstPat *pattern = row_pattern(rebuilder, tests, local_of(param));
    return build_bind_stmt(NOWHERE, pattern, tree_expr(rebuilder, call->call.args.items[0]));
}

static void
add_actions(Rebuilder *rebuilder, Expr *expr, AstStmts *reversed)
{
    Steps steps = take_steps(&expr);
    if (steps.count > 0) {
        add_actions(rebuilder, expr, reversed);
        DRAFT_PUSH(*reversed, build_let_stmt(NOWHERE, steps_block(rebuilder, steps)));
        return;
    }
    Strings comments = take_comments(rebuilder, expr->span);
    Expr *lambda = continuation_of(expr, ">>=");
    if (lambda != NULL) {
        Row row = single_row(lambda->lambda.params, lambda->lambda.body, (Miss){MISS_FAILS, NULL});
        add_actions(rebuilder, row.leaf, reversed);
        DRAFT_PUSH(*reversed, bind_stmt(rebuilder, expr, row.tests));
    } else if (is_call_of(expr, ">>", 2)) {
        add_actions(rebuilder, expr->call.args.items[1], reversed);
        DRAFT_PUSH(*reversed, build_expr_stmt(tree_expr(rebuilder, expr->call.args.items[0])));
    } else {
        DRAFT_PUSH(*reversed, build_expr_stmt(tree_expr(rebuilder, expr)));
    }
    VEC_LAST(*reversed)->comments = comments;
}

bool
is_do_block(const Expr *expr)
{
    return continuation_of(expr, ">>=") != NULL || is_call_of(expr, ">>", 2);
}

AstExpr *
do_syntax(Rebuilder *rebuilder, Expr *expr)
{
    AstStmts reversed = {0};
    add_actions(rebuilder, expr, &reversed);
    return build_do(NOWHERE, in_order(reversed));
}

static AstStmt *
generator(Var *var, AstExpr *source)
{
    return build_bind_stmt(NOWHERE, build_var_pattern(NOWHERE, var), source);
}

/* Draws the elements from any list. */
static AstExpr *
add_draw(AstExpr *list, AstStmts *reversed)
{
    Var *element = var_new(symbol("y"), NOWHERE, NULL);
    DRAFT_PUSH(*reversed, generator(element, list));
    return build_var(NOWHERE, element);
}

static AstExpr *
add_draw_from_call(AstExpr *source, AstExpr *function, AstStmts *reversed)
{
    Var *item = var_new(symbol("x"), NOWHERE, NULL);
    AstExpr *element =
        add_draw(apply_syntax(function, DRAFT_OF(AstExprs, build_var(NOWHERE, item))), reversed);
    DRAFT_PUSH(*reversed, generator(item, source));
    return element;
}

static AstExpr *add_qualifiers(Rebuilder *rebuilder, Expr *expr, AstStmts *reversed);

static AstExpr *
add_generator(Rebuilder *rebuilder, Expr *call, AstStmts *reversed)
{
    Expr *lambda = continuation_of(call, "comprehend");
    if (lambda != NULL) {
        Row row = single_row(lambda->lambda.params, lambda->lambda.body, (Miss){MISS_SKIPS, NULL});
        AstExpr *element = add_qualifiers(rebuilder, row.leaf, reversed);
        DRAFT_PUSH(*reversed, bind_stmt(rebuilder, call, row.tests));
        return element;
    }
    /* The function is named first, so that it is computed once. */
    Expr *given = call->call.args.items[1];
    AstExpr *function = tree_expr(rebuilder, given);
    AstExpr *source = tree_expr(rebuilder, call->call.args.items[0]);
    if (given->kind == EXPR_VAR)
        return add_draw_from_call(source, function, reversed);
    Var *name = var_new(symbol("f"), NOWHERE, NULL);
    AstExpr *element = add_draw_from_call(source, build_var(NOWHERE, name), reversed);
    DRAFT_PUSH(*reversed, generator(name, build_list(NOWHERE, DRAFT_OF(AstExprs, function))));
    return element;
}

/* Returns the element. */
static AstExpr *
add_qualifiers(Rebuilder *rebuilder, Expr *expr, AstStmts *reversed)
{
    Steps steps = take_steps(&expr);
    Expr *then, *otherwise;
    bool is_condition =
        as_condition(expr, &then, &otherwise) || as_comparison(expr, &then, &otherwise);
    AstExpr *element;
    if (steps.count > 0) {
        element = add_qualifiers(rebuilder, expr, reversed);
    } else if (is_call_of(expr, "comprehend", 2)) {
        element = add_generator(rebuilder, expr, reversed);
    } else if (is_con(expr, universe->cons) && is_con(expr->con.args.items[1], universe->nil)) {
        element = tree_expr(rebuilder, expr->con.args.items[0]);
    } else if (is_condition && (is_con(otherwise, universe->nil) || is_con(then, universe->nil))) {
        bool negated = !is_con(otherwise, universe->nil);
        element = add_qualifiers(rebuilder, negated ? otherwise : then, reversed);
        DRAFT_PUSH(*reversed, build_expr_stmt(condition_expr(rebuilder, expr, negated)));
    } else {
        element = add_draw(tree_expr(rebuilder, expr), reversed);
    }
    if (steps.count > 0)
        DRAFT_PUSH(*reversed, build_let_stmt(NOWHERE, steps_block(rebuilder, steps)));
    return element;
}

AstExpr *
comprehension_syntax(Rebuilder *rebuilder, Expr *expr)
{
    AstStmts reversed = {0};
    AstExpr *element = add_generator(rebuilder, expr, &reversed);
    return NEW_EXPR(AST_COMPREHENSION, NOWHERE, .comprehension = {element, in_order(reversed)});
}

AstExpr *
comprehend_function(void)
{
    Var *source = var_new(symbol("xs"), NOWHERE, NULL);
    Var *function = var_new(symbol("f"), NOWHERE, NULL);
    AstStmts reversed = {0};
    AstExpr *element =
        add_draw_from_call(build_var(NOWHERE, source), build_var(NOWHERE, function), &reversed);
    return build_lambda(
        NOWHERE,
        DRAFT_OF(AstPats, build_var_pattern(NOWHERE, source), build_var_pattern(NOWHERE, function)),
        NEW_EXPR(AST_COMPREHENSION, NOWHERE, .comprehension = {element, in_order(reversed)}));
}
