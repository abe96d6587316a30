#include "driver/stand_in/overlay.h"

#include "support/files.h"

#include <glib/gstdio.h>

static const char *
index_path(const Overlay *overlay)
{
    return lasting_printf("%s/index", overlay->folder);
}

const char *
overlay_path(const Overlay *overlay, const char *module)
{
    return lasting_printf("%s/%s.hs", overlay->folder, module);
}

const char *
key_file_text(GKeyFile *file, const char *group, const char *key)
{
    g_autofree char *value = g_key_file_get_string(file, group, key, NULL);
    return lasting_printf("%s", value != NULL ? value : "");
}

Strings
key_file_strings(GKeyFile *file, const char *group, const char *key)
{
    Strings strings = {0};
    g_auto(GStrv) values = g_key_file_get_string_list(file, group, key, NULL, NULL);
    for (char **value = values; value != NULL && *value != NULL; value++)
        VEC_PUSH(strings, lasting_printf("%s", *value));
    return strings;
}

void
key_file_set_strings(GKeyFile *file, const char *group, const char *key, Strings strings)
{
    g_key_file_set_string_list(file, group, key, strings.items, strings.count);
}

Overlay
overlay_open(const GhcCall *call)
{
    g_autofree char *root = g_strdelimit(g_strdup(call->name), "/", '_');
    Overlay overlay = {call, .folder = call->object_dir != NULL
                                           ? lasting_printf("%s/thunkwise", call->object_dir)
                                           : lasting_printf(".thunkwise/%s", root)};
    g_autoptr(GKeyFile) index = g_key_file_new();
    g_key_file_load_from_file(index, index_path(&overlay), G_KEY_FILE_NONE, NULL);
    overlay.stamp = key_file_text(index, "build", "stamp");
    overlay.module_count = g_key_file_get_uint64(index, "build", "modules", NULL);
    overlay.is_merged = g_key_file_get_boolean(index, "build", "merged", NULL);
    overlay.is_built = g_key_file_get_boolean(index, "build", "built", NULL);
    overlay.awaits_libraries = g_key_file_get_boolean(index, "build", "awaits", NULL);
    overlay.taken_in = g_key_file_get_uint64(index, "build", "taken-in", NULL);
    overlay.flags = key_file_strings(index, "build", "flags");
    overlay.linked = key_file_text(index, "build", "linked");
    g_auto(GStrv) modules = g_key_file_get_keys(index, "originals", NULL, NULL);
    for (char **module = modules; module != NULL && *module != NULL; module++) {
        VEC_PUSH(overlay.files, (Rewritten){lasting_printf("%s", *module),
                                            key_file_text(index, "originals", *module)});
        if (!g_file_test(overlay_path(&overlay, *module), G_FILE_TEST_IS_REGULAR))
            overlay.stamp = "";
    }
    return overlay;
}

static bool
write_if_changed(const Overlay *overlay, const char *path, const GString *text)
{
    g_autofree char *old = NULL;
    if (g_file_get_contents(path, &old, NULL, NULL) && strcmp(old, text->str) == 0)
        return true;
    return g_mkdir_with_parents(overlay->folder, 0777) == 0 && !is_input(path) &&
           write_whole_file(path, text);
}

bool
overlay_save(const Overlay *overlay)
{
    g_autoptr(GKeyFile) index = g_key_file_new();
    g_key_file_set_string(index, "build", "stamp", overlay->stamp);
    g_key_file_set_uint64(index, "build", "modules", overlay->module_count);
    g_key_file_set_boolean(index, "build", "merged", overlay->is_merged);
    g_key_file_set_boolean(index, "build", "built", overlay->is_built);
    g_key_file_set_boolean(index, "build", "awaits", overlay->awaits_libraries);
    g_key_file_set_uint64(index, "build", "taken-in", overlay->taken_in);
    key_file_set_strings(index, "build", "flags", overlay->flags);
    g_key_file_set_string(index, "build", "linked", overlay->linked);
    FOR_EACH (file, overlay->files)
        g_key_file_set_string(index, "originals", file.module, file.original);
    gsize length = 0;
    g_autofree char *text = g_key_file_to_data(index, &length, NULL);
    return write_if_changed(overlay, index_path(overlay), &(GString){text, length, length});
}

/* GHC compiles a module again when its flags change. So it never takes an object of ours for one of
 * the user's text, or the reverse, however old the files are. */
bool
overlay_write(const Overlay *overlay, const char *module, const GString *text)
{
    g_autoptr(GString) marked = g_string_new("{-# OPTIONS_GHC -D__REWRITTEN_BY_THUNKWISE__ #-}\n");
    g_string_append_len(marked, text->str, (gssize)text->len);
    return write_if_changed(overlay, overlay_path(overlay, module), marked);
}

void
overlay_sweep(const Overlay *overlay)
{
    g_autoptr(GDir) folder = g_dir_open(overlay->folder, 0, NULL);
    for (const char *name; folder != NULL && (name = g_dir_read_name(folder)) != NULL;) {
        if (!g_str_has_suffix(name, ".hs"))
            continue;
        const char *module = lasting_string(name, strlen(name) - strlen(".hs"));
        bool is_listed = false;
        FOR_EACH (file, overlay->files)
            is_listed |= strcmp(file.module, module) == 0;
        if (!is_listed)
            g_remove(overlay_path(overlay, module));
    }
}
