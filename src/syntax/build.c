/* Constructors of syntax trees. */
#include "syntax/build.h"

Arena *syntax_arena = &lasting_arena;

Ident
ident_of(Span span, Name *entity)
{
    return (Ident){.text = entity->text, .span = span, .entity = entity};
}

const char *
decimal_digits(guint64 number, DigitBuffer buffer)
{
    char *start = buffer + sizeof(DigitBuffer) - 1;
    *start = '\0';
    do
        *--start = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    return start;
}

AstLiteral *
build_integer_literal(gint64 value)
{
    guint64 magnitude = value < 0 ? -(guint64)value : (guint64)value;
    return NEW_NODE(AstLiteral, .kind = LIT_INTEGER, .negative = value < 0,
                    .digits = symbol(decimal_digits(magnitude, (DigitBuffer){0})));
}

AstLiteral *
build_string_literal(const char *utf8)
{
    AstLiteral *literal = NEW_NODE(AstLiteral, .kind = LIT_STRING);
    for (const char *at = utf8; *at != '\0'; at = g_utf8_next_char(at))
        VEC_PUSH_IN(syntax_arena, literal->chars, g_utf8_get_char(at));
    return literal;
}

AstExpr *
build_var(Span span, Var *var)
{
    return NEW_EXPR(AST_VAR, span, .name = ident_of(span, &var->name));
}

AstExpr *
build_con(Span span, DataCon *con)
{
    return NEW_EXPR(AST_CON, span, .name = ident_of(span, &con->name));
}

AstExpr *
build_literal(Span span, AstLiteral *literal)
{
    if (!literal->negative || literal->hashes > 0)
        return NEW_EXPR(AST_LITERAL, span, .literal = literal);
    AstLiteral *magnitude = ARENA_NEW_COPY(syntax_arena, AstLiteral, literal);
    magnitude->negative = false;
    return NEW_EXPR(AST_NEGATE, span, .negated = build_literal(span, magnitude));
}

AstExpr *
build_integer(Span span, gint64 value)
{
    return build_literal(span, build_integer_literal(value));
}

AstExpr *
build_string(Span span, const char *utf8)
{
    return build_literal(span, build_string_literal(utf8));
}

AstExpr *
build_apply(Span span, AstExpr *function, AstExprs args)
{
    return args.count == 0 ? function : NEW_EXPR(AST_APPLY, span, .apply = {function, args, false});
}

AstExpr *
build_infix(Span span, AstExpr *left, AstExpr *function, AstExpr *right)
{
    return NEW_EXPR(AST_APPLY, span,
                    .apply = {function, VEC_OF_IN(syntax_arena, AstExprs, left, right), true});
}

AstExpr *
build_lambda(Span span, AstPats patterns, AstExpr *body)
{
    return NEW_EXPR(AST_LAMBDA, span, .lambda = build_clause(span, patterns, body));
}

AstExpr *
build_case(Span span, AstExpr *scrutinee, AstClauses alts)
{
    return NEW_EXPR(AST_CASE, span, .match = {scrutinee, alts});
}

AstExpr *
build_if(Span span, AstExpr *condition, AstExpr *then, AstExpr *otherwise)
{
    return NEW_EXPR(AST_IF, span, .branch = {condition, then, otherwise});
}

AstExpr *
build_do(Span span, AstStmts stmts)
{
    return NEW_EXPR(AST_DO, span, .stmts = stmts);
}

static DataCon *
unit_con(void)
{
    return tuple_tycon(0)->constructors.items[0];
}

AstExpr *
build_tuple(Span span, AstExprs items)
{
    if (items.count == 0)
        return build_con(span, unit_con());
    return items.count == 1 ? items.items[0] : NEW_EXPR(AST_TUPLE, span, .items = items);
}

AstExpr *
build_list(Span span, AstExprs items)
{
    return items.count == 0 ? build_con(span, universe->nil)
                            : NEW_EXPR(AST_LIST, span, .items = items);
}

