#include "installed/database.h"

#include "installed/fields.h"

#include <stdlib.h>
#include <sys/utsname.h>

/* A package whose references to others are not yet followed. */
typedef struct Described {
    Package *package;
    ConfigEntries fields;
} Described;

typedef VEC(Described) Descriptions;

int
version_compare(const char *left, const char *right)
{
    return strverscmp(left, right);
}

static Strings
folders_of(ConfigEntries fields, const char *name, const char *database)
{
    g_autofree char *root = g_path_get_dirname(database);
    Strings folders = config_words(config_text(fields, name), ",");
    FOR_INDEX (i, folders) {
        g_autoptr(GString) folder = g_string_new(folders.items[i]);
        g_string_replace(folder, "${pkgroot}", root, 1);
        folders.items[i] = lasting_string(folder->str, folder->len);
    }
    return folders;
}

static int
by_text(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static void
read_folder(const char *database, Descriptions *found)
{
    Strings paths = {0};
    g_autoptr(GDir) folder = g_dir_open(database, 0, NULL);
    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;)
        if (g_str_has_suffix(name, ".conf"))
            VEC_PUSH(paths, lasting_printf("%s/%s", database, name));
    VEC_SORT(paths, by_text);
    FOR_EACH (path, paths) {
        ConfigEntries fields;
        if (!config_read(path, &fields))
            continue;
        Package *package =
            NEW_WITH(Package, config_text(fields, "id"), config_text(fields, "name"),
                     config_text(fields, "version"),
                     .is_exposed = strcmp(config_text(fields, "exposed"), "True") == 0,
                     .import_dirs = folders_of(fields, "import-dirs", database),
                     .include_dirs = folders_of(fields, "include-dirs", database));
        VEC_PUSH(*found, (Described){package, fields});
    }
}

static void
add_module(Map *modules, const char *name, Package *package, const char *original)
{
    map_put(modules, symbol(name)->id,
            NEW_WITH(ModuleHome, package, symbol(original), symbol(name)));
}

/* A re-export reads `Name from package-id:Original`. */
static void
link_package(Described described, GHashTable *by_id)
{
    Package *package = described.package;
    Strings ids = config_words(config_text(described.fields, "depends"), ",");
    FOR_EACH (id, ids)
        if (g_hash_table_contains(by_id, id))
            VEC_PUSH(package->dependencies, g_hash_table_lookup(by_id, id));
    Strings words = config_words(config_text(described.fields, "exposed-modules"), ",:");
    for (guint i = 0; i < words.count; i++) {
        const char **at = words.items + i;
        if (i + 3 < words.count && strcmp(at[1], "from") == 0) {
            add_module(&package->exposed, at[0], g_hash_table_lookup(by_id, at[2]), at[3]);
            i += 3;
        } else {
            add_module(&package->exposed, at[0], package, at[0]);
        }
    }
    words = config_words(config_text(described.fields, "hidden-modules"), ",");
    FOR_EACH (name, words)
        add_module(&package->hidden, name, package, name);
}

Packages
database_read(const Ghc *ghc, Strings more)
{
    Descriptions found = {0};
    FOR_EACH_REVERSED (database, more)
        read_folder(database, &found);
    struct utsname host;
    const char *homes[] = {lasting_printf("%s/.ghc", g_get_home_dir()),
                           lasting_printf("%s/ghc", g_get_user_data_dir())};
    for (gsize i = 0; i < G_N_ELEMENTS(homes) && uname(&host) == 0; i++)
        read_folder(lasting_printf("%s/%s-linux-%s/package.conf.d", homes[i], host.machine,
                                   ghc->full_version),
                    &found);
    read_folder(ghc->global_database, &found);

    Packages packages = {0};
    g_autoptr(GHashTable) by_id = g_hash_table_new(g_str_hash, g_str_equal);
    FOR_EACH (described, found)
        if (!g_hash_table_contains(by_id, described.package->id)) {
            g_hash_table_insert(by_id, (char *)described.package->id, described.package);
            VEC_PUSH(packages, described.package);
        }
    FOR_EACH (described, found)
        link_package(described, by_id);
    return packages;
}

Package *
database_find(Packages packages, const char *wanted)
{
    Package *best = NULL;
    FOR_EACH (package, packages) {
        if (strcmp(package->id, wanted) == 0)
            return package;
        if (!g_str_has_prefix(wanted, package->name))
            continue;
        const char *rest = wanted + strlen(package->name);
        bool fits = *rest == '\0' || (*rest == '-' && strcmp(rest + 1, package->version) == 0);
        if (fits && (best == NULL || version_compare(package->version, best->version) > 0))
            best = package;
    }
    return best;
}

Packages
package_closure(Package *package)
{
    Packages closure = VEC_OF(Packages, package);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    FOR_EACH (member, closure)
        FOR_EACH (dependency, member->dependencies)
            if (g_hash_table_add(seen, dependency))
                VEC_PUSH(closure, dependency);
    return closure;
}

ModuleHome
package_exposes(const Package *package, const Symbol *module)
{
    const ModuleHome *home = map_get(&package->exposed, module->id);
    return home != NULL ? *home : (ModuleHome){0};
}

/* Interface files name the module that defines a thing, and never a re-export. */
ModuleHome
package_resolves(Package *package, const Symbol *module)
{
    Packages closure = package_closure(package);
    FOR_EACH (member, closure) {
        const ModuleHome *home = map_get(&member->hidden, module->id);
        home = home != NULL ? home : map_get(&member->exposed, module->id);
        if (home != NULL && home->package == member)
            return *home;
    }
    return (ModuleHome){0};
}
