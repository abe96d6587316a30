/* The pragmas at the top of a file. They are read before the lexer runs, since they steer it. */
#include "syntax/parse.h"

static const char separators[] = " \t\n\r\f\v,";

static void
apply_extension(Reading *reading, Span span, const char *name)
{
    if (extension_exists(name))
        VEC_PUSH(reading->extension_names, name);
    else
        diagnostic_error(reading->diagnostics, span, "the extension %s is not known", name);
}

static void
apply_option(Reading *reading, Span span, const char *option, Strings *defines)
{
    reading->trivia->runs_tools |=
        g_str_has_prefix(option, "-pgmF") || g_str_has_prefix(option, "-fplugin");
    reading->trivia->runs_tools &= !g_str_has_suffix(option, "thunkwise-pp");
    if (g_str_has_prefix(option, "-X"))
        apply_extension(reading, span, option + 2);
    else if (strcmp(option, "-cpp") == 0)
        apply_extension(reading, span, "CPP");
    else if (g_str_has_prefix(option, "-D"))
        VEC_PUSH(*defines, option + 2);
    else if (strcmp(option, "-fglasgow-exts") == 0)
        VEC_PUSH(reading->extension_names, glasgow_extensions);
    else if ((g_str_has_prefix(option, "-f") && strstr(option, "warn") == NULL) ||
             g_str_has_prefix(option, "-O"))
        VEC_PUSH(reading->trivia->ghc_options, option);
}

/* An option may be a string, also in a list of them. */
static const char *
unquoted(const char *word)
{
    word += strspn(word, "[\"");
    gsize length = strlen(word);
    bool defines = g_str_has_prefix(word, "-D") && strchr(word, '=') != NULL;
    while (length > 0 && !defines && strchr("]\"", word[length - 1]) != NULL)
        length--;
    return lasting_string(word, length);
}

/* The pragma's words run from `at` to `end`. */
static void
read_pragma(Reading *reading, const char *at, const char *end, Strings *defines)
{
    const char *name = NULL;
    for (at += strspn(at, separators); at < end; at += strspn(at, separators)) {
        if (strncmp(at, "--", 2) == 0 || (*at == '#' && at[-1] == '\n')) {
            at = strchrnul(at, '\n');
            continue;
        }
        gsize length = CLAMP(strcspn(at, separators), 1, (gsize)(end - at));
        const char *word = lasting_string(at, length);
        guint offset = reading->source->base + (at - reading->source->text);
        Span span = {offset, offset + length};
        if (name == NULL)
            name = word;
        else if (g_ascii_strcasecmp(name, "LANGUAGE") == 0)
            apply_extension(reading, span, word);
        else if (g_ascii_strcasecmp(name, "OPTIONS_GHC") == 0 ||
                 g_ascii_strcasecmp(name, "OPTIONS") == 0)
            apply_option(reading, span, unquoted(word), defines);
        at += length;
    }
}

static const char *
skip_nested_comment(const char *at)
{
    guint depth = 0;
    do {
        bool opens = at[0] == '{' && at[1] == '-', closes = at[0] == '-' && at[1] == '}';
        depth += opens - closes;
        at += opens || closes ? 2 : 1;
    } while (depth > 0 && *at != '\0');
    return at;
}

void
read_header(Reading *reading, Strings *defines)
{
    const char *start = reading->source->text;
    for (const char *at = start;;) {
        at += strspn(at, " \t\n\r\f\v");
        if (strncmp(at, "--", 2) == 0 || (*at == '#' && (at == start || at[-1] == '\n'))) {
            at = strchrnul(at, '\n');
        } else if (at[0] == '{' && at[1] == '-') {
            const char *end = skip_nested_comment(at);
            if (at[2] == '#' && end - at >= 6 && strncmp(end - 3, "#-}", 3) == 0)
                read_pragma(reading, at + 3, end - 3, defines);
            at = end;
        } else {
            return;
        }
    }
}
