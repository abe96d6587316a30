/* The layout rule: feeds tokens to the parser, with the braces and semicolons that indentation
 * stands for. A block also ends where its next token would be an error, which the parser is asked
 * about before it is given the token. */
#include "grammar/parser.h"
#include "syntax/parse.h"

typedef struct Context {
    guint column; /* 0 for explicit braces. */
    bool has_semicolons;
} Context;

typedef struct Layout {
    Parser parser;
    ParserState *state;
    VEC(Context) contexts;
    guint last_end; /* Of the last real token. What layout adds is placed there. */
    bool exhausted;
} Layout;

static Context
innermost(const Layout *layout)
{
    return layout->contexts.count > 0 ? VEC_LAST(layout->contexts) : (Context){0};
}

static void
enter(Layout *layout, Context context)
{
    VEC_PUSH_IN(layout->parser.reading->scratch, layout->contexts, context);
}

static void
leave(Layout *layout)
{
    layout->contexts.count--;
}

/* Returns false if the parser cannot take the token. */
static bool
offer(Layout *layout, int kind, HASKELL_PARSER_STYPE value, Span span)
{
    if (layout->exhausted || !parser_accepts(layout->state, kind))
        return false;
    int status = haskell_parser_push_parse(layout->state, kind, &value, &span, &layout->parser);
    layout->exhausted = status != 0 && status != YYPUSH_MORE;
    return !layout->exhausted;
}

static bool
offer_virtual(Layout *layout, int kind, guint column)
{
    return offer(layout, kind, (HASKELL_PARSER_STYPE){.TOKEN_BLOCK_OPEN = column},
                 (Span){layout->last_end, layout->last_end});
}

static bool
close_block(Layout *layout)
{
    if (innermost(layout).column == 0 || !offer_virtual(layout, TOKEN_BLOCK_CLOSE, 0))
        return false;
    leave(layout);
    return true;
}

/* Offers a token, closing blocks until it fits. */
static bool
offer_closing(Layout *layout, int kind, HASKELL_PARSER_STYPE value, Span span)
{
    while (!offer(layout, kind, value, span))
        if (!close_block(layout))
            return false;
    return true;
}

static bool
start_line(Layout *layout, guint column)
{
    while (column < innermost(layout).column)
        if (!close_block(layout))
            return false;
    Context context = innermost(layout);
    if (context.column == 0 || column > context.column || !context.has_semicolons)
        return true;
    return offer_closing(layout, ';', (HASKELL_PARSER_STYPE){0},
                         (Span){layout->last_end, layout->last_end});
}

static bool
opens_block(int previous, int kind)
{
    switch (previous) {
    case TOKEN_END: /* There is none. */
        return kind != TOKEN_MODULE && kind != '{';
    case TOKEN_IF:
        return kind == '|';
    default:
        return kind != '{' && (previous == TOKEN_LET || previous == TOKEN_WHERE ||
                               previous == TOKEN_DO || previous == TOKEN_OF);
    }
}

static bool
open_block(Layout *layout, int keyword, const Token *first, guint column)
{
    Reading *reading = layout->parser.reading;
    if (!offer_virtual(layout, TOKEN_BLOCK_OPEN, column))
        return false;
    guint outer = innermost(layout).column;
    bool may_align =
        keyword == TOKEN_DO && extensions_have(reading->extensions, EXT_NONDECREASING_INDENTATION);
    if (column > outer || (may_align && column == outer && column > 0)) {
        enter(layout, (Context){column, keyword != TOKEN_IF});
        VEC_PUSH(reading->trivia->block_starts, first->span);
        return true;
    }
    return offer_virtual(layout, TOKEN_BLOCK_CLOSE, 0) && start_line(layout, column);
}

static HASKELL_PARSER_STYPE
value_of(const Token *token)
{
    if (token->kind == TOKEN_LITERAL)
        return (HASKELL_PARSER_STYPE){.TOKEN_LITERAL = token->literal};
    if (token->kind == TOKEN_INLINE)
        return (HASKELL_PARSER_STYPE){.TOKEN_INLINE = token->inlining};
    return (HASKELL_PARSER_STYPE){.TOKEN_VARID = {token->text, token->qualifier, token->span}};
}

