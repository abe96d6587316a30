#include "driver/commands.h"

#include "advice/advice.h"
#include "driver/compile.h"
#include "machine/machine.h"
#include "print/print.h"
#include "report/report.h"
#include "support/files.h"

static bool
overwrites_an_input(const Options *options)
{
    Strings outputs = VEC_FROM(options->reports, 0);
    VEC_APPEND(outputs, options->stats);
    if (options->output != NULL)
        VEC_PUSH(outputs, options->output);
    FOR_EACH (output, outputs) {
        bool clash = strcmp(options->file, "-") == 0 && is_same_file(output, "/dev/stdin");
        FOR_EACH (source, universe->sources) {
            clash |= !source->is_library && is_same_file(output, source->path);
            FOR_EACH (mark, source->marks)
                clash |= !source->is_library && is_same_file(output, mark.path);
        }
        if (clash) {
            fprintf(stderr, "thunkwise: error: %s is an input, and will not be overwritten\n",
                    output);
            return true;
        }
    }
    return false;
}

/* Makes Core, and gathers the facts about it as written if they are wanted. */
static int
start(Options *options, Program *program, Report *report, bool needs_facts, Warnings *warnings)
{
    int status = compile_to_core(options, program);
    if (status != STATUS_DONE)
        return status;
    if (overwrites_an_input(options))
        return STATUS_BAD_CALL;
    if (options->reports.count == 0 && !needs_facts)
        return STATUS_DONE;
    PassContext explaining = options->context;
    explaining.purpose = FOR_EXPLAINING;
    explaining.wants_reasons = options->reports.count > 0 || has_assertions(program->modules);
    status = pipeline_analyse(&explaining, &options->pipeline, program);
    if (options->reports.count > 0)
        report_gather(report, program);
    advise_as_written(survey_program(program), warnings);
    *warnings = warnings_shown(*warnings, &options->warnings);
    return status;
}

static int
write_reports(const Options *options, const Report *report, Warnings warnings)
{
    FOR_EACH (path, options->reports) {
        g_autoptr(GString) text = g_str_has_suffix(path, ".sarif")
                                      ? warnings_as_sarif(warnings, &options->warnings)
                                  : g_str_has_suffix(path, ".json") ? report_as_json(report)
                                                                    : report_as_text(report);
        if (!write_whole_file(path, text))
            return STATUS_BAD_CALL;
    }
    return STATUS_DONE;
}

int
optimise_command(Options *options)
{
    Program program = {0};
    Report report = {.journal = options->context.journal};
    Warnings warnings = {0};
    int status = start(options, &program, &report, false, &warnings);
    if (status == STATUS_DONE)
        status = pipeline_optimise(&options->context, &options->pipeline, &program);
    if (status != STATUS_DONE)
        return status;

    g_autoptr(GString) text =
        print_program(&program, &(PrintOptions){.from_core = options->from_core});
    timings_mark(options->pipeline.timings, "print");
    bool to_file = options->output != NULL && strcmp(options->output, "-") != 0;
    if (!(to_file ? write_whole_file(options->output, text) : write_standard_output(text)))
        return STATUS_BAD_CALL;
    if (!options->quiet)
        report_print_short(report.journal, stderr);
    timings_print(options->pipeline.timings, stderr);
    return write_reports(options, &report, warnings);
}

int
check_command(Options *options)
{
    Program program = {0};
    Report report = {.journal = options->context.journal};
    Warnings warnings = {0};
    int status = start(options, &program, &report, true, &warnings);
    g_autoptr(GString) text = g_string_new(NULL);
    FOR_EACH (warning, warnings) {
        g_string_append(text, text->len > 0 ? "\n" : "");
        warning_append(text, warning, warning_severity(&options->warnings, warning->kind));
    }
    terminal_write(stderr, TEXT_MESSAGES, text);
    timings_print(options->pipeline.timings, stderr);
    if (status == STATUS_DONE)
        status = write_reports(options, &report, warnings);
    return status == STATUS_DONE && warnings_are_fatal(warnings, &options->warnings)
               ? STATUS_BAD_INPUT
               : status;
}

int
run_command(Options *options)
{
    Program program = {0};
    Report report = {.journal = options->context.journal};
    Warnings warnings = {0};
    options->context.target = TARGET_MACHINE;
    options->context.purpose = FOR_RUNNING;
    options->context.wants_reasons = options->stats.count > 0;
    int status =
        start(options, &program, &report, options->verify && !options->optimise, &warnings);
    if (status != STATUS_DONE)
        return status;
    if (program.main == NULL) {
        fprintf(stderr, "thunkwise: error: %s is a library: only a module Main can be run\n",
                options->file);
        return STATUS_BAD_CALL;
    }
    if (options->optimise)
        status = pipeline_optimise(&options->context, &options->pipeline, &program);
    if (status == STATUS_DONE)
        status = write_reports(options, &report, warnings);
    if (status != STATUS_DONE)
        return status;
    timings_print(options->pipeline.timings, stderr);

    g_autofree char *name = g_path_get_basename(options->file);
    RunOptions run = {.program_name = name,
                      .arguments = options->arguments,
                      .verify = options->verify,
                      .stats_paths = options->stats,
                      .max_heap = options->max_heap};
    return machine_run(&program, &run);
}
