/* Runs the system's C preprocessor as GHC 9.0.2 would. */
#include "syntax/parse.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <sys/utsname.h>

/* Macros and includes can double the text at each step. */
enum {
    CPP_MOST_MEGABYTES = 512,
    CPP_MOST_SECONDS = 2,
};

#define AT_LEAST(major, minor, patch)                                                              \
    "((a)<" #major "||(a)==" #major "&&((b)<" #minor "||(b)==" #minor "&&(c)<=" #patch "))"

/* The two macros of a package that lib/ models. */
#define MODELLED(name, major, minor, patch, rest)                                                  \
    "-DVERSION_" #name "=\"" #major "." #minor "." #patch rest "\"",                               \
        "-DMIN_VERSION_" #name "(a,b,c)=" AT_LEAST(major, minor, patch)

static const char *const fixed_arguments[] = {
    "cpp",
    "-undef",
    "-traditional",
    "-nostdinc",
    "-w",
    "-x",
    "assembler-with-cpp",
    "-D__GLASGOW_HASKELL__=900",
    "-D__GLASGOW_HASKELL_FULL_VERSION__=9.0.2",
    "-D__GLASGOW_HASKELL_PATCHLEVEL1__=2",
    "-D__GLASGOW_HASKELL_TH__",
    "-D__IO_MANAGER_MIO__=1",
    "-DMIN_VERSION_GLASGOW_HASKELL(a,b,c,d)=" AT_LEAST(9, 0, 2),
    MODELLED(base, 4, 15, 1, ".0"),
    MODELLED(array, 0, 5, 4, ".0"),
    MODELLED(bytestring, 0, 10, 12, ".1"),
    MODELLED(containers, 0, 6, 4, ".1"),
    MODELLED(deepseq, 1, 4, 5, ".0"),
    MODELLED(ghc_prim, 0, 7, 0, ""),
    MODELLED(mtl, 2, 2, 2, ""),
    MODELLED(parsec, 3, 1, 14, ".0"),
    MODELLED(pretty, 1, 1, 3, ".6"),
    MODELLED(split, 0, 2, 3, ".5"),
    MODELLED(text, 1, 2, 5, ".0"),
    MODELLED(transformers, 0, 5, 6, ".2"),
};

static void
add_host_macros(GPtrArray *arguments)
{
    struct utsname host;
    if (uname(&host) != 0)
        return;
    g_autofree char *system = g_ascii_strdown(host.sysname, -1);
    g_ptr_array_add(arguments, lasting_printf("-D%s_HOST_OS=1", system));
    g_ptr_array_add(arguments, lasting_printf("-D%s_HOST_ARCH=1", host.machine));
}

/* Returns the name of a temporary file that holds the source under its own name, or NULL. */
static char *
write_input(const Source *source, GError **error)
{
    g_autofree char *path = NULL;
    int file = g_file_open_tmp("thunkwise-XXXXXX.hs", &path, error);
    if (file < 0)
        return NULL;
    g_close(file, NULL);
    g_autoptr(GString) text = g_string_new(source->path);
    g_string_replace(text, "\\", "\\\\", 0);
    g_string_replace(text, "\"", "\\\"", 0);
    g_string_prepend(text, "#line 1 \"");
    g_string_append(text, "\"\n");
    if (g_str_has_prefix(source->text, "#!"))
        g_string_append(text, "-- ");
    g_string_append_len(text, source->text, source->length);
    if (g_file_set_contents_full(path, text->str, text->len, G_FILE_SET_CONTENTS_NONE, 0600, error))
        return g_steal_pointer(&path);
    g_unlink(path);
    return NULL;
}

/* Reports cpp's first complaint, at its line if that is in the source. */
static void
report_failure(Reading *reading, const char *complaints)
{
    const Source *source = reading->source;
    if (strstr(complaints, "out of memory") != NULL || strstr(complaints, "Killed") != NULL) {
        diagnostic_error(past_limit(reading->diagnostics), (Span){source->base, source->base},
                         "the macros or includes of this file expand too far: cpp is given %d "
                         "seconds and %d MB",
                         CPP_MOST_SECONDS, CPP_MOST_MEGABYTES);
        return;
    }
    const char *message = strstr(complaints, "error: ");
    message = message != NULL ? message + strlen("error: ") : complaints;
    Span span = {0};
    const char *place = strstr(complaints, source->path);
    if (place != NULL && place[strlen(source->path)] == ':') {
        guint64 line = g_ascii_strtoull(place + strlen(source->path) + 1, NULL, 10);
        guint index = CLAMP(line, 1, source->line_starts.count) - 1;
        span.start = span.end = source->base + source->line_starts.items[index];
    }
    diagnostic_error(reading->diagnostics, span, "cpp failed: %.*s", (int)strcspn(message, "\n"),
                     message);
}

static void
lower_limit(int resource, rlim_t most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur > most)
        setrlimit(resource, &(struct rlimit){most, most});
}

static void
limit_cpp(G_GNUC_UNUSED gpointer unused)
{
    lower_limit(RLIMIT_DATA, (rlim_t)CPP_MOST_MEGABYTES << 20);
    lower_limit(RLIMIT_CPU, CPP_MOST_SECONDS);
}

bool
preprocess(Reading *reading, Strings defines)
{
    const Source *source = reading->source;
    g_autoptr(GError) error = NULL;
    g_autofree char *input = write_input(source, &error);
    g_autofree char *folder = g_path_get_dirname(source->path);

    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    for (gsize i = 0; i < G_N_ELEMENTS(fixed_arguments); i++)
        g_ptr_array_add(arguments, (char *)fixed_arguments[i]);
    add_host_macros(arguments);
    FOR_EACH (define, defines)
        g_ptr_array_add(arguments, lasting_printf("-D%s", define));
    g_ptr_array_add(arguments, "-I");
    g_ptr_array_add(arguments, folder);
    FOR_EACH (dir, reading->options->include_dirs)
        g_ptr_array_add(arguments, lasting_printf("-I%s", dir));
    FOR_EACH (header, reading->options->forced_includes) {
        g_ptr_array_add(arguments, "-imacros");
        g_ptr_array_add(arguments, (char *)header);
    }
    g_ptr_array_add(arguments, input);
    g_ptr_array_add(arguments, NULL);

    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LC_ALL", "C", true);
    g_autofree char *output = NULL;
    g_autofree char *complaints = NULL;
    int status = 0;
    if (input != NULL) {
        g_spawn_sync(NULL, (char **)arguments->pdata, environment, G_SPAWN_SEARCH_PATH, limit_cpp,
                     NULL, &output, &complaints, &status, &error);
        g_unlink(input);
    }
    if (error != NULL) {
        reading->diagnostics->unreadable = true;
        diagnostic_error(reading->diagnostics, (Span){0}, "cannot run cpp on %s: %s", source->path,
                         error->message);
        return false;
    }
    if (status != 0) {
        report_failure(reading, complaints);
        return false;
    }
    if (strlen(output) > (gsize)LARGEST_FILE_MEGABYTES << 20) {
        diagnostic_error(past_limit(reading->diagnostics), (Span){source->base, source->base},
                         "after cpp, this file is larger than the limit of %d MB",
                         LARGEST_FILE_MEGABYTES);
        return false;
    }
    /* Line marks name the temporary file, and the same input must give the same text. */
    g_autoptr(GString) text = g_string_new(output);
    g_string_replace(text, input, "<input>", 0);
    reading->source = source_add(source->path, text->str, text->len, source->is_library);
    return true;
}
