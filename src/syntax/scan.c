/* Turns lexemes into tokens: names, reserved words, columns and pragmas. */
#include "grammar/parser.h"
#include "syntax/lexeme.h"
#include "syntax/parse.h"

enum {
    TAB_STOP = 8,
    MOST_TOKENS = 4000000,    /* Each takes about a kilobyte by the end. */
    MOST_LEXICAL_ERRORS = 10, /* More suggest that the file is not Haskell at all. */
};

typedef struct Scanner {
    Reading *reading;
    const char *text;
    Map reserved;   /* From the id of a symbol to its Reserved. */
    guint measured; /* The index that `column` is for. */
    guint column;
    int previous; /* The kind of the last token. */
} Scanner;

typedef struct Reserved {
    const char *text;
    int kind;
} Reserved;

/* clang-format off */
static const Reserved always_reserved[] = {
    {"case", TOKEN_CASE}, {"class", TOKEN_CLASS}, {"data", TOKEN_DATA}, {"default", TOKEN_DEFAULT},
    {"deriving", TOKEN_DERIVING}, {"do", TOKEN_DO}, {"else", TOKEN_ELSE},
    {"foreign", TOKEN_FOREIGN}, {"if", TOKEN_IF}, {"import", TOKEN_IMPORT}, {"in", TOKEN_IN},
    {"infix", TOKEN_INFIX}, {"infixl", TOKEN_INFIXL}, {"infixr", TOKEN_INFIXR},
    {"instance", TOKEN_INSTANCE}, {"let", TOKEN_LET}, {"module", TOKEN_MODULE},
    {"newtype", TOKEN_NEWTYPE}, {"of", TOKEN_OF}, {"then", TOKEN_THEN}, {"type", TOKEN_TYPE},
    {"where", TOKEN_WHERE}, {"_", '_'},
    {"as", TOKEN_AS}, {"forall", TOKEN_FORALL}, {"hiding", TOKEN_HIDING},
    {"qualified", TOKEN_QUALIFIED},
    {"..", TOKEN_DOTS}, {"::", TOKEN_HAS_TYPE}, {"=", '='}, {"\\", '\\'}, {"|", '|'},
    {"<-", TOKEN_FROM}, {"->", TOKEN_ARROW}, {"=>", TOKEN_IMPLIES},
    {"-", '-'}, {".", '.'}, {"*", '*'}, {"!", '!'}, {"~", '~'}, {"@", '@'},
};

static const Reserved unicode_reserved[] = {
    {"∷", TOKEN_HAS_TYPE}, {"←", TOKEN_FROM}, {"→", TOKEN_ARROW}, {"⇒", TOKEN_IMPLIES},
    {"∀", TOKEN_FORALL}, {"★", '*'},
};

static const Reserved pattern_reserved = {"pattern", TOKEN_PATTERN};
static const Reserved via_reserved = {"via", TOKEN_VIA};
/* clang-format on */

void
reading_require(Reading *reading, Span span, Extension extension, const char *what)
{
    VEC_PUSH(reading->trivia->uses, (ExtensionUse){extension, span});
    extension_require(reading->diagnostics, reading->extensions, span, extension, what);
}

static OutlineClass
classify(gunichar character)
{
    switch (g_unichar_type(character)) {
    case G_UNICODE_UPPERCASE_LETTER:
    case G_UNICODE_TITLECASE_LETTER:
        return OUTLINE_LARGE;
    case G_UNICODE_LOWERCASE_LETTER:
    case G_UNICODE_OTHER_LETTER:
        return OUTLINE_SMALL;
    case G_UNICODE_MODIFIER_LETTER:
    case G_UNICODE_NON_SPACING_MARK:
    case G_UNICODE_DECIMAL_NUMBER:
    case G_UNICODE_OTHER_NUMBER:
        return OUTLINE_INNER;
    case G_UNICODE_CONNECT_PUNCTUATION:
    case G_UNICODE_DASH_PUNCTUATION:
    case G_UNICODE_OTHER_PUNCTUATION:
    case G_UNICODE_MATH_SYMBOL:
    case G_UNICODE_CURRENCY_SYMBOL:
    case G_UNICODE_MODIFIER_SYMBOL:
    case G_UNICODE_OTHER_SYMBOL:
        return OUTLINE_SYMBOL;
    case G_UNICODE_SPACE_SEPARATOR:
        return OUTLINE_BLANK;
    default:
        return OUTLINE_OTHER;
    }
}

