/* Converts expressions to patterns, and types to contexts and heads. */
#include "syntax/actions.h"
#include "syntax/build.h"

static AstPat *
not_a_pattern(Parser *parser, Span span, const char *what)
{
    parser_error(parser, span, "%s cannot be a pattern", what);
    return build_wildcard(span);
}

static AstPat *
negative_pattern(Parser *parser, const AstExpr *minus, const AstExpr *number)
{
    Span span = span_join(minus->span, number->span);
    if (number->kind != AST_LITERAL || number->parenthesised || number->literal->hashes > 0 ||
        (number->literal->kind != LIT_INTEGER && number->literal->kind != LIT_FRACTIONAL))
        return not_a_pattern(parser, span, "the negation of anything but a number");
    number->literal->negative = true;
    return build_literal_pattern(span, number->literal);
}

static AstPat *
chain_as_pattern(Parser *parser, AstLinks chain)
{
    Span span = span_join(chain.items[0].expr->span, VEC_LAST(chain).expr->span);
    AstPat *pattern = NEW_PAT(PAT_CHAIN, span, .typed = NULL);
    FOR_INDEX (i, chain) {
        AstExpr *expr = chain.items[i].expr;
        switch (chain.items[i].kind) {
        case LINK_OPERAND:
            VEC_PUSH(pattern->con.args, expr_as_pattern(parser, expr));
            break;
        case LINK_MINUS:
            VEC_PUSH(pattern->con.args, negative_pattern(parser, expr, chain.items[++i].expr));
            break;
        case LINK_OPERATOR:
            if (symbol_is(expr->name.text, "@"))
                return not_a_pattern(parser, span, "an '@' with a space beside it");
            if (expr->kind != AST_CON)
                return not_a_pattern(parser, span,
                                     lasting_printf("a use of '%s'", expr->name.text->text));
            VEC_PUSH(pattern->con.operators, expr->name);
            break;
        }
    }
    return pattern->con.args.count == 1 ? pattern->con.args.items[0] : pattern;
}

static AstPat *
record_as_pattern(Parser *parser, const AstExpr *expr)
{
    AstPat *pattern =
        NEW_PAT(PAT_RECORD, expr->span,
                .record = {.name = expr->record.subject->name, .wildcard = expr->record.wildcard});
    FOR_EACH (field, expr->record.fields)
        VEC_PUSH(pattern->record.fields,
                 (AstFieldPat){field.field, .pattern = expr_as_pattern(parser, field.value)});
    return pattern;
}

static AstPat *
items_as_pattern(Parser *parser, AstPatKind kind, const AstExpr *expr)
{
    FOR_EACH (item, expr->items)
        if (item == NULL)
            return not_a_pattern(parser, expr->span, "a tuple with a missing part");
    return NEW_PAT(kind, expr->span, .items = exprs_as_patterns(parser, expr->items));
}

AstPat *
expr_as_pattern(Parser *parser, AstExpr *expr)
{
    Span span = expr->span;
    switch (expr->kind) {
    case AST_PATTERN:
        return expr->pattern;
    case AST_VAR:
        return NEW_PAT(PAT_VAR, span, .name = expr->name);
    case AST_CON:
        return NEW_PAT(PAT_CON, span, .con = {.name = expr->name});
    case AST_LITERAL:
        return build_literal_pattern(span, expr->literal);
    case AST_APPLY:
        if (expr->apply.function->kind != AST_CON)
            return not_a_pattern(parser, span, "the application of a function");
        return NEW_PAT(
            PAT_CON, span,
            .con = {expr->apply.function->name, exprs_as_patterns(parser, expr->apply.args)});
    case AST_CHAIN:
        return chain_as_pattern(parser, expr->chain);
    case AST_CONSTRUCT:
        return record_as_pattern(parser, expr);
    case AST_TUPLE:
        return items_as_pattern(parser, PAT_TUPLE, expr);
    case AST_UNBOXED_TUPLE:
        return items_as_pattern(parser, PAT_UNBOXED_TUPLE, expr);
    case AST_LIST:
        return items_as_pattern(parser, PAT_LIST, expr);
    case AST_ANNOTATED:
        reading_require(parser->reading, span, EXT_SCOPED_TYPE_VARIABLES, "a type in a pattern");
        return NEW_PAT(
            PAT_ANNOTATED, span,
            .annotated = {expr_as_pattern(parser, expr->annotated.expr), expr->annotated.type});
    case AST_TYPE_APPLY:
    case AST_NEGATE:
    case AST_LEFT_SECTION:
    case AST_RIGHT_SECTION:
    case AST_LAMBDA:
    case AST_LAMBDA_CASE:
    case AST_CASE:
    case AST_LET:
    case AST_IF:
    case AST_MULTI_IF:
    case AST_DO:
    case AST_COMPREHENSION:
    case AST_RANGE:
    case AST_UPDATE:
        return not_a_pattern(parser, span, "this kind of expression");
    }
    g_assert_not_reached();
}

