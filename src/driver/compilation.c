#include "driver/compilation.h"

#include "advice/advice.h"
#include "driver/compile.h"
#include "driver/confine.h"
#include "facts/dump.h"
#include "passes/recovery.h"
#include "print/module/in_place.h"
#include "print/module/print.h"
#include "support/diff.h"
#include "support/exhaustion.h"
#include "support/files.h"
#include "syntax/trivia.h"

enum {
    MOST_LINES_WITH_CORE = 1000,
};

/* No output may replace an input, or another output. */
static bool
outputs_are_safe(const Options *options)
{
    Strings outputs = VEC_FROM(options->reports, 0);
    VEC_APPEND(outputs, options->stats);
    if (options->output != NULL && strcmp(options->output, "-") != 0)
        VEC_PUSH(outputs, options->output);
    FOR_INDEX (i, outputs) {
        if (!spares_inputs(outputs.items[i]))
            return false;
        /* A report may be asked for twice. */
        for (guint j = 0; j < i && i >= options->reports.count; j++) {
            if (is_same_place(outputs.items[i], outputs.items[j])) {
                fprintf(stderr, "thunkwise: error: %s is named for two outputs\n",
                        outputs.items[i]);
                return false;
            }
        }
    }
    return true;
}

static int
make_core(Options *options, Program *program)
{
    bool can_start_again = options->command == COMMAND_OPTIMISE && !options->pipeline.lint &&
                           strcmp(options->file, "-") != 0 &&
                           g_file_test(options->file, G_FILE_TEST_IS_REGULAR);
    if (can_start_again)
        recovery_prepare();
    int status = compile_to_core(options, program);
    progress_hide();
    if (status == STATUS_DONE && !outputs_are_safe(options))
        status = STATUS_BAD_CALL;
    if (status != STATUS_DONE)
        recovery_finish();
    return status;
}

int
compilation_start(Compilation *compilation, bool needs_facts)
{
    Options *options = compilation->options;
    Program *program = &compilation->program;
    compilation->report.journal = options->context.journal;
    int status = make_core(options, program);
    if (status != STATUS_DONE)
        return status;
    report_gather_skips(&compilation->report, program);
    compilation->wants_warnings |=
        wants_report(options, ".sarif") || wants_report(options, ".html") ||
        (options->command == COMMAND_CHECK && has_assertions(program->modules));
    bool reports_facts = options->reports.count > 0 && options->command != COMMAND_PROFILE;
    if (!reports_facts && !needs_facts && !compilation->wants_warnings)
        return STATUS_DONE;

    progress_show("analysing");
    PassContext explaining = options->context;
    explaining.target = &target_explaining;
    explaining.wants_reasons = options->reports.count > 0 || options->command == COMMAND_EXPLAIN ||
                               has_assertions(program->modules);
    bool wants_all = options->command != COMMAND_PROFILE &&
                     (wants_report(options, ".txt") || wants_report(options, ".json"));
    FactSet more = wants_all || options->verify          ? FACT_FLOW | FACT_MEMORY
                   : options->command == COMMAND_EXPLAIN ? FACT_FLOW
                   : explaining.wants_reasons            ? FACT_FLOW & ~FACT_GROUPS
                                                         : FACT_EFFECTS;
    more |= options->verify ? FACT_TOTALITY : 0;
    more |= has_assertions(program->modules) ? FACT_UNIQUENESS : 0;
    status = pipeline_analyse(&explaining, &options->pipeline, program, more);
    exhaustion_note_phase("report");
    if (wants_all)
        report_gather(&compilation->report, program);
    if (compilation->wants_warnings) {
        compilation->binder_index = index_program(program);
        advise_as_written(compilation->binder_index, &compilation->warnings);
        compilation->awaits_leaks = true;
    }
    if (wants_report(options, ".html"))
        compilation->page = page_new(compilation->binder_index);
    return status;
}

static void
find_leaks_in(Program *specialised, void *warnings)
{
    find_leaks(index_program(specialised), warnings);
}

static Warnings
outside_generated_text(Warnings warnings, Modules modules)
{
    Warnings kept = {0};
    FOR_EACH (warning, warnings) {
        bool is_generated = false;
        FOR_EACH (module, modules)
            is_generated |=
                module->syntax->trivia->is_stand_in && module->source == span_source(warning->span);
        if (!is_generated)
            VEC_PUSH(kept, warning);
    }
    return kept;
}

