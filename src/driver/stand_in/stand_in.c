/* GHC first checks the user's own text, which gives the warnings and errors that it always did.
 * Then it compiles the overlay in silence, or the user's text wherever that fails. */
#include "driver/stand_in/stand_in.h"

#include "driver/stand_in/libraries.h"
#include "driver/stand_in/rewrite.h"
#include "installed/cache.h"
#include "support/diagnostics.h"
#include "support/files.h"

#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    STATUS_SIGNALLED = 128,
};

static const char *
real_ghc(void)
{
    const char *named = g_getenv("THUNKWISE_GHC");
    g_autofree char *path = g_find_program_in_path(named != NULL && *named != '\0' ? named : "ghc");
    return path != NULL && !is_same_file(path, "/proc/self/exe") ? lasting_printf("%s", path)
                                                                 : NULL;
}

static Strings
original_line(const char *ghc, char **words)
{
    Strings line = VEC_OF(Strings, ghc);
    for (; *words != NULL; words++)
        VEC_PUSH(line, *words);
    return line;
}

static int
become_ghc(const char *ghc, char **words)
{
    Strings line = original_line(ghc, words);
    VEC_PUSH(line, NULL);
    execv(ghc, (char **)line.items);
    fprintf(stderr, "thunkwise-ghc: error: cannot run %s: %s\n", ghc, g_strerror(errno));
    return STATUS_BAD_CALL;
}

/* Returns its wait status. It shares our standard output, and without `errors` the other too. The
 * caller frees those. */
static int
run_ghc(Strings line, char **errors)
{
    VEC_PUSH(line, NULL);
    int status = 0;
    if (g_spawn_sync(NULL, (char **)line.items, NULL, G_SPAWN_LEAVE_DESCRIPTORS_OPEN, NULL, NULL,
                     NULL, errors, &status, NULL))
        return status;
    if (errors != NULL)
        *errors = g_strdup("");
    return W_EXITCODE(STATUS_BAD_CALL, 0);
}

/* Command lines */

static Strings
checking_line(const char *ghc, const Overlay *overlay)
{
    Strings line = VEC_OF(Strings, ghc);
    if (isatty(STDERR_FILENO))
        VEC_PUSH(line, "-fdiagnostics-color=always");
    FOR_EACH (argument, overlay->call->arguments)
        if (argument.role != ARGUMENT_OUTPUT && argument.role != ARGUMENT_LINKED)
            add_argument(&line, argument);
    Strings more = VEC_OF(Strings, "-fno-code", "-fwrite-interface", "-O0", "-v0", "-outputdir",
                          lasting_printf("%s/checked", overlay->folder));
    if (overlay->call->ide_dir != NULL)
        VEC_PUSH(more, lasting_printf("-hiedir=%s", overlay->call->ide_dir));
    VEC_APPEND(line, more);
    return line;
}

static bool
is_replaced(const Overlay *overlay, const char *target)
{
    FOR_EACH (file, overlay->files)
        if (strcmp(file.module, target) == 0 || is_same_file(file.original, target))
            return true;
    return overlay->is_merged;
}

/* A merged program names its own extensions. Files for editors are made of the user's text. */
static bool
is_for_building(const Overlay *overlay, Argument argument)
{
    if (argument.role == ARGUMENT_TARGET)
        return !is_replaced(overlay, argument.word);
    return (argument.role != ARGUMENT_EXTENSION || !overlay->is_merged) &&
           strcmp(argument.word, "-fwrite-ide-info") != 0;
}

static Strings
building_line(const char *ghc, const Overlay *overlay)
{
    Strings line = VEC_OF(Strings, ghc);
    FOR_EACH (argument, overlay->call->arguments)
        if (is_for_building(overlay, argument))
            add_argument(&line, argument);
    FOR_EACH (file, overlay->files) {
        VEC_PUSH(line, overlay_path(overlay, file.module));
        if (strcmp(file.module, "Main") == 0 && overlay->call->output == NULL) {
            VEC_PUSH(line, "-o");
            VEC_PUSH(line,
                     lasting_string(file.original, strrchr(file.original, '.') - file.original));
        }
    }
    if (overlay->is_merged)
        VEC_APPEND(line, overlay->flags);
    Strings more = VEC_OF(Strings, "-w", "-Wwarn", "-fdiagnostics-color=never");
    VEC_APPEND(line, more);
    return line;
}

/* Building */

/* Gives up the modules that GHC names, or all if it names none. */
static void
give_up_refused(Overlay *overlay, const char *errors)
{
    g_autofree char *lines = g_strconcat("\n", errors, NULL);
    guint kept = 0;
    FOR_EACH (file, overlay->files)
        if (strstr(lines, lasting_printf("\n%s:", file.original)) == NULL &&
            strstr(lines, lasting_printf("\n%s:", overlay_path(overlay, file.module))) == NULL)
            overlay->files.items[kept++] = file;
    overlay->files.count = kept < overlay->files.count ? kept : 0;
    overlay->is_merged = false;
    g_file_set_contents(lasting_printf("%s/refused.txt", overlay->folder), errors, -1, NULL);
}