AstPat *
build_wildcard(Span span)
{
    return NEW_PAT(PAT_WILDCARD, span, .typed = NULL);
}

AstPat *
build_var_pattern(Span span, Var *var)
{
    return NEW_PAT(PAT_VAR, span, .name = ident_of(span, &var->name));
}

AstPat *
build_con_pattern(Span span, DataCon *con, AstPats args)
{
    return NEW_PAT(PAT_CON, span, .con = {.name = ident_of(span, &con->name), .args = args});
}

AstPat *
build_literal_pattern(Span span, AstLiteral *literal)
{
    return NEW_PAT(PAT_LITERAL, span, .literal = literal);
}

AstPat *
build_tuple_pattern(Span span, AstPats items)
{
    if (items.count == 0)
        return build_con_pattern(span, unit_con(), items);
    return items.count == 1 ? items.items[0] : NEW_PAT(PAT_TUPLE, span, .items = items);
}

AstStmt *
build_expr_stmt(AstExpr *expr)
{
    return NEW_NODE(AstStmt, .kind = STMT_EXPR, .span = expr->span, .expr = expr);
}

AstStmt *
build_bind_stmt(Span span, AstPat *pattern, AstExpr *expr)
{
    return NEW_NODE(AstStmt, .kind = STMT_BIND, .span = span, .pattern = pattern, .expr = expr);
}

AstStmt *
build_let_stmt(Span span, AstBlock *block)
{
    return NEW_NODE(AstStmt, .kind = STMT_LET, .span = span, .block = block);
}

AstClause *
build_clause(Span span, AstPats patterns, AstExpr *body)
{
    return NEW_NODE(AstClause, .span = span, .patterns = patterns,
                    .bodies = VEC_OF_IN(syntax_arena, AstGuardeds, {.body = body}));
}

AstBinding *
build_function(Span span, Var *var, AstClauses clauses)
{
    return NEW_NODE(AstBinding, .span = span,
                    .binders = VEC_OF_IN(syntax_arena, AstBinders, {.var = var}),
                    .clauses = clauses);
}

AstType *
build_tycon(Span span, TyCon *con)
{
    return NEW_TYPE(TY_CON, span, .name = ident_of(span, &con->name));
}

AstType *
build_type_apply(Span span, AstType *head, AstTypes args)
{
    if (args.count == 0)
        return head;
    if (head->kind != TY_APPLY)
        return NEW_TYPE(TY_APPLY, span, .apply = {head, args});
    AstTypes all = VEC_FROM(head->apply.args, 0);
    VEC_APPEND(all, args);
    return NEW_TYPE(TY_APPLY, span, .apply = {head->apply.head, all});
}

static AstTypes
copy_types(AstTypes types)
{
    AstTypes copies = VEC_SIZED(AstTypes, types.count);
    FOR_INDEX (i, types)
        copies.items[i] = ast_type_copy(types.items[i]);
    return copies;
}

AstType *
ast_type_copy(const AstType *type)
{
    AstType *copy = NEW_COPY(AstType, type);
    switch (type->kind) {
    case TY_VAR:
    case TY_CON:
    case TY_WILDCARD:
        break;
    case TY_APPLY:
        copy->apply.head = ast_type_copy(type->apply.head);
        copy->apply.args = copy_types(type->apply.args);
        break;
    case TY_FORALL:
        copy->forall.vars = (AstTyVars){0};
        FOR_EACH (var, type->forall.vars)
            VEC_PUSH(copy->forall.vars,
                     (AstTyVar){var.name, var.kind != NULL ? ast_type_copy(var.kind) : NULL});
        copy->forall.context = copy_types(type->forall.context);
        copy->forall.body = ast_type_copy(type->forall.body);
        break;
    case TY_KINDED:
        copy->kinded.type = ast_type_copy(type->kinded.type);
        copy->kinded.kind = ast_type_copy(type->kinded.kind);
        break;
    }
    return copy;
}