/* Not on the optimiser's way, where a leak that it ends would go unreported. */
static int
add_leaks(Compilation *compilation)
{
    if (!compilation->awaits_leaks)
        return STATUS_DONE;
    compilation->awaits_leaks = false;
    int status = pipeline_preview(&compilation->program, compilation->options->pipeline.lint,
                                  find_leaks_in, &compilation->warnings);
    timings_mark(compilation->options->pipeline.timings, "leaks");
    compilation->warnings =
        warnings_shown(outside_generated_text(compilation->warnings, compilation->program.modules),
                       &compilation->options->warnings);
    progress_hide();
    return status;
}

/* A rewrite is shown without facts, and an analysis by the facts that it adds. */
static void
record_change(Compilation *compilation, const Pass *pass, const Program *program)
{
    Strings diffed = compilation->options->diffed;
    bool printed = pass_is_among(diffed, pass) || (pass->rewrites && strings_have(diffed, "all"));
    if (!pass->rewrites && !printed)
        return;
    g_autoptr(GString) code = g_string_new(NULL);
    (pass->rewrites ? dump_code : dump_bindings)(code, program->bindings);
    g_autoptr(GString) diff = g_string_new(NULL);
    diff_append(diff, lasting_printf("before-%s", pass_label(pass)), compilation->code,
                lasting_printf("after-%s", pass_label(pass)), code);
    if (printed)
        terminal_write(stderr, TEXT_DIFF, diff);
    if (!pass->rewrites)
        return;
    if (compilation->page != NULL)
        page_add_step(compilation->page, pass_label(pass), pass->summary, diff,
                      compilation->report.journal);
    g_string_assign(compilation->code, code->str);
}

static void
watch_pass(const Pass *pass, bool finished, Program *program, void *data)
{
    Compilation *compilation = data;
    if (!finished) {
        progress_show(pass->name);
        return;
    }
    if (compilation->code != NULL)
        record_change(compilation, pass, program);
    else if (compilation->page != NULL && pass->rewrites)
        page_add_step(compilation->page, pass_label(pass), pass->summary, NULL,
                      compilation->report.journal);
}

static int
refuse_to_merge(const Module *module)
{
    const Trivia *trivia = module->syntax->trivia;
    Diagnostics diagnostics = {0};
    Diagnostic *error = diagnostic_error(&diagnostics, trivia->bound_at,
                                         "the module %s cannot be merged with others: %s",
                                         module->name->text, trivia->bound_to_header);
    diagnostic_note(error, (Span){0},
                    "thunkwise-ghc optimises it in place: use it for ghc, or run cabal build "
                    "--with-compiler=thunkwise-ghc");
    diagnostics_print(&diagnostics, stderr);
    recovery_finish();
    return STATUS_BAD_INPUT;
}

/* For a program that cannot be printed as one new module. */
static int
keep_own_text(Compilation *compilation, const Module *bound)
{
    Options *options = compilation->options;
    Program *program = &compilation->program;
    bool is_alone = program->modules.count == 1 && !options->is_folder;
    if (!is_alone && options->command == COMMAND_OPTIMISE)
        return refuse_to_merge(bound);
    Module *root = VEC_LAST(program->modules);
    if (root->parsing == NULL && options->command == COMMAND_OPTIMISE)
        return refuse_to_merge(root);
    const char *obstacle = is_alone ? obstacle_to_rewriting(root) : "it is only explained";
    if (obstacle == NULL) {
        options->context.no_unbox |= minds_hashes(root);
        compilation->fixed = confine_to_module(program, root, false);
        return STATUS_DONE;
    }
    compilation->stays_as_written = true;
    set_unprintable_aside(program);
    if (!is_alone)
        return STATUS_DONE;
    options->pipeline.only_listed = true;
    options->pipeline.listed = (Strings){0};
    if (!options->quiet)
        fprintf(stderr, "thunkwise: note: the module stays as written: %s\n", obstacle);
    return STATUS_DONE;
}

/* The page has Core before and after each pass only for a program that can be read through. */
static bool
is_small(const Program *program)
{
    gsize lines = 0;
    FOR_EACH (module, program->modules)
        lines += module->source->line_starts.count;
    return lines <= MOST_LINES_WITH_CORE;
}

