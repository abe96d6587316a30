/* Builds expressions and types for the grammar, and checks what the grammar is too loose for. */
#include "syntax/actions.h"

#include "syntax/build.h"

AstExpr *
name_expr(Ident name)
{
    if (name.qualifier == NULL && name.text == universe->cons->name.text)
        return build_con(name.span, universe->cons);
    return NEW_EXPR(symbol_is_capital(name.text) ? AST_CON : AST_VAR, name.span, .name = name);
}

AstLinks
add_operand(Parser *parser, AstLinks chain, const Ident *minus, AstExpr *operand)
{
    if (minus != NULL)
        VEC_PUSH_IN(parser->reading->scratch, chain, (AstLink){LINK_MINUS, name_expr(*minus)});
    VEC_PUSH_IN(parser->reading->scratch, chain, (AstLink){LINK_OPERAND, operand});
    return chain;
}

AstLinks
add_operator(Parser *parser, AstLinks chain, Ident name)
{
    VEC_PUSH_IN(parser->reading->scratch, chain, (AstLink){LINK_OPERATOR, name_expr(name)});
    return chain;
}

AstExpr *
chain_expr(AstLinks chain)
{
    if (chain.count == 1)
        return chain.items[0].expr;
    Span span = span_join(chain.items[0].expr->span, VEC_LAST(chain).expr->span);
    return NEW_EXPR(AST_CHAIN, span, .chain = chain);
}

static bool
is_bare_block(const AstExpr *expr)
{
    return !expr->parenthesised && ast_is_block(expr);
}

AstExpr *
apply_expr(Parser *parser, Span span, AstExpr *function, AstExpr *argument)
{
    if (!extensions_have(parser->reading->extensions, EXT_BLOCK_ARGUMENTS)) {
        if (is_bare_block(function))
            parser_error(parser, argument->span,
                         "this lines up with no block above it; check its indentation");
        else if (is_bare_block(argument))
            parser_error(parser, (Span){argument->span.start, argument->span.start + 1},
                         "this argument needs parentheses, a '$' or the extension BlockArguments");
    }
    if (function->kind != AST_APPLY || function->parenthesised)
        return build_apply(span, function, VEC_OF(AstExprs, argument));
    VEC_PUSH(function->apply.args, argument);
    function->span = span;
    return function;
}

AstExpr *
as_pattern(Parser *parser, Span span, Ident name, AstExpr *inner)
{
    AstPat *pattern = NEW_PAT(PAT_AS, span, .as = {name, expr_as_pattern(parser, inner)});
    return NEW_EXPR(AST_PATTERN, span, .pattern = pattern);
}

AstExpr *
view_pattern(Parser *parser, Span span, AstExpr *function, AstExpr *inner)
{
    reading_require(parser->reading, span, EXT_VIEW_PATTERNS, "'->' inside brackets");
    AstPat *pattern = NEW_PAT(PAT_VIEW, span, .view = {function, expr_as_pattern(parser, inner)});
    return NEW_EXPR(AST_PATTERN, span, .pattern = pattern);
}

AstExpr *
marked_pattern(Parser *parser, Span span, AstPatKind kind, AstExpr *inner)
{
    if (kind == PAT_BANG)
        reading_require(parser->reading, span, EXT_BANG_PATTERNS, "a bang pattern");
    AstPat *pattern = NEW_PAT(kind, span, .inner = expr_as_pattern(parser, inner));
    return NEW_EXPR(AST_PATTERN, span, .pattern = pattern);
}

AstExpr *
multi_way_if(Parser *parser, Span span, AstGuardeds ways)
{
    reading_require(parser->reading, (Span){span.start, span.start + 2}, EXT_MULTI_WAY_IF,
                    "an 'if' with guards");
    return NEW_EXPR(AST_MULTI_IF, span, .ways = ways);
}

AstExpr *
do_expr(Parser *parser, Span span, AstStmts stmts)
{
    if (stmts.count == 0)
        parser_error(parser, span, "this 'do' block is empty");
    else if (VEC_LAST(stmts)->kind != STMT_EXPR)
        parser_error(parser, VEC_LAST(stmts)->span, "a 'do' block must end in an expression");
    return build_do(span, stmts);
}

AstExpr *
record_expr(Parser *parser, Span span, AstExpr *subject, AstFieldValues fields, bool wildcard)
{
    bool constructs = subject->kind == AST_CON && !subject->parenthesised;
    if (!constructs && (wildcard || fields.count == 0))
        parser_error(parser, span, "a record update must name each field that it sets");
    else if (wildcard)
        reading_require(parser->reading, span, EXT_RECORD_WILD_CARDS, "'..' in a record");
    return NEW_EXPR(constructs ? AST_CONSTRUCT : AST_UPDATE, span,
                    .record = {subject, fields, wildcard});
}

AstFieldValue
punned_field(Parser *parser, Ident field)
{
    reading_require(parser->reading, field.span, EXT_NAMED_FIELD_PUNS, "a field without a value");
    return (AstFieldValue){field, .value = name_expr((Ident){field.text, .span = field.span})};
}

TyCon *
sized_tuple(Parser *parser, Span span, guint size, bool unboxed)
{
    if (size > LARGEST_TUPLE) {
        diagnostic_error(past_limit(parser->reading->diagnostics), span,
                         "a tuple has at most %d parts", LARGEST_TUPLE);
        size = LARGEST_TUPLE;
    }
    return unboxed ? unboxed_tuple_tycon(size) : tuple_tycon(size);
}

