#include "driver/study.h"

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
study_start(Study *study, bool needs_facts)
{
    Options *options = study->options;
    Program *program = &study->program;
    study->report.journal = options->context.journal;
    int status = make_core(options, program);
    if (status != STATUS_DONE)
        return status;
    study->wants_warnings |=
        wants_report(options, ".sarif") || wants_report(options, ".html") ||
        (options->command == COMMAND_CHECK && has_assertions(program->modules));
    if (options->reports.count == 0 && !needs_facts && !study->wants_warnings)
        return STATUS_DONE;

    progress_show("analysing");
    PassContext explaining = options->context;
    explaining.purpose = FOR_EXPLAINING;
    explaining.wants_reasons = options->reports.count > 0 || options->command == COMMAND_EXPLAIN ||
                               has_assertions(program->modules);
    FactSet memory = options->reports.count > 0 || options->verify ? FACT_MEMORY
                     : has_assertions(program->modules)            ? FACT_UNIQUENESS
                                                                   : 0;
    status = pipeline_analyse(&explaining, &options->pipeline, program, memory);
    exhaustion_note_phase("report");
    if (options->reports.count > 0)
        report_gather(&study->report, program);
    if (study->wants_warnings) {
        study->survey = survey_program(program);
        advise_as_written(study->survey, &study->warnings);
        study->awaits_leaks = true;
    }
    if (wants_report(options, ".html"))
        study->page = page_new(study->survey);
    return status;
}

/* Overloading hides strictness, so leaks are looked for once the program is specialised. */
static void
find_leaks(Study *study, Program *program)
{
    PassContext context = {.purpose = FOR_EXPLAINING, .journal = NEW(Journal)};
    pass_demand.run(&context, program);
    find_thunk_chains(survey_program(program), &study->warnings);
    program_forget_facts(program);
    study->warnings = warnings_shown(study->warnings, &study->options->warnings);
    study->awaits_leaks = false;
}

/* A rewrite is shown without facts, and an analysis by the facts that it adds. */
static void
record_change(Study *study, const Pass *pass, const Program *program)
{
    Strings diffed = study->options->diffed;
    bool printed =
        strings_have(diffed, pass->name) || (pass->rewrites && strings_have(diffed, "all"));
    if (!pass->rewrites && !printed)
        return;
    g_autoptr(GString) code = g_string_new(NULL);
    (pass->rewrites ? dump_code : dump_bindings)(code, program->bindings);
    g_autoptr(GString) diff = g_string_new(NULL);
    diff_append(diff, lasting_printf("before-%s", pass->name), study->code,
                lasting_printf("after-%s", pass->name), code);
    if (printed)
        terminal_write(stderr, TEXT_DIFF, diff);
    if (!pass->rewrites)
        return;
    if (study->page != NULL)
        page_add_step(study->page, pass->name, pass->summary, diff, study->report.journal);
    g_string_assign(study->code, code->str);
}

static void
watch_pass(const Pass *pass, bool finished, Program *program, void *data)
{
    Study *study = data;
    if (!finished) {
        progress_show(pass->name);
        return;
    }
    if (study->code != NULL)
        record_change(study, pass, program);
    if (study->awaits_leaks && pass == &pass_link)
        find_leaks(study, program);
}

static int
run_passes(Study *study, PassContext *context, PipelineOptions pipeline)
{
    pipeline.watch = watch_pass;
    pipeline.watcher = study;
    int status = pipeline_optimise(context, &pipeline, &study->program);
    progress_hide();
    return status;
}

int
study_optimise(Study *study)
{
    if (study->page != NULL || study->options->diffed.count > 0) {
        study->code = g_string_new(NULL);
        dump_code(study->code, study->program.bindings);
    }
    return run_passes(study, &study->options->context, study->options->pipeline);
}

int
study_warnings(Study *study)
{
    if (study->page != NULL)
        return study_optimise(study);
    if (!study->awaits_leaks)
        return STATUS_DONE;
    PipelineOptions specialising = {.only_listed = true,
                                    .lint = study->options->pipeline.lint,
                                    .listed = VEC_OF(Strings, pass_specialise.name)};
    return run_passes(study, &(PassContext){.journal = NEW(Journal)}, specialising);
}

const GString *
study_output(Study *study)
{
    if (study->output == NULL) {
        progress_show("printing");
        exhaustion_note_phase("print");
        study->output =
            print_program(&study->program, &(PrintOptions){.from_core = study->options->from_core});
        timings_mark(study->options->pipeline.timings, "print");
        progress_hide();
    }
    return study->output;
}

GString *
study_input(const Study *study)
{
    GString *text = g_string_new(NULL);
    FOR_EACH (module, study->program.modules)
        g_string_append_len(text, module->source->text, module->source->length);
    return text;
}

static GString *
report_text(Study *study, const char *path)
{
    const WarningFlags *flags = &study->options->warnings;
    if (g_str_has_suffix(path, ".sarif"))
        return warnings_as_sarif(study->warnings, flags);
    if (g_str_has_suffix(path, ".json"))
        return report_as_json(&study->report);
    if (!g_str_has_suffix(path, ".html"))
        return report_as_text(&study->report);
    g_autoptr(GString) input = study_input(study);
    return page_as_html(study->page, &study->report, study->warnings, input, study_output(study));
}

int
study_write_reports(Study *study)
{
    progress_hide();
    FOR_EACH (path, study->options->reports) {
        exhaustion_note_phase("report");
        g_autoptr(GString) text = report_text(study, path);
        if (!write_whole_file(path, text))
            return STATUS_BAD_CALL;
    }
    return STATUS_DONE;
}
