/* Reads the files itself, since cabal tells the flags only by building the dependencies. */
#include "modules/project.h"

#include "modules/description.h"
#include "modules/files.h"

#include <jansson.h>

typedef struct ProjectFiles {
    const char *folder;
    const Ghc *ghc;
    ConfigEntries fields; /* Of cabal.project and the files beside it. */
    const json_t *steps;  /* Of cabal's plan, if it has made one for this GHC. */
} ProjectFiles;

static const char *
text_in(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text != NULL ? text : "";
}

/* The version that cabal chose; or else the name. */
static const char *
planned_id(const ProjectFiles *files, const char *name)
{
    for (size_t i = 0; i < json_array_size(files->steps); i++) {
        const json_t *step = json_array_get(files->steps, i);
        const char *part = text_in(step, "component-name");
        if (strcmp(text_in(step, "pkg-name"), name) == 0 &&
            (*part == '\0' || strcmp(part, "lib") == 0))
            return lasting_printf("%s", text_in(step, "id"));
    }
    return name;
}

/* The solver may have switched a flag to make the dependencies fit. */
static Strings
planned_flags(const ProjectFiles *files, const char *package)
{
    Strings flags = {0};
    for (size_t i = 0; i < json_array_size(files->steps) && flags.count == 0; i++) {
        const json_t *step = json_array_get(files->steps, i);
        json_t *chosen = json_object_get(step, "flags");
        for (void *at = json_object_iter(chosen);
             at != NULL && strcmp(text_in(step, "pkg-name"), package) == 0;
             at = json_object_iter_next(chosen, at))
            VEC_PUSH(flags,
                     lasting_printf("%c%s", json_is_true(json_object_iter_value(at)) ? '+' : '-',
                                    json_object_iter_key(at)));
    }
    return flags;
}

/* As in `constraints: other == 1.2, package +fast`. Words that name no flag do no harm. */
static void
add_constrained_flags(Strings *flags, const char *constraints, const char *package)
{
    g_auto(GStrv) parts = g_strsplit(constraints, ",", -1);
    for (char **part = parts; *part != NULL; part++) {
        Strings words = config_words(
            *part + (g_str_has_prefix(g_strchug(*part), "any.") ? strlen("any.") : 0), "");
        for (guint i = 1; i < words.count && strcmp(words.items[0], package) == 0; i++)
            VEC_PUSH(*flags, words.items[i]);
    }
}

static Configuration
configuration_of(const ProjectFiles *files, const char *package)
{
    Configuration configuration = {files->ghc, .flags = planned_flags(files, package)};
    FOR_EACH (field, files->fields) {
        bool is_about_it = strcmp(field->name, "program-options") == 0 ||
                           (strcmp(field->name, "package") == 0 &&
                            (strcmp(field->text, "*") == 0 || strcmp(field->text, package) == 0));
        ConfigEntries fields = is_about_it ? field->children : VEC_OF(ConfigEntries, field);
        Strings flags = words_in(fields, "flags"), options = words_in(fields, "ghc-options");
        VEC_APPEND(configuration.flags, flags);
        VEC_APPEND(configuration.options, options);
        if (strcmp(field->name, "constraints") == 0)
            add_constrained_flags(&configuration.flags, field->text, package);
    }
    return configuration;
}

/* Where cabal puts what it generates for the component, at any level of optimisation. */
static Strings
build_dirs_of(const ProjectFiles *files, const BuildComponent *component)
{
    const char *name = strchr(component->name, ' ') + 1;
    return files_matching(
        files->folder,
        lasting_printf(
            "dist-newstyle/build/*/ghc-%s/%s-%s/{,?/%s/}{,opt/,noopt/}build{,/%s,/%s/%s-tmp}",
            files->ghc->full_version, component->package, component->version, name, name, name,
            name));
}

static void
add_package(Project *project, const ProjectFiles *files, const char *path)
{
    ConfigEntries entries;
    if (!config_read(path, &entries))
        return;
    BuildComponents components = components_described(
        parent_of(path), entries, configuration_of(files, config_text(entries, "name")));
    FOR_EACH (component, components) {
        component->build_dirs = build_dirs_of(files, component);
        VEC_PUSH(project->components, component);
    }
}

static BuildComponent *
library_named(const Project *project, const char *name)
{
    FOR_EACH (component, project->components)
        if (g_strcmp0(component->library, name) == 0)
            return component;
    return NULL;
}

static void
link_components(Project *project, const ProjectFiles *files)
{
    FOR_EACH (component, project->components) {
        Strings installed = {0};
        FOR_EACH (name, component->dependencies) {
            BuildComponent *sibling = library_named(project, name);
            if (sibling == NULL)
                VEC_PUSH(installed, planned_id(files, name));
            else if (sibling != component)
                VEC_PUSH(component->siblings, sibling);
        }
        component->dependencies = installed;
    }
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

static ConfigEntries
project_fields(const char *folder, const Ghc *ghc)
{
    static const char *const names[] = {"cabal.project", "cabal.project.freeze",
                                        "cabal.project.local"};
    ConfigEntries all = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        ConfigEntries entries = {0};
        config_read(path_in(folder, names[i]), &entries);
        VEC_APPEND(all, entries);
    }
    return fields_that_apply(all, ghc);
}

Project
project_in(const char *folder, const Ghc *ghc)
{
    json_t *plan = json_load_file(path_in(folder, "dist-newstyle/cache/plan.json"), 0, NULL);
    bool is_planned =
        strcmp(text_in(plan, "compiler-id"), lasting_printf("ghc-%s", ghc->full_version)) == 0;
    ProjectFiles files = {folder, ghc, project_fields(folder, ghc),
                          is_planned ? json_object_get(plan, "install-plan") : NULL};
    Strings patterns = words_in(files.fields, "packages"),
            optional = words_in(files.fields, "optional-packages");
    if (patterns.count == 0)
        VEC_PUSH(patterns, "*.cabal");
    VEC_APPEND(patterns, optional);
    Project project = {.databases = cabal_stores(ghc)};
    Strings seen = {0};
    FOR_EACH (pattern, patterns) {
        Strings paths = files_matching(
            folder, g_str_has_suffix(pattern, ".cabal") ? pattern : path_in(pattern, "*.cabal"));
        FOR_EACH (path, paths)
            if (!strings_have(seen, path)) {
                VEC_PUSH(seen, path);
                add_package(&project, &files, path);
            }
    }
    link_components(&project, &files);
    json_decref(plan);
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
