#include "installed/ghc.h"

#include "installed/cache.h"

#include <stdio.h>
#include <stdlib.h>

bool
ghc_ask(const Ghc *ghc, Strings arguments, char **output, char **errors)
{
    Strings words = VEC_OF(Strings, ghc->path);
    VEC_APPEND(words, arguments);
    VEC_PUSH(words, NULL);
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LC_ALL", "C.UTF-8", true);
    g_autoptr(GError) error = NULL;
    int status = 0;
    if (g_spawn_sync(NULL, (char **)words.items, environment, G_SPAWN_DEFAULT, NULL, NULL, output,
                     errors, &status, &error))
        return status == 0;
    *output = g_strdup("");
    *errors = g_strdup(error->message);
    return false;
}

static bool
set_version(Ghc *ghc, const char *text)
{
    if (!g_regex_match_simple("^[1-9][0-9]?\\.[0-9]{1,2}(\\.[0-9]{1,9}){0,2}$", text, 0, 0))
        return false;
    char *minor;
    ghc->version = (guint)g_ascii_strtoull(text, &minor, 10) * 100;
    ghc->version += (guint)g_ascii_strtoull(minor + 1, NULL, 10);
    ghc->full_version = text;
    return true;
}

/* From the list of pairs that `ghc --info` prints; NULL if it has no such field. */
static const char *
info_field(const char *info, const char *name)
{
    g_autofree char *label = g_strdup_printf("(\"%s\",\"", name);
    const char *start = strstr(info, label);
    if (start == NULL)
        return NULL;
    start += strlen(label);
    return lasting_string(start, strcspn(start, "\""));
}

static bool
read_info(Ghc *ghc, const char *info)
{
    const char *version = info_field(info, "Project version");
    ghc->global_database = info_field(info, "Global Package DB");
    return version != NULL && ghc->global_database != NULL && set_version(ghc, version) &&
           g_file_test(ghc->global_database, G_FILE_TEST_IS_DIR);
}

static bool
identify(Ghc *ghc)
{
    const char *key = cache_key("info", ghc->path);
    const char *known = key != NULL ? cache_read(key) : NULL;
    if (known != NULL && read_info(ghc, known))
        return true;
    g_autofree char *info = NULL;
    g_autofree char *errors = NULL;
    if (key == NULL || !ghc_ask(ghc, VEC_OF(Strings, "--info"), &info, &errors) ||
        !read_info(ghc, info))
        return false;
    cache_write(key, info);
    return true;
}

const char *
ghc_find(Ghc *ghc, const char *program, const char *version)
{
    static const Ghc absent = {.version = GHC_9_0, .full_version = "9.0.2"};
    *ghc = absent;
    if (version != NULL)
        return set_version(ghc, version)
                   ? NULL
                   : lasting_printf("--ghc-version takes a version such as 9.6, not '%s'", version);
    const char *named = program != NULL ? program : g_getenv("THUNKWISE_GHC");
    g_autofree char *path = g_find_program_in_path(named != NULL && *named != '\0' ? named : "ghc");
    if (path != NULL) {
        ghc->path = lasting_string(path, strlen(path));
        if (identify(ghc))
            return NULL;
    }
    *ghc = absent;
    return program != NULL ? lasting_printf("'%s' is not a GHC that can be run", program) : NULL;
}

bool
ghc_is_checked(const Ghc *ghc)
{
    return ghc->version == GHC_9_0 || ghc->version == GHC_9_6 || ghc->version == GHC_9_10;
}
