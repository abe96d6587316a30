#include "passes/manager/turns.h"

#include "passes/manager/pass.h"

void
take_turns(PassContext *context, Program *program, Turns turns, void *state)
{
    Placement placement = {0};
    FOR_EACH_TOP (top, program->bindings) {
        const Turn turn = {context, top, &placement, state};
        if (!pass_may_rewrite(context, top) || (turns.concerns != NULL && !turns.concerns(&turn)))
            continue;
        binding_open(top);
        turns.rewrite(&turn);
        binding_notice_changes(top);
        binding_synopsis(top); /* While it is in the cache. */
    }
    placement_apply(&placement, program);
}
