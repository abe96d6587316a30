/* Patterns match from left to right, and GHC runs the strict bindings of a block in no fixed order.
 * This tells the printer where that would let `length xs` overtake `head xs`. */
#include "core/query.h"
#include "passes/shared/waiting/waiting.h"

static void
keep_order(PassContext *context, Program *program)
{
    waiting_free(waiting_new(context, program));
    /* A caller outside the program may pass anything. */
    FOR_EACH (top, program->bindings) {
        const Expr *lambda = top->var->global->exported ? binding_lambda(top) : NULL;
        for (guint i = 0; lambda != NULL && i < lambda->lambda.params.count; i++)
            lambda->lambda.params.items[i]->holds_stream =
                !type_is_unlifted(lambda->lambda.params.items[i]->type);
    }
}

const Pass pass_keep_order = {
    .name = "keep-order",
    .summary = "keeps the printer from reordering the readers of one stream",
    .required = true,
    .run = keep_order,
};
