/* A module that is taken in has two copies, each with its own types, instances and constants. So
 * nothing that the executable still links may import it: the modules that stay in their libraries
 * keep all that they import there too. */
#include "driver/stand_in/libraries.h"

#include "installed/database.h"
#include "syntax/token.h"
#include "syntax/trivia.h"

#include <glib/gstdio.h>

bool
module_merges(const Module *module)
{
    const Trivia *trivia = module->syntax->trivia;
    FOR_EACH (option, trivia->ghc_options)
        if (is_code_flag(option) || g_str_has_prefix(option, "-O"))
            return false;
    FOR_EACH (pragma, trivia->unprinted)
        if (g_regex_match_simple("^\\{-#\\s*RULES", source_at(module->source, pragma.start),
                                 G_REGEX_CASELESS | G_REGEX_RAW, 0))
            return false;
    return trivia->bound_to_header == NULL && !trivia->is_safe && !trivia->has_unseen_code;
}

/* Writing */

static const char *
record_path(const char *folder, const char *part)
{
    return lasting_printf("%s/%s", folder, part);
}

static const char *
hash_of_file(const char *path)
{
    g_autofree char *text = NULL;
    gsize length = 0;
    if (!g_file_get_contents(path, &text, &length, NULL))
        return "";
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, (gssize)length);
    return lasting_printf("%s", hash);
}

void
record_withdraw(const Overlay *overlay)
{
    g_remove(record_path(overlay->folder, "call"));
}

void
record_modules(const Overlay *overlay, Modules modules)
{
    g_autoptr(GKeyFile) record = g_key_file_new();
    FOR_EACH (module, modules) {
        const char *name = module->name->text;
        const Trivia *trivia = module->syntax->trivia;
        Strings imports = {0};
        FOR_EACH (import, module->syntax->imports)
            VEC_PUSH(imports, import->name.text->text);
        key_file_set_strings(record, name, "imports", imports);
        g_key_file_set_string(record, name, "source", module->source->path);
        g_key_file_set_string(record, name, "hash", hash_of_file(module->source->path));
        g_key_file_set_boolean(record, name, "merges", module_merges(module));
        g_key_file_set_boolean(record, name, "read",
                               module->parsing != NULL && trivia->source_pragmas.count == 0);
    }
    g_mkdir_with_parents(overlay->folder, 0777);
    g_key_file_save_to_file(record, record_path(overlay->folder, "modules"), NULL);
}

void
record_finish(const Overlay *overlay)
{
    g_autoptr(GKeyFile) record = g_key_file_new();
    g_autofree char *folder = g_get_current_dir();
    Strings words = {0};
    FOR_EACH (argument, overlay->call->arguments)
        add_argument(&words, argument);
    key_file_set_strings(record, "call", "words", words);
    g_key_file_set_string(record, "call", "folder", folder);
    g_key_file_set_string(record, "call", "stamp", overlay->stamp);
    g_key_file_save_to_file(record, record_path(overlay->folder, "call"), NULL);
}

/* Reading */

typedef struct Recorded {
    Symbol *name;
    Strings imports;
    bool merges;
} Recorded;

typedef struct Library {
    Package *package;
    GhcCall call;
    const char *folder, *stamp; /* Where GHC ran; NULL if none of it can be taken in. */
    VEC(Recorded) modules;
} Library;

typedef VEC(Library *) Libraries;

static const char *
path_from(const char *folder, const char *path)
{
    g_autofree char *here = g_get_current_dir();
    return g_path_is_absolute(path) || strcmp(here, folder) == 0
               ? path
               : lasting_printf("%s/%s", folder, path);
}

static gint64
time_of(const char *path)
{
    GStatBuf status;
    return g_stat(path, &status) == 0
               ? status.st_mtim.tv_sec * G_USEC_PER_SEC + status.st_mtim.tv_nsec / 1000
               : G_MAXINT64;
}