static char *
outline_of(const Source *source)
{
    char *outline = memcpy(g_malloc(source->length + 2), source->text, source->length + 1);
    outline[source->length + 1] = '\0';
    for (guint i = 0;;) {
        while ((signed char)outline[i] > 0)
            i++;
        if (i == source->length)
            return outline;
        gunichar character = g_utf8_get_char_validated(source->text + i, source->length - i);
        bool valid = g_unichar_validate(character);
        guint size = valid ? g_utf8_skip[(guchar)source->text[i]] : 1;
        memset(outline + i, OUTLINE_REST, size);
        outline[i] = (char)(valid ? classify(character) : OUTLINE_OTHER);
        i += size;
    }
}

static void
reserve(Scanner *scanner, const Reserved *words, gsize count)
{
    for (gsize i = 0; i < count; i++)
        map_put_in(scanner->reading->scratch, &scanner->reserved, symbol(words[i].text)->id,
                   &words[i]);
}

/* Indices must be asked for in ascending order. */
static guint
column_at(Scanner *scanner, guint index)
{
    guint column = scanner->column;
    for (const char *at = scanner->text + scanner->measured; at < scanner->text + index; at++) {
        if ((signed char)*at >= ' ')
            column++;
        else if (*at == '\n')
            column = 1;
        else if (*at == '\t')
            column += TAB_STOP - (column - 1) % TAB_STOP;
        else
            column += (*at & 0xC0) != 0x80;
    }
    scanner->measured = index;
    return scanner->column = column;
}

static bool
is_name_part(const char *at)
{
    gunichar character = g_utf8_get_char_validated(at, -1);
    if (character < 0x80)
        return g_ascii_isalnum(character) || character == '_' || character == '\'';
    if (!g_unichar_validate(character))
        return false;
    OutlineClass class = classify(character);
    return class == OUTLINE_LARGE || class == OUTLINE_SMALL || class == OUTLINE_INNER;
}

/* Returns where the name proper starts, after any qualifier. */
static const char *
skip_qualifier(const char *start, const char *end)
{
    const char *name = start;
    if (g_ascii_islower(*start) || memchr(start, '.', end - start) == NULL)
        return name;
    for (const char *at = start; at < end; at = g_utf8_next_char(at)) {
        if (*at == '.' && at > name)
            name = at + 1;
        else if (!is_name_part(at))
            break;
    }
    return name;
}

/* The spaces around `!`, `~` and `@` say whether they are operators. */
static int
kind_by_spacing(const Scanner *scanner, int kind, guint start)
{
    const char *at = scanner->text + start;
    const char *before = g_utf8_find_prev_char(scanner->text, at);
    bool after_comment = start >= 2 && strncmp(at - 2, "-}", 2) == 0;
    bool follows =
        before != NULL && !after_comment && (strchr(")]}\"", *before) || is_name_part(before));
    bool precedes = (at[1] != '\0' && strchr("([\"", at[1])) || is_name_part(at + 1);
    if (!precedes)
        return TOKEN_VARSYM;
    if (kind == '@')
        return follows ? '@' : TOKEN_TYPE_AT;
    return follows ? TOKEN_VARSYM : kind;
}

/* In `point.x` and `(.x)`, as opposed to `f . g`. */
static int
kind_of_dot(const Scanner *scanner, guint start)
{
    const char *at = scanner->text + start;
    if (!extensions_have(scanner->reading->extensions, EXT_OVERLOADED_RECORD_DOT) || start == 0 ||
        !is_name_part(at + 1))
        return '.';
    return strchr("()]}", at[-1]) || is_name_part(g_utf8_prev_char(at)) ? TOKEN_FIELD_DOT
                                                                        : TOKEN_UNREAD;
}

/* A prefix `$` is no operator under Template Haskell. */
static bool
starts_splice(const Scanner *scanner, const Token *token, guint start, guint end)
{
    const char *at = scanner->text + start, *after = scanner->text + end;
    return extensions_have(scanner->reading->extensions, EXT_TEMPLATE_HASKELL) &&
           (symbol_is(token->text, "$") || symbol_is(token->text, "$$")) &&
           (*after == '(' || is_name_part(after)) &&
           (start == 0 || !(strchr(")]}\"", at[-1]) || is_name_part(g_utf8_prev_char(at))));
}

static bool
starts_lambda_cases(const Scanner *scanner, const Token *token)
{
    return scanner->previous == '\\' && symbol_is(token->text, "cases") &&
           extensions_have(scanner->reading->extensions, EXT_LAMBDA_CASE) &&
           ghc_is_at_least(scanner->reading->options, "9.4");
}

