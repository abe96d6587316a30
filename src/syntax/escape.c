/* The escapes of character and string literals. */
#include "syntax/escape.h"

static const char letters[] = "abfnrtv\\\"'";
static const char lettered[] = "\a\b\f\n\r\t\v\\\"'";

/* By code; SOH comes before its prefix SO. */
static const char *const control_names[] = {
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",
    "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK",
    "SYN", "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP",
};

enum {
    DELETE = 0x7F,
};

static const char *
read_code(const char *text, guint base, gunichar *character)
{
    const char *at = text;
    *character = 0;
    for (; (guint)g_ascii_xdigit_value(*at) < base; at++) {
        *character = *character * base + g_ascii_xdigit_value(*at);
        if (*character > LARGEST_CHARACTER)
            return NULL;
    }
    return at > text ? at : NULL;
}

const char *
escape_read(const char *text, gunichar *character)
{
    const char *letter = *text != '\0' ? strchr(letters, *text) : NULL;
    if (letter != NULL) {
        *character = (guchar)lettered[letter - letters];
        return text + 1;
    }
    if (*text == '^' && text[1] >= '@' && text[1] <= '_') {
        *character = text[1] - '@';
        return text + 2;
    }
    if (g_ascii_tolower(*text) == 'x' || g_ascii_tolower(*text) == 'o')
        return read_code(text + 1, g_ascii_tolower(*text) == 'x' ? 16 : 8, character);
    for (*character = 0; *character < G_N_ELEMENTS(control_names); ++*character) {
        gsize length = strlen(control_names[*character]);
        if (strncmp(text, control_names[*character], length) == 0)
            return text + length;
    }
    *character = DELETE;
    return strncmp(text, "DEL", 3) == 0 ? text + 3 : read_code(text, 10, character);
}

static bool
shows_plainly(gunichar character)
{
    if (character < 0x80)
        return g_ascii_isprint(character);
    /* Letters that GHC's Unicode tables are sure to know. */
    return character < 0x500 && g_unichar_isalpha(character) &&
           g_unichar_type(character) != G_UNICODE_MODIFIER_LETTER;
}

void
escape_append(GString *out, Indices chars, char quote)
{
    FOR_INDEX (i, chars) {
        gunichar character = chars.items[i];
        gunichar next = i + 1 < chars.count ? chars.items[i + 1] : 0;
        const char *known = character > 0 && character < ' ' ? strchr(lettered, character) : NULL;
        if (character == '\\' || character == (gunichar)quote)
            g_string_append_printf(out, "\\%c", character);
        else if (shows_plainly(character))
            g_string_append_unichar(out, character);
        else if (known != NULL)
            g_string_append_printf(out, "\\%c", letters[known - lettered]);
        else if (character < ' ')
            g_string_append_printf(out, "\\%s%s", control_names[character],
                                   character == '\016' && next == 'H' ? "\\&" : "");
        else
            g_string_append_printf(out, "\\%u%s", character,
                                   next >= '0' && next <= '9' ? "\\&" : "");
    }
}
