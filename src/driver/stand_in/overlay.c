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

static const char *
lasting_value(GKeyFile *index, const char *group, const char *key)
{
    g_autofree char *value = g_key_file_get_string(index, group, key, NULL);
    return lasting_printf("%s", value != NULL ? value : "");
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
    overlay.stamp = lasting_value(index, "build", "stamp");
    overlay.module_count = g_key_file_get_uint64(index, "build", "modules", NULL);
    overlay.is_merged = g_key_file_get_boolean(index, "build", "merged", NULL);
    overlay.is_built = g_key_file_get_boolean(index, "build", "built", NULL);
    g_auto(GStrv) modules = g_key_file_get_keys(index, "originals", NULL, NULL);
    for (char **module = modules; module != NULL && *module != NULL; module++) {
        VEC_PUSH(overlay.files, (Rewritten){lasting_printf("%s", *module),
                                            lasting_value(index, "originals", *module)});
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
    FOR_EACH (file, overlay->files)
        g_key_file_set_string(index, "originals", file.module, file.original);
    gsize length = 0;
    g_autofree char *text = g_key_file_to_data(index, &length, NULL);
    return write_if_changed(overlay, index_path(overlay), &(GString){text, length, length});
}

bool
overlay_write(const Overlay *overlay, const char *module, const GString *text)
{
    return write_if_changed(overlay, overlay_path(overlay, module), text);
}

/* Without its interface file, GHC compiles a module again. */
static void
remove_interfaces(const Overlay *overlay, const char *module)
{
    static const char *const suffixes[] = {"hi", "dyn_hi", "p_hi", "p_dyn_hi"};
    const char *folder = overlay->call->interface_dir;
    g_autofree char *nested = g_strdelimit(g_strdup(module), ".", '/');
    for (gsize i = 0; i < G_N_ELEMENTS(suffixes); i++)
        g_remove(lasting_printf("%s/%s.%s", folder != NULL ? folder : overlay->folder,
                                folder != NULL ? nested : module, suffixes[i]));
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
        if (!is_listed) {
            remove_interfaces(overlay, module);
            g_remove(overlay_path(overlay, module));
        }
    }
}