int
compilation_optimise(Compilation *compilation)
{
    int status = add_leaks(compilation);
    if (status != STATUS_DONE)
        return status;
    const Module *bound = module_bound_to_header(compilation->program.modules);
    if (!compilation->options->optimise && (bound != NULL || compilation->options->is_folder) &&
        keep_own_text(compilation, bound) != STATUS_DONE)
        return STATUS_BAD_INPUT;
    if ((compilation->page != NULL && is_small(&compilation->program)) ||
        compilation->options->diffed.count > 0) {
        compilation->code = g_string_new(NULL);
        dump_code(compilation->code, compilation->program.bindings);
    }
    Options *options = compilation->options;
    options->context.target =
        options->optimise ? &target_running : target_for_printing(options->target);
    PipelineOptions watched = options->pipeline;
    watched.watch = watch_pass;
    watched.watcher = compilation;
    status = pipeline_optimise(&options->context, &watched, &compilation->program);
    progress_hide();
    return status;
}

int
compilation_warnings(Compilation *compilation)
{
    return compilation->page != NULL ? compilation_optimise(compilation) : add_leaks(compilation);
}

static GString *
printed(Compilation *compilation)
{
    Program *program = &compilation->program;
    Anchors *anchors = compilation->page != NULL ? &compilation->anchors : NULL;
    if (compilation->fixed == NULL && !compilation->stays_as_written)
        return print_program(
            program, &(PrintOptions){anchors, .from_core = compilation->options->from_core});
    InPlaceOptions options = {VEC_LAST(program->modules)->source->path, compilation->fixed,
                              .is_standalone = true, .anchors = anchors};
    const char *obstacle = NULL;
    GString *text =
        compilation->fixed != NULL ? print_in_place(program, &options, &obstacle) : NULL;
    if (text != NULL)
        return text;
    if (obstacle != NULL && !compilation->options->quiet)
        fprintf(stderr, "thunkwise: note: the module stays as written: %s\n", obstacle);
    text = text_as_written(program->modules, anchors);
    g_autoptr(GString) pragmas = g_string_new(NULL);
    append_given_extensions(pragmas, VEC_LAST(program->modules));
    anchors_place(anchors, g_string_prepend(text, pragmas->str), pragmas->len);
    return text;
}

const GString *
compilation_output(Compilation *compilation)
{
    if (compilation->output == NULL) {
        progress_show("printing");
        exhaustion_note_phase("print");
        compilation->output = printed(compilation);
        timings_mark(compilation->options->pipeline.timings, "print");
        progress_hide();
    }
    return compilation->output;
}

static GString *
report_text(Compilation *compilation, const char *path)
{
    const WarningFlags *flags = &compilation->options->warnings;
    if (g_str_has_suffix(path, ".sarif"))
        return warnings_as_sarif(compilation->warnings, flags);
    const Profile *profile = compilation->profile;
    if (g_str_has_suffix(path, ".json"))
        return profile != NULL ? json_into_text(profile_as_json(profile), JSON_INDENT(2))
                               : report_as_json(&compilation->report);
    if (!g_str_has_suffix(path, ".html"))
        return profile != NULL ? profile_as_text(profile) : report_as_text(&compilation->report);
    const GString *output = compilation_output(compilation);
    Outcome outcome = outcome_of_optimising(&compilation->program, compilation->report.journal,
                                            compilation->warnings);
    return page_as_html(compilation->page, &outcome, output, compilation->anchors);
}

void
compilation_summarise(const Compilation *compilation)
{
    const Options *options = compilation->options;
    const Report *report = &compilation->report;
    if (options->quiet || (!options->is_folder && report->skips.count == 0))
        return;
    guint count = compilation->warnings.count;
    progress_hide();
    fprintf(stderr, "thunkwise: %s%s\n", report_coverage(report),
            compilation->wants_warnings
                ? lasting_printf("; %u warning%s", count, count == 1 ? "" : "s")
                : "");
    if (report->skips.count > 0 && options->reports.count == 0 && options->command != COMMAND_FIX)
        fputs("thunkwise: --report=FILE.txt says what was skipped, and why\n", stderr);
}

int
compilation_write_reports(Compilation *compilation)
{
    progress_hide();
    if (compilation->options->command != COMMAND_RUN)
        compilation_summarise(compilation);
    FOR_EACH (path, compilation->options->reports) {
        exhaustion_note_phase("report");
        g_autoptr(GString) text = report_text(compilation, path);
        if (!write_whole_file(path, text))
            return STATUS_BAD_CALL;
    }
    return STATUS_DONE;
}
