/* Finds, reads, parses and renames the modules of a program. */
#include "modules/loader.h"

#include "modules/packages.h"
#include "rename/renamer.h"
#include "support/spelling.h"
#include "syntax/parse.h"

#include <errno.h>

typedef enum Progress {
    LOADING,
    LOADED,
    FAILED,
} Progress;

typedef struct Entry {
    Module *module;
    Progress progress;
    Arena scratch; /* From parsing until it is renamed. */
} Entry;

typedef struct Loader {
    Diagnostics *diagnostics;
    ParseOptions parsing;
    Strings search_dirs;
    Map entries; /* By the id of a module's name. */
    Modules loaded;
} Loader;

static bool load_imports(Loader *loader, Module *module);

/* `blamed` is the import that asks for the file, if any. Returns NULL after an error. */
static GString *
read_file(Loader *loader, const char *path, Span blamed)
{
    bool is_stdin = strcmp(path, "-") == 0;
    FILE *file = is_stdin ? stdin : fopen(path, "rb");
    int failure = file == NULL ? errno : 0;
    g_autoptr(GString) text = g_string_new(NULL);
    gsize limit = (gsize)LARGEST_FILE_MEGABYTES << 20;
    while (failure == 0 && !feof(file) && text->len <= limit) {
        char buffer[BUFSIZ];
        g_string_append_len(text, buffer, (gssize)fread(buffer, 1, sizeof buffer, file));
        failure = ferror(file) ? errno : 0;
    }
    if (file != NULL && !is_stdin)
        fclose(file);

    if (failure != 0) {
        loader->diagnostics->unreadable = true;
        diagnostic_error(loader->diagnostics, blamed, "cannot read %s: %s", path,
                         g_strerror(failure));
    } else if (text->len > limit) {
        diagnostic_error(loader->diagnostics, blamed, "%s is larger than the limit of %d MB", path,
                         LARGEST_FILE_MEGABYTES);
    } else {
        return g_steal_pointer(&text);
    }
    return NULL;
}

static void
import_prelude(Module *module)
{
    AstModule *syntax = module->syntax;
    FOR_EACH (import, syntax->imports)
        if (symbol_is(import->name.text, "Prelude"))
            return;
    Span start = {module->source->base, module->source->base};
    VEC_PUSH(syntax->imports, NEW_WITH(AstImport, .name = {symbol("Prelude"), .span = start}));
    /* So that a name is known by the Prelude rather than by a module that also exports it. */
    AstImport *prelude = VEC_LAST(syntax->imports);
    memmove(syntax->imports.items + 1, syntax->imports.items,
            (syntax->imports.count - 1) * sizeof prelude);
    syntax->imports.items[0] = prelude;
}

/* Leaves `entry` without a module after an error. */
static void
parse_module(Loader *loader, Entry *entry, const char *path, Span blamed)
{
    g_autoptr(GString) text = read_file(loader, path, blamed);
    Reading reading = {loader->diagnostics, .scratch = &entry->scratch};
    const char *shown = strcmp(path, "-") == 0 ? "<stdin>" : path;
    AstModule *syntax = text != NULL ? parse_file(&reading, &loader->parsing, shown, text) : NULL;
    if (syntax == NULL)
        return;
    Module *module = entry->module =
        NEW_WITH(Module, .name = syntax->name.text != NULL ? syntax->name.text : symbol("Main"),
                 .source = reading.source,
                 .origin = loader->parsing.is_library ? ORIGIN_MODEL : ORIGIN_PROGRAM,
                 .extensions = reading.extensions, .syntax = syntax);
    if (module_has(module, EXT_IMPLICIT_PRELUDE))
        import_prelude(module);
}

static bool
is_internal(const Symbol *name)
{
    return g_str_has_prefix(name->text, "Base.");
}

static void
register_in_library(Module *module)
{
    map_put(&universe->modules, module->name->id, module);
    for (Namespace space = 0; space < NAMESPACES; space++) {
        FOR_EACH (entity, module->defined.listed[space]) {
            const Name *earlier = known_entity(space, entity->text);
            if (earlier == NULL ||
                (is_internal(module->name) && !is_internal(earlier->module->name)))
                register_known(space, entity);
        }
        if (is_internal(module->name))
            continue;
        FOR_EACH (entity, module->exports.listed[space])
            if (entity->public_module == NULL || symbol_is(module->name, "Prelude"))
                entity->public_module = module->name;
    }
}

/* Loads the module's imports and renames it. */
static void
finish(Loader *loader, Entry *entry, bool is_root)
{
    Module *module = entry->module;
    bool ready = load_imports(loader, module);
    guint errors_before = loader->diagnostics->errors.count;
    if (ready)
        rename_module(loader->diagnostics, module, is_root && !module_is_modelled(module));
    entry->progress = ready && loader->diagnostics->errors.count == errors_before ? LOADED : FAILED;
    if (entry->progress == LOADED && module_is_modelled(module))
        register_in_library(module);
    VEC_PUSH(loader->loaded, module);
}

static char *
relative_path(const Symbol *name)
{
    return g_strdelimit(g_strdup(name->text), ".", G_DIR_SEPARATOR);
}

static char *
find_file(const Loader *loader, const Symbol *name)
{
    static const char *const suffixes[] = {".hs", ".lhs"};
    g_autofree char *stem = relative_path(name);
    FOR_EACH (dir, loader->search_dirs) {
        for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++) {
            g_autofree char *file = g_strconcat(stem, suffixes[i], NULL);
            g_autofree char *path = g_build_filename(strcmp(dir, ".") == 0 ? "" : dir, file, NULL);
            if (g_file_test(path, G_FILE_TEST_EXISTS))
                return g_steal_pointer(&path);
        }
    }
    return NULL;
}

