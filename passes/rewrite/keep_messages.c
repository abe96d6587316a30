/* GHC puts names from the printed code in the messages of failures, and a program may catch those.
 * A field that merging renames gets a function that fails with the old name. A match may end up in
 * a worker, a copy or its caller, so its failure is spelt out. */
#include "core/clone.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"
#include "print/layout/naming.h"

typedef struct Keeper {
    Naming *naming;     /* NULL for a single module. */
    GHashTable *copies; /* From a selector to its stand-in. */
} Keeper;

static bool
is_renamed(const Keeper *keeper, const Var *var)
{
    return keeper->naming != NULL && var->global->method == NULL &&
           naming_text(keeper->naming, SPACE_VAR, (Name *)&var->name) != var->name.text;
}

static bool
is_renamed_and_partial(const Var *var, void *keeper)
{
    if (!var_has_role(var, ROLE_SELECTOR) || name_is_imported(&var->name) ||
        var->global->binding == NULL)
        return false;
    const Expr *body = var->global->binding->value->lambda.body;
    return body->kind == EXPR_CASE && alt_is_default(&VEC_LAST(body->match.alts)) &&
           is_renamed(keeper, var);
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

static bool
may_catch(const Var *var, G_GNUC_UNUSED void *data)
{
    return name_is_imported(&var->name) && (!name_is_modelled(&var->name) ||
                                            var->name.public_module == symbol("Control.Exception"));
}

/* Not for every library: GHC no longer warns of a match whose failure is spelt out. */
static bool
may_read_messages(const Program *program)
{
    FOR_EACH_TOP (top, program->bindings)
        if (!name_is_imported(&top->var->name) && binding_mentions_any(top, may_catch, NULL))
            return true;
    return false;
}

static bool
is_match_failure(const Var *var, G_GNUC_UNUSED void *data)
{
    return var_is_known(var, "patternFail");
}

static bool
may_fail_to_match(const Turn *turn)
{
    return binding_mentions_any(turn->top, is_match_failure, NULL);
}

static void
spell_out(Expr *expr, G_GNUC_UNUSED void *data)
{
    if (expr->kind == EXPR_VAR && is_match_failure(expr->ref.var, NULL))
        expr->ref.var = known_var("patternFailVerbatim");
}

static void
spell_out_all(const Turn *turn)
{
    expr_each_node(turn->top->value, spell_out, NULL);
    if (is_renamed(turn->state, turn->top->var))
        binding_mark_changed(turn->top);
}

static void
keep_messages(PassContext *context, Program *program)
{
    g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);
    Keeper keeper = {program->modules.count > 1 ? naming_new(program) : NULL, copies};
    if (may_read_messages(program))
        take_turns(context, program, (Turns){may_fail_to_match, spell_out_all}, &keeper);
    if (keeper.naming != NULL)
        take_turns(context, program, (Turns){selects_by_new_name, redirect_all}, &keeper);
}

const Pass pass_keep_messages = {
    .name = "keep-messages",
    .summary = "keeps the names in the messages of failures",
    .required = true,
    .rewrites = true,
    .run = keep_messages,
};
