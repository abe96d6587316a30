/* Small modules for unit tests. */
#include "tests/unit/example.h"

#include "core/lint.h"
#include "core/walk.h"
#include "modules/loader.h"
#include "passes/desugar/desugar.h"
#include "types/check.h"

#include <glib/gstdio.h>

static void
expect_no_errors(Diagnostics *diagnostics)
{
    diagnostics_print(diagnostics, stderr);
    g_assert_cmpuint(diagnostics->errors.count, ==, 0);
}

Program
example_load(const char *text)
{
    g_autofree char *directory = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(directory, "Example.hs", NULL);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    Diagnostics diagnostics = {0};
    LoadOptions options = {0};
    Program program = {.modules = load_program(&diagnostics, &options, path)};
    g_remove(path);
    g_rmdir(directory);
    expect_no_errors(&diagnostics);
    return program;
}

Program
example_compile(const char *text)
{
    Program program = example_load(text);
    Diagnostics diagnostics = {0};
    check_module(&diagnostics, program.modules.items[0]);
    expect_no_errors(&diagnostics);
    desugar_module(program.modules.items[0], &program);
    g_assert_cmpstr(lint_bindings(program.bindings), ==, NULL);
    return program;
}

typedef struct Search {
    const char *name;
    Var *found;
} Search;

static void
look_at(Var *var, void *data)
{
    Search *search = data;
    if (var->written && symbol_is(var->name.text, search->name))
        search->found = var;
}

Var *
example_var(const Program *program, const char *name)
{
    Search search = {name, NULL};
    FOR_EACH (binding, program->bindings) {
        look_at(binding->var, &search);
        expr_each_binder(binding->value, look_at, &search);
    }
    g_assert_nonnull(search.found);
    return search.found;
}
