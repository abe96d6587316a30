/* Takes a file through the steps that lead to its syntax tree. */
#include "syntax/parse.h"

/* Removes what editors add: a byte-order mark, and carriage returns at the ends of lines. */
static void
clean(GString *text)
{
    static const char mark[] = "\xEF\xBB\xBF";
    gsize kept = 0;
    for (gsize i = g_str_has_prefix(text->str, mark) ? strlen(mark) : 0; i < text->len; i++)
        if (text->str[i] != '\r' || text->str[i + 1] != '\n')
            text->str[kept++] = text->str[i];
    g_string_truncate(text, kept);
}

static void
start_reading(Reading *reading, const ParseOptions *options, Source *source, Strings *defines)
{
    *reading = (Reading){reading->diagnostics, source, options->extensions, NEW(Trivia)};
    *defines = VEC_FROM(options->defines, 0);
    read_header(reading, defines);
}

static Source *
add_source(const ParseOptions *options, const char *path, const GString *text, bool keep_prose)
{
    if (!g_str_has_suffix(path, ".lhs"))
        return source_add(path, text->str, text->len, options->is_library);
    g_autoptr(GString) code = g_string_new_len(text->str, text->len);
    unlit(code, keep_prose);
    return source_add(path, code->str, code->len, options->is_library);
}

AstModule *
parse_file(Reading *reading, const ParseOptions *options, const char *path, GString *text)
{
    Diagnostics *diagnostics = reading->diagnostics;
    guint errors_before = diagnostics->errors.count;
    clean(text);
    Strings defines;
    start_reading(reading, options, add_source(options, path, text, true), &defines);

    if (extensions_have(reading->extensions, EXT_CPP)) {
        /* A pragma counts only if cpp keeps it, and cpp would look into the prose. */
        diagnostics->errors.count = errors_before;
        if (g_str_has_suffix(path, ".lhs"))
            reading->source = add_source(options, path, text, false);
        if (!preprocess(reading, defines))
            return NULL;
        start_reading(reading, options, reading->source, &defines);
    }

    /* Scanning also reads the line marks that the header's errors need. */
    guint header_errors = diagnostics->errors.count;
    g_autoptr(GArray) tokens = scan_tokens(reading);
    if (header_errors > errors_before)
        diagnostics->errors.count = header_errors;
    if (diagnostics->errors.count > errors_before)
        return NULL;
    AstModule *module = parse_tokens(reading, tokens);
    return diagnostics->errors.count == errors_before ? module : NULL;
}
