/* Reads the files itself, since cabal tells the flags only by building the dependencies. */
#include "modules/project.h"

#include "modules/condition.h"

#include <glob.h>
#include <jansson.h>

typedef struct Description {
    const char *folder;
    ConfigEntries entries;
    const Ghc *ghc;
} Description;

static const char *
path_in(const char *folder, const char *name)
{
    while (g_str_has_prefix(name, "./"))
        name += strlen("./");
    if (*name == '\0' || strcmp(name, ".") == 0)
        return folder;
    if (strcmp(folder, ".") == 0 || g_path_is_absolute(name))
        return name;
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return lasting_printf("%s", path);
}

static const char *
parent_of(const char *path)
{
    g_autofree char *parent = g_path_get_dirname(path);
    return lasting_printf("%s", parent);
}

static Strings
files_matching(const char *folder, const char *pattern)
{
    g_autoptr(GString) escaped = g_string_new(NULL);
    for (; *folder != '\0'; folder++)
        g_string_append_printf(escaped, strchr("*?[{\\", *folder) ? "\\%c" : "%c", *folder);
    Strings paths = {0};
    glob_t found;
    if (glob(path_in(escaped->str, pattern), GLOB_BRACE, NULL, &found) == 0)
        for (gsize i = 0; i < found.gl_pathc; i++)
            VEC_PUSH(paths, lasting_printf("%s", found.gl_pathv[i]));
    globfree(&found);
    return paths;
}

/* Stanzas */

/* The fields that apply, with those of common stanzas and of the conditions that hold. A stanza
 * can import only those above it. */
static void
gather_fields(const Description *description, ConfigEntries above, ConfigEntries entries,
              ConfigEntries *fields)
{
    bool is_decided = true;
    FOR_EACH (entry, entries) {
        if (entry->is_section) {
            is_decided &= strcmp(entry->name, "if") != 0;
            if (is_decided || (strcmp(entry->name, "else") != 0 &&
                               !condition_holds(entry->text, description->entries,
                                                description->ghc->full_version)))
                continue;
            is_decided = true;
            gather_fields(description, above, entry->children, fields);
        } else if (strcmp(entry->name, "import") == 0) {
            Strings names = config_words(entry->text, ",");
            FOR_EACH (common, above)
                if (strcmp(common->name, "common") == 0 && strings_have(names, common->text))
                    gather_fields(description, VEC_SLICE(above, 0, common_at), common->children,
                                  fields);
        } else {
            VEC_PUSH(*fields, entry);
        }
    }
}

static Strings
words_in(ConfigEntries fields, const char *name)
{
    Strings all = {0};
    FOR_EACH (field, fields)
        if (strcmp(field->name, name) == 0) {
            Strings words = config_words(field->text, ",");
            VEC_APPEND(all, words);
        }
    return all;
}

static Strings
folders_in(const Description *description, ConfigEntries fields, const char *name)
{
    Strings folders = words_in(fields, name);
    FOR_INDEX (i, folders)
        folders.items[i] = path_in(description->folder, folders.items[i]);
    return folders;
}

/* The names, without their versions. `package:library` counts as both. */
static Strings
dependencies_in(ConfigEntries fields)
{
    Strings names = {0};
    FOR_EACH (field, fields) {
        Strings words = strcmp(field->name, "build-depends") == 0
                            ? config_words(field->text, ",:{}()<>=^&|")
                            : (Strings){0};
        FOR_EACH (word, words)
            if (word[strspn(word, "0123456789.*")] != '\0' && *word != '-' &&
                !strings_have(names, word))
                VEC_PUSH(names, word);
    }
    return names;
}

static void
add_options(BuildComponent *component, const Description *description, Strings options)
{
    FOR_EACH (option, options) {
        if (g_str_has_prefix(option, "-X"))
            VEC_PUSH(component->extensions, option + 2);
        else if (strcmp(option, "-cpp") == 0)
            VEC_PUSH(component->extensions, "CPP");
        else if (g_str_has_prefix(option, "-D"))
            VEC_PUSH(component->defines, option + 2);
        else if (g_str_has_prefix(option, "-I"))
            VEC_PUSH(component->include_dirs, path_in(description->folder, option + 2));
    }
}

