/* Takes a file through the steps that lead to its syntax tree. */
#include "syntax/parse.h"

#include "syntax/skipping.h"

/* Removes what editors add: a byte-order mark, and carriage returns at the ends of lines. */
static void
clean(GString *text)
{
    static const char mark[] = "\xEF\xBB\xBF";
    if (g_str_has_prefix(text->str, mark))
        g_string_erase(text, 0, strlen(mark));
    const char *carriage = memchr(text->str, '\r', text->len);
    gsize kept = carriage != NULL ? (gsize)(carriage - text->str) : text->len;
    for (gsize i = kept; i < text->len; i++)
        if (text->str[i] != '\r' || text->str[i + 1] != '\n')
            text->str[kept++] = text->str[i];
    g_string_truncate(text, kept);
}

bool
is_literate(const char *path)
{
    const char *ending = strrchr(path, '.');
    return ending != NULL && g_ascii_strcasecmp(ending, ".lhs") == 0;
}

bool
ghc_is_at_least(const ParseOptions *options, const char *version)
{
    return options->ghc_version != NULL && strverscmp(options->ghc_version, version) >= 0;
}

/* Returns what is wrong with the file as a whole, or NULL. A comment may hold a NUL. */
static const char *
wrong_format(const GString *text, bool has_errors)
{
    if (g_str_has_prefix(text->str, "\xFF\xFE") || g_str_has_prefix(text->str, "\xFE\xFF"))
        return "this file is in UTF-16; save it as UTF-8";
    if (memchr(text->str, '\0', text->len) != NULL)
        return has_errors ? "this file holds NUL bytes, so it is binary or not in UTF-8" : NULL;
    const char *carriage = strchr(text->str, '\r');
    if (carriage != NULL && carriage[1] != '\0' && strcspn(text->str, "\n") + 1 >= text->len)
        return "the lines of this file end in CR alone; save it with LF or CRLF";
    return NULL;
}

static void
start_reading(Reading *reading, const ParseOptions *options, Source *source, Strings *defines)
{
    *reading =
        (Reading){reading->diagnostics, source, .trivia = NEW(Trivia), reading->scratch, options};
    if (ghc_is_at_least(options, "9.2"))
        VEC_PUSH(reading->extension_names, "GHC2021");
    VEC_APPEND(reading->extension_names, options->extension_names);
    *defines = VEC_FROM(options->defines, 0);
    read_header(reading, defines);
    reading->extensions = extensions_apply(options->extensions, reading->extension_names,
                                           &reading->trivia->other_extensions);
    if (extensions_have(reading->extensions, EXT_STRICT))
        bind_to_header(reading->trivia, (Span){source->base, source->base},
                       "it has the extension Strict");
    reading->trivia->is_safe = strings_have(reading->extension_names, "Safe");
}

static Source *
add_source(const ParseOptions *options, const char *path, const GString *text, bool keep_prose)
{
    if (!is_literate(path))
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
    if (reading->scratch == NULL)
        reading->scratch = &lasting_arena;
    clean(text);
    Strings defines;
    start_reading(reading, options, add_source(options, path, text, true), &defines);

    if (extensions_have(reading->extensions, EXT_CPP)) {
        /* A pragma counts only if cpp keeps it, and cpp would look into the prose. */
        diagnostics->errors.count = errors_before;
        if (is_literate(path))
            reading->source = add_source(options, path, text, false);
        if (!preprocess(reading, defines))
            return NULL;
        start_reading(reading, options, reading->source, &defines);
    }

    /* Scanning also reads the line marks that the header's errors need. */
    guint header_errors = diagnostics->errors.count;
    Tokens tokens = scan_tokens(reading);
    if (header_errors > errors_before)
        diagnostics->errors.count = header_errors;
    const char *wrong = wrong_format(text, diagnostics->errors.count > errors_before);
    if (wrong != NULL) {
        diagnostics->errors.count = errors_before;
        diagnostic_error(past_limit(diagnostics),
                         (Span){reading->source->base, reading->source->base}, "%s", wrong);
    }
    if (diagnostics->errors.count == errors_before)
        plan_skipping(reading, tokens);
    AstModule *module = diagnostics->errors.count > errors_before ? NULL
                        : reading->top_level != NULL              ? parse_unskipped(reading)
                                                     : parse_tokens(reading, tokens.items);
    TABLE_FREE(tokens);
    return diagnostics->errors.count == errors_before ? module : NULL;
}
