#include "driver/commands.h"

#include "driver/compilation.h"
#include "support/diff.h"
#include "support/files.h"

/* A patch applies to the file as it is saved, with its line endings, mark and prose. */
static GString *
text_to_patch(const Compilation *compilation)
{
    Modules modules = compilation->program.modules;
    const char *path = VEC_LAST(modules)->source->path;
    g_autofree char *bytes = NULL;
    gsize length = 0;
    if (modules.count > 1 || !g_file_test(path, G_FILE_TEST_IS_REGULAR) ||
        !g_file_get_contents(path, &bytes, &length, NULL))
        return text_as_written(modules, NULL);
    return g_string_new_len(bytes, (gssize)length);
}

static bool
write_source(Compilation *compilation)
{
    const Options *options = compilation->options;
    const GString *output = compilation_output(compilation);
    bool to_file = options->output != NULL && strcmp(options->output, "-") != 0;
    if (to_file && !write_whole_file(options->output, output))
        return false;
    if (!options->diff)
        return to_file || write_standard_output(output);
    g_autoptr(GString) input = text_to_patch(compilation);
    g_autoptr(GString) diff = g_string_new(NULL);
    const char *name = VEC_LAST(compilation->program.modules)->source->path;
    diff_append(diff, name, input, to_file ? options->output : name, output);
    return terminal_write(stdout, TEXT_DIFF, diff);
}

static void
print_warnings(Warnings warnings, const WarningFlags *flags)
{
    g_autoptr(GString) text = g_string_new(NULL);
    FOR_EACH (warning, warnings) {
        g_string_append(text, text->len > 0 ? "\n" : "");
        warning_append(text, warning, warning_severity(flags, warning->kind));
    }
    terminal_write(stderr, TEXT_MESSAGES, text);
}

int
optimise_command(Options *options)
{
    Compilation compilation = {.options = options, .wants_warnings = options->has_warning_flag};
    int status = compilation_start(&compilation, false);
    if (status == STATUS_DONE)
        status = compilation_optimise(&compilation);
    if (status != STATUS_DONE)
        return status;
    if (options->has_warning_flag) {
        print_warnings(compilation.warnings, &options->warnings);
        if (warnings_are_fatal(compilation.warnings, &options->warnings))
            return compilation_write_reports(&compilation) == STATUS_DONE ? STATUS_BAD_INPUT
                                                                          : STATUS_BAD_CALL;
    }
    if (!write_source(&compilation))
        return STATUS_BAD_CALL;
    if (!options->quiet)
        report_print_short(compilation.report.journal, stderr);
    timings_print(options->pipeline.timings, stderr);
    return compilation_write_reports(&compilation);
}

int
check_command(Options *options)
{
    Compilation compilation = {.options = options};
    for (WarningKind kind = 0; kind < WARNING_ASSERTION; kind++)
        compilation.wants_warnings |= warning_severity(&options->warnings, kind) != SEVERITY_OFF;
    int status = compilation_start(&compilation, false);
    if (status == STATUS_DONE)
        status = compilation_warnings(&compilation);
    if (status != STATUS_DONE)
        return status;
    print_warnings(compilation.warnings, &options->warnings);
    timings_print(options->pipeline.timings, stderr);
    status = compilation_write_reports(&compilation);
    bool fails =
        status == STATUS_DONE && warnings_are_fatal(compilation.warnings, &options->warnings);
    return fails ? STATUS_BAD_INPUT : status;
}
