/* Fuses pipelines of the library's list functions and comprehensions into one loop. */
#include "core/occurrences.h"
#include "passes/rewrite/fusion/fuser.h"

static bool
tests_written_list(Fuser *fuser, const Expr *call, Form form)
{
    if (form.kind != FORM_CONSUMER || form.input < 0 || !type_is_known(expr_type(call), "Bool") ||
        type_is_function(expr_type(call->call.args.items[0])))
        return false;
    const Expr *source = source_of(fuser, call->call.args.items[form.input]);
    return source->kind == EXPR_CON || source->kind == EXPR_LITERAL;
}

/* A loop of ours anywhere in GHC's pipeline would build its list after all. GHC also reaches a
 * list's only reader through the lambdas of a `do` block, as we do not. */
static void
leave_to_ghc(Fuser *fuser, const Expr *call, Form form, const Var *name)
{
    const Var *callee = atom_var(call->call.function);
    if (callee == NULL || !fuser->context->target->is_optimised_again || !ghc_may_fuse_with(callee))
        return;
    bool is_all_left = form.kind == FORM_NONE || is_left_to_ghc(fuser, call, form, name);
    FOR_EACH (arg, call->call.args) {
        Var *var = atom_var(arg);
        if (var != NULL &&
            (is_all_left || ((int)arg_at == form.input && var->occurrence.count == 1)))
            g_hash_table_add(fuser->awaited, var);
    }
}

static void
fuse_call(Fuser *fuser, Expr **place, const Var *name)
{
    Expr *call = *place;
    Form form = form_of(call);
    fuser->only_tests = tests_written_list(fuser, call, form);
    if (form.kind != FORM_NONE && form.input >= 0 &&
        (g_hash_table_contains(fuser->spared, name) || ghc_may_share_input(fuser, call, form))) {
        /* GHC may fuse it all instead, so a comprehension's later generators wait as well. */
        FOR_EACH (arg, call->call.args)
            if (movable(fuser, arg) != NULL && type_has_con(expr_type(arg), universe->list))
                g_hash_table_add(fuser->spared, atom_var(arg));
            else if (atom_var(arg) != NULL)
                g_hash_table_add(fuser->awaited, atom_var(arg));
        return;
    }
    if (!fusion_pays(fuser, call, form, name)) {
        leave_to_ghc(fuser, call, form, name);
        return;
    }
    fuser->has_fused = true;
    *place = fused_loop(fuser, call, form);
    guint saved = fuser->stages - (form.kind != FORM_CONSUMER);
    if (saved > 0)
        pass_report(fuser->context, fuser->top, call->span,
                    "fused this into one loop, without %u intermediate list%s", saved,
                    saved == 1 ? "" : "s");
    else
        pass_report(fuser->context, fuser->top, call->span, "made this a loop of its own");
}

/* A consumer comes before what it consumes. `name` is the variable that the result is bound to. */
static void fuse_in(Fuser *fuser, Expr **place, const Var *name);

static void
fuse_in_child(Expr **place, void *fuser)
{
    fuse_in(fuser, place, NULL);
}

static void
fuse_in(Fuser *fuser, Expr **place, const Var *name)
{
    if ((*place)->kind == EXPR_CALL)
        fuse_call(fuser, place, name);
    Expr *expr = *place;
    /* The guards and further generators of a comprehension are awaited with it. */
    const Var *awaited = g_hash_table_contains(fuser->awaited, name) ? name : NULL;
    if (expr->kind == EXPR_LAMBDA || expr->kind == EXPR_CAST) {
        fuse_in(fuser, expr->kind == EXPR_CAST ? &expr->cast.operand : &expr->lambda.body, awaited);
        return;
    }
    if (expr->kind == EXPR_CASE) {
        fuse_in(fuser, &expr->match.scrutinee, NULL);
        FOR_INDEX (i, expr->match.alts)
            fuse_in(fuser, &expr->match.alts.items[i].body, awaited);
        return;
    }
    if (expr->kind != EXPR_LET) {
        expr_visit_children(expr, fuse_in_child, fuser);
        return;
    }
    note_movable(fuser, expr);
    fuse_in(fuser, &expr->let.body, name);
    FOR_EACH (binding, expr->let.bindings)
        fuse_in(fuser, &binding->value, binding->var);
}

static void
prune(Binding *top)
{
    top->value = prune_and_count(top->value);
    binding_touch(top);
}

static bool
consumes_a_list(const Turn *turn)
{
    return binding_mentions_any(turn->top, var_consumes_by_form, NULL);
}

static void
fuse_lists(const Turn *turn)
{
    Binding *top = turn->top;
    g_autoptr(GHashTable) movables = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) awaited = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) spared = g_hash_table_new(NULL, NULL);
    if (!top->simplified)
        prune(top);
    g_auto(Invariants) invariants = {.context = turn->context, .top = top};
    Fuser fuser = {turn->context, top, movables, awaited, spared, .invariants = &invariants};
    fuse_in(&fuser, &top->value, NULL);
    if (fuser.has_fused)
        prune(top);
}

const Pass pass_fuse_lists = {
    .name = "fuse-lists",
    .summary = "makes one loop of a pipeline of list functions and comprehensions",
    .rewrites = true,
    .applies = target_is_compiled,
    .turns = {consumes_a_list, fuse_lists},
};
