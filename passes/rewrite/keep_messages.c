/* When modules are merged, a field may get a new name, which GHC would then put in the message of
 * a failed selection. Its uses get a function that fails with the old one. */
#include "core/clone.h"
#include "core/query.h"
#include "passes/manager/pass.h"
#include "print/layout/naming.h"

typedef struct Keeper {
    Naming *naming;
    GHashTable *copies; /* From a selector to its stand-in. */
} Keeper;

static bool
is_renamed_and_partial(const Var *var, void *keeper)
{
    if (!var_has_role(var, ROLE_SELECTOR) || name_is_imported(&var->name) ||
        var->global->binding == NULL)
        return false;
    const Expr *body = var->global->binding->value->lambda.body;
    return body->kind == EXPR_CASE && alt_is_default(&VEC_LAST(body->match.alts)) &&
           naming_text(((Keeper *)keeper)->naming, SPACE_VAR, (Name *)&var->name) != var->name.text;
}

static Var *
stand_in_for(const Turn *turn, Var *selector)
{
    Keeper *keeper = turn->state;
    Var *copy = g_hash_table_lookup(keeper->copies, selector);
    if (copy != NULL)
        return copy;
    const Binding *original = selector->global->binding;
    g_auto(Cloner) cloner = cloner_new();
    TyVars tyvars = clone_tyvars(&cloner, original->tyvars);
    Givens givens = clone_givens(&cloner, original->givens);
    copy = derived_var(selector, "Of", selector->type);
    placement_add(turn->placement, turn->top,
                  binding_new(copy, tyvars, givens, clone_expr(&cloner, original->value)));
    g_hash_table_insert(keeper->copies, selector, copy);
    return copy;
}

static void
redirect(Expr **place, void *data)
{
    const Turn *turn = data;
    Expr *expr = *place;
    if (expr->kind == EXPR_VAR && is_renamed_and_partial(expr->ref.var, turn->state))
        *place = expr_ref(expr->span, stand_in_for(turn, expr->ref.var), expr->ref.types,
                          expr->ref.evidence);
    else
        expr_visit_children(expr, redirect, data);
}

static bool
selects_by_new_name(const Turn *turn)
{
    return binding_mentions_any(turn->top, is_renamed_and_partial, turn->state);
}

static void
redirect_all(const Turn *turn)
{
    redirect(&turn->top->value, (void *)turn);
    binding_mark_changed(turn->top);
}

static void
keep_messages(PassContext *context, Program *program)
{
    if (program->modules.count == 1)
        return;
    g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
    Keeper keeper = {naming_new(program), copies};
    take_turns(context, program, (Turns){selects_by_new_name, redirect_all}, &keeper);
}

const Pass pass_keep_messages = {
    .name = "keep-messages",
    .summary = "keeps the name of a renamed field in the message of its failure",
    .required = true,
    .rewrites = true,
    .run = keep_messages,
};
