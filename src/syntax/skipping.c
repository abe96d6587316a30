#include "syntax/skipping.h"

#include "grammar/parser.h"
#include "support/search.h"
#include "syntax/parse.h"
#include "syntax/synonyms.h"
#include "syntax/token_list.h"

enum {
    MOST_ROUNDS = 100, /* Each reads the whole module again. */
};

/* How much of a declaration the parser gets. Each is less than the one before. */
typedef enum Kept {
    KEPT_ALL,
    KEPT_CONSTRUCTORS, /* A data type without its deriving clauses. */
    KEPT_OUTLINE, /* A type's name, a class's signatures, an instance's head, a foreign type. */
    KEPT_NOTHING,
} Kept;

typedef struct Declaration {
    TokenList tokens;
    TokenList functions; /* What the parser gets for a pattern synonym; see syntax/synonyms.h. */
    Span span;
    Kept kept;
    guint round; /* In which that was last lowered. */
    const char *reason;
} Declaration;

typedef struct TopLevel {
    TokenList preamble;
    VEC(Declaration) declarations;
    Token end;
    guint round;
} TopLevel;

/* Looking at tokens */

static bool
is_operator(int kind)
{
    return kind == TOKEN_VARSYM || kind == '-' || kind == '.' || kind == '*';
}

static bool
is_data(TokenList tokens)
{
    return (kind_at(tokens, 0) == TOKEN_DATA || kind_at(tokens, 0) == TOKEN_NEWTYPE) &&
           kind_at(tokens, 1) != TOKEN_INSTANCE;
}

static bool
is_signature(TokenList tokens)
{
    guint first = kind_at(tokens, 0) == '(' ? 3 : 1;
    return (first == 3 || is_variable(kind_at(tokens, 0))) &&
           (kind_at(tokens, first) == TOKEN_HAS_TYPE || kind_at(tokens, first) == ',') &&
           find_token(tokens, '=') == tokens.count;
}

/* The function that a left-hand side defines; NULL for a pattern, or for any other declaration. */
static const Symbol *
function_named(TokenList left)
{
    int first = kind_at(left, 0), depth = 0;
    if (first == '(' && is_operator(kind_at(left, 1)) && kind_at(left, 2) == ')')
        return left.items[1].text;
    FOR_EACH (token, left) {
        if (depth == 0 && is_operator(token.kind))
            return token.text;
        if (depth == 0 && token.kind == '`' && is_variable(kind_at(left, token_at + 1)))
            return left.items[token_at + 1].text;
        if (depth == 0 && (token.kind == TOKEN_CONSYM || token.kind == '`'))
            first = TOKEN_END;
        depth += depth_change(token.kind);
    }
    if (first == '(' && find_token(VEC_FROM(left, 1), ')') + 2 < left.count)
        return function_named(VEC_SLICE(left, 1, 1 + find_token(VEC_FROM(left, 1), ')')));
    return is_variable(first) && kind_at(left, 1) != '@' ? left.items[0].text : NULL;
}

static bool
is_binding(TokenList tokens)
{
    static const int keywords[] = {TOKEN_CLASS, TOKEN_DATA,    TOKEN_INSTANCE, TOKEN_NEWTYPE,
                                   TOKEN_TYPE,  TOKEN_FOREIGN, TOKEN_PATTERN,  TOKEN_DERIVING};
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
        if (kind_at(tokens, 0) == keywords[i])
            return false;
    return left_side(tokens).count < tokens.count;
}

/* Parts of declarations */

static TokenList
class_outline(TokenList tokens)
{
    guint where = find_token(tokens, TOKEN_WHERE), end;
    TokenList kept = VEC_SLICE(tokens, 0, MIN(where + 1, tokens.count));
    for (guint start = where + 1; start < tokens.count; start = end) {
        end = end_of_item(tokens, start, tokens.items[where + 1].column);
        TokenList member = VEC_SLICE(tokens, start, end);
        int first = kind_at(member, 0);
        if (is_signature(member) || first == TOKEN_INFIX || first == TOKEN_INFIXL ||
            first == TOKEN_INFIXR)
            VEC_APPEND(kept, member);
    }
    return kept;
}

static TokenList
data_outline(TokenList tokens)
{
    TokenList head = VEC_SLICE(tokens, 0, find_token(tokens, TOKEN_WHERE));
    head = left_side(head);
    guint name = find_token(head, TOKEN_IMPLIES);
    for (name = name < head.count ? name : 0; name < head.count; name++)
        if (kind_at(head, name) == TOKEN_CONID)
            break;
    if (name == head.count)
        return (TokenList){0};
    TokenList kept = VEC_OF(TokenList, tokens.items[0], tokens.items[name]);
    kept.items[0].kind = TOKEN_DATA;
    return kept;
}

