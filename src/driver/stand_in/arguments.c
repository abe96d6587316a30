#include "driver/stand_in/arguments.h"

#include <fnmatch.h>

/* Patterns, in which `*` stands for any text. */

static const char *const with_value[] = {
    "-o",
    "-odir",
    "-hidir",
    "-hiedir",
    "-stubdir",
    "-dumpdir",
    "-outputdir",
    "-tmpdir",
    "-ohi",
    "-dyno",
    "-dynohi",
    "-osuf",
    "-hisuf",
    "-hiesuf",
    "-dynosuf",
    "-dynhisuf",
    "-package",
    "-package-id",
    "-package-db",
    "-package-env",
    "-hide-package",
    "-ignore-package",
    "-plugin-package",
    "-plugin-package-id",
    "-this-unit-id",
    "-this-package-name",
    "-this-component-id",
    "-instantiated-with",
    "-main-is",
    "-x",
    "-e",
    "-pgm?",
    "-opt?",
    "-framework",
    "-framework-path",
    "-dylib-install-name",
    "-trust",
    "-distrust",
    "-working-dir",
    "-unit",
    "-with-rtsopts",
    "-hidden-module",
    "-reexported-module",
    NULL,
};

static const char *const outputs[] = {
    "-o",   "-odir", "-hidir",  "-hiedir",      "-stubdir", "-dumpdir", "-outputdir",
    "-ohi", "-dyno", "-dynohi", "-dynamic-too", "-ddump-*", NULL,
};

static const char *const other_modes[] = {
    "-E",          "-S",
    "-C",          "-M",
    "-e",          "--interactive",
    "--run",       "--abi-hash",
    "--show-*",    "--info",
    "--help",      "--*version",
    "--print-*",   "--supported-*",
    "--frontend*", "--backpack",
    "-fno-code",   "-fbyte-code",
    NULL,
};

/* Tools that change the sources or want them as written, and ways to name modules anew. */
static const char *const unfollowed[] = {
    "-F",    "-pgm[FLP]*",         "-fplugin*", "-fhpc",          "-haddock", "-x", "-working-dir*",
    "-unit", "-instantiated-with", "-fdefer-*", "-fglasgow-exts", NULL,
};

static const char *const about_the_build[] = {
    "-fwarn-*",         "-fno-warn-*",     "-f*diagnostics-*",
    "-f*show-*",        "-f*print-*",      "-fhide-*",
    "-fmax-errors*",    "-fmax-pmcheck-*", "-fbuilding-cabal-package",
    "-fforce-recomp",   "-fPIC",           "-f*prof-*",
    "-fwrite-ide-info", "-f*error-spans",  NULL,
};

static bool
is_among(const char *const *patterns, const char *word)
{
    while (*patterns != NULL && fnmatch(*patterns, word, 0) != 0)
        patterns++;
    return *patterns != NULL;
}

bool
is_code_flag(const char *word)
{
    return g_str_has_prefix(word, "-f") && !is_among(about_the_build, word);
}

/* As GHC reads such a file: blanks separate, quotes group, and a backslash escapes. */
static void
add_words_of(Strings *words, const char *text)
{
    g_autoptr(GString) word = g_string_new(NULL);
    for (char quote = '\0';; text++) {
        if (*text == '\0' || (quote == '\0' && g_ascii_isspace(*text))) {
            if (word->len > 0)
                VEC_PUSH(*words, lasting_string(word->str, word->len));
            if (*text == '\0')
                return;
            g_string_truncate(word, 0);
        } else if (*text == '\\' && text[1] != '\0') {
            g_string_append_c(word, *++text);
        } else if (quote == '\0' ? *text == '"' || *text == '\'' : *text == quote) {
            quote ^= *text;
        } else {
            g_string_append_c(word, *text);
        }
    }
}

static Strings
with_files_expanded(char **words)
{
    Strings expanded = {0};
    for (; *words != NULL; words++) {
        g_autofree char *text = NULL;
        if (**words == '@' && g_file_get_contents(*words + 1, &text, NULL, NULL))
            add_words_of(&expanded, text);
        else
            VEC_PUSH(expanded, *words);
    }
    return expanded;
}

/* The value of `-name value` or `-name=value`; NULL for another flag. */
static const char *
value_of(Argument argument, const char *name)
{
    if (!g_str_has_prefix(argument.word, name))
        return NULL;
    const char *rest = argument.word + strlen(name);
    return *rest == '\0' ? argument.value : *rest == '=' ? rest + 1 : NULL;
}

static void
take_value(Argument argument, const char *name, const char **place)
{
    if (value_of(argument, name) != NULL)
        *place = value_of(argument, name);
}

static void
read_cpp_flag(BuildComponent *component, const char *flag, bool *awaits_header)
{
    if (*awaits_header)
        VEC_PUSH(component->forced_includes, flag);
    else if (g_str_has_prefix(flag, "-D"))
        VEC_PUSH(component->defines, flag + 2);
    else if (g_str_has_prefix(flag, "-I"))
        VEC_PUSH(component->include_dirs, flag + 2);
    *awaits_header = strcmp(flag, "-include") == 0;
}

