#include "passes/rewrite/fusion/constants.h"

#include "core/clone.h"
#include "core/walk.h"
#include "passes/shared/list_forms.h"

enum {
    MOST_MOVED = 12, /* Into one top-level binding, and the functions that only it calls. */
    DEEPEST_CALL = 8,
};

typedef struct Mover {
    PassContext *context;
    Program *program;
    GHashTable *mentions;
    GHashTable *steps; /* The actions and continuations of `main` that run once. */
    Binding *top;
    guint moved, depth;
} Mover;

/* The code of a top-level value that nothing else mentions, or NULL. */
static Binding *
used_only_here(const Mover *mover, const Var *var)
{
    Binding *binding = var_has_role(var, ROLE_PLAIN) ? var->global->binding : NULL;
    if (binding == NULL || binding == mover->top || binding->givens.count > 0 ||
        !pass_may_rewrite(mover->context, binding) || var->inlining == INLINE_NEVER ||
        var_is_called_from_outside(mover->program, var))
        return NULL;
    return GPOINTER_TO_UINT(g_hash_table_lookup(mover->mentions, var)) == 1 ? binding : NULL;
}

static bool
may_move(const Mover *mover, const Var *var)
{
    const Binding *binding =
        type_has_con(var->type, universe->list) ? used_only_here(mover, var) : NULL;
    if (binding == NULL)
        return false;
    const Expr *value = binding->value;
    while (value->kind == EXPR_LET)
        value = value->let.body;
    return gives_fusible_list(value) ||
           (value->kind == EXPR_CALL && atom_var(value->call.function) != NULL &&
            !name_is_imported(&atom_var(value->call.function)->name));
}

static void move_within(Mover *mover, Expr **place, bool is_step);

static void
move_arguments(Mover *mover, Expr **place)
{
    Expr *call = *place;
    const Var *callee = atom_var(call->call.function);
    if (callee == NULL || (name_is_imported(&callee->name) && !ghc_may_fuse_with(callee)))
        return;
    FOR_EACH (arg, call->call.args) {
        if (arg->kind != EXPR_VAR || mover->moved == MOST_MOVED || !may_move(mover, arg->ref.var))
            continue;
        const Var *list = arg->ref.var;
        Var *local = var_new(list->name.text, arg->span, list->type);
        *place = expr_let(call->span, local, clone_value_at(list->global->binding, arg), *place);
        call->call.args.items[arg_at] = expr_var(arg->span, local);
        list->global->binding->unused = true;
        mover->moved++;
        pass_report(mover->context, mover->top, arg->span,
                    "inlined `%s`, which is part of a pipeline", list->name.text->text);
        move_within(mover, &(*place)->let.bindings.items[0]->value, false);
    }
}

/* A function whose only call runs once does so too. */
static void
move_into_callee(Mover *mover, const Expr *call, bool is_step)
{
    const Var *var = atom_var(call->call.function);
    Binding *caller = mover->top, *callee = var != NULL ? used_only_here(mover, var) : NULL;
    if (callee == NULL || callee->value->kind != EXPR_LAMBDA || mover->depth == DEEPEST_CALL ||
        callee->value->lambda.params.count != call->call.args.count)
        return;
    binding_open(callee);
    mover->top = callee;
    mover->depth++;
    move_within(mover, &callee->value->lambda.body, is_step);
    mover->depth--;
    mover->top = caller;
    binding_notice_changes(callee);
}

static void
note_steps(Mover *mover, const Expr *call)
{
    if (!is_call_of(call, ">>=", 2) && !is_call_of(call, ">>", 2))
        return;
    FOR_EACH (arg, call->call.args)
        if (arg->kind == EXPR_VAR && arg->ref.var->occurrence.count == 1)
            g_hash_table_add(mover->steps, arg->ref.var);
}

/* `is_step` says that it is an action in IO that runs once, or the continuation of one. */
static void
move_within(Mover *mover, Expr **place, bool is_step)
{
    Expr *expr = *place;
    if (expr->kind == EXPR_CALL) {
        if (is_step)
            note_steps(mover, expr);
        move_into_callee(mover, expr, is_step);
        move_arguments(mover, place);
    } else if (expr->kind == EXPR_LET) {
        move_within(mover, &expr->let.body, is_step);
        FOR_EACH (binding, expr->let.bindings)
            if (binding->givens.count == 0)
                move_within(mover, &binding->value,
                            g_hash_table_contains(mover->steps, binding->var));
    } else if (expr->kind == EXPR_CASE) {
        move_within(mover, &expr->match.scrutinee, false);
        FOR_INDEX (i, expr->match.alts)
            move_within(mover, &expr->match.alts.items[i].body, is_step);
    } else if (expr->kind == EXPR_LAMBDA && is_step) {
        move_within(mover, &expr->lambda.body, true);
    }
}

static bool
is_constant(const Turn *turn)
{
    const Binding *top = turn->top;
    return top->givens.count == 0 && top->value->kind != EXPR_LAMBDA &&
           top->var->inlining == INLINE_UNSPECIFIED && top->var->global->method == NULL;
}

static void
move_into(const Turn *turn)
{
    Mover *mover = turn->state;
    mover->top = turn->top;
    mover->moved = 0;
    move_within(mover, &turn->top->value,
                turn->top->var == mover->program->main &&
                    !g_hash_table_contains(mover->mentions, turn->top->var));
}

void
move_constant_lists(PassContext *context, Program *program, GHashTable *mentions)
{
    g_autoptr(GHashTable) steps = g_hash_table_new(NULL, NULL);
    take_turns(context, program, (Turns){is_constant, move_into},
               &(Mover){context, program, mentions, .steps = steps});
}
