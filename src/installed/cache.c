/* A key has two lines. The first names the entry's file, so that a newer answer replaces the old.
 * The entry starts with a hash of the whole key and its text. */
#include "installed/cache.h"

#include <stdint.h>
#include <sys/stat.h>

const char *
cache_key(const char *purpose, const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return NULL;
    return lasting_printf("%s %s\n%jd %jd.%ld %jd", purpose, path, (intmax_t)file.st_size,
                          (intmax_t)file.st_mtim.tv_sec, file.st_mtim.tv_nsec,
                          (intmax_t)file.st_ctim.tv_sec);
}

static char *
hash_of(const char *key, const char *text)
{
    g_autofree char *both = g_strconcat(key, text, NULL);
    return g_compute_checksum_for_string(G_CHECKSUM_MD5, both, -1);
}

static char *
entry_path(const char *key)
{
    g_autofree char *name =
        g_compute_checksum_for_string(G_CHECKSUM_MD5, key, strrchr(key, '\n') - key);
    return g_build_filename(g_get_user_cache_dir(), "thunkwise", name, NULL);
}

char *
cache_read(const char *key)
{
    g_autofree char *path = entry_path(key);
    g_autofree char *entry = NULL;
    char *text = g_file_get_contents(path, &entry, NULL, NULL) ? strchr(entry, '\n') : NULL;
    if (text == NULL)
        return NULL;
    *text++ = '\0';
    g_autofree char *hash = hash_of(key, text);
    return strcmp(hash, entry) == 0 ? lasting_string(text, strlen(text)) : NULL;
}

void
cache_write(const char *key, const char *text)
{
    g_autofree char *path = entry_path(key);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *hash = hash_of(key, text);
    g_autofree char *entry = g_strconcat(hash, "\n", text, NULL);
    if (g_mkdir_with_parents(folder, 0700) == 0)
        g_file_set_contents_full(path, entry, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
}