static void
report_missing(Loader *loader, const Ident *name)
{
    Diagnostic *error = diagnostic_error(
        loader->diagnostics, name->span,
        "the module %s is not supported: it is neither in thunkwise's library nor in this program",
        name->text->text);
    Suggestion suggestion = {.typed = name->text->text};
    for (guint i = 0; i < universe->modules.capacity; i++) {
        const Module *module = universe->modules.entries[i].value;
        if (module != NULL && !is_internal(module->name))
            suggestion_offer(&suggestion, module->name->text);
    }
    g_autofree char *stem = relative_path(name->text);
    if (suggestion.best != NULL && suggestion.distance == 1) {
        diagnostic_note(error, (Span){0}, "did you mean %s?", suggestion.best);
        return;
    }
    diagnostic_note(error, (Span){0}, "if it is yours, name the folder that holds %s.hs with -i",
                    stem);
    suggest_preprocessor(error);
}

static void
load_file(Loader *loader, Entry *entry, const char *path, const Ident *name)
{
    parse_module(loader, entry, path, name->span);
    if (entry->module != NULL && entry->module->name == name->text) {
        finish(loader, entry, false);
        return;
    }
    entry->progress = FAILED;
    if (entry->module != NULL)
        diagnostic_error(loader->diagnostics, name->span, "%s holds the module %s, not %s", path,
                         entry->module->name->text, name->text->text);
}

/* Returns NULL after an error. As in GHC, a file of the program hides a module of the library. */
static Module *
load_import(Loader *loader, const Ident *name)
{
    Module *embedded = map_get(&universe->modules, name->text->id);
    if (embedded != NULL && loader->parsing.is_library)
        return embedded;
    Entry *entry = map_get(&loader->entries, name->text->id);
    if (entry != NULL && entry->progress == LOADING)
        diagnostic_error(loader->diagnostics, name->span,
                         "this import makes the module %s depend on itself", name->text->text);
    if (entry == NULL) {
        entry = NEW(Entry);
        map_put(&loader->entries, name->text->id, entry);
        g_autofree char *path = find_file(loader, name->text);
        if (path != NULL) {
            load_file(loader, entry, path, name);
            arena_clear(&entry->scratch);
        } else if (embedded != NULL && !is_internal(name->text)) {
            *entry = (Entry){embedded, .progress = LOADED};
        } else {
            entry->progress = FAILED;
            report_missing(loader, name);
        }
    }
    return entry->progress == LOADED ? entry->module : NULL;
}

static bool
load_imports(Loader *loader, Module *module)
{
    bool complete = true;
    FOR_EACH (import, module->syntax->imports) {
        import->module = load_import(loader, &import->name);
        complete &= import->module != NULL;
        VEC_PUSH(module->imports, import->module);
    }
    return complete;
}

/* The folder above the ones that the module's name spells. */
static const char *
source_root(const char *path, const Module *module)
{
    g_autofree char *root = g_path_get_dirname(path);
    g_auto(GStrv) parts = g_strsplit(module->name->text, ".", -1);
    for (guint i = g_strv_length(parts) - 1; i > 0; i--) {
        g_autofree char *inner = g_steal_pointer(&root);
        g_autofree char *absolute = g_canonicalize_filename(inner, NULL);
        g_autofree char *folder = g_path_get_basename(absolute);
        if (strcmp(folder, parts[i - 1]) != 0)
            return lasting_printf("%s", inner);
        root = g_str_has_suffix(inner, folder) ? g_path_get_dirname(inner)
                                               : g_build_filename(inner, "..", NULL);
    }
    return lasting_printf("%s", root);
}

static bool
is_in_library(const char *path)
{
    g_autofree char *wanted = g_canonicalize_filename(path, NULL);
    for (guint i = 0; i < universe->modules.capacity; i++) {
        const Module *module = universe->modules.entries[i].value;
        g_autofree char *known =
            module != NULL ? g_canonicalize_filename(module->source->path, NULL) : NULL;
        if (g_strcmp0(known, wanted) == 0)
            return true;
    }
    return false;
}

Modules
load_program(Diagnostics *diagnostics, const LoadOptions *options, const char *path)
{
    guint errors_before = diagnostics->errors.count;
    Extensions extensions = options->library ? extensions_of_library() : extensions_default();
    FOR_EACH (name, options->extensions)
        if (!extensions_apply(&extensions, name))
            diagnostic_error(diagnostics, (Span){0}, "the extension %s is not supported", name);
    if (diagnostics->errors.count > errors_before || (options->library && is_in_library(path)))
        return (Modules){0};

    Loader loader = {diagnostics, .parsing = {extensions, options->defines, options->library}};
    Entry root = {.progress = LOADING};
    parse_module(&loader, &root, path, (Span){0});
    if (root.module != NULL) {
        VEC_PUSH(loader.search_dirs, source_root(path, root.module));
        VEC_APPEND(loader.search_dirs, options->search_dirs);
        map_put(&loader.entries, root.module->name->id, &root);
        finish(&loader, &root, true);
    }
    arena_clear(&root.scratch);
    if (diagnostics->errors.count > errors_before)
        return (Modules){0};
    if (!options->library)
        keep_to_imported_packages(loader.loaded);
    return loader.loaded;
}