static void
scan_name(Scanner *scanner, Token *token, Lexeme lexeme, guint start, guint end)
{
    const char *text = scanner->text + start, *limit = scanner->text + end;
    const char *name = skip_qualifier(text, limit);
    token->text = symbol_sized(name, limit - name);
    if (name > text)
        token->qualifier = symbol_sized(text, name - text - 1);

    if (lexeme == LEXEME_CONID) {
        token->kind = TOKEN_CONID;
        return;
    }
    const Reserved *reserved = name > text ? NULL : map_get(&scanner->reserved, token->text->id);
    token->kind = reserved != NULL ? reserved->kind : 0;
    if (token->kind == '!' || token->kind == '~' || token->kind == '@')
        token->kind = kind_by_spacing(scanner, token->kind, start);
    else if (token->kind == '.')
        token->kind = kind_of_dot(scanner, start);
    else if (starts_lambda_cases(scanner, token))
        token->kind = TOKEN_CASES;
    else if (starts_splice(scanner, token, start, end))
        token->kind = TOKEN_UNREAD;
    else if (token->kind == 0 && lexeme == LEXEME_VARID)
        token->kind = name > text ? TOKEN_QVARID : TOKEN_VARID;
    else if (token->kind == 0)
        token->kind = *name == ':' ? TOKEN_CONSYM : TOKEN_VARSYM;
}

/* `text` is at the number in `12 "path"`. */
static void
mark_line(Scanner *scanner, const char *text, guint end)
{
    char *after;
    guint64 line = g_ascii_strtoull(text, &after, 10);
    const char *limit = scanner->text + end;
    const char *open = memchr(after, '"', limit - after);
    const char *close = open != NULL ? memrchr(open + 1, '"', limit - open - 1) : NULL;
    if (close == NULL)
        return;
    g_autofree char *path = g_strndup(open + 1, close - open - 1);
    source_mark_line(scanner->reading->source, end - 1, path, MIN(line, G_MAXINT));
}

static const char *
pragma_name(const char *pragma)
{
    const char *name = pragma + strlen("{-#");
    while (g_ascii_isspace(*name))
        name++;
    return name;
}

static bool
starts_with_word(const char *text, const char *word)
{
    return g_ascii_strncasecmp(text, word, strlen(word)) == 0 && !is_name_part(text + strlen(word));
}

static void
scan_pragma(Scanner *scanner, Span span, guint start, guint end)
{
    const char *name = pragma_name(scanner->text + start);
    Reading *reading = scanner->reading;
    if (starts_with_word(name, "OVERLAPPING") || starts_with_word(name, "OVERLAPPABLE") ||
        starts_with_word(name, "OVERLAPS")) {
        VEC_PUSH(reading->trivia->overlap_pragmas, span);
        bind_to_header(reading->trivia, span, "it has an overlapping instance");
    }
    if (starts_with_word(name, "SOURCE"))
        VEC_PUSH(reading->trivia->source_pragmas, span);
    if (starts_with_word(name, "INCOHERENT") ||
        (starts_with_word(name, "SOURCE") && !reading->options->may_skip))
        diagnostic_error(reading->diagnostics, span, "the pragma %.*s is not supported",
                         (int)strcspn(name, " #\n"), name);
    if (starts_with_word(name, "LINE"))
        mark_line(scanner, name + strlen("LINE"), end);
    if (!starts_with_word(name, "UNPACK") && !starts_with_word(name, "NOUNPACK"))
        VEC_PUSH(scanner->reading->trivia->unprinted, span);
}

static InlinePragma
inlining_of(const char *pragma)
{
    const char *name = pragma_name(pragma);
    if (g_ascii_toupper(*name) == 'N')
        return INLINE_NEVER;
    return starts_with_word(name, "INLINE") ? INLINE_ALWAYS : INLINE_UNSPECIFIED;
}

static void
report_stray(Scanner *scanner, Span span, const char *text)
{
    Diagnostics *diagnostics = scanner->reading->diagnostics;
    gunichar character = g_utf8_get_char_validated(text, -1);
    if (g_unichar_validate(character))
        diagnostic_error(diagnostics, span, "the character U+%04X cannot stand here", character);
    else
        diagnostic_error(diagnostics, span, "the byte 0x%02X is not UTF-8", (guchar)*text);
}

