#include "driver/build_settings.h"

#include "driver/stand_in/arguments.h"

#include <unistd.h>

static const char renames_modules[] = "its packages' modules may go by other names";

/* A library, executable, test suite or common stanza, with its conditional parts taken as true. */
typedef struct Stanza {
    const char *name; /* Of a common stanza, or else NULL. */
    Strings source_dirs, extensions, imports;
    bool has_mixins;
} Stanza;

typedef VEC(Stanza) Stanzas;

static Strings
words_of(const char *text)
{
    Strings words = {0};
    g_auto(GStrv) parts = g_strsplit_set(text, " \t\r,\"", -1);
    for (char **part = parts; *part != NULL; part++)
        if (**part != '\0')
            VEC_PUSH(words, lasting_printf("%s", *part));
    return words;
}

static void
add_to_field(Stanza *stanza, const char *field, const char *text)
{
    Strings words = words_of(text);
    FOR_EACH (word, words) {
        if (strcmp(field, "hs-source-dirs") == 0)
            VEC_PUSH(stanza->source_dirs, word);
        else if (strcmp(field, "mixins") == 0)
            stanza->has_mixins = true;
        else if (strcmp(field, "import") == 0)
            VEC_PUSH(stanza->imports, word);
        else if (strcmp(field, "default-extensions") == 0 || strcmp(field, "extensions") == 0 ||
                 strcmp(field, "default-language") == 0)
            VEC_PUSH(stanza->extensions, word);
        else if (strcmp(field, "ghc-options") == 0 && g_str_has_prefix(word, "-X"))
            VEC_PUSH(stanza->extensions, word + 2);
    }
}

static Stanzas
parse_cabal(const char *text)
{
    Stanzas stanzas = {0};
    const char *field = "";
    gsize field_indent = G_MAXSIZE;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        gsize indent = strspn(*line, " \t\r");
        const char *start = *line + indent, *colon = start + strcspn(start, ": \t");
        if (*start == '\0' || g_str_has_prefix(start, "--"))
            continue;
        if (indent <= field_indent) {
            g_autofree char *word = g_ascii_strdown(start, colon - start);
            colon += strspn(colon, " \t");
            field = *colon == ':' ? lasting_printf("%s", word) : "";
            field_indent = *colon == ':' ? indent : G_MAXSIZE;
            start = colon + (*colon == ':');
            Strings rest = words_of(start);
            if (indent == 0 && *colon != ':' && strcmp(word, "flag") != 0 &&
                strcmp(word, "source-repository") != 0)
                VEC_PUSH(stanzas, (Stanza){.name = strcmp(word, "common") == 0 && rest.count > 0
                                                       ? rest.items[0]
                                                       : NULL});
        }
        if (stanzas.count > 0)
            add_to_field(&VEC_LAST(stanzas), field, start);
    }
    return stanzas;
}

/* A stanza can import only those above it. */
static void
resolve_imports(Stanzas stanzas)
{
    FOR_INDEX (i, stanzas) {
        Stanza *stanza = &stanzas.items[i];
        Strings extensions = {0};
        FOR_EACH (import, stanza->imports) {
            for (guint j = 0; j < i; j++) {
                if (g_strcmp0(stanzas.items[j].name, import) != 0)
                    continue;
                VEC_APPEND(stanza->source_dirs, stanzas.items[j].source_dirs);
                VEC_APPEND(extensions, stanzas.items[j].extensions);
                stanza->has_mixins |= stanzas.items[j].has_mixins;
            }
        }
        VEC_APPEND(extensions, stanza->extensions);
        stanza->extensions = extensions;
    }
}

/* The text of a cabal file in the folder, or NULL. */
static char *
cabal_text_in(const char *folder)
{
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const char *name; entries != NULL && (name = g_dir_read_name(entries)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        char *text = NULL;
        if (*name != '.' && g_str_has_suffix(name, ".cabal") &&
            g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
            g_file_get_contents(path, &text, NULL, NULL))
            return text;
    }
    return NULL;
}

/* How closely one of the stanza's folders holds the file: the length of its path, or 0. */
static gsize
closeness(const Stanza *stanza, const char *package, const char *file, Strings *folders)
{
    gsize best = 0;
    Strings dirs = stanza->source_dirs.count > 0 ? stanza->source_dirs : VEC_OF(Strings, ".");
    FOR_EACH (dir, dirs) {
        g_autofree char *folder = g_canonicalize_filename(dir, package);
        VEC_PUSH(*folders, lasting_printf("%s", folder));
        if (stanza->name == NULL && g_str_has_prefix(file, folder) && file[strlen(folder)] == '/')
            best = MAX(best, strlen(folder));
    }
    return best;
}

