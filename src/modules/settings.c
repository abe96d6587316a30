#include "modules/settings.h"

static const char *
at_least(const char *version)
{
    g_auto(GStrv) parts = g_strsplit(lasting_printf("%s.0.0", version), ".", -1);
    return lasting_printf("((a)<%s||(a)==%s&&((b)<%s||(b)==%s&&(c)<=%s))", parts[0], parts[0],
                          parts[1], parts[1], parts[2]);
}

static void
define_version(Strings *defines, const char *package, const char *version)
{
    g_autofree char *name = g_strdelimit(g_strdup(package), "-", '_');
    VEC_PUSH(*defines, lasting_printf("VERSION_%s=\"%s\"", name, version));
    VEC_PUSH(*defines, lasting_printf("MIN_VERSION_%s(a,b,c)=%s", name, at_least(version)));
}

/* They take the place of those of 9.0.2 in syntax/cpp.c. */
static void
define_ghc(Strings *defines, const Ghc *ghc)
{
    enum {
        BASE_OF_9_0 = 15, /* Each release since has added one. */
    };
    g_auto(GStrv) parts = g_strsplit(lasting_printf("%s.1", ghc->full_version), ".", -1);
    VEC_PUSH(*defines, lasting_printf("__GLASGOW_HASKELL__=%u", ghc->version));
    VEC_PUSH(*defines, lasting_printf("__GLASGOW_HASKELL_FULL_VERSION__=%s", ghc->full_version));
    VEC_PUSH(*defines, lasting_printf("__GLASGOW_HASKELL_PATCHLEVEL1__=%s", parts[2]));
    VEC_PUSH(*defines, lasting_printf("MIN_VERSION_GLASGOW_HASKELL(a,b,c,d)=%s",
                                      at_least(ghc->full_version)));
    if (ghc->version > GHC_9_0 && ghc->version / 100 == GHC_9_0 / 100)
        define_version(defines, "base",
                       lasting_printf("4.%u.0.0", BASE_OF_9_0 + (ghc->version - GHC_9_0) / 2));
}

static void
choose_packages(Settings *settings, Packages installed)
{
    const BuildComponent *component = settings->component;
    FOR_EACH (wanted, component->dependencies) {
        Package *package = database_find(installed, wanted);
        if (package != NULL)
            VEC_PUSH(settings->visible, package);
        else
            VEC_PUSH(settings->missing, wanted);
    }
    FOR_EACH (package, installed)
        if (!component->hides_packages && package->is_exposed &&
            database_find(installed, package->name) == package)
            VEC_PUSH(settings->visible, package);
    FOR_EACH (package, settings->visible) {
        define_version(&settings->parsing.defines, package->name, package->version);
        VEC_APPEND(settings->parsing.include_dirs, package->include_dirs);
    }
    const Package *runtime = database_find(installed, "rts");
    if (runtime != NULL)
        VEC_APPEND(settings->parsing.include_dirs, runtime->include_dirs);
}

Settings
settings_for(const LoadOptions *options, const BuildComponent *component, Packages installed)
{
    Settings settings = {
        component,
        {.extensions = options->library ? extensions_of_library() : extensions_default(),
         .is_library = options->library,
         .extension_names = VEC_FROM(component->extensions, 0),
         .include_dirs = VEC_FROM(component->include_dirs, 0),
         .forced_includes = component->forced_includes,
         .ghc_version = options->ghc.full_version,
         .may_skip = installed.count > 0},
        .search_dirs = VEC_FROM(component->source_dirs, 0)};
    Strings *defines = &settings.parsing.defines;
    if (options->ghc.full_version != NULL)
        define_ghc(defines, &options->ghc);
    if (installed.count > 0)
        choose_packages(&settings, installed);
    if (component->package != NULL)
        define_version(defines, component->package, component->version);
    FOR_EACH (sibling, component->siblings)
        if (sibling->package != NULL)
            define_version(defines, sibling->package, sibling->version);
    VEC_APPEND(*defines, component->defines);
    VEC_APPEND(*defines, options->defines);
    VEC_APPEND(settings.parsing.extension_names, options->extensions);
    VEC_APPEND(settings.search_dirs, options->search_dirs);
    return settings;
}

ModuleHome
settings_find_module(const Settings *settings, const Symbol *module, const Symbol *package)
{
    FOR_EACH (visible, settings->visible)
        if (package_exposes(visible, module).package != NULL &&
            (package == NULL || symbol_is(package, visible->name)))
            return package_exposes(visible, module);
    return (ModuleHome){0};
}