static void
read_search_path(BuildComponent *component, const char *path)
{
    g_auto(GStrv) folders = g_strsplit(path, ":", -1);
    if (*path == '\0')
        component->source_dirs = (Strings){0};
    for (char **folder = folders; *folder != NULL; folder++)
        VEC_PUSH(component->source_dirs, lasting_printf("%s", *folder));
}

static void
read_flag(GhcCall *call, Argument argument, bool *awaits_header)
{
    BuildComponent *component = &call->component;
    const char *word = argument.word, *package = NULL;
    take_value(argument, "-package", &package);
    take_value(argument, "-package-id", &package);
    take_value(argument, "-outputdir", &call->object_dir);
    take_value(argument, "-outputdir", &call->ide_dir);
    take_value(argument, "-hiedir", &call->ide_dir);
    take_value(argument, "-odir", &call->object_dir);
    take_value(argument, "-o", &call->output);
    take_value(argument, "-this-unit-id", &call->unit);
    if (package != NULL)
        VEC_PUSH(component->dependencies, package);
    if (value_of(argument, "-package-db") != NULL)
        VEC_PUSH(call->databases, value_of(argument, "-package-db"));
    call->is_followed &= !is_among(unfollowed, word) && (package == NULL || !strchr(package, ' '));
    call->has_other_main |= g_str_has_prefix(word, "-main-is") || strcmp(word, "-no-hs-main") == 0;
    call->forces_recompiling |= strcmp(word, "-fforce-recomp") == 0;
    component->hides_packages |= strcmp(word, "-hide-all-packages") == 0;
    if (g_str_has_prefix(word, "-O"))
        call->optimises_more = word[2] >= '2';
    if (is_code_flag(word))
        VEC_PUSH(call->code_flags, word);
    if (argument.role == ARGUMENT_EXTENSION)
        VEC_PUSH(component->extensions, word[1] == 'X' ? word + 2 : "CPP");
    else if (g_str_has_prefix(word, "-O"))
        call->optimises = strcmp(word, "-O0") != 0;
    else if (g_str_has_prefix(word, "-v"))
        call->is_quiet = strcmp(word, "-v0") == 0;
    else if (g_str_has_prefix(word, "-optP"))
        read_cpp_flag(component, argument.value != NULL ? argument.value : word + strlen("-optP"),
                      awaits_header);
    else if (word[1] == 'D' || word[1] == 'I')
        read_cpp_flag(component, word, &(bool){false});
    else if (word[1] == 'i' && !g_str_has_prefix(word, "-ignore-"))
        read_search_path(component, word + 2);
}

static ArgumentRole
role_of(const char *word)
{
    if (word[0] == '-')
        return word[1] == 'X' || strcmp(word, "-cpp") == 0                   ? ARGUMENT_EXTENSION
               : is_among(outputs, lasting_string(word, strcspn(word, "="))) ? ARGUMENT_OUTPUT
                                                                             : ARGUMENT_FLAG;
    bool is_module = g_regex_match_simple("^\\p{Lu}[\\w']*(\\.\\p{Lu}[\\w']*)*$", word, 0, 0);
    return is_module || g_str_has_suffix(word, ".hs") || g_str_has_suffix(word, ".lhs")
               ? ARGUMENT_TARGET
               : ARGUMENT_LINKED;
}

GhcCall
ghc_call_parse(char **given)
{
    GhcCall call = {.component.source_dirs = VEC_OF(Strings, "."), .is_followed = true};
    Strings words = with_files_expanded(given);
    bool has_other_mode = false, is_for_runtime = false, awaits_header = false;
    for (guint i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        is_for_runtime |= strcmp(word, "+RTS") == 0;
        Argument argument = {is_for_runtime ? ARGUMENT_FLAG : role_of(word), .word = word};
        if (!is_for_runtime && is_among(with_value, word) && i + 1 < words.count)
            argument.value = words.items[++i];
        if (argument.role == ARGUMENT_TARGET)
            VEC_PUSH(call.component.roots, word);
        else if (!is_for_runtime && argument.role != ARGUMENT_LINKED)
            read_flag(&call, argument, &awaits_header);
        has_other_mode |= !is_for_runtime && is_among(other_modes, word);
        is_for_runtime &= strcmp(word, "-RTS") != 0;
        VEC_PUSH(call.arguments, argument);
    }
    /* Without a folder, those files belong beside the sources. */
    call.is_followed &= call.ide_dir != NULL || !strings_have(words, "-fwrite-ide-info");
    if (call.unit != NULL)
        call.component.library = call.unit;
    if (is_for_runtime)
        VEC_PUSH(call.arguments, (Argument){ARGUMENT_FLAG, .word = "-RTS"});
    FOR_EACH (root, call.component.roots)
        if (call.name == NULL || !g_str_has_suffix(call.name, "hs"))
            call.name = root;
    call.name = call.unit != NULL ? call.unit : call.name;
    call.is_make = !has_other_mode && call.component.roots.count > 0 &&
                   (strings_have(words, "--make") || !strings_have(words, "-c"));
    return call;
}

void
add_argument(Strings *words, Argument argument)
{
    VEC_PUSH(*words, argument.word);
    if (argument.value != NULL)
        VEC_PUSH(*words, argument.value);
}
