#include "print/layout/names.h"

#include "print/layout/draft.h"
#include "syntax/build.h"

static bool
is_reserved(const char *word)
{
    static const char *const reserved[] = {
        "_",       "case",   "class",   "data", "default", "deriving", "do",     "else",
        "foreign", "if",     "import",  "in",   "infix",   "infixl",   "infixr", "instance",
        "let",     "module", "newtype", "of",   "then",    "type",     "where",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(reserved); i++)
        if (reserved[i][0] == word[0] && strcmp(reserved[i], word) == 0)
            return true;
    return false;
}

static bool
is_ascii_variable(const char *word)
{
    const char *end = word;
    while (g_ascii_isalnum(*end) || *end == '_' || *end == '\'')
        end++;
    return g_ascii_islower(*word) && *end == '\0';
}

Symbol *
variable_name(Symbol *hint)
{
    if (is_ascii_variable(hint->text) && !is_reserved(hint->text))
        return hint;
    g_autoptr(GString) name = g_string_new(NULL);
    for (const char *at = hint->text; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (name->len == 0 && (g_unichar_isalpha(character) || character == '_'))
            g_string_append_unichar(name, g_unichar_tolower(character));
        else if (name->len > 0 && (g_unichar_isalnum(character) || g_unichar_ismark(character) ||
                                   character == '_' || character == '\''))
            g_string_append_unichar(name, character);
    }
    if (name->len == 0 || strcmp(name->str, "_") == 0)
        return symbol(symbol_is_operator(hint) ? "op" : "x");
    return symbol(is_reserved(name->str) ? g_string_append_c(name, '\'')->str : name->str);
}

Symbol *
numbered_name(const Symbol *base, guint number)
{
    if (!symbol_is_operator(base)) {
        gsize length = strcspn(base->text, "#");
        const char *gap = g_ascii_isdigit(base->text[length - 1]) ? "_" : "";
        const char *stem = draft_joined(draft_string(base->text, length), gap, "");
        return symbol(
            draft_joined(stem, decimal_digits(number, (DigitBuffer){0}), base->text + length));
    }
    static const char digits[] = "?%^&";
    g_autoptr(GString) name = g_string_new(base->text);
    for (; number > 0; number /= strlen(digits))
        g_string_append_c(name, digits[number % strlen(digits)]);
    return symbol(name->str);
}

const char *
spelling_text(Spelling spelling)
{
    if (spelling.qualifier == NULL)
        return spelling.text->text;
    return draft_joined(spelling.qualifier->text, ".", spelling.text->text);
}

const char *
spelling_prefix(Spelling spelling)
{
    const char *text = spelling_text(spelling);
    if (!symbol_is_operator(spelling.text))
        return text;
    return text[0] == '#' ? draft_joined("( ", text, " )") : draft_joined("(", text, ")");
}

const char *
spelling_infix(Spelling spelling)
{
    const char *text = spelling_text(spelling);
    return symbol_is_operator(spelling.text) ? text : draft_joined("`", text, "`");
}
