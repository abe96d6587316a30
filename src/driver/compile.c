/* A program is first read with our own library alone, which needs no GHC. Only where that fails, or
 * cannot be right, is it read against the installed packages. */
#include "driver/compile.h"

#include "driver/confine.h"
#include "embed/revisions.h"
#include "modules/verdict.h"
#include "support/exhaustion.h"
#include "support/files.h"
#include "types/check.h"

static void
print_errors(Diagnostics *diagnostics)
{
    g_autofree char *bytes = NULL;
    gsize length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    diagnostics_print(diagnostics, stream);
    fclose(stream);
    terminal_write(stderr, TEXT_MESSAGES, &(GString){bytes, length, length});
}

/* Code scanning expects its file whether or not the program can be read. */
static bool
write_error_reports(const Options *options, DiagnosticList errors)
{
    FOR_EACH (path, options->reports) {
        if (errors.count == 0 || !g_str_has_suffix(path, ".sarif"))
            continue;
        g_autoptr(GString) text = errors_as_sarif(errors, options->file);
        if (!spares_inputs(path) || !write_whole_file(path, text))
            return false;
    }
    return true;
}

static bool
refuse(const char *reason)
{
    progress_hide();
    fprintf(stderr, "thunkwise: error: %s\n", reason);
    return false;
}

static void
notify(const Options *options, const char *notice)
{
    progress_hide();
    if (!options->quiet)
        fprintf(stderr, "thunkwise: note: %s\n", notice);
}

static bool
find_surroundings(Options *options)
{
    LoadOptions *load = &options->load;
    const char *mistake = ghc_find(&load->ghc, options->with_ghc, options->ghc_version);
    if (mistake != NULL)
        return refuse(mistake);
    revise_library(&load->ghc);
    if (load->ghc.path != NULL && !ghc_is_checked(&load->ghc))
        notify(options, lasting_printf("the library's model was not compared with GHC %s, so the "
                                       "worst is assumed of functions outside the Prelude",
                                       load->ghc.full_version));
    if (options->command == COMMAND_STAND_IN || options->command == COMMAND_PREPROCESS ||
        strcmp(options->file, "-") == 0)
        return true;
    options->is_folder = g_file_test(options->file, G_FILE_TEST_IS_DIR) &&
                         (options->command == COMMAND_CHECK || options->command == COMMAND_FIX ||
                          options->command == COMMAND_EXPLAIN);
    load->project = (options->is_folder ? project_in : project_around)(options->file, &load->ghc);
    if (options->is_folder && load->project.components.count == 0)
        return refuse(lasting_printf("%s holds no cabal package or project", options->file));
    if (options->is_folder && load->ghc.path == NULL)
        return refuse("a folder can be read only with a GHC to ask; name one with --with-ghc");
    return true;
}

static Modules
read_alone(Diagnostics *diagnostics, const Options *options)
{
    Modules modules = load_program(diagnostics, &options->load, options->file);
    timings_mark(options->pipeline.timings, "parse, rename");
    progress_show("type-checking");
    exhaustion_note_phase("type-check");
    FOR_EACH (module, modules)
        if (diagnostics->errors.count == 0)
            check_module(diagnostics, module);
    timings_mark(options->pipeline.timings, "type-check");
    return modules;
}

static Modules
read_with_packages(Diagnostics *diagnostics, const Options *options, bool takes_all)
{
    progress_show("reading with the installed packages");
    Loaded loaded =
        load_with_packages(diagnostics, &options->load, takes_all ? NULL : options->file);
    FOR_EACH (notice, loaded.notices)
        notify(options, notice);
    if (diagnostics->errors.count == 0 && loaded.modules.count == 0)
        diagnostic_error(diagnostics, (Span){0}, "there is no module to read");
    /* thunkwise-ghc asks in any case. */
    if (diagnostics->errors.count == 0 && options->command != COMMAND_STAND_IN)
        ghc_accepts(diagnostics, &options->load, &loaded);
    timings_mark(options->pipeline.timings, "read with packages");
    return loaded.modules;
}

int
compile_check(Options *options, Program *program)
{
    if (!find_surroundings(options))
        return STATUS_BAD_CALL;
    const Ghc *ghc = &options->load.ghc;
    bool takes_all = options->is_folder || options->command == COMMAND_STAND_IN;
    bool may_ask = ghc->path != NULL && options->command != COMMAND_PREPROCESS;
    bool must_ask = takes_all || (may_ask && ghc->version != GHC_9_0);
    if (takes_all || strcmp(options->file, "-") != 0)
        progress_show("reading");
    exhaustion_note_phase("parse, rename");
    Diagnostics diagnostics = {0};
    if (!must_ask)
        program->modules = read_alone(&diagnostics, options);
    if (must_ask || (may_ask && diagnostics.errors.count > 0 && !diagnostics.is_past_limit)) {
        FOR_EACH (module, program->modules)
            withdraw_instances(module);
        diagnostics = (Diagnostics){0};
        program->modules = read_with_packages(&diagnostics, options, takes_all);
    }
    print_errors(&diagnostics);
    return write_error_reports(options, diagnostics.errors) ? (int)diagnostics_status(&diagnostics)
                                                            : STATUS_BAD_CALL;
}

int
compile_to_core(Options *options, Program *program)
{
    int status = compile_check(options, program);
    if (status != STATUS_DONE)
        return status;
    bool is_open = export_to_unseen_code(program->modules) || options->is_folder;
    status = pipeline_desugar(&options->context, &options->pipeline, program);
    find_unprintable_code(program);
    if (is_open && options->command != COMMAND_RUN)
        program->main = NULL;
    return status;
}