AstPats
exprs_as_patterns(Parser *parser, AstExprs exprs)
{
    AstPats patterns = VEC_SIZED(AstPats, exprs.count);
    FOR_INDEX (i, exprs)
        patterns.items[i] = expr_as_pattern(parser, exprs.items[i]);
    return patterns;
}

static bool
chain_as_function(Parser *parser, AstLinks chain, Ident *name, AstPats *patterns)
{
    FOR_INDEX (i, chain) {
        if (chain.items[i].kind == LINK_OPERATOR && chain.items[i].expr->kind == AST_VAR) {
            *name = chain.items[i].expr->name;
            *patterns = VEC_OF(AstPats, chain_as_pattern(parser, VEC_SLICE(chain, 0, i)),
                               chain_as_pattern(parser, VEC_FROM(chain, i + 1)));
            return true;
        }
    }
    return false;
}

bool
expr_as_function(Parser *parser, AstExpr *expr, Ident *name, AstPats *patterns)
{
    if (expr->kind == AST_VAR) {
        *name = expr->name;
        return true;
    }
    if (expr->kind == AST_CHAIN)
        return chain_as_function(parser, expr->chain, name, patterns);
    if (expr->kind != AST_APPLY || !expr_as_function(parser, expr->apply.function, name, patterns))
        return false;
    FOR_EACH (argument, expr->apply.args)
        VEC_PUSH(*patterns, expr_as_pattern(parser, argument));
    return true;
}

static bool
is_tuple_con(const AstType *type, guint size)
{
    return type->kind == TY_CON && type->name.tycon != NULL &&
           type->name.tycon->sort == TYCON_TUPLE && type->name.tycon->params.count == size;
}

AstTypes
type_as_context(AstType *type)
{
    if (is_tuple_con(type, 0))
        return (AstTypes){0};
    if (type->kind == TY_APPLY && is_tuple_con(type->apply.head, type->apply.args.count))
        return type->apply.args;
    return VEC_OF(AstTypes, type);
}

AstTyVar
type_as_binder(Parser *parser, AstType *type)
{
    AstType *kind = type->kind == TY_KINDED ? type->kinded.kind : NULL;
    const AstType *var = type->kind == TY_KINDED ? type->kinded.type : type;
    if (var->kind == TY_VAR && !var->strict)
        return (AstTyVar){var->name, kind};
    parser_error(parser, type->span, "expected a type variable");
    return (AstTyVar){0};
}

Ident
type_as_application(Parser *parser, AstType *type, AstTypes *args)
{
    const AstType *head = type->kind == TY_APPLY ? type->apply.head : type;
    *args = type->kind == TY_APPLY ? type->apply.args : (AstTypes){0};
    if (head->kind == TY_CON && head->name.tycon == NULL && !head->strict && !type->strict)
        return head->name;
    parser_error(parser, head->span, "expected a name that starts with a capital letter");
    *args = (AstTypes){0};
    return (Ident){0};
}

Ident
module_name(Ident name)
{
    if (name.qualifier == NULL)
        return name;
    return (Ident){symbol_printf("%s.%s", name.qualifier->text, name.text->text),
                   .span = name.span};
}