/* Returns false if the lexeme makes no token. */
static bool
scan_lexeme(Scanner *scanner, Token *token, Lexeme lexeme, guint start, guint end)
{
    Reading *reading = scanner->reading;
    const char *text = scanner->text + start;
    switch (lexeme) {
    case LEXEME_END:
        token->kind = TOKEN_END;
        return true;
    case LEXEME_NEWLINE:
        token->starts_line = true;
        return false;
    case LEXEME_COMMENT:
    case LEXEME_NESTED_COMMENT:
        if (strncmp(text, "{-#", 3) == 0)
            scan_pragma(scanner, token->span, start, end);
        else
            VEC_PUSH(reading->trivia->comments, token->span);
        return false;
    case LEXEME_LINE_MARK:
        mark_line(scanner, strpbrk(text, "0123456789"), end);
        G_GNUC_FALLTHROUGH;
    case LEXEME_SCRIPT_LINE:
        VEC_PUSH(reading->trivia->unprinted, token->span);
        return false;
    case LEXEME_INLINE_OPEN:
        token->kind = TOKEN_INLINE;
        token->inlining = inlining_of(text);
        return true;
    case LEXEME_PRAGMA_CLOSE:
        token->kind = TOKEN_PRAGMA_CLOSE;
        return true;
    case LEXEME_RESERVED:
        token->kind = end - start == 1 ? *text : *text == '(' ? TOKEN_HASH_OPEN : TOKEN_HASH_CLOSE;
        return true;
    case LEXEME_VARID:
    case LEXEME_CONID:
    case LEXEME_OPERATOR:
        scan_name(scanner, token, lexeme, start, end);
        return true;
    case LEXEME_INTEGER:
    case LEXEME_FRACTION:
        token->kind = TOKEN_LITERAL;
        token->literal = scan_number(reading, token->span,
                                     lexeme == LEXEME_INTEGER ? LIT_INTEGER : LIT_FRACTIONAL);
        return true;
    case LEXEME_CHAR:
    case LEXEME_STRING:
        token->kind = TOKEN_LITERAL;
        token->literal =
            scan_quoted(reading, token->span, lexeme == LEXEME_CHAR ? LIT_CHAR : LIT_STRING);
        return true;
    case LEXEME_OPEN_COMMENT:
        diagnostic_error(reading->diagnostics, (Span){token->span.start, token->span.start + 2},
                         "this comment is never closed");
        return false;
    case LEXEME_OPEN_STRING:
        diagnostic_error(reading->diagnostics, token->span,
                         "this string is not closed before the end of its line");
        return false;
    case LEXEME_QUASI_QUOTE:
        token->kind = TOKEN_UNREAD;
        return true;
    case LEXEME_BAD_CHAR:
        token->kind = end - start == 1 && extensions_have(reading->extensions, EXT_DATA_KINDS)
                          ? TOKEN_TICK
                          : TOKEN_UNREAD;
        if (token->kind == TOKEN_TICK || reading->options->may_skip)
            return true;
        diagnostic_error(reading->diagnostics, token->span,
                         "a character literal holds exactly one character");
        return false;
    case LEXEME_STRAY:
        report_stray(scanner, token->span, text);
        return false;
    }
    g_assert_not_reached();
}

Tokens
scan_tokens(Reading *reading)
{
    const Source *source = reading->source;
    Scanner scanner = {reading, source->text, .column = 1};
    reserve(&scanner, always_reserved, G_N_ELEMENTS(always_reserved));
    if (extensions_have(reading->extensions, EXT_UNICODE_SYNTAX))
        reserve(&scanner, unicode_reserved, G_N_ELEMENTS(unicode_reserved));
    if (extensions_have(reading->extensions, EXT_PATTERN_SYNONYMS))
        reserve(&scanner, &pattern_reserved, 1);
    if (extensions_have(reading->extensions, EXT_DERIVING_VIA))
        reserve(&scanner, &via_reserved, 1);

    g_autofree char *outline = outline_of(source);
    Lexer lexer;
    lexer_open(&lexer, outline, source->length, reading->extensions);
    Tokens tokens = {0};
    guint error_limit = reading->diagnostics->errors.count + MOST_LEXICAL_ERRORS;
    Token token = {.starts_line = true};
    for (Lexeme lexeme = LEXEME_NEWLINE; lexeme != LEXEME_END;) {
        guint start, end;
        lexeme = lexer_next(&lexer, &start, &end);
        token.span = (Span){source->base + start, source->base + end};
        if (tokens.count > MOST_TOKENS)
            diagnostic_error(past_limit(reading->diagnostics), token.span,
                             "the file is too long: the limit is %d tokens", MOST_TOKENS);
        if (tokens.count > MOST_TOKENS || reading->diagnostics->errors.count >= error_limit)
            lexeme = LEXEME_END;
        if (scan_lexeme(&scanner, &token, lexeme, start, end)) {
            token.column = column_at(&scanner, start);
            scanner.previous = token.kind;
            TABLE_PUSH(tokens, token);
            token = (Token){0};
        }
    }
    lexer_close(&lexer);
    return tokens;
}
