/* The first pass: from type-checked syntax to Core. */
#include "passes/manager/pass.h"
#include "core/query.h"
#include "passes/desugar/desugar.h"
#include "rename/module.h"

static void
desugar(G_GNUC_UNUSED PassContext *context, Program *program)
{
    FOR_EACH (module, program->modules) {
        guint first = program->bindings.count;
        desugar_module(module, program);
        /* While they are still in the cache. */
        for (guint i = first; i < program->bindings.count; i++) {
            mark_selectors(program->bindings.items[i]);
            binding_synopsis(program->bindings.items[i]);
        }
        FOR_EACH (decl, module->syntax->body->decls)
            if (decl->kind == DECL_DATA)
                VEC_PUSH(program->datatypes, decl->type.name.tycon);
    }
    program->main = VEC_LAST(program->modules)->main;
}

const Pass pass_desugar = {
    .name = "desugar",
    .summary = "translates the source to typed Core",
    .required = true,
    .run = desugar,
};
