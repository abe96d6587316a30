#include "driver/compile.h"

#include "types/check.h"

int
compile_check(const Options *options, Program *program)
{
    Diagnostics diagnostics = {0};
    program->modules = load_program(&diagnostics, &options->load, options->file);
    timings_mark(options->pipeline.timings, "parse, rename");
    FOR_EACH (module, program->modules)
        if (diagnostics.errors.count == 0)
            check_module(&diagnostics, module);
    timings_mark(options->pipeline.timings, "type-check");
    diagnostics_print(&diagnostics, stderr);
    return diagnostics_status(&diagnostics);
}

int
compile_to_core(Options *options, Program *program)
{
    int status = compile_check(options, program);
    return status != STATUS_DONE ? status
                                 : pipeline_desugar(&options->context, &options->pipeline, program);
}
