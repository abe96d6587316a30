/* Lets the rewrites that follow evaluate early all that is sure to end, whatever it costs. A pruned
 * or streamed structure loses by that, so only a measurement can ask for it. */
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "passes/shared/totality/totality.h"

typedef struct Doubter {
    const EntryCounts *counts;
    Totality *totality;
    GHashTable *wasted; /* The Vars of the lets whose thunks were often never entered. */
} Doubter;

/* What a run saw wasted stays lazy, and so does a field that it is stored in. */
static void
doubt(Expr *expr, void *data)
{
    const Doubter *doubter = data;
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++) {
        const Binding *binding = expr->let.bindings.items[i];
        if (!entry_counts_show_waste(doubter->counts, binding))
            continue;
        g_hash_table_add(doubter->wasted, binding->var);
        if (cost_of_binder(doubter->totality, binding->var) > COST_CHEAP)
            set_cost_of_binder(doubter->totality, binding->var, COST_UNKNOWN);
    }
    for (guint i = 0; expr->kind == EXPR_CON && i < expr->con.args.count; i++)
        if (g_hash_table_contains(doubter->wasted, atom_var(expr->con.args.items[i])) &&
            cost_of_field(doubter->totality, expr->con.con, i) > COST_CHEAP)
            set_cost_of_field(doubter->totality, expr->con.con, i, COST_UNKNOWN);
}

static void
dare_total(PassContext *context, Program *program)
{
    if (program->totality == NULL)
        return;
    program->totality->affordable = COST_TOTAL;
    if (context->entry_counts == NULL)
        return;
    g_autoptr(GHashTable) wasted = g_hash_table_new(NULL, NULL);
    FOR_EACH (top, program->bindings)
        expr_each_node(top->value, doubt,
                       &(Doubter){context->entry_counts, program->totality, wasted});
}

const Pass pass_dare_total = {
    .name = "dare-total",
    .summary = "also evaluates early what cannot fail but may take long",
    .on_request = true,
    .needs = FACT_TOTALITY,
    .applies = target_is_compiled,
    .run = dare_total,
};
