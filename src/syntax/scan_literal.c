/* The values of numbers, characters and strings. */
#include "syntax/escape.h"
#include "syntax/token.h"

#include <gmp.h>

/* Sets `text` and `end` to the literal without its minus and hashes. */
static AstLiteral *
start_literal(Reading *reading, Span span, AstLiteralKind kind, const char **text, const char **end)
{
    *text = source_at(reading->source, span.start);
    *end = source_at(reading->source, span.end);
    AstLiteral *literal = NEW_WITH(AstLiteral, .kind = kind, .negative = **text == '-');
    *text += literal->negative;
    literal->spelling = symbol_sized(*text, *end - *text);
    for (; (*end)[-1] == '#'; --*end)
        literal->hashes++;
    return literal;
}

static int
base_of(const char *digits)
{
    switch (digits[0] == '0' ? digits[1] : 0) {
    case 'x':
        return 16;
    case 'o':
        return 8;
    case 'b':
        return 2;
    default:
        return 10;
    }
}

static Symbol *
in_decimal(const char *digits, int base)
{
    mpz_t value;
    mpz_init_set_str(value, digits, base);
    g_autofree char *decimal = g_malloc(mpz_sizeinbase(value, 10) + 2);
    mpz_get_str(decimal, 10, value);
    mpz_clear(value);
    return symbol(decimal);
}

AstLiteral *
scan_number(Reading *reading, Span span, AstLiteralKind kind)
{
    const char *text, *end;
    AstLiteral *literal = start_literal(reading, span, kind, &text, &end);
    g_autoptr(GString) digits = g_string_new(NULL);
    for (const char *at = text; at < end; at++)
        if (*at != '_')
            g_string_append_c(digits, g_ascii_tolower(*at));
    if (digits->len < (gsize)(end - text))
        reading_require(reading, span, EXT_NUMERIC_UNDERSCORES, "an underscore in a number");

    int base = base_of(digits->str);
    if (kind == LIT_INTEGER && digits->str[0] == '0' && digits->len > 1)
        literal->digits = in_decimal(digits->str + (base == 10 ? 0 : 2), base);
    else
        literal->digits = symbol(digits->str);
    return literal;
}

/* Adds the character at `at`, if it stands for one. Returns what follows, or NULL after an error.
 */
static const char *
scan_character(Reading *reading, const char *at, bool in_string, Indices *chars)
{
    if (in_string && at[0] == '\\' && at[1] == '&')
        return at + 2;
    if (in_string && at[0] == '\\' && (g_ascii_isspace(at[1]) || at[1] == '\v'))
        return strchr(at + 1, '\\') + 1;

    gunichar character = g_utf8_get_char_validated(at, -1);
    const char *next = g_utf8_next_char(at), *mistake = NULL;
    if (!g_unichar_validate(character))
        mistake = "this literal is not UTF-8";
    else if (g_unichar_iscntrl(character))
        mistake = "a tab or other control character in a literal must be escaped";
    else if (character == '\\')
        next = escape_read(at + 1, &character);
    if (mistake == NULL && next != NULL) {
        VEC_PUSH(*chars, character);
        return next;
    }
    guint offset = reading->source->base + (at - reading->source->text);
    diagnostic_error(reading->diagnostics, (Span){offset, offset + 1}, "%s",
                     mistake != NULL ? mistake : "this escape stands for no character");
    return NULL;
}

AstLiteral *
scan_quoted(Reading *reading, Span span, AstLiteralKind kind)
{
    const char *at, *end;
    AstLiteral *literal = start_literal(reading, span, kind, &at, &end);
    Indices chars = {0};
    for (at++; at != NULL && at < end - 1;)
        at = scan_character(reading, at, kind == LIT_STRING, &chars);
    if (kind == LIT_STRING)
        literal->chars = chars;
    else if (chars.count == 1)
        literal->character = chars.items[0];
    else if (at != NULL)
        diagnostic_error(reading->diagnostics, span,
                         "a character literal holds exactly one character");
    return literal;
}
