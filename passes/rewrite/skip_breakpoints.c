/* GHCi and runghc put a breakpoint at each call and in each branch of the code that they load, and
 * most of those cost a thunk. They put none inside a pattern. So this marks the bindings whose
 * definitions are to be printed inside a view pattern; see print/module/breakpoints.h. */
#include "core/clone.h"
#include "core/query.h"
#include "passes/manager/pass.h"
#include "passes/manager/placement.h"
#include "passes/shared/totality/totality.h"
#include "print/tree/tree.h"

static void
note_repeating(G_GNUC_UNUSED Expr **place, bool repeats, void *found)
{
    *(bool *)found |= repeats;
}

/* The definition will need a signature of its own, and a type that a pattern can infer. */
static bool
is_worth_moving(Binding *top)
{
    if (!type_is_printable(top->var->type) || type_holds_forall(type_body(top->var->type)))
        return false;
    /* An action of a transformer over IO is a function, though its lambdas look like a `do`
     * block's. */
    bool repeats = type_is_action(type_body(top->var->type)) && top->changed;
    binding_open(top);
    binding_each_place(top, note_repeating, &repeats);
    return repeats;
}

/* A local definition under a method's name would hide the other instances, so the method's code
 * becomes a function of its own. */
static Binding *
lift_method(Placement *placement, Binding *method)
{
    Var *var = derived_var(method->var, "", method->var->type);
    Binding *function = clone_binding(method, var);
    placement_add(placement, method, function);
    method->value = own_mention(method->value->span, var, method->tyvars, method->givens);
    return function;
}

static bool
has_breakpoints(const PassContext *context)
{
    return context->target->has_breakpoints;
}

static void
skip_breakpoints(const Turn *turn)
{
    Binding *top = turn->top;
    if (!is_worth_moving(top))
        return;
    const Var *var = top->var, *method = var->global->method;
    Binding *function = method != NULL ? lift_method(turn->placement, top) : top;
    function->skips_breakpoints = true;
    pass_report(turn->context, top, var->name.span, "`%s` runs without the debugger's breakpoints",
                (method != NULL ? method : var)->name.text->text);
}

const Pass pass_skip_breakpoints = {
    .name = "skip-breakpoints",
    .summary = "prints functions where the interpreter adds no breakpoints",
    .rewrites = true,
    .keeps = FACT_DEMANDS | FACT_DATATYPES | FACT_COUNTS,
    .applies = has_breakpoints,
    .turns = {.rewrite = skip_breakpoints},
};