static TokenList
foreign_outline(TokenList tokens)
{
    guint colons = find_token(tokens, TOKEN_HAS_TYPE);
    if (kind_at(tokens, 1) != TOKEN_IMPORT || !is_variable(kind_at(tokens, colons - 1)))
        return (TokenList){0};
    TokenList signature = VEC_FROM(tokens, colons - 1);
    signature = VEC_COPY(signature);
    signature.items[0].starts_line = true;
    signature.items[0].column = tokens.items[0].column;
    return signature;
}

static TokenList
kept_tokens(const Declaration *declaration)
{
    TokenList tokens = declaration->tokens;
    int first = kind_at(tokens, 0);
    if (declaration->kept == KEPT_ALL)
        return declaration->functions.count > 0 ? declaration->functions : tokens;
    if (declaration->kept == KEPT_CONSTRUCTORS && is_data(tokens))
        return VEC_SLICE(tokens, 0, find_token(tokens, TOKEN_DERIVING));
    if (declaration->kept != KEPT_OUTLINE)
        return (TokenList){0};
    return is_data(tokens)           ? data_outline(tokens)
           : first == TOKEN_CLASS    ? class_outline(tokens)
           : first == TOKEN_FOREIGN  ? foreign_outline(tokens)
           : first == TOKEN_INSTANCE ? VEC_SLICE(tokens, 0, find_token(tokens, TOKEN_WHERE))
                                     : (TokenList){0};
}

/* Skipping */

static void
lower(TopLevel *top, Declaration *declaration, const char *reason)
{
    if (declaration->kept == KEPT_NOTHING || declaration->round == top->round)
        return;
    guint before = kept_tokens(declaration).count, after;
    do {
        declaration->kept++;
        after = kept_tokens(declaration).count;
    } while (declaration->kept < KEPT_NOTHING && (after == 0 || after >= before));
    declaration->round = top->round;
    if (declaration->reason == NULL)
        declaration->reason = reason;
}

static void
blame(Reading *reading, Declaration *declaration, Diagnostic *error)
{
    lower(reading->top_level, declaration, error->message);
    if (!error->is_unsupported)
        VEC_PUSH(reading->trivia->doubts, error);
}

/* Some of a function's clauses would be another function, and one without its signature could have
 * another type. */
static void
skip_companions(TopLevel *top)
{
    g_autoptr(GHashTable) causes = g_hash_table_new(NULL, NULL);
    FOR_INDEX (i, top->declarations) {
        Declaration *cause = &top->declarations.items[i];
        TokenList tokens = cause->tokens;
        if (cause->kept == KEPT_NOTHING && is_binding(tokens))
            g_hash_table_insert(causes, (void *)function_named(left_side(tokens)), cause);
        if (cause->kept == KEPT_NOTHING && is_signature(tokens))
            for (guint j = 0; kind_at(tokens, j) != TOKEN_HAS_TYPE && j < tokens.count; j++)
                g_hash_table_insert(causes, tokens.items[j].text, cause);
    }
    g_hash_table_remove(causes, NULL);
    FOR_INDEX (i, top->declarations) {
        Declaration *declaration = &top->declarations.items[i];
        if (declaration->kept == KEPT_NOTHING || !is_binding(declaration->tokens))
            continue;
        TokenList left = left_side(declaration->tokens);
        const Symbol *function = function_named(left);
        FOR_EACH (token, left) {
            const Declaration *cause =
                g_hash_table_lookup(causes, function != NULL ? function : token.text);
            if (cause != NULL) {
                declaration->kept = KEPT_NOTHING;
                declaration->reason = cause->reason;
            }
        }
    }
}

static Declaration *
declaration_at(const TopLevel *top, Span span)
{
    guint count = COUNT_LEADING(each, top->declarations, each.span.start <= span.start);
    Declaration *declaration = count > 0 ? &top->declarations.items[count - 1] : NULL;
    return declaration != NULL && span.start <= declaration->span.end ? declaration : NULL;
}

/* Without it, other code would be misread. */
static bool
is_essential(const Reading *reading, const Declaration *declaration)
{
    Spans pragmas = reading->trivia->overlap_pragmas;
    guint next = first_span_from(pragmas, declaration->span.start);
    bool overlaps = next < pragmas.count && pragmas.items[next].start < declaration->span.end;
    return kind_at(declaration->tokens, 0) == TOKEN_DEFAULT ||
           (overlaps &&
            kept_tokens(declaration).count <= find_token(declaration->tokens, TOKEN_WHERE));
}

