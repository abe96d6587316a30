/* Finds, reads, parses and renames the modules of a program. */
#include "modules/loader.h"

#include "installed/installed.h"
#include "modules/files.h"
#include "modules/packages.h"
#include "modules/settings.h"
#include "rename/renamer.h"
#include "support/spelling.h"
#include "syntax/skipping.h"
#include "types/check.h"

typedef enum Progress {
    LOADING,
    LOADED,
    FAILED,
} Progress;

/* A component, and the modules that its imports have come to. */
typedef struct Unit {
    Settings settings;
    Map entries; /* By the id of a module's name. */
} Unit;

typedef struct Entry {
    Module *module;
    Progress progress;
    Unit *unit;
    Reading reading;
    Arena scratch; /* From parsing until it is renamed. */
} Entry;

typedef struct Loader {
    Diagnostics *diagnostics;
    const LoadOptions *options;
    Packages installed; /* None, where only our own library is used. */
    VEC(Unit *) units;
    Map files; /* Entries, by the id of the symbol of the whole path. */
    Modules loaded;
} Loader;

static bool load_imports(Loader *loader, Entry *entry);

static Unit *
unit_for(Loader *loader, const BuildComponent *component)
{
    FOR_EACH (unit, loader->units)
        if (unit->settings.component == component)
            return unit;
    VEC_PUSH(loader->units, NEW_WITH(Unit, .settings = settings_for(loader->options, component,
                                                                    loader->installed)));
    return VEC_LAST(loader->units);
}

/* One module */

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

/* `syntax` may be NULL, and then so is the entry's module. */
static void
make_module(Entry *entry, AstModule *syntax)
{
    const ParseOptions *parsing = &entry->unit->settings.parsing;
    entry->module = NULL;
    if (syntax == NULL)
        return;
    entry->module =
        NEW_WITH(Module, .name = syntax->name.text != NULL ? syntax->name.text : symbol("Main"),
                 .source = entry->reading.source,
                 .origin = parsing->is_library ? ORIGIN_MODEL : ORIGIN_PROGRAM,
                 .extensions = entry->reading.extensions, .syntax = syntax,
                 .parsing = parsing->is_library ? NULL : parsing);
    if (module_has(entry->module, EXT_IMPLICIT_PRELUDE))
        import_prelude(entry->module);
}

