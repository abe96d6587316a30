#include "driver/build_settings.h"

#include "driver/stand_in/arguments.h"
#include "modules/description.h"
#include "modules/files.h"

#include <unistd.h>

static const char renames_modules[] = "its packages' modules may go by other names";

/* Those of the nearest package around the file, with every conditional part. */
static BuildComponents
components_around(const char *file)
{
    for (const char *folder = file; strcmp(folder, "/") != 0;) {
        folder = parent_of(folder);
        Strings paths = files_matching(folder, "*.cabal");
        ConfigEntries entries;
        FOR_EACH (path, paths)
            if (config_read(path, &entries))
                return components_described(folder, entries, (Configuration){0});
    }
    return (BuildComponents){0};
}

/* How closely one of the component's folders holds the file: the length of its path, or 0. */
static gsize
closeness(const BuildComponent *component, const char *file)
{
    gsize best = 0;
    FOR_EACH (dir, component->source_dirs) {
        g_autofree char *folder = g_canonicalize_filename(dir, NULL);
        if (g_str_has_prefix(file, folder) && file[strlen(folder)] == '/')
            best = MAX(best, strlen(folder));
    }
    return best;
}

static const char *
add_cabal_settings(LoadOptions *load, const char *path)
{
    g_autofree char *file = g_canonicalize_filename(path, NULL);
    BuildComponents components = components_around(file);
    gsize best = 0;
    Strings others = {0};
    bool has_mixins = false;
    FOR_EACH (component, components)
        best = MAX(closeness(component, file), best);
    FOR_EACH (component, components) {
        bool holds = closeness(component, file) == best && best > 0;
        VEC_APPEND(*(holds ? &load->search_dirs : &others), component->source_dirs);
        has_mixins |= holds && component->has_mixins;
        if (holds)
            VEC_APPEND(load->extensions, component->extensions);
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
