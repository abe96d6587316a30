/* Walks the syntax for what Core does not show: clauses, and the patterns in them. */
#include "advice/binder_index.h"
#include "rename/module.h"
#include "syntax/build.h"
#include "types/typed.h"

static void walk_expr(Written *written, const AstExpr *expr);
static void walk_block(Written *written, const AstBlock *block);

static void
walk_pattern(Written *written, AstPat *pattern)
{
    const Ident *binder = pattern_binder(pattern);
    if (binder != NULL)
        map_put(&written->bound_names, binder->text->id, binder);
    if (pattern->kind == PAT_BANG)
        VEC_PUSH(written->bangs, pattern);
    else if (pattern->kind == PAT_CON || pattern->kind == PAT_RECORD)
        VEC_PUSH(written->constructors, pattern);
    else if (pattern->kind == PAT_VIEW)
        walk_expr(written, pattern->view.function);
    AstPats parts = pattern_parts(pattern);
    FOR_EACH (part, parts)
        walk_pattern(written, part);
}

/* Under `~`, or in a pattern binding, a bang would wait for the match. */
static void
note_plain_variables(Written *written, AstPat *pattern)
{
    if (pattern->kind == PAT_VAR)
        map_put(&written->plain_patterns, pattern->name.span.start, pattern);
    if (pattern->kind == PAT_LAZY || pattern->kind == PAT_ANNOTATED || pattern->kind == PAT_VIEW ||
        (pattern->kind == PAT_BANG && pattern->inner->kind == PAT_VAR))
        return;
    AstPats parts = pattern_parts(pattern);
    FOR_EACH (part, parts) {
        bool is_pun = pattern->kind == PAT_RECORD &&
                      (pattern->record.wildcard ||
                       part->span.start <= pattern->record.fields.items[part_at].field.span.start);
        if (!is_pun)
            note_plain_variables(written, part);
    }
}

static bool
is_operation(const AstExpr *expr, const char *name)
{
    return expr->kind == AST_APPLY && expr->apply.infix && expr->apply.function->kind == AST_VAR &&
           var_is_known(expr->apply.function->name.var, name);
}

static void
note_loose(Written *written, const AstExpr *expr)
{
    if (expr->kind == AST_APPLY && (!expr->apply.infix || is_operation(expr, "$")))
        map_put(&written->loose_calls, span_key(VEC_LAST(expr->apply.args)->span), expr);
}

/* For a place that takes any expression without parentheses. */
static void
walk_loose(Written *written, const AstExpr *expr)
{
    note_loose(written, expr);
    walk_expr(written, expr);
}

/* `dropper` is the pattern `_` that takes the action's result, or else the action itself. */
static void
note_discard(Written *written, const AstExpr *action, const Span *dropper)
{
    const AstExpr *head = is_operation(action, "$") ? action->apply.args.items[0] : action;
    while (head->kind == AST_APPLY && !head->apply.infix)
        head = head->apply.function;
    if (head->kind == AST_VAR)
        map_put(&written->discards, head->span.start,
                NEW_WITH(Span, dropper->start, action->span.start));
}

static void
note_dropped_operand(Written *written, const AstExpr *call)
{
    const AstExpr *function =
        is_operation(call, "$") ? call->apply.args.items[0] : call->apply.function;
    bool is_void = function->kind == AST_VAR && var_is_known(function->name.var, "void");
    const AstExpr *action = is_void ? VEC_LAST(call->apply.args) : call->apply.args.items[0];
    if (is_void || is_operation(call, ">>") || is_operation(call, "*>"))
        note_discard(written, action, &action->span);
}

static void
note_discards(Written *written, AstStmts statements)
{
    for (guint i = 0; i + 1 < statements.count; i++) {
        const AstStmt *statement = statements.items[i];
        if (statement->kind == STMT_EXPR)
            note_discard(written, statement->expr, &statement->expr->span);
        else if (statement->kind == STMT_BIND && statement->pattern->kind == PAT_WILDCARD)
            note_discard(written, statement->expr, &statement->pattern->span);
    }
}

static void
walk_statements(Written *written, AstStmts statements)
{
    FOR_EACH (statement, statements) {
        if (statement->kind == STMT_BIND) {
            walk_pattern(written, statement->pattern);
            note_plain_variables(written, statement->pattern);
        }
        if (statement->kind == STMT_LET)
            walk_block(written, statement->block);
        else
            walk_loose(written, statement->expr);
    }
}

static void
walk_bodies(Written *written, AstGuardeds bodies)
{
    FOR_EACH (guarded, bodies) {
        walk_statements(written, guarded.guards);
        walk_loose(written, guarded.body);
    }
}