/* `text` may be NULL. */
static void
parse_module(Loader *loader, Entry *entry, const char *path, GString *text)
{
    entry->reading = (Reading){loader->diagnostics, .scratch = &entry->scratch};
    const char *shown = strcmp(path, "-") == 0 ? "<stdin>" : path;
    const ParseOptions *parsing = &entry->unit->settings.parsing;
    make_module(entry, text != NULL ? parse_file(&entry->reading, parsing, shown, text) : NULL);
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

/* Loads the module's imports and renames it. Where declarations may be skipped, it is checked too,
 * and read again without those that fail. */
static void
finish(Loader *loader, Entry *entry, bool is_root)
{
    Diagnostics *diagnostics = loader->diagnostics;
    entry->progress = LOADING;
    while (entry->module != NULL && load_imports(loader, entry)) {
        Module *module = entry->module;
        guint errors = diagnostics->errors.count;
        rename_module(diagnostics, module, is_root && !module_is_modelled(module));
        if (outside != NULL && diagnostics->errors.count == errors)
            check_module(diagnostics, module);
        if (diagnostics->errors.count == errors) {
            entry->progress = LOADED;
            if (module_is_modelled(module))
                register_in_library(module);
            VEC_PUSH(loader->loaded, module);
            return;
        }
        withdraw_instances(module);
        if (!skip_errors(&entry->reading, errors))
            break;
        make_module(entry, parse_unskipped(&entry->reading));
    }
    entry->progress = FAILED;
}

/* Stands for a module that cannot be read. What uses its exports finds nothing, and is skipped. */
static void
leave_unread(Loader *loader, Entry *entry, Symbol *name, const char *path, const char *reason)
{
    const Source *source = source_add(path, "", 0, false);
    Span start = {source->base, source->base};
    Trivia *trivia = NEW_WITH(Trivia, .skips = VEC_OF(Skips, {start, .reason = reason}));
    bind_to_header(trivia, start, reason);
    entry->module =
        NEW_WITH(Module, name, source, .is_checked = true,
                 .syntax = NEW_WITH(AstModule, .body = NEW(AstBlock), .trivia = trivia));
    entry->progress = LOADED;
    VEC_PUSH(loader->loaded, entry->module);
}

static Entry *
entry_for_file(Loader *loader, Unit *unit, const char *path)
{
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    Entry *entry = map_get(&loader->files, symbol(whole)->id);
    if (entry == NULL)
        map_put(&loader->files, symbol(whole)->id, entry = NEW_WITH(Entry, .unit = unit));
    return entry;
}

/* `name` is NULL for a root that is named by its path. */
static Entry *
load_file(Loader *loader, Unit *unit, const char *path, const Ident *name)
{
    Entry *entry = entry_for_file(loader, unit, path);
    if (entry->reading.diagnostics != NULL)
        return entry;
    g_autoptr(GString) text =
        read_module_text(loader->diagnostics, path, name != NULL ? name->span : (Span){0});
    guint errors = loader->diagnostics->errors.count;
    parse_module(loader, entry, path, text);
    if (outside != NULL && text != NULL && entry->reading.trivia->runs_tools) {
        loader->diagnostics->errors.count = errors;
        leave_unread(loader, entry, name != NULL ? name->text : symbol("Main"), path,
                     "a preprocessor or a plugin changes this module");
        arena_clear(&entry->scratch);
        return entry;
    }
    if (entry->module != NULL && name != NULL && entry->module->name != name->text) {
        diagnostic_error(loader->diagnostics, name->span, "%s holds the module %s, not %s", path,
                         entry->module->name->text, name->text->text);
        entry->module = NULL;
    }
    if (entry->module != NULL && name == NULL) {
        if (unit->settings.component->roots.count == 0) {
            Strings folders = VEC_OF(Strings, source_root(path, entry->module->name));
            VEC_APPEND(folders, unit->settings.search_dirs);
            unit->settings.search_dirs = folders;
        }
        map_put(&unit->entries, entry->module->name->id, entry);
    }
    finish(loader, entry, name == NULL);
    arena_clear(&entry->scratch);
    return entry;
}

/* Imports */

static void
report_missing(Loader *loader, const Settings *settings, const Ident *name)
{
    Diagnostics *diagnostics = loader->diagnostics;
    if (settings->missing.count > 0) {
        Strings missing = VEC_FROM(settings->missing, 0);
        VEC_PUSH(missing, NULL);
        g_autofree char *names = g_strjoinv(", ", (char **)missing.items);
        diagnostics->unreadable = true;
        Diagnostic *error =
            diagnostic_error(diagnostics, name->span,
                             "the module %s is not found; these dependencies are not built: %s",
                             name->text->text, names);
        diagnostic_note(error, (Span){0}, "run: cabal build all --only-dependencies");
        return;
    }
    Diagnostic *error =
        diagnostic_error(diagnostics, name->span,
                         "the module %s is neither in %s nor in this program", name->text->text,
                         outside == NULL                       ? "thunkwise's library"
                         : settings->component->hides_packages ? "a dependency"
                                                               : "an installed package");
    Suggestion suggestion = {.typed = name->text->text};
    for (guint i = 0; i < universe->modules.capacity; i++) {
        const Module *module = universe->modules.entries[i].value;
        if (module != NULL && !is_internal(module->name) && module->name != name->text)
            suggestion_offer(&suggestion, module->name->text);
    }
    g_autofree char *stem = g_strdelimit(g_strdup(name->text->text), ".", G_DIR_SEPARATOR);
    if (suggestion.best != NULL && suggestion.distance == 1)
        diagnostic_note(error, (Span){0}, "did you mean %s?", suggestion.best);
    else
        diagnostic_note(error, (Span){0},
                        "if it is yours, name the folder that holds %s.hs with -i", stem);
}

static Entry *
as_generated(Entry *entry, const Ident *name)
{
    if (entry->progress == LOADED) {
        entry->module->syntax->trivia->is_stand_in = true;
        bind_to_header(entry->module->syntax->trivia, name->span, "cabal generates a module");
    }
    return entry;
}

/* Returns NULL if the component has no such module. */
static Entry *
load_own(Loader *loader, Unit *unit, const Ident *name)
{
    const Settings *settings = &unit->settings;
    if (strings_have(settings->component->installed_modules, name->text->text))
        return NULL;
    const char *path = find_module_file(settings->search_dirs, name->text);
    if (path != NULL || outside == NULL)
        return path != NULL ? load_file(loader, unit, path, name) : NULL;
    g_autoptr(GString) text = paths_module_text(settings->component, name->text);
    path = text != NULL ? lasting_printf("%s.hs", name->text->text)
                        : find_generator_input(settings->search_dirs, name->text);
    const char *generated = text == NULL && path != NULL
                                ? find_generated_file(settings->component, name->text, path)
                                : NULL;
    if (generated != NULL)
        return as_generated(load_file(loader, unit, generated, name), name);
    Entry *entry = path != NULL ? entry_for_file(loader, unit, path) : NULL;
    if (entry == NULL || entry->module != NULL)
        return entry;
    if (text == NULL) {
        leave_unread(loader, entry, name->text, path,
                     "a build generates this module, which is read after cabal build");
        return entry;
    }
    parse_module(loader, entry, path, text);
    finish(loader, entry, false);
    arena_clear(&entry->scratch);
    return as_generated(entry, name);
}

static Module *
packaged_module(const Settings *settings, const AstImport *import)
{
    Symbol *name = import->name.text;
    if (outside == NULL)
        return is_internal(name) ? NULL : map_get(&universe->modules, name->id);
    ModuleHome home = settings_find_module(settings, name, import->package);
    Module *module = home.package != NULL ? installed_module(home) : NULL;
    if (module == NULL || module->name == name)
        return module;
    module = NEW_COPY(Module, module); /* A re-export, under another name. */
    module->name = name;
    return module;
}

static Entry *load_from_siblings(Loader *loader, const BuildComponent *component, const Ident *name,
                                 guint depth);

static Entry *
load_exposed(Loader *loader, const BuildComponent *library, const Ident *name, guint depth)
{
    Ident original = *name;
    bool is_reexported = false;
    for (guint i = 0; i + 1 < library->reexports.count; i += 2)
        if (symbol_is(name->text, library->reexports.items[i + 1])) {
            original.text = symbol(library->reexports.items[i]);
            is_reexported = true;
        }
    if (strings_have(library->roots, original.text->text))
        return load_own(loader, unit_for(loader, library), &original);
    return is_reexported ? load_from_siblings(loader, library, &original, depth + 1) : NULL;
}

/* The depth ends a cycle of re-exports. */
static Entry *
load_from_siblings(Loader *loader, const BuildComponent *component, const Ident *name, guint depth)
{
    Entry *entry = NULL;
    FOR_EACH (sibling, component->siblings)
        if (entry == NULL && depth <= loader->options->project.components.count + 1)
            entry = load_exposed(loader, sibling, name, depth);
    return entry;
}

/* As in GHC, a file of the program hides a module of a package. */
static Entry *
find_entry(Loader *loader, Unit *unit, const AstImport *import)
{
    bool is_packaged = import->package != NULL && !symbol_is(import->package, "this");
    Entry *entry = is_packaged ? NULL : load_own(loader, unit, &import->name);
    if (entry == NULL)
        entry = load_from_siblings(loader, unit->settings.component, &import->name, 0);
    if (entry != NULL)
        return entry;
    entry = NEW_WITH(Entry, packaged_module(&unit->settings, import), .progress = LOADED);
    if (entry->module == NULL) {
        entry->progress = FAILED;
        report_missing(loader, &unit->settings, &import->name);
    }
    return entry;
}

/* Returns NULL after an error. */
static Module *
load_import(Loader *loader, Entry *importer, const AstImport *import)
{
    Unit *unit = importer->unit;
    const Ident *name = &import->name;
    Module *embedded = map_get(&universe->modules, name->text->id);
    if (embedded != NULL && loader->options->library)
        return embedded;
    Trivia *trivia = importer->module->syntax->trivia;
    guint pragma = first_span_from(trivia->source_pragmas, import->span.start);
    if (pragma < trivia->source_pragmas.count &&
        trivia->source_pragmas.items[pragma].start < import->span.end) {
        bind_to_header(trivia, import->span, "it imports an hs-boot file");
        return NEW_WITH(Module, .name = name->text);
    }
    Entry *entry = import->package == NULL ? map_get(&unit->entries, name->text->id) : NULL;
    if (entry == NULL)
        entry = find_entry(loader, unit, import);
    if (import->package == NULL)
        map_put(&unit->entries, name->text->id, entry);
    if (entry->progress == LOADING)
        diagnostic_error(loader->diagnostics, name->span,
                         "this import makes the module %s depend on itself", name->text->text);
    return entry->progress == LOADED ? entry->module : NULL;
}

static bool
load_imports(Loader *loader, Entry *entry)
{
    Module *module = entry->module;
    bool complete = true;
    FOR_EACH (import, module->syntax->imports) {
        import->module = load_import(loader, entry, import);
        complete &= import->module != NULL;
        VEC_PUSH(module->imports, import->module);
    }
    return complete;
}

/* Programs */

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

static bool
knows_extensions(Diagnostics *diagnostics, Strings names)
{
    FOR_EACH (name, names)
        if (!extension_exists(name)) {
            diagnostic_error(diagnostics, (Span){0}, "the extension %s is not known", name);
            return false;
        }
    return true;
}

static void
load_root(Loader *loader, const char *path)
{
    BuildComponents components = loader->options->project.components;
    Unit *unit = unit_for(loader, components.count > 0 ? components.items[0] : NEW(BuildComponent));
    if (knows_extensions(loader->diagnostics, unit->settings.parsing.extension_names))
        load_file(loader, unit, path, NULL);
}

Modules
load_program(Diagnostics *diagnostics, const LoadOptions *options, const char *path)
{
    guint errors_before = diagnostics->errors.count;
    if (options->library && is_in_library(path))
        return (Modules){0};
    Loader loader = {diagnostics, .options = options};
    load_root(&loader, path);
    if (diagnostics->errors.count > errors_before)
        return (Modules){0};
    if (!options->library)
        keep_to_imported_packages(loader.loaded);
    return loader.loaded;
}

static void
mark_exports(const Module *module)
{
    FOR_EACH (name, module->exports.listed[SPACE_VAR])
        if (!name_is_imported(name))
            ((Var *)name)->global->exported = true;
}

static void
load_component(Loader *loader, const BuildComponent *component, Strings *notices)
{
    Unit *unit = unit_for(loader, component);
    if (component->is_optional && unit->settings.missing.count > 0) {
        VEC_PUSH(*notices, lasting_printf("the %s is left out, since %s is not built; run: cabal "
                                          "build all --only-dependencies --enable-tests "
                                          "--enable-benchmarks",
                                          component->name, unit->settings.missing.items[0]));
        return;
    }
    if (!knows_extensions(loader->diagnostics, unit->settings.parsing.extension_names))
        return;
    Strings files = {0};
    FOR_EACH (root, component->roots) {
        bool is_file = g_str_has_suffix(root, ".hs") || g_str_has_suffix(root, ".lhs");
        const Entry *entry =
            is_file ? NULL : load_own(loader, unit, &(Ident){.text = symbol(root)});
        if (is_file)
            VEC_PUSH(files, root);
        else if (entry == NULL)
            VEC_PUSH(*notices, lasting_printf("the listed module %s is not found", root));
        else if (entry->progress == LOADED && component->library != NULL)
            mark_exports(entry->module);
    }
    FOR_EACH (file, files)
        load_file(loader, unit, file, NULL);
}

Loaded
load_with_packages(Diagnostics *diagnostics, const LoadOptions *options, const char *path)
{
    guint errors_before = diagnostics->errors.count;
    Loader loader = {diagnostics, options,
                     .installed = database_read(&options->ghc, options->project.databases)};
    Loaded loaded = {0};
    installed_open(&options->ghc, loader.installed);
    if (path != NULL)
        load_root(&loader, path);
    else
        FOR_EACH (component, options->project.components)
            load_component(&loader, component, &loaded.notices);
    if (diagnostics->errors.count > errors_before)
        return loaded;
    FOR_EACH (unit, loader.units)
        VEC_APPEND(loaded.packages, unit->settings.visible);
    installed_expose_types(loaded.packages);
    keep_to_imported_packages(loader.loaded);
    loaded.modules = loader.loaded;
    return loaded;
}