/* False if the source was edited since, or another GHC has built the library. */
static bool
read_modules(Library *library, const char *interfaces, const char *folder)
{
    const char *overlay = record_path(interfaces, "thunkwise");
    g_autoptr(GKeyFile) record = g_key_file_new();
    if (!g_key_file_load_from_file(record, record_path(overlay, "modules"), G_KEY_FILE_NONE, NULL))
        return false;
    g_auto(GStrv) names = g_key_file_get_groups(record, NULL);
    for (char **name = names; *name != NULL; name++) {
        g_autofree char *nested = g_strdelimit(g_strdup(*name), ".", '/');
        const char *source = path_from(folder, key_file_text(record, *name, "source"));
        if (!g_key_file_get_boolean(record, *name, "read", NULL) ||
            strcmp(hash_of_file(source), key_file_text(record, *name, "hash")) != 0 ||
            time_of(lasting_printf("%s/%s.hi", interfaces, nested)) >
                time_of(record_path(overlay, "call")))
            return false;
        VEC_PUSH(library->modules,
                 (Recorded){symbol(*name), key_file_strings(record, *name, "imports"),
                            g_key_file_get_boolean(record, *name, "merges", NULL)});
    }
    return true;
}

static bool
are_all_among(Strings some, Strings others)
{
    FOR_EACH (word, some)
        if (!strings_have(others, word))
            return false;
    return true;
}

static bool
is_compiled_alike(const GhcCall *left, const GhcCall *right)
{
    return left->optimises == right->optimises &&
           are_all_among(left->code_flags, right->code_flags) &&
           are_all_among(right->code_flags, left->code_flags);
}

static Library *
read_library(Package *package, const GhcCall *executable)
{
    Library *library = NEW_WITH(Library, .package = package);
    const char *interfaces = package->import_dirs.count > 0 ? package->import_dirs.items[0] : "";
    g_autoptr(GKeyFile) record = g_key_file_new();
    if (!g_key_file_load_from_file(record, record_path(interfaces, "thunkwise/call"),
                                   G_KEY_FILE_NONE, NULL))
        return library;
    Strings words = key_file_strings(record, "call", "words");
    VEC_PUSH(words, NULL);
    library->call = ghc_call_parse((char **)words.items);
    library->stamp = key_file_text(record, "call", "stamp");
    const char *folder = key_file_text(record, "call", "folder");
    if (g_strcmp0(library->call.unit, package->id) == 0 &&
        is_compiled_alike(&library->call, executable) && read_modules(library, interfaces, folder))
        library->folder = folder;
    return library;
}

static Library *
library_of(Libraries libraries, const Package *package)
{
    FOR_EACH (library, libraries)
        if (library->package == package)
            return library;
    return NULL;
}

/* What stays */

/* A package that only re-exports has no code that could import anything. */
static bool
has_modules(const Package *package)
{
    for (guint i = 0; i < package->exposed.capacity; i++) {
        const ModuleHome *home = package->exposed.entries[i].value;
        if (home != NULL && home->package == package)
            return true;
    }
    return package->hidden.capacity > 0;
}

static void
keep_whole_libraries(Libraries libraries)
{
    FOR_EACH (library, libraries) {
        if (library->folder != NULL || !has_modules(library->package))
            continue;
        Packages closure = package_closure(library->package);
        FOR_EACH (package, closure)
            library_of(libraries, package)->folder = NULL;
    }
}

static bool
stays(const Map *staying, const char *name)
{
    return map_get(staying, symbol(name)->id) != NULL;
}

/* The executable could not import a hidden module that stays. */
static bool
must_stay(const Map *staying, const Library *library, Recorded module)
{
    FOR_EACH (import, module.imports)
        if (stays(staying, import) && map_get(&library->package->hidden, symbol(import)->id))
            return true;
    return !module.merges || stays(staying, module.name->text);
}

/* What an import of the library's may be called where it is defined. */
static void
keep_import(Map *staying, const Library *library, Symbol *name)
{
    map_put(staying, name->id, name);
    FOR_EACH (dependency, library->package->dependencies) {
        Symbol *original = package_exposes(dependency, name).name;
        if (original != NULL)
            map_put(staying, original->id, original);
    }
}

