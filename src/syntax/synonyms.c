#include "syntax/synonyms.h"

#include "grammar/parser.h"

static void
add_mark(TokenList *out, int kind, Span span)
{
    VEC_PUSH(*out, (Token){kind, .span = span, .column = G_MAXUINT});
}

static void
start_clause(TokenList *out, TokenList declaration, const char *prefix)
{
    Token name = declaration.items[1];
    VEC_PUSH(*out, (Token){TOKEN_VARID, name.span, declaration.items[0].column, true,
                           .text = symbol_printf("%s%s", prefix, name.text->text)});
}

/* The parser marks a literal that it finds to be a negative pattern. */
static void
add_copies(TokenList *out, TokenList tokens)
{
    FOR_EACH (token, tokens) {
        if (token.kind == TOKEN_LITERAL)
            token.literal = NEW_COPY(AstLiteral, token.literal);
        VEC_PUSH(*out, token);
    }
}

TokenList
synonym_as_functions(TokenList declaration)
{
    TokenList out = {0};
    guint sign = 2, end = 0;
    while (sign < declaration.count && declaration.items[sign].kind == TOKEN_VARID)
        sign++;
    while (end < declaration.count && declaration.items[end].kind != TOKEN_WHERE)
        end++;
    int kind = sign + 1 < end ? declaration.items[sign].kind : TOKEN_END;
    if (kind != '=' && kind != TOKEN_FROM)
        return out;
    if (kind == '=') {
        start_clause(&out, declaration, BUILDER_PREFIX);
        add_copies(&out, VEC_SLICE(declaration, 2, end));
    }
    Span last = declaration.items[end - 1].span;
    start_clause(&out, declaration, MATCHER_PREFIX);
    add_mark(&out, '(', declaration.items[sign].span);
    add_copies(&out, VEC_SLICE(declaration, sign + 1, end));
    for (const char *mark = ")=[("; *mark != '\0'; mark++)
        add_mark(&out, *mark, last);
    for (guint i = 2; i < sign; i++) {
        VEC_PUSH(out, declaration.items[i]);
        if (i + 1 < sign)
            add_mark(&out, ',', last);
    }
    add_mark(&out, ')', last);
    add_mark(&out, ']', last);
    start_clause(&out, declaration, MATCHER_PREFIX);
    for (const char *mark = "_=[]"; *mark != '\0'; mark++)
        add_mark(&out, *mark, last);
    return out;
}
