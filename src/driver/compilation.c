#include "driver/compilation.h"

#include "advice/advice.h"
#include "driver/compile.h"
#include "facts/dump.h"
#include "passes/recovery.h"
#include "print/module/print.h"
#include "support/diff.h"
#include "support/exhaustion.h"
#include "support/files.h"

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

static bool
wants_report(const Options *options, const char *ending)
{
    FOR_EACH (path, options->reports)
        if (g_str_has_suffix(path, ending))
            return true;
    return false;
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
    compilation->wants_warnings |=
        wants_report(options, ".sarif") || wants_report(options, ".html") ||
        (options->command == COMMAND_CHECK && has_assertions(program->modules));
    if (options->reports.count == 0 && !needs_facts && !compilation->wants_warnings)
        return STATUS_DONE;

    progress_show("analysing");
    PassContext explaining = options->context;
    explaining.target = &target_explaining;
    explaining.wants_reasons = options->reports.count > 0 || options->command == COMMAND_EXPLAIN ||
                               has_assertions(program->modules);
    FactSet memory = options->reports.count > 0 || options->verify ? FACT_MEMORY
                     : has_assertions(program->modules)            ? FACT_UNIQUENESS
                                                                   : 0;
    status = pipeline_analyse(&explaining, &options->pipeline, program, memory);
    exhaustion_note_phase("report");
    if (options->reports.count > 0)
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

/* Overloading hides strictness, so leaks are looked for once the program is specialised. */
static void
find_leaks(Program *program, void *data)
{
    Compilation *compilation = data;
    PassContext context = {.target = &target_explaining, .journal = NEW(Journal)};
    pipeline_find_demands(&context, program);
    find_thunk_chains(index_program(program), &compilation->warnings);
    program_forget_facts(program);
    compilation->warnings = warnings_shown(compilation->warnings, &compilation->options->warnings);
    compilation->awaits_leaks = false;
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
}

static int
run_passes(Compilation *compilation, PassContext *context, PipelineOptions pipeline)
{
    pipeline.watch = watch_pass;
    pipeline.on_specialised = compilation->awaits_leaks ? find_leaks : NULL;
    pipeline.watcher = compilation;
    int status = pipeline_optimise(context, &pipeline, &compilation->program);
    progress_hide();
    return status;
}

int
compilation_optimise(Compilation *compilation)
{
    if (compilation->page != NULL || compilation->options->diffed.count > 0) {
        compilation->code = g_string_new(NULL);
        dump_code(compilation->code, compilation->program.bindings);
    }
    Options *options = compilation->options;
    options->context.target =
        options->command == COMMAND_RUN ? &target_running : target_for_printing(options->target);
    return run_passes(compilation, &options->context, options->pipeline);
}

int
compilation_warnings(Compilation *compilation)
{
    if (compilation->page != NULL)
        return compilation_optimise(compilation);
    if (!compilation->awaits_leaks)
        return STATUS_DONE;
    PipelineOptions specialising = {.only_listed = true,
                                    .lint = compilation->options->pipeline.lint,
                                    .listed = VEC_OF(Strings, "specialise")};
    PassContext context = {.target = target_for_printing(TARGET_GHC), .journal = NEW(Journal)};
    return run_passes(compilation, &context, specialising);
}

const GString *
compilation_output(Compilation *compilation)
{
    if (compilation->output == NULL) {
        progress_show("printing");
        exhaustion_note_phase("print");
        compilation->output = print_program(
            &compilation->program, &(PrintOptions){.from_core = compilation->options->from_core});
        timings_mark(compilation->options->pipeline.timings, "print");
        progress_hide();
    }
    return compilation->output;
}

GString *
compilation_input(const Compilation *compilation)
{
    GString *text = g_string_new(NULL);
    FOR_EACH (module, compilation->program.modules)
        g_string_append_len(text, module->source->text, module->source->length);
    return text;
}

static GString *
report_text(Compilation *compilation, const char *path)
{
    const WarningFlags *flags = &compilation->options->warnings;
    if (g_str_has_suffix(path, ".sarif"))
        return warnings_as_sarif(compilation->warnings, flags);
    if (g_str_has_suffix(path, ".json"))
        return report_as_json(&compilation->report);
    if (!g_str_has_suffix(path, ".html"))
        return report_as_text(&compilation->report);
    g_autoptr(GString) input = compilation_input(compilation);
    return page_as_html(compilation->page, &compilation->report, compilation->warnings, input,
                        compilation_output(compilation));
}

int
compilation_write_reports(Compilation *compilation)
{
    progress_hide();
    FOR_EACH (path, compilation->options->reports) {
        exhaustion_note_phase("report");
        g_autoptr(GString) text = report_text(compilation, path);
        if (!write_whole_file(path, text))
            return STATUS_BAD_CALL;
    }
    return STATUS_DONE;
}
