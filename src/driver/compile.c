#include "driver/compile.h"

#include "support/exhaustion.h"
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

int
compile_check(const Options *options, Program *program)
{
    Diagnostics diagnostics = {0};
    if (strcmp(options->file, "-") != 0)
        progress_show("reading");
    exhaustion_note_phase("parse, rename");
    program->modules = load_program(&diagnostics, &options->load, options->file);
    timings_mark(options->pipeline.timings, "parse, rename");
    progress_show("type-checking");
    exhaustion_note_phase("type-check");
    FOR_EACH (module, program->modules)
        if (diagnostics.errors.count == 0)
            check_module(&diagnostics, module);
    timings_mark(options->pipeline.timings, "type-check");
    print_errors(&diagnostics);
    return diagnostics_status(&diagnostics);
}

int
compile_to_core(Options *options, Program *program)
{
    int status = compile_check(options, program);
    return status != STATUS_DONE ? status
                                 : pipeline_desugar(&options->context, &options->pipeline, program);
}