/* `function` is nowhere for the alternatives of a case. */
static void
walk_clauses(Written *written, Span function, AstClauses clauses)
{
    if (function.start != 0 && clauses.count > 0 && clauses.items[0]->patterns.count > 0)
        map_put(&written->clauses, map_pair_key(function.start, function.end),
                NEW_COPY(AstClauses, &clauses));
    FOR_EACH (clause, clauses) {
        FOR_EACH (pattern, clause->patterns) {
            walk_pattern(written, pattern);
            note_plain_variables(written, pattern);
        }
        walk_bodies(written, clause->bodies);
        walk_block(written, clause->where);
    }
}

static void
walk_all(Written *written, AstExprs exprs)
{
    FOR_EACH (expr, exprs)
        walk_expr(written, expr);
}

static void
walk_expr(Written *written, const AstExpr *expr)
{
    if (expr == NULL)
        return;
    if (expr->parenthesised)
        note_loose(written, expr);
    switch (expr->kind) {
    case AST_APPLY:
        note_dropped_operand(written, expr);
        if (is_operation(expr, "$"))
            note_loose(written, expr->apply.args.items[1]);
        if (!expr->apply.infix && expr->apply.function->kind == AST_VAR &&
            name_is_imported(expr->apply.function->name.entity))
            VEC_PUSH(written->library_calls, (AstExpr *)expr);
        walk_expr(written, expr->apply.function);
        return walk_all(written, expr->apply.args);
    case AST_TYPE_APPLY:
    case AST_ANNOTATED:
        return walk_expr(written, expr->annotated.expr);
    case AST_NEGATE:
        return walk_expr(written, expr->negated);
    case AST_LEFT_SECTION:
    case AST_RIGHT_SECTION:
        walk_expr(written, expr->section.operator);
        return walk_expr(written, expr->section.operand);
    case AST_LAMBDA:
        return walk_clauses(written, expr->span, VEC_OF(AstClauses, expr->lambda));
    case AST_LAMBDA_CASE:
        return walk_clauses(written, expr->span, expr->match.alts);
    case AST_CASE:
        walk_expr(written, expr->match.scrutinee);
        return walk_clauses(written, (Span){0}, expr->match.alts);
    case AST_LET:
        walk_block(written, expr->let.block);
        return walk_loose(written, expr->let.body);
    case AST_IF:
        walk_expr(written, expr->branch.condition);
        walk_loose(written, expr->branch.then);
        return walk_loose(written, expr->branch.otherwise);
    case AST_MULTI_IF:
        return walk_bodies(written, expr->ways);
    case AST_DO:
        note_discards(written, expr->stmts);
        return walk_statements(written, expr->stmts);
    case AST_COMPREHENSION:
        walk_expr(written, expr->comprehension.element);
        return walk_statements(written, expr->comprehension.stmts);
    case AST_TUPLE:
    case AST_UNBOXED_TUPLE:
    case AST_LIST:
        return walk_all(written, expr->items);
    case AST_RANGE:
        walk_expr(written, expr->range.from);
        walk_expr(written, expr->range.then);
        return walk_expr(written, expr->range.to);
    case AST_CONSTRUCT:
    case AST_UPDATE:
        walk_expr(written, expr->record.subject);
        FOR_EACH (field, expr->record.fields)
            walk_expr(written, field.value);
        return;
    case AST_VAR:
        VEC_PUSH(written->names, expr->name);
        return;
    case AST_CON:
    case AST_LITERAL:
    case AST_CHAIN:
    case AST_PATTERN:
        return;
    }
}

static void
walk_block(Written *written, const AstBlock *block)
{
    if (block == NULL)
        return;
    FOR_EACH (binding, block->bindings) {
        FOR_EACH (binder, binding->binders) {
            map_put(&written->bindings, binder.var->name.span.start, binding);
            if (binder.var->global == NULL)
                map_put(&written->bound_names, binder.var->name.text->id, binding);
        }
        AstPat *pattern = binding->pattern;
        if (pattern != NULL && pattern->kind == PAT_BANG) {
            VEC_PUSH(written->strict_bindings, binding);
            pattern = pattern->inner;
        }
        if (pattern != NULL)
            walk_pattern(written, pattern);
        walk_clauses(written, binding->span, binding->clauses);
    }
}

void
index_syntax(Written *written, Modules modules)
{
    FOR_EACH (module, modules) {
        walk_block(written, module->syntax->body);
        FOR_EACH (decl, module->syntax->body->decls)
            walk_block(written, ast_members(decl));
    }
}
