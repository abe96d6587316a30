#include "modules/files.h"

#include "syntax/parse.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <glob.h>

const char *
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

const char *
parent_of(const char *path)
{
    g_autofree char *parent = g_path_get_dirname(path);
    return lasting_printf("%s", parent);
}

Strings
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

const char *
find_generated_file(const BuildComponent *component, const Symbol *name, const char *input)
{
    GStatBuf source, made;
    FOR_EACH (folder, component->build_dirs) {
        const char *path = find_module_file(VEC_OF(Strings, folder), name);
        if (path != NULL && g_stat(input, &source) == 0 && g_stat(path, &made) == 0 &&
            made.st_mtime >= source.st_mtime)
            return path;
    }
    return NULL;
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