static void
add_roots(BuildComponent *component, ConfigEntries fields)
{
    static const char *const lists[] = {"exposed-modules", "other-modules", "test-module"};
    for (gsize i = 0; i < G_N_ELEMENTS(lists); i++) {
        Strings modules = words_in(fields, lists[i]);
        VEC_APPEND(component->roots, modules);
    }
    Strings mains = words_in(fields, "main-is");
    FOR_EACH (main, mains)
        FOR_EACH (folder, component->source_dirs)
            if (g_file_test(path_in(folder, main), G_FILE_TEST_IS_REGULAR) &&
                g_str_has_suffix(main, "hs")) {
                VEC_PUSH(component->roots, path_in(folder, main));
                break;
            }
}

/* Each reads `package:Module as Name`, or less. */
static void
add_reexports(BuildComponent *component, Strings words)
{
    FOR_EACH (word, words) {
        const char *module = strchr(word, ':') != NULL ? strchr(word, ':') + 1 : word;
        if (word_at > 1 && strcmp(words.items[word_at - 1], "as") == 0) {
            VEC_LAST(component->reexports) = word;
        } else if (strcmp(word, "as") != 0) {
            VEC_PUSH(component->reexports, module);
            VEC_PUSH(component->reexports, module);
        }
    }
}

/* Returns NULL if it is not to be built. */
static BuildComponent *
read_component(const Description *description, guint index)
{
    const ConfigEntry *stanza = description->entries.items[index];
    ConfigEntries fields = {0};
    gather_fields(description, VEC_SLICE(description->entries, 0, index), stanza->children,
                  &fields);
    if (g_ascii_strcasecmp(config_text(fields, "buildable"), "false") == 0)
        return NULL;
    const char *package = config_text(description->entries, "name");
    const char *name = *stanza->text != '\0' ? stanza->text : package;
    const char *language = config_text(fields, "default-language");
    bool is_library = strcmp(stanza->name, "library") == 0;
    BuildComponent *component =
        NEW_WITH(BuildComponent, lasting_printf("%s %s", stanza->name, name), package,
                 config_text(description->entries, "version"), is_library ? name : NULL,
                 .is_optional = !is_library && strcmp(stanza->name, "executable") != 0,
                 .source_dirs = folders_in(description, fields, "hs-source-dirs"),
                 .extensions = VEC_OF(Strings, *language != '\0' ? language : "Haskell98"),
                 .include_dirs = folders_in(description, fields, "include-dirs"),
                 .dependencies = dependencies_in(fields), .hides_packages = true);
    if (component->source_dirs.count == 0)
        VEC_PUSH(component->source_dirs, description->folder);
    VEC_PUSH(component->include_dirs, description->folder);
    Strings extensions = words_in(fields, "default-extensions"),
            old = words_in(fields, "extensions");
    VEC_APPEND(component->extensions, extensions);
    VEC_APPEND(component->extensions, old);
    add_options(component, description, words_in(fields, "cpp-options"));
    add_options(component, description, words_in(fields, "ghc-options"));
    add_roots(component, fields);
    add_reexports(component, words_in(fields, "reexported-modules"));
    return component;
}

static void
add_package(Project *project, const char *path, const Ghc *ghc)
{
    static const char *const kinds[] = {"library", "executable", "test-suite", "benchmark", NULL};
    Description description = {parent_of(path), .ghc = ghc};
    if (!config_read(path, &description.entries))
        return;
    FOR_EACH (entry, description.entries) {
        BuildComponent *component = entry->is_section && g_strv_contains(kinds, entry->name)
                                        ? read_component(&description, entry_at)
                                        : NULL;
        if (component != NULL)
            VEC_PUSH(project->components, component);
    }
}

/* Projects */

static BuildComponent *
library_named(const Project *project, const char *name)
{
    FOR_EACH (component, project->components)
        if (g_strcmp0(component->library, name) == 0)
            return component;
    return NULL;
}

