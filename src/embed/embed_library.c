/* embed-library OUTPUT DIRECTORY MODULE...: checks and analyses the library while thunkwise is
 * built, and writes the image that is linked into it. */
#include "core/lint.h"
#include "embed/image.h"
#include "embed/traits.h"
#include "modules/loader.h"
#include "passes/desugar/desugar.h"
#include "passes/pipeline.h"
#include "support/big_stack.h"
#include "support/files.h"
#include "types/check.h"

/* Reports name the library's files the same wherever it was built. */
static void
forget_build_directory(const char *directory)
{
    FOR_EACH (source, universe->sources) {
        if (g_str_has_prefix(source->path, directory))
            source->path = lasting_printf("lib%s", source->path + strlen(directory));
        FOR_INDEX (i, source->marks)
            source->marks.items[i].path = source->path;
    }
}

static bool
compile_library(const char *directory, char **files, Program *library)
{
    Diagnostics diagnostics = {0};
    LoadOptions options = {.search_dirs = VEC_OF(Strings, directory), .library = true};
    for (; *files != NULL && diagnostics.errors.count == 0; files++) {
        g_autofree char *path = g_build_filename(directory, *files, NULL);
        Modules modules = load_program(&diagnostics, &options, path);
        FOR_EACH (module, modules) {
            check_module(&diagnostics, module);
            read_traits(&diagnostics, module);
            if (diagnostics.errors.count > 0)
                break;
            desugar_module(module, library);
            VEC_PUSH(library->modules, module);
        }
    }
    diagnostics_print(&diagnostics, stderr);
    return diagnostics.errors.count == 0;
}

static int
embed(void *data)
{
    char **arguments = data;
    if (!image_start_recording())
        return STATUS_OUR_FAULT;
    universe_create();
    Program library = {0};
    if (!compile_library(arguments[2], arguments + 3, &library))
        return STATUS_BAD_INPUT;
    const char *fault = lint_bindings(library.bindings);
    if (fault != NULL) {
        fprintf(stderr, "embed-library: faulty Core\n%s\n", fault);
        return STATUS_OUR_FAULT;
    }

    FOR_EACH (binding, library.bindings)
        binding->var->name.origin = ORIGIN_MODEL;
    forget_build_directory(arguments[2]);
    Journal journal = {0};
    PassContext context = {.target = &target_embedding, .journal = &journal};
    pipeline_prepare_library(&context, &library);
    FOR_EACH (module, library.modules)
        module_drop_syntax(module);
    g_autoptr(GString) image = image_as_assembler();
    return image != NULL && write_whole_file(arguments[1], image) ? STATUS_DONE : STATUS_OUR_FAULT;
}

int
main(int argc, char **argv)
{
    if (argc < 4) {
        fputs("usage: embed-library OUTPUT DIRECTORY MODULE...\n", stderr);
        return STATUS_BAD_CALL;
    }
    return run_on_big_stack(embed, argv);
}
