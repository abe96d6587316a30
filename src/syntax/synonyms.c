#include "syntax/synonyms.h"

#include "grammar/parser.h"
#include "syntax/token_list.h"

typedef struct Synonym {
    TokenList out;
    guint column;
    Token name;
    TokenList params, pattern;
} Synonym;

static void
add_marks(Synonym *synonym, const char *marks)
{
    Span span = VEC_LAST(synonym->out).span;
    for (; *marks != '\0'; marks++)
        VEC_PUSH(synonym->out, (Token){*marks, .span = span, .column = G_MAXUINT});
}

static void
start_clause(Synonym *synonym, const char *prefix, Token name)
{
    VEC_PUSH(synonym->out, (Token){TOKEN_VARID, name.span, synonym->column, true,
                                   .text = symbol_printf("%s%s", prefix, name.text->text)});
}

/* The parser marks a literal that it finds to be a negative pattern. */
static void
add_copies(Synonym *synonym, TokenList tokens)
{
    FOR_EACH (token, tokens) {
        if (token.kind == TOKEN_LITERAL)
            token.literal = NEW_COPY(AstLiteral, token.literal);
        VEC_PUSH(synonym->out, token);
    }
}

static void
add_bracketed(Synonym *synonym, TokenList tokens)
{
    add_marks(synonym, "(");
    add_copies(synonym, tokens);
    add_marks(synonym, ")");
}

static void
add_matcher(Synonym *synonym)
{
    start_clause(synonym, MATCHER_PREFIX, synonym->name);
    add_bracketed(synonym, synonym->pattern);
    add_marks(synonym, "=[(");
    FOR_EACH (param, synonym->params) {
        add_marks(synonym, param_at > 0 ? "," : "");
        VEC_PUSH(synonym->out, param);
    }
    add_marks(synonym, ")]");
    start_clause(synonym, MATCHER_PREFIX, synonym->name);
    add_marks(synonym, "_=[]");
}

static void
add_selector(Synonym *synonym, Token field)
{
    start_clause(synonym, "", field);
    add_bracketed(synonym, synonym->pattern);
    add_marks(synonym, "=");
    VEC_PUSH(synonym->out, field);
}

/* `P x y = e`, `(:+) x y = e`, `x :+ y = e` or ``x `P` y = e``. */
static void
add_builder_clause(Synonym *synonym, TokenList clause)
{
    TokenList left = left_side(clause);
    guint tick = find_token(left, '`'), sign = MIN(tick, find_token(left, TOKEN_CONSYM));
    start_clause(synonym, BUILDER_PREFIX, synonym->name);
    if (sign < left.count) {
        add_bracketed(synonym, VEC_SLICE(left, 0, sign));
        add_bracketed(synonym, VEC_FROM(left, MIN(sign + (sign == tick ? 3 : 1), left.count)));
    } else {
        add_copies(synonym, VEC_FROM(left, MIN(kind_at(left, 0) == '(' ? 3 : 1, left.count)));
    }
    add_copies(synonym, VEC_FROM(clause, left.count));
}

static void
add_builder_clauses(Synonym *synonym, TokenList block)
{
    for (guint start = 0, end; start < block.count; start = end) {
        end = end_of_item(block, start, block.items[0].column);
        add_builder_clause(synonym, VEC_SLICE(block, start, end));
    }
}

TokenList
synonym_as_functions(TokenList declaration)
{
    guint sign = MIN(find_token(declaration, '='), find_token(declaration, TOKEN_FROM));
    guint where = find_token(declaration, TOKEN_WHERE);
    Synonym synonym = {.column = declaration.items[0].column};
    TokenList head = VEC_SLICE(declaration, 0, sign);
    FOR_EACH (token, head)
        if (token.kind == TOKEN_CONID || token.kind == TOKEN_CONSYM)
            synonym.name = token;
        else if (is_variable(token.kind))
            VEC_PUSH(synonym.params, token);
    if (synonym.name.text == NULL || sign + 1 >= where)
        return synonym.out;
    synonym.pattern = VEC_SLICE(declaration, sign + 1, where);
    add_matcher(&synonym);
    if (has_token(head, '{'))
        FOR_EACH (field, synonym.params)
            add_selector(&synonym, field);
    if (kind_at(declaration, sign) == '=') {
        start_clause(&synonym, BUILDER_PREFIX, synonym.name);
        add_copies(&synonym, synonym.params);
        add_copies(&synonym, VEC_SLICE(declaration, sign, where));
    } else if (where < declaration.count) {
        add_builder_clauses(&synonym, VEC_FROM(declaration, where + 1));
    }
    return synonym.out;
}