AstExpr *
tuple_expr(Parser *parser, Span span, AstExprs slots, bool unboxed)
{
    TyCon *tuple = sized_tuple(parser, span, slots.count, unboxed);
    guint missing = 0;
    FOR_EACH (slot, slots)
        missing += slot == NULL;
    if (missing > 0 && missing == slots.count)
        return build_con(span, tuple->constructors.items[0]);
    if (missing > 0)
        reading_require(parser->reading, span, EXT_TUPLE_SECTIONS, "a tuple with a missing part");
    return NEW_EXPR(unboxed ? AST_UNBOXED_TUPLE : AST_TUPLE, span, .items = slots);
}

AstExpr *
range_expr(Parser *parser, Span span, AstExprs starts, AstExpr *to)
{
    if (starts.count > 2)
        parser_error(parser, starts.items[2]->span, "a range has at most two values before '..'");
    return NEW_EXPR(AST_RANGE, span,
                    .range = {starts.items[0], starts.count > 1 ? starts.items[1] : NULL, to});
}

AstClauses
case_alts(Parser *parser, Span keyword, AstClauses alts)
{
    if (alts.count == 0)
        reading_require(parser->reading, keyword, EXT_EMPTY_CASE, "a case without alternatives");
    return alts;
}

AstExpr *
lambda_cases(Parser *parser, Span span, AstClauses alts)
{
    bind_to_header(parser->reading->trivia, span, "it has \\cases");
    if (alts.count == 0)
        parser_error(parser, span, "\\cases needs an alternative");
    FOR_EACH (alt, alts)
        if (alt->patterns.count != alts.items[0]->patterns.count)
            parser_error(parser, alt->span, "the alternatives have different numbers of patterns");
    return NEW_EXPR(AST_LAMBDA_CASE, span, .match = {NULL, alts});
}

AstExpr *
field_projection(Parser *parser, Span span, AstExpr *earlier, Ident field)
{
    bind_to_header(parser->reading->trivia, span, "it selects a field with a dot");
    AstExpr *selector = NEW_EXPR(AST_VAR, field.span, .is_field = true, .name = field);
    if (earlier == NULL)
        return selector;
    return build_apply(span, build_var(span, known_var(".")), VEC_OF(AstExprs, selector, earlier));
}

AstExpr *
field_access(Parser *parser, Span span, AstExpr *record, Ident field)
{
    AstExpr *selector = field_projection(parser, span, NULL, field);
    AstExpr *access = build_apply(span, selector, VEC_OF(AstExprs, record));
    access->parenthesised = true;
    return access;
}

AstType *
lazy_field(Parser *parser, Span span, AstType *type)
{
    reading_require(parser->reading, span, EXT_STRICT_DATA, "a field marked lazy");
    type->lazy = true;
    type->span = span;
    return type;
}

AstType *
literal_type(Parser *parser, Span span, const AstLiteral *literal)
{
    reading_require(parser->reading, span, EXT_DATA_KINDS, "a literal in a type");
    bind_to_header(parser->reading->trivia, span, "it has a literal in a type");
    return build_tycon(span, literal_tycon(literal->spelling));
}

AstType *
built_in_type(Span span, TyCon *con, AstTypes args)
{
    return build_type_apply(span, build_tycon(span, con), args);
}

AstType *
apply_type(Span span, AstType *head, AstType *argument)
{
    if (head->kind != TY_APPLY || head->strict)
        return NEW_TYPE(TY_APPLY, span, .apply = {head, VEC_OF(AstTypes, argument)});
    VEC_PUSH(head->apply.args, argument);
    head->span = span;
    head->parenthesised = false;
    return head;
}

AstType *
infix_type(Parser *parser, Span span, AstType *left, Ident name, AstType *right)
{
    reading_require(parser->reading, name.span, EXT_TYPE_OPERATORS, "an operator in a type");
    return NEW_TYPE(
        TY_APPLY, span,
        .apply = {NEW_TYPE(TY_CON, name.span, .name = name), VEC_OF(AstTypes, left, right), true});
}

AstType *
tuple_type(Parser *parser, Span span, AstTypes parts, bool unboxed)
{
    if (unboxed || parts.count > 1)
        return built_in_type(span, sized_tuple(parser, span, parts.count, unboxed), parts);
    parts.items[0]->parenthesised = true;
    parts.items[0]->span = span;
    return parts.items[0];
}

AstType *
qualified_type(Span span, AstType *context, AstType *body)
{
    return NEW_TYPE(TY_FORALL, span,
                    .forall = {.context = type_as_context(context), body, .implicit = true});
}

AstType *
forall_type(Parser *parser, Span span, AstTyVars vars, AstType *body)
{
    reading_require(parser->reading, (Span){span.start, span.start + strlen("forall")},
                    EXT_EXPLICIT_FOR_ALL, "'forall'");
    if (body->kind != TY_FORALL || !body->forall.implicit || body->parenthesised)
        return NEW_TYPE(TY_FORALL, span, .forall = {.vars = vars, .body = body});
    return NEW_TYPE(TY_FORALL, span, .forall = {vars, body->forall.context, body->forall.body});
}
