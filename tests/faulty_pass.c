/* Takes the place of drop-absent, and fails on the bindings whose names ask for it. */
#include "passes/manager/pass.h"

static void
plant_faults(PassContext *context, Program *program)
{
    FOR_EACH (binding, program->bindings) {
        const char *name = binding->var->name.text->text;
        if (!pass_may_rewrite(context, binding))
            continue;
        if (g_str_has_prefix(name, "crash"))
            abort();
        if (g_str_has_prefix(name, "mistype")) {
            binding->value = expr_unit(binding->value->span);
            binding_mark_changed(binding);
        }
    }
}

const Pass pass_drop_absent = {
    .name = "drop-absent",
    .summary = "plants faults",
    .rewrites = true,
    .run = plant_faults,
};
