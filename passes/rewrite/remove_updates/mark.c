/* Marks the thunks that are entered at most once. It comes last, since a later rewrite could share
 * one. */
#include "core/query.h"
#include "core/walk.h"
#include "passes/rewrite/remove_updates/by_name.h"

typedef struct Marker {
    PassContext *context;
    Binding *top;
    ByNameChoice *choice; /* NULL unless what pays is to be chosen. */
} Marker;

static bool
is_used_once(const Var *var)
{
    return var->facts.proved[CLAIM_ONCE] != UNPROVED;
}

static void
mark_let(Expr *expr, void *data)
{
    const Marker *marker = data;
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++) {
        const Binding *binding = expr->let.bindings.items[i];
        Var *var = binding->var;
        if (!is_used_once(var) || !binding_is_thunk(binding))
            continue;
        var->facts.proved[CLAIM_SINGLE_ENTRY] = BY_REMOVE_UPDATES;
        if (marker->choice != NULL)
            choose_if_it_pays(marker->top, binding, marker->choice);
        if (var->written && var->facts.proved[CLAIM_ABSENT] == UNPROVED)
            pass_report(marker->context, marker->top, var->name.span,
                        "`%s` is evaluated at most once, and needs no update",
                        var->name.text->text);
    }
}

static bool
has_let_used_once(const Turn *turn)
{
    return binding_has_let(turn->top, is_used_once);
}

static void
mark_binding(const Turn *turn)
{
    expr_each_node(turn->top->value, mark_let, &(Marker){turn->context, turn->top, turn->state});
}

static void
remove_updates(PassContext *context, Program *program)
{
    g_autoptr(GHashTable) vars = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) functions = g_hash_table_new(NULL, NULL);
    ByNameChoice choice = {.vars = vars, .functions = functions};
    ByName by_name = context->target->is_printed ? context->by_name : BY_NAME_NEVER;
    bool chooses = by_name == BY_NAME_AUTO && context->target->has_join_points;
    take_turns(context, program, (Turns){has_let_used_once, mark_binding},
               chooses ? &choice : NULL);
    if (by_name == BY_NAME_ALWAYS)
        choose_all_by_name(context, program, &choice);
    if (g_hash_table_size(vars) + g_hash_table_size(functions) + choice.constructors.count > 0)
        rewrite_by_name(context, program, &choice);
}

const Pass pass_remove_updates = {
    .name = "remove-updates",
    .summary = "takes the update from each thunk that is entered at most once",
    .needs = FACT_DEMANDS | FACT_DATATYPES | FACT_COUNTS,
    .run = remove_updates,
};
