/* thunkwise-pp, which `ghc -F -pgmF` calls. It must never break a build, so the work is done in
 * other processes, and whatever goes wrong there leaves the module as it was written. */
#include "driver/build_settings.h"
#include "driver/commands.h"
#include "driver/compile.h"
#include "driver/confine.h"
#include "driver/isolate.h"
#include "print/module/in_place.h"
#include "rename/module.h"
#include "report/journal.h"
#include "support/files.h"
#include "syntax/trivia.h"

#include <sys/wait.h>
#include <unistd.h>

enum {
    STATUS_NOTHING_TO_DO = 3,
    STATUS_OUTPUT_IS_INPUT = 4,
    MOST_SECONDS = 120,
};

typedef int Task(Options *options);

static int
give_up(const char *reason)
{
    fprintf(stderr, "%s\n", reason);
    return STATUS_BAD_INPUT;
}

static const char *
obstacle_in(const Options *options, const Module *module)
{
    if (!module_has(module, EXT_MONOMORPHISM_RESTRICTION))
        return "under NoMonomorphismRestriction, new bindings could repeat work";
    if (module->syntax->body->column == 0 && module->syntax->body->decls.count > 0)
        return "its declarations are in explicit braces";
    bool is_safe =
        g_regex_match_simple("\\{-#[^#]*(\\b|-X)Safe\\b", module->source->text, G_REGEX_RAW, 0);
    FOR_EACH (extension, options->load.extensions)
        is_safe |= strcmp(extension, "Safe") == 0;
    return is_safe ? "Safe Haskell may forbid the imports that new code needs"
           : module->syntax->body->decls.count > 0 ? obstacle_to_rewriting(module)
                                                   : NULL;
}

static void
report_on(const Options *options, const Module *module, GHashTable *fixed)
{
    JournalEntries rewrites = journal_sorted(options->context.journal->rewrites);
    FOR_EACH (entry, rewrites)
        fprintf(stderr, "thunkwise-pp: %s, line %u: %s\n", options->original,
                span_position(entry.span).line, entry.message);
    guint count = 0;
    FOR_EACH (decl, module->syntax->body->decls)
        count += (decl->kind == DECL_FUNCTION || decl->kind == DECL_PATTERN ||
                  decl->kind == DECL_INSTANCE) &&
                 g_hash_table_contains(fixed, decl);
    if (count > 0)
        fprintf(stderr, "thunkwise-pp: %s: %u definition%s had to stay as written\n",
                options->original, count, count == 1 ? "" : "s");
}

static int
rewrite(Options *options)
{
    Program program = {0};
    int status = compile_to_core(options, &program);
    if (is_input(options->output))
        return STATUS_OUTPUT_IS_INPUT;
    if (status != STATUS_DONE)
        return status;
    const Module *module = VEC_LAST(program.modules);
    const char *obstacle = obstacle_in(options, module);
    if (obstacle != NULL)
        return give_up(obstacle);
    options->context.no_unbox |= minds_hashes(module);
    FOR_EACH (each, program.modules)
        if (each->syntax->trivia->overlap_pragmas.count > 0)
            return give_up("moved code might get another of two overlapping instances");
    g_autoptr(GHashTable) fixed = isolate_root(&program);
    options->context.target = target_for_printing(options->target);
    status = pipeline_optimise(&options->context, &options->pipeline, &program);
    if (status != STATUS_DONE)
        return status;
    bool changed = false;
    FOR_EACH (binding, program.bindings)
        changed |= binding->changed;
    g_autoptr(GString) text =
        changed ? print_in_place(&program, &(InPlaceOptions){options->original, .fixed = fixed},
                                 &obstacle)
                : NULL;
    if (changed && text == NULL)
        return give_up(obstacle);
    if (options->verbose)
        report_on(options, module, fixed);
    return !changed                                  ? STATUS_NOTHING_TO_DO
           : write_whole_file(options->output, text) ? STATUS_DONE
                                                     : STATUS_BAD_CALL;
}