static bool
feed(Layout *layout, int previous, const Token *token)
{
    guint column = token->kind == TOKEN_END ? 0 : token->column;
    if (opens_block(previous, token->kind)) {
        if (!open_block(layout, previous, token, column))
            return false;
    } else if ((token->starts_line || column == 0) && !start_line(layout, column)) {
        return false;
    }
    if (token->kind == TOKEN_FOREIGN && !layout->parser.reading->source->is_library)
        return false;
    if (token->kind == TOKEN_PATTERN && token->starts_line && layout->contexts.count == 1 &&
        column == innermost(layout).column && layout->parser.reading->top_level == NULL)
        return false;
    if (!offer_closing(layout, token->kind, value_of(token), token->span))
        return false;
    if (token->kind == '{')
        enter(layout, (Context){0});
    else if (token->kind == '}')
        leave(layout);
    layout->last_end = token->span.end;
    return true;
}

/* Returns the one closing token that the parser is waiting for, if any. */
static const char *
awaited(Layout *layout)
{
    static const struct {
        int kind;
        const char *text;
    } closers[] = {
        {')', ")"},       {']', "]"},       {TOKEN_THEN, "then"},     {TOKEN_ELSE, "else"},
        {TOKEN_OF, "of"}, {TOKEN_IN, "in"}, {TOKEN_HASH_CLOSE, "#)"}, {'}', "}"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(closers); i++)
        if (parser_accepts(layout->state, closers[i].kind))
            return closers[i].text;
    return NULL;
}

static void
report_unexpected(Layout *layout, const Token *token)
{
    enum {
        LONGEST_QUOTE = 40
    };
    Parser *parser = &layout->parser;
    const char *text = source_at(parser->reading->source, token->span.start);
    int length = (int)(token->span.end - token->span.start);
    Diagnostic *error;
    if (token->kind == TOKEN_FOREIGN || token->kind == TOKEN_PATTERN) {
        mark_unsupported(parser_error(parser, token->span, "%s is not supported",
                                      token->kind == TOKEN_FOREIGN
                                          ? "the foreign function interface"
                                          : "declaring a pattern synonym"));
        return;
    }
    if (token->kind == TOKEN_END)
        error = parser_error(parser, (Span){layout->last_end, layout->last_end},
                             "the file ends in the middle of a declaration");
    else if (length > LONGEST_QUOTE)
        error = parser_error(parser, token->span, "syntax error: this cannot stand here");
    else
        error = parser_error(parser, token->span, "syntax error: unexpected '%.*s'", length, text);

    const char *closer = awaited(layout);
    if (*text == '#' && token->column == 1)
        diagnostic_note(error, (Span){0}, "a line for the preprocessor needs the extension CPP");
    else if (closer != NULL)
        diagnostic_note(error, (Span){0}, "perhaps '%s' is missing", closer);
    else if (token->starts_line && token->kind != TOKEN_END)
        diagnostic_note(error, (Span){0},
                        "perhaps the line before is unfinished, or this one is wrongly indented");
}

/* Parses from `token` on. Returns NULL at the end, or the first token of the next top-level
 * declaration after a syntax error. */
static const Token *
parse_from(Layout *layout, const Token *token)
{
    Diagnostics *diagnostics = layout->parser.reading->diagnostics;
    guint top_column = 0, declaration = token->span.start;
    for (int previous = TOKEN_END; feed(layout, previous, token); token++) {
        if (token->kind == TOKEN_END)
            return NULL;
        if (layout->contexts.count > 0)
            top_column = layout->contexts.items[0].column;
        if (token->starts_line && token->column == top_column)
            declaration = token->span.start;
        bool lambda_case =
            (token->kind == TOKEN_CASE || token->kind == TOKEN_CASES) && previous == '\\';
        previous = lambda_case ? TOKEN_OF : token->kind;
    }
    if (layout->exhausted)
        return NULL;
    /* What seemed wrong earlier in this declaration most likely follows from this mistake. */
    while (diagnostics->errors.count > 0 &&
           VEC_LAST(diagnostics->errors)->span.start >= declaration)
        diagnostics->errors.count--;
    report_unexpected(layout, token);
    /* A declaration that starts at the offending token is skipped: it may be the mistake. */
    while (token->kind != TOKEN_END) {
        token++;
        if (token->starts_line && token->column == top_column)
            return token;
    }
    return NULL;
}

AstModule *
parse_tokens(Reading *reading, const Token *tokens)
{
    AstModule *module = NEW_WITH(AstModule, .trivia = reading->trivia);
    for (const Token *next = tokens; next != NULL;) {
        Layout layout = {
            {reading, module}, haskell_parser_pstate_new(), .last_end = next->span.start};
        next = parse_from(&layout, next);
        haskell_parser_pstate_delete(layout.state);
    }
    return module;
}