bool
skip_errors(Reading *reading, guint from)
{
    TopLevel *top = reading->top_level;
    Diagnostics *diagnostics = reading->diagnostics;
    if (top == NULL || ++top->round > MOST_ROUNDS || diagnostics->is_past_limit)
        return false;
    bool skipped = false;
    for (guint i = from; i < diagnostics->errors.count; i++) {
        Diagnostic *error = diagnostics->errors.items[i];
        Declaration *declaration = declaration_at(top, error->span);
        if (declaration == NULL || declaration->kept == KEPT_NOTHING ||
            is_essential(reading, declaration))
            continue;
        blame(reading, declaration, error);
        skipped = true;
    }
    if (skipped)
        diagnostics->errors.count = from;
    return skipped;
}

/* Planning */

static bool
is_reached(TokenList tokens, Reach reach)
{
    bool is_code = is_binding(tokens) || kind_at(tokens, 0) == TOKEN_DEFAULT ||
                   (has_token(tokens, TOKEN_WHERE) && !is_data(tokens));
    switch (reach) {
    case REACH_NOTHING:
        return false;
    case REACH_LISTS:
        return is_code && has_token(tokens, '[');
    case REACH_DO:
        return has_token(tokens, TOKEN_DO);
    case REACH_MINUS:
        return has_token(tokens, '-');
    case REACH_RECORDS:
        return has_token(tokens, '{');
    case REACH_ALL_CODE:
        return is_code;
    }
    g_assert_not_reached();
}

static bool
is_splice(TokenList tokens)
{
    int first = kind_at(tokens, 0);
    return (is_variable(first) || first == TOKEN_QVARID || first == TOKEN_UNREAD ||
            first == TOKEN_DO || first == '(') &&
           !is_binding(tokens) && !is_signature(tokens);
}

/* Returns NULL for a declaration that we may be able to read. */
static const char *
known_obstacle(const Reading *reading, TokenList tokens)
{
    int first = kind_at(tokens, 0);
    const Token *second = &tokens.items[tokens.count > 1];
    bool declares_type = first == TOKEN_TYPE || first == TOKEN_DATA || first == TOKEN_NEWTYPE;
    FOR_EACH (name, reading->trivia->other_extensions)
        if (is_reached(tokens, extension_reach(name)))
            return lasting_printf("the extension %s changes its meaning", name);
    if (first == TOKEN_FOREIGN)
        return "it belongs to the foreign function interface";
    if (first == TOKEN_PATTERN &&
        left_side(tokens).count + find_token(tokens, TOKEN_FROM) < 2 * tokens.count)
        return "it defines a pattern synonym";
    if (declares_type && (second->kind == TOKEN_INSTANCE ||
                          (second->kind == TOKEN_VARID && symbol_is(second->text, "family"))))
        return "it belongs to a type family";
    if (is_data(tokens) && has_token(tokens, TOKEN_WHERE))
        return "it is a GADT";
    if (extensions_have(reading->extensions, EXT_TEMPLATE_HASKELL) ||
        extensions_have(reading->extensions, EXT_QUASI_QUOTES))
        if (has_token(tokens, TOKEN_UNREAD) || is_splice(tokens))
            return "it has a splice or a quotation";
    return NULL;
}

static AstModule *
parse_list(Reading *reading, TokenList tokens)
{
    tokens = VEC_FROM(tokens, 0);
    VEC_PUSH_IN(reading->scratch, tokens, reading->top_level->end);
    return parse_tokens(reading, tokens.items);
}

/* Each is tried alone, since an unfinished one shows as an error in the next. */
static void
skip_unparsed(Reading *reading, Declaration *declaration)
{
    Diagnostics *diagnostics = reading->diagnostics;
    guint errors = diagnostics->errors.count;
    while (kept_tokens(declaration).count > 0 && !diagnostics->is_past_limit) {
        parse_list(reading, kept_tokens(declaration));
        if (diagnostics->errors.count == errors || is_essential(reading, declaration))
            break;
        declaration->round = 0;
        blame(reading, declaration, diagnostics->errors.items[errors]);
        diagnostics->errors.count = errors;
    }
}