/* New code may clash with the module's own names and imports. */
static int
check_output(Options *options)
{
    options->file = options->output;
    return compile_check(options, &(Program){0});
}

/* Returns the task's status, and puts what it said in `said`. */
static int
run_apart(Task *task, Options *options, GString *said)
{
    int ends[2];
    g_string_truncate(said, 0);
    if (pipe(ends) != 0)
        return STATUS_OUR_FAULT;
    pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDERR_FILENO);
        close(ends[0]);
        close(ends[1]);
        alarm(MOST_SECONDS);
        _exit(task(options));
    }
    close(ends[1]);
    char buffer[BUFSIZ];
    for (gssize count; (count = TEMP_FAILURE_RETRY(read(ends[0], buffer, sizeof buffer))) > 0;)
        g_string_append_len(said, buffer, count);
    close(ends[0]);
    int status = 0;
    bool ended =
        child > 0 && TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) == child && WIFEXITED(status);
    return ended ? WEXITSTATUS(status) : STATUS_OUR_FAULT;
}

/* One line, in a form that neither GHC nor an editor takes for an error. */
static void
give_notice(const Options *options, const char *context, const GString *said)
{
    g_autoptr(GString) reason = g_string_new_len(said->str, (gssize)strcspn(said->str, "\n"));
    g_string_replace(reason, "thunkwise: ", "", 1);
    g_string_replace(reason, "error: ", "", 1);
    fprintf(stderr, "thunkwise-pp: %s is left as written: %s%s\n", options->original, context,
            reason->len > 0 ? reason->str : "the optimiser failed, or took too long");
}

static int
pass_through(const Options *options)
{
    static const char mark[] = "\xEF\xBB\xBF";
    g_autofree char *bytes = NULL;
    gsize length = 0;
    g_autoptr(GError) error = NULL;
    if (!g_file_get_contents(options->file, &bytes, &length, &error)) {
        fprintf(stderr, "thunkwise-pp: error: %s\n", error->message);
        return STATUS_BAD_CALL;
    }
    gsize skipped = g_str_has_prefix(bytes, mark) ? strlen(mark) : 0;
    g_autoptr(GString) text = g_string_new(NULL);
    append_line_pragma(text, options->original, 1);
    g_string_append_len(text, bytes + skipped, (gssize)(length - skipped));
    return write_whole_file(options->output, text) ? STATUS_DONE : STATUS_BAD_CALL;
}

static int
refuse_output(const Options *options)
{
    fprintf(stderr, "thunkwise-pp: error: %s is an input, and will not be overwritten\n",
            options->output);
    return STATUS_BAD_CALL;
}

int
preprocess_command(Options *options)
{
    if (is_same_file(options->output, options->file) ||
        is_same_file(options->output, options->original))
        return refuse_output(options);
    if (access(options->file, R_OK) != 0)
        return pass_through(options);
    const char *doubt = add_build_settings(options, options->original);
    g_autoptr(GString) said = g_string_new(doubt);
    g_autoptr(GString) complaint = g_string_new(NULL);
    int status = doubt != NULL ? STATUS_BAD_INPUT : run_apart(rewrite, options, said);
    if (status == STATUS_OUTPUT_IS_INPUT)
        return refuse_output(options);
    if (status == STATUS_DONE && g_file_test(options->output, G_FILE_TEST_IS_REGULAR) &&
        run_apart(check_output, options, complaint) != STATUS_DONE) {
        if (!options->quiet)
            give_notice(options, "the new code would not fit in: ", complaint);
        return pass_through(options);
    }
    if (status == STATUS_DONE || status == STATUS_NOTHING_TO_DO)
        fputs(options->verbose ? said->str : "", stderr);
    else if (!options->quiet)
        give_notice(options, "", said);
    return status == STATUS_DONE ? status : pass_through(options);
}