static const char *
add_cabal_settings(LoadOptions *load, const char *path)
{
    g_autofree char *file = g_canonicalize_filename(path, NULL);
    g_autofree char *package = g_path_get_dirname(file);
    g_autofree char *text = NULL;
    while ((text = cabal_text_in(package)) == NULL && strcmp(package, "/") != 0) {
        g_autofree char *inner = package;
        package = g_path_get_dirname(inner);
    }
    Stanzas stanzas = parse_cabal(text != NULL ? text : "");
    resolve_imports(stanzas);
    gsize best = 0;
    Strings others = {0};
    bool has_mixins = false;
    FOR_INDEX (i, stanzas)
        best = MAX(closeness(&stanzas.items[i], package, file, &(Strings){0}), best);
    FOR_EACH (stanza, stanzas) {
        Strings folders = {0};
        bool holds = closeness(&stanza, package, file, &folders) == best && best > 0;
        VEC_APPEND(*(holds ? &load->search_dirs : &others), folders);
        has_mixins |= holds && stanza.has_mixins;
        if (holds)
            VEC_APPEND(load->extensions, stanza.extensions);
    }
    /* An executable may import the package's library. */
    VEC_APPEND(load->search_dirs, others);
    return has_mixins ? renames_modules : NULL;
}

static void
add_ghc_flag(Options *options, const char *flag, bool *interpreted)
{
    if (g_str_has_prefix(flag, "-X"))
        VEC_PUSH(options->load.extensions, lasting_printf("%s", flag + 2));
    if (g_str_has_prefix(flag, "-i") && !g_str_has_prefix(flag, "-ignore-") &&
        !g_str_has_prefix(flag, "-interactive-")) {
        g_auto(GStrv) dirs = g_strsplit(flag + 2, ":", -1);
        for (char **dir = dirs; *dir != NULL; dir++)
            VEC_PUSH(options->load.search_dirs, lasting_printf("%s", *dir));
    }
    *interpreted |= strcmp(flag, "--interactive") == 0 || strcmp(flag, "-e") == 0;
}

/* As in `-package-id "containers-0.6.4.1 (Data.Map.Strict as Data.Map)"`. */
static bool
renames(Argument argument)
{
    return g_str_has_prefix(argument.word, "-package") &&
           strstr(argument.value != NULL ? argument.value : argument.word, " as ") != NULL;
}

static const char *
add_ghc_settings(Options *options)
{
    g_autofree char *words = NULL;
    gsize length = 0;
    if (!g_file_get_contents(lasting_printf("/proc/%d/cmdline", (int)getppid()), &words, &length,
                             NULL))
        return NULL;
    g_autofree char *program = g_path_get_basename(words);
    if (!g_str_has_prefix(program, "ghc"))
        return NULL;
    Strings line = {0};
    for (const char *word = words; word < words + length; word += strlen(word) + 1)
        VEC_PUSH(line, lasting_printf("%s", word));
    VEC_PUSH(line, NULL);
    GhcCall call = ghc_call_parse((char **)line.items + 1);
    const char *obstacle = NULL;
    bool interpreted = false, has_target = false;
    FOR_EACH (argument, call.arguments) {
        add_ghc_flag(options, argument.word, &interpreted);
        if (renames(argument))
            obstacle = renames_modules;
        if (*argument.word == '@')
            obstacle = "some of GHC's flags are in a file that cannot be read";
    }
    FOR_EACH (word, options->optimise_words)
        has_target |= g_str_has_prefix(word, "--target");
    if (interpreted && !has_target)
        options->target = TARGET_INTERPRETER;
    return obstacle;
}

const char *
add_build_settings(Options *options, const char *path)
{
    /* The source root is above the folders that spell the module's name. */
    for (char *folder = g_path_get_dirname(path); folder != NULL;) {
        g_autofree char *inner = folder;
        g_autofree char *name = g_path_get_basename(inner);
        VEC_PUSH(options->load.search_dirs, lasting_printf("%s", inner));
        folder = g_ascii_isupper(*name) ? g_path_get_dirname(inner) : NULL;
    }
    const char *in_package = add_cabal_settings(&options->load, path);
    const char *in_flags = add_ghc_settings(options);
    VEC_PUSH(options->load.search_dirs, ".");
    return in_package != NULL ? in_package : in_flags;
}
