/* Copies a function for the callers that give it costly values, so that what it stores for the
 * others can be evaluated at once. */
#include "core/clone.h"
#include "passes/manager/pass.h"
#include "passes/shared/totality/totality.h"

static bool
is_possible(const PassContext *context, const Split *split)
{
    FOR_EACH (caller, split->costly_callers)
        if (!pass_may_rewrite(context, caller.top) ||
            caller.mention->ref.var != split->function->var)
            return false;
    const Var *var = split->function->var;
    return pass_may_rewrite(context, split->function) && var_has_role(var, ROLE_PLAIN) &&
           var->inlining != INLINE_NEVER;
}

/* A binder has an entry for each visit, and takes the highest. */
static void
renew_costs(Totality *totality, BinderCosts costs, const Cloner *cloner)
{
    for (int round = 0; round < 2; round++) {
        FOR_EACH (entry, costs) {
            const Var *var = cloner != NULL ? cloned_var(cloner, entry.var) : entry.var;
            set_cost_of_binder(totality, var,
                               round == 0 ? COST_NONE
                                          : MAX(entry.cost, cost_of_binder(totality, var)));
        }
    }
}

static void
copy_function(Totality *totality, const Split *split, Var *copy, Placement *placement)
{
    const Binding *function = split->function;
    g_auto(Cloner) cloner = cloner_new();
    cloner_replace_var(&cloner, function->var, copy);
    TyVars tyvars = clone_tyvars(&cloner, function->tyvars);
    Givens givens = clone_givens(&cloner, function->givens);
    placement_add(placement, function,
                  binding_new(copy, tyvars, givens, clone_expr(&cloner, function->value)));
    renew_costs(totality, split->without_them, NULL);
    renew_costs(totality, split->for_them, &cloner);
}

static void
split_by_flow(PassContext *context, Program *program)
{
    Totality *totality = program->totality;
    if (totality == NULL)
        return;
    g_autofree Var **copies = g_new0(Var *, totality->splits.count);
    /* A caller may be split itself, so all calls are redirected before anything is copied. */
    FOR_EACH (split, totality->splits) {
        if (!is_possible(context, &split))
            continue;
        const Var *var = split.function->var;
        copies[split_at] = derived_var(var, "", var->type);
        FOR_EACH (caller, split.costly_callers) {
            caller.mention->ref.var = copies[split_at];
            pass_report(context, caller.top, caller.mention->span,
                        "calls a copy of `%s`, so that its other calls can store evaluated values",
                        var->name.text->text);
        }
    }
    Placement placement = {0};
    FOR_EACH (split, totality->splits)
        if (copies[split_at] != NULL)
            copy_function(totality, &split, copies[split_at], &placement);
    placement_apply(&placement, program);
}

const Pass pass_split_by_flow = {
    .name = "split-by-flow",
    .summary = "copies a function for the callers whose values must stay lazy",
    .rewrites = true,
    .needs = FACT_DEMANDS | FACT_TOTALITY,
    .keeps = FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = split_by_flow,
};