static TopLevel *
split_top_level(TokenList tokens)
{
    TopLevel *top = NEW_WITH(TopLevel, .end = VEC_LAST(tokens), .round = 1);
    tokens.count--;
    guint start = kind_at(tokens, 0) == TOKEN_MODULE ? find_token(tokens, TOKEN_WHERE) + 1 : 0;
    if (start > tokens.count || kind_at(tokens, start) == '{')
        return NULL;
    top->preamble = (TokenList){tokens.items, start, 0};
    for (guint column = start < tokens.count ? tokens.items[start].column : 0, end;
         start < tokens.count; start = end) {
        end = end_of_item(tokens, start, column);
        Span span = span_join(tokens.items[start].span, tokens.items[end - 1].span);
        if (kind_at(tokens, start) == TOKEN_IMPORT && top->declarations.count == 0)
            top->preamble.count = end;
        else
            VEC_PUSH(top->declarations, (Declaration){VEC_SLICE(tokens, start, end), .span = span});
    }
    return top;
}

void
plan_skipping(Reading *reading, Tokens scanned)
{
    TokenList tokens = {scanned.items, scanned.count, 0};
    TopLevel *top = reading->options->may_skip ? split_top_level(VEC_COPY(tokens)) : NULL;
    if ((reading->top_level = top) == NULL) {
        FOR_EACH (name, reading->trivia->other_extensions)
            if (extension_reach(name) != REACH_NOTHING)
                mark_unsupported(diagnostic_error(
                    reading->diagnostics, (Span){reading->source->base, reading->source->base},
                    "the extension %s is not supported", name));
        return;
    }
    FOR_EACH (name, reading->trivia->other_extensions)
        if (extension_reach(name) != REACH_NOTHING)
            bind_to_header(reading->trivia, top->end.span,
                           lasting_printf("it has the extension %s", name));
    if (top->declarations.count > 0)
        reading->trivia->first_declaration = top->declarations.items[0].span.start;
    FOR_INDEX (i, top->declarations) {
        Declaration *declaration = &top->declarations.items[i];
        TokenList own = declaration->tokens;
        if (is_splice(own) && reading->trivia->first_splice == 0)
            reading->trivia->first_splice = declaration->span.start;
        if (kind_at(own, 0) == TOKEN_PATTERN)
            declaration->functions = synonym_as_functions(own);
        const char *obstacle = known_obstacle(
            reading, declaration->functions.count > 0 ? declaration->functions : own);
        while (obstacle != NULL && declaration->kept < KEPT_OUTLINE) {
            declaration->round = 0;
            lower(top, declaration, obstacle);
        }
        skip_unparsed(reading, declaration);
    }
}

/* Parsing */

static void
note_skip(Trivia *trivia, const Declaration *declaration)
{
    TokenList tokens = declaration->tokens;
    const Symbol *function = is_binding(tokens)     ? function_named(left_side(tokens))
                             : is_signature(tokens) ? tokens.items[kind_at(tokens, 0) == '('].text
                                                    : NULL;
    if (function == NULL || trivia->skips.count == 0 ||
        VEC_LAST(trivia->skips).function != function)
        VEC_PUSH(trivia->skips,
                 (Skip){declaration->span, declaration->reason, .function = function});
    VEC_LAST(trivia->skips).span.end = declaration->span.end;
    bind_to_header(trivia, declaration->span,
                   lasting_printf("this declaration is skipped (%s)", declaration->reason));
    FOR_EACH (token, declaration->tokens) {
        bool is_word = is_variable(token.kind) || token.kind == TOKEN_QVARID;
        if (is_word || is_operator(token.kind))
            map_put(&trivia->skipped_words, token.text->id, token.text);
        if (is_word)
            VEC_PUSH(VEC_LAST(trivia->skips).words,
                     (Ident){token.text, token.qualifier, .span = token.span});
    }
}

AstModule *
parse_unskipped(Reading *reading)
{
    TopLevel *top = reading->top_level;
    Trivia *trivia = reading->trivia;
    trivia->skips.count = trivia->block_starts.count = trivia->uses.count = 0;
    skip_companions(top);
    TokenList tokens = top->preamble;
    FOR_EACH (declaration, top->declarations) {
        TokenList kept = kept_tokens(&declaration);
        FOR_EACH (token, kept)
            VEC_PUSH_IN(reading->scratch, tokens, token);
        if (declaration.kept != KEPT_ALL)
            note_skip(trivia, &declaration);
    }
    guint errors = reading->diagnostics->errors.count;
    AstModule *module = parse_list(reading, tokens);
    if (reading->diagnostics->errors.count > errors)
        return skip_errors(reading, errors) ? parse_unskipped(reading) : NULL;
    FOR_EACH (decl, module->body->decls)
        decl->is_outline = declaration_at(top, decl->span)->kept != KEPT_ALL ||
                           declaration_at(top, decl->span)->functions.count > 0;
    return module;
}