static void
say(const GhcCall *call, const char *text)
{
    if (!call->is_quiet)
        fprintf(stderr, "thunkwise-ghc: %s: %s\n", call->name, text);
}

static void
say_outcome(const Overlay *overlay, guint refused)
{
    const char *plural = overlay->module_count == 1 ? "" : "s";
    const char *outcome =
        overlay->is_merged && overlay->taken_in > 0
            ? lasting_printf("optimised %u module%s and %u from libraries as one",
                             overlay->module_count, plural, overlay->taken_in)
        : overlay->is_merged
            ? lasting_printf("optimised %u module%s as one", overlay->module_count, plural)
            : lasting_printf("rewrote %u of %u module%s", overlay->files.count,
                             overlay->module_count, plural);
    say(overlay->call,
        lasting_printf("%s, in %s%s", outcome, overlay->folder,
                       refused > 0
                           ? lasting_printf("; GHC refused %u, as refused.txt there says", refused)
                           : ""));
}

static const char *
executable_key(const GhcCall *call)
{
    const char *dot = strrchr(call->name, '.');
    const char *key = cache_key("", call->output != NULL ? call->output
                                    : dot != NULL ? lasting_string(call->name, dot - call->name)
                                                  : call->name);
    return key != NULL ? key : "";
}

/* Without an output folder our objects lie apart from plain GHC's, but the executable is shared.
 * GHC links only if an object is newer than that, so one is made again. */
static void
link_again_after_others(const Overlay *overlay)
{
    if (overlay->call->object_dir == NULL &&
        strcmp(overlay->linked, executable_key(overlay->call)) != 0)
        remove(lasting_printf("%s/%s.o", overlay->folder, VEC_LAST(overlay->files).module));
}

/* Returns GHC's wait status, or -1 if the user's own text is to be built. */
static int
build_overlay(const char *ghc, Overlay *overlay)
{
    g_autofree char *warnings = NULL;
    bool is_new = !overlay->is_built || overlay->call->forces_recompiling;
    guint offered = overlay->files.count;
    int status = is_new && offered > 0 ? run_ghc(checking_line(ghc, overlay), &warnings) : 0;
    if (status != 0) {
        overlay->stamp = "";
        return WIFSIGNALED(status) ? status : -1;
    }
    for (status = -1; overlay->files.count > 0; status = -1) {
        g_autofree char *errors = NULL;
        overlay_sweep(overlay);
        link_again_after_others(overlay);
        status = run_ghc(building_line(ghc, overlay), &errors);
        if (WIFSIGNALED(status))
            return status;
        if (status == 0)
            break;
        give_up_refused(overlay, errors);
    }
    if (status == 0 && warnings != NULL)
        fputs(warnings, stderr);
    if (is_new)
        say_outcome(overlay, offered - overlay->files.count);
    overlay->is_built = true;
    overlay->linked = executable_key(overlay->call);
    overlay_save(overlay);
    return status;
}

/* cabal unpacks there what is bound for its store, where other projects would find it. */
static bool
builds_dependency(void)
{
    g_autofree char *folder = g_get_current_dir();
    return strstr(folder, "/tmp/src-") != NULL;
}

int
stand_in_for_ghc(char **words)
{
    const char *ghc = real_ghc();
    if (ghc == NULL) {
        fputs("thunkwise-ghc: error: there is no ghc on PATH; name one in THUNKWISE_GHC\n", stderr);
        return STATUS_BAD_CALL;
    }
    GhcCall call = ghc_call_parse(words);
    if (!call.is_make || builds_dependency())
        return become_ghc(ghc, words);
    Overlay overlay = overlay_open(&call);
    record_withdraw(&overlay);
    const char *obstacle =
        call.is_followed ? rewrite_component(&overlay) : "a flag needs the sources as they are";
    int status = obstacle == NULL ? build_overlay(ghc, &overlay) : -1;
    if (obstacle != NULL) {
        say(&call, lasting_printf("built as written: %s", obstacle));
        overlay.stamp = "";
    }
    if (status == -1) {
        overlay.files.count = 0;
        overlay_sweep(&overlay);
        if (g_file_test(overlay.folder, G_FILE_TEST_IS_DIR))
            overlay_save(&overlay);
        status = run_ghc(original_line(ghc, words), NULL);
    }
    if (status == 0 && *overlay.stamp != '\0' && call.unit != NULL)
        record_finish(&overlay);
    return WIFSIGNALED(status) ? STATUS_SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
}
