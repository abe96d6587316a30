#include "modules/files.h"

#include "syntax/parse.h"

#include <errno.h>

GString *
read_module_text(Diagnostics *diagnostics, const char *path, Span blamed)
{
    static const GString *standard_input;
    bool is_stdin = strcmp(path, "-") == 0;
    if (is_stdin && standard_input != NULL)
        return g_string_new_len(standard_input->str, (gssize)standard_input->len);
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
        diagnostics->unreadable = true;
        diagnostic_error(diagnostics, blamed, "cannot read %s: %s", path, g_strerror(failure));
    } else if (text->len > limit) {
        diagnostic_error(past_limit(diagnostics), blamed, "%s is larger than the limit of %d MB",
                         path, LARGEST_FILE_MEGABYTES);
    } else {
        if (is_stdin)
            standard_input = g_string_new_len(text->str, (gssize)text->len);
        return g_steal_pointer(&text);
    }
    return NULL;
}

static const char *
find_with_suffix(Strings folders, const Symbol *name, const char *const *suffixes)
{
    g_autofree char *stem = g_strdelimit(g_strdup(name->text), ".", G_DIR_SEPARATOR);
    FOR_EACH (dir, folders) {
        for (const char *const *suffix = suffixes; *suffix != NULL; suffix++) {
            g_autofree char *file = g_strconcat(stem, *suffix, NULL);
            g_autofree char *path = g_build_filename(strcmp(dir, ".") == 0 ? "" : dir, file, NULL);
            if (g_file_test(path, G_FILE_TEST_EXISTS))
                return lasting_printf("%s", path);
        }
    }
    return NULL;
}

const char *
find_module_file(Strings folders, const Symbol *name)
{
    return find_with_suffix(folders, name, (const char *const[]){".hs", ".lhs", NULL});
}

const char *
find_generator_input(Strings folders, const Symbol *name)
{
    return find_with_suffix(folders, name,
                            (const char *const[]){".x", ".y", ".ly", ".hsc", ".chs", NULL});
}

GString *
paths_module_text(const BuildComponent *component, const Symbol *name)
{
    static const char *const folders[] = {"Bin", "Lib", "DynLib", "Data", "Libexec", "Sysconf"};
    if (component->package == NULL || !g_str_has_prefix(name->text, "Paths_"))
        return NULL;
    g_autofree char *numbers = g_strdelimit(g_strdup(component->version), ".", ',');
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    "{-# LANGUAGE ImplicitPrelude, NoOverloadedStrings #-}\n"
                    "module %s where\nimport Data.Version\nimport System.Environment\n"
                    "version = makeVersion [%s]\n"
                    "getDataFileName name = fmap (++ '/' : name) getDataDir\n",
                    name->text, numbers);
    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++)
        g_string_append_printf(text, "get%sDir = getEnv \"%s\"\n", folders[i], folders[i]);
    return text;
}

const char *
source_root(const char *path, const Symbol *module)
{
    g_autofree char *root = g_path_get_dirname(path);
    g_auto(GStrv) parts = g_strsplit(module->text, ".", -1);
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