/* The version that cabal chose, if it has made a plan; or else the name. */
static const char *
planned_id(const json_t *plan, const Ghc *ghc, const char *name)
{
    const char *compiler = json_string_value(json_object_get(plan, "compiler-id"));
    const json_t *steps = json_object_get(plan, "install-plan");
    if (g_strcmp0(compiler, lasting_printf("ghc-%s", ghc->full_version)) != 0)
        return name;
    for (size_t i = 0; i < json_array_size(steps); i++) {
        const json_t *step = json_array_get(steps, i);
        const char *id = json_string_value(json_object_get(step, "id"));
        const char *part = json_string_value(json_object_get(step, "component-name"));
        if (g_strcmp0(json_string_value(json_object_get(step, "pkg-name")), name) == 0 &&
            id != NULL && (part == NULL || strcmp(part, "lib") == 0))
            return lasting_printf("%s", id);
    }
    return name;
}

static void
link_components(Project *project, const char *folder, const Ghc *ghc)
{
    json_t *plan = json_load_file(path_in(folder, "dist-newstyle/cache/plan.json"), 0, NULL);
    FOR_EACH (component, project->components) {
        Strings installed = {0};
        FOR_EACH (name, component->dependencies) {
            BuildComponent *sibling = library_named(project, name);
            if (sibling == NULL)
                VEC_PUSH(installed, planned_id(plan, ghc, name));
            else if (sibling != component)
                VEC_PUSH(component->siblings, sibling);
        }
        component->dependencies = installed;
    }
    json_decref(plan);
}

static Strings
cabal_stores(const Ghc *ghc)
{
    const char *state = g_getenv("XDG_STATE_HOME"), *home = g_get_home_dir();
    const char *folders[] = {
        g_getenv("CABAL_DIR"), path_in(home, ".cabal"),
        path_in(state != NULL ? state : path_in(home, ".local/state"), "cabal")};
    Strings stores = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(folders) && stores.count == 0; i++)
        if (folders[i] != NULL)
            stores = files_matching(
                folders[i], lasting_printf("store/ghc-%s{,-*}/package.db", ghc->full_version));
    return stores;
}

Project
project_in(const char *folder, const Ghc *ghc)
{
    ConfigEntries fields = {0};
    config_read(path_in(folder, "cabal.project"), &fields);
    Strings patterns = words_in(fields, "packages");
    if (patterns.count == 0)
        VEC_PUSH(patterns, "*.cabal");
    Project project = {0};
    FOR_EACH (pattern, patterns) {
        Strings files = files_matching(
            folder, g_str_has_suffix(pattern, ".cabal") ? pattern : path_in(pattern, "*.cabal"));
        FOR_EACH (file, files)
            add_package(&project, file, ghc);
    }
    link_components(&project, folder, ghc);
    project.databases = cabal_stores(ghc);
    return project;
}

/* A single file */

static const char *
absolute(const char *path)
{
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    return lasting_printf("%s", whole);
}

/* As the user would write it. */
static const char *
shortened(const char *folder)
{
    const char *here = absolute(".");
    gsize length = strlen(here);
    if (strcmp(folder, here) == 0)
        return ".";
    return g_str_has_prefix(folder, here) && folder[length] == '/' ? folder + length + 1 : folder;
}

static bool
lists_file(const BuildComponent *component, const char *file)
{
    FOR_EACH (root, component->roots) {
        if (strcmp(absolute(root), file) == 0)
            return true;
        g_autofree char *stem = g_strdelimit(g_strdup(root), ".", '/');
        FOR_EACH (folder, component->source_dirs) {
            const char *path = absolute(path_in(folder, stem));
            if (g_str_has_prefix(file, path) && file[strlen(path)] == '.')
                return true;
        }
    }
    return false;
}

static bool
put_owner_first(Project *project, const char *file)
{
    FOR_EACH (component, project->components)
        if (lists_file(component, file)) {
            project->components.items[component_at] = project->components.items[0];
            project->components.items[0] = component;
            return true;
        }
    return false;
}

/* A project above the package may give it its sibling libraries. */
Project
project_around(const char *file, const Ghc *ghc)
{
    Project found = {0};
    file = absolute(file);
    for (const char *folder = file; strcmp(folder, "/") != 0;) {
        folder = parent_of(folder);
        bool is_project = g_file_test(path_in(folder, "cabal.project"), G_FILE_TEST_EXISTS);
        if (!is_project &&
            (found.components.count > 0 || files_matching(folder, "*.cabal").count == 0))
            continue;
        Project project = project_in(shortened(folder), ghc);
        if (put_owner_first(&project, file))
            found = project;
        if (is_project)
            break;
    }
    return found;
}