/* By name alone, so a namesake in another library stays too. */
static Map
modules_that_stay(Libraries libraries)
{
    Map staying = {0};
    for (guint known = G_MAXUINT; known != staying.count;) {
        known = staying.count;
        FOR_EACH (library, libraries)
            FOR_EACH (module, library->modules) {
                if (!must_stay(&staying, library, module))
                    continue;
                map_put(&staying, module.name->id, module.name);
                FOR_EACH (import, module.imports)
                    keep_import(&staying, library, symbol(import));
            }
    }
    return staying;
}

/* What is taken in */

static void
move_paths(Strings *paths, const char *folder)
{
    FOR_INDEX (i, *paths)
        paths->items[i] = path_from(folder, paths->items[i]);
}

static bool
describe_component(Library *library, const Map *staying)
{
    BuildComponent *component = &library->call.component;
    component->roots = (Strings){0};
    bool gives_any = false;
    FOR_EACH (module, library->modules) {
        bool is_taken = library->folder != NULL && !stays(staying, module.name->text);
        gives_any |= is_taken;
        if (!is_taken)
            VEC_PUSH(component->installed_modules, module.name->text);
        else if (package_exposes(library->package, module.name).package != NULL)
            VEC_PUSH(component->roots, module.name->text);
    }
    VEC_PUSH(component->dependencies, library->package->id);
    if (gives_any) {
        move_paths(&component->source_dirs, library->folder);
        move_paths(&component->include_dirs, library->folder);
        move_paths(&component->forced_includes, library->folder);
    }
    return gives_any;
}

/* A re-export, as a component of its own that passes one module on. */
static void
add_reexports(BuildComponents *siblings, Libraries libraries, const Package *package)
{
    for (guint i = 0; i < package->exposed.capacity; i++) {
        const ModuleHome *home = package->exposed.entries[i].value;
        Library *owner = home != NULL ? library_of(libraries, home->package) : NULL;
        if (owner != NULL && owner->package != package)
            VEC_PUSH(*siblings,
                     NEW_WITH(BuildComponent,
                              .reexports = VEC_OF(Strings, home->name->text, home->alias->text),
                              .siblings = VEC_OF(BuildComponents, &owner->call.component)));
    }
}

static BuildComponents
siblings_among(Libraries libraries, Packages dependencies)
{
    BuildComponents siblings = {0};
    FOR_EACH (package, dependencies) {
        if (library_of(libraries, package) != NULL)
            VEC_PUSH(siblings, &library_of(libraries, package)->call.component);
        add_reexports(&siblings, libraries, package);
    }
    return siblings;
}

static void
add_flags(Intake *intake, const Library *library)
{
    FOR_EACH (id, library->call.component.dependencies) {
        VEC_PUSH(intake->flags, "-package-id");
        VEC_PUSH(intake->flags, id);
    }
    if (library->call.optimises_more)
        VEC_PUSH(intake->flags, "-O2");
}

Intake
intake_for(const GhcCall *executable)
{
    Ghc ghc = {0};
    if (executable->unit != NULL || executable->has_other_main || !executable->optimises ||
        executable->databases.count == 0 || !executable->component.hides_packages ||
        ghc_find(&ghc, NULL, NULL) != NULL || ghc.path == NULL)
        return (Intake){0};
    Packages installed = database_read(&ghc, executable->databases);
    Package whole = {0};
    FOR_EACH (wanted, executable->component.dependencies)
        if (database_find(installed, wanted) != NULL)
            VEC_PUSH(whole.dependencies, database_find(installed, wanted));
    Packages closure = package_closure(&whole);
    Libraries libraries = {0}, giving = {0};
    FOR_EACH (package, closure)
        if (library_of(libraries, package) == NULL)
            VEC_PUSH(libraries, read_library(package, executable));
    keep_whole_libraries(libraries);
    Map staying = modules_that_stay(libraries);
    Intake intake = {0};
    FOR_EACH (library, libraries)
        if (describe_component(library, &staying))
            VEC_PUSH(giving, library);
    FOR_EACH (library, giving) {
        library->call.component.siblings = siblings_among(giving, library->package->dependencies);
        add_flags(&intake, library);
        VEC_PUSH(intake.stamps, library->stamp);
        VEC_APPEND(intake.stamps, library->call.component.installed_modules);
    }
    intake.libraries = siblings_among(giving, whole.dependencies);
    VEC_APPEND(intake.stamps, intake.flags);
    return intake;
}
