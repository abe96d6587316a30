/* GHC gets copies of the modules that say their own extensions, so that one run can check those of
 * several components. */
#include "modules/verdict.h"

#include "syntax/parse.h"

#include <ftw.h>
#include <glib/gstdio.h>

enum {
    MOST_OPEN_FOLDERS = 16,
};

static void
add_with_imports(Module *module, GHashTable *seen, Modules *closure)
{
    if (module_is_imported(module) || !g_hash_table_add(seen, module))
        return;
    FOR_EACH (import, module->imports)
        add_with_imports(import, seen, closure);
    VEC_PUSH(*closure, module);
}

static bool
can_be_asked_about(Modules closure)
{
    FOR_EACH (module, closure)
        if (module->parsing == NULL || module_has(module, EXT_TEMPLATE_HASKELL) ||
            module_has(module, EXT_QUASI_QUOTES))
            return false;
    return true;
}

/* Returns its path, or NULL. */
static const char *
write_copy(const char *folder, const Module *module)
{
    g_autoptr(GString) text = g_string_new(NULL);
    append_given_extensions(text, module);
    append_line_pragma(text, module->source->path, 1);
    g_string_append_len(text, module->source->text, module->source->length);
    g_autofree char *stem = g_strdelimit(g_strdup(module->name->text), ".", G_DIR_SEPARATOR);
    const char *path = lasting_printf("%s/%s.hs", folder, stem);
    g_autofree char *parent = g_path_get_dirname(path);
    bool written =
        g_mkdir_with_parents(parent, 0700) == 0 &&
        g_file_set_contents_full(path, text->str, text->len, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
    return written ? path : NULL;
}

static int
remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status, G_GNUC_UNUSED int kind,
             G_GNUC_UNUSED struct FTW *place)
{
    return g_remove(path);
}

/* What GHC says against the modules, or NULL. The caller frees it. */
static char *
complaints_about(Modules closure, const LoadOptions *options, Packages packages)
{
    g_autofree char *folder = g_dir_make_tmp("thunkwise-XXXXXX", NULL);
    if (folder == NULL)
        return NULL;
    Strings arguments =
        VEC_OF(Strings, "--make", "-fno-code", "-v0", "-w", "-fdiagnostics-color=never",
               "-package-env=-", "-hide-all-packages", "-i", lasting_printf("-i%s", folder));
    FOR_EACH (database, options->project.databases)
        VEC_PUSH(arguments, lasting_printf("-package-db=%s", database));
    FOR_EACH (package, packages)
        VEC_PUSH(arguments, lasting_printf("-package-id=%s", package->id));
    const char *root = "";
    FOR_EACH (module, closure)
        root = root != NULL ? write_copy(folder, module) : NULL;
    VEC_PUSH(arguments, root);
    g_autofree char *output = NULL;
    g_autofree char *errors = NULL;
    bool refuses = root != NULL && !ghc_ask(&options->ghc, arguments, &output, &errors);
    nftw(folder, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    return refuses ? g_steal_pointer(&errors) : NULL;
}

static bool
names_place(const char *complaints, const char *place)
{
    for (const char *at = complaints; (at = strstr(at, place)) != NULL; at++)
        if (at == complaints || at[-1] == '\n')
            return true;
    return false;
}

/* Returns false if GHC names no line of the user's, and so had some other trouble. */
static bool
add_errors(Diagnostics *diagnostics, Modules closure, char *complaints)
{
    guint before = diagnostics->errors.count;
    bool names_file = false;
    FOR_EACH (module, closure) {
        names_file |= names_place(complaints, lasting_printf("%s:", module->source->path));
        FOR_EACH (doubt, module->syntax->trivia->doubts) {
            Position at = span_position(doubt->span);
            if (names_place(complaints, lasting_printf("%s:%u:", at.path, at.line)))
                VEC_PUSH(diagnostics->errors, doubt);
        }
    }
    if (names_file && diagnostics->errors.count == before)
        diagnostic_error(diagnostics, (Span){0}, "GHC refuses the program:\n%s",
                         g_strstrip(complaints));
    return names_file;
}

bool
ghc_accepts(Diagnostics *diagnostics, const LoadOptions *options, const Loaded *loaded)
{
    g_autoptr(GHashTable) covered = g_hash_table_new(NULL, NULL);
    FOR_EACH_REVERSED (module, loaded->modules) {
        if (module->syntax->trivia->doubts.count == 0 || g_hash_table_contains(covered, module))
            continue;
        g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
        Modules closure = {0};
        add_with_imports(module, seen, &closure);
        if (!can_be_asked_about(closure))
            continue;
        FOR_EACH (member, closure)
            g_hash_table_add(covered, member);
        g_autofree char *complaints = complaints_about(closure, options, loaded->packages);
        if (complaints != NULL && add_errors(diagnostics, closure, complaints))
            return false;
    }
    return true;
}
