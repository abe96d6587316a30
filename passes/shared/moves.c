#include "passes/shared/moves.h"

#include "core/clone.h"

typedef struct Renamer {
    Arena arena;
    Map atoms; /* By the id of the alias. */
} Renamer;

static void
rename_in(Expr **place, void *data)
{
    Renamer *renamer = data;
    for (Binding *alias;
         (alias = plain_binding_of(*place)) != NULL && alias->value->kind == EXPR_VAR &&
         alias->value->ref.var->global == NULL && alias->value->ref.var->type->kind != TYPE_FORALL;
         *place = (*place)->let.body) {
        rename_in(&alias->value, data);
        Var *kept = alias->value->ref.var;
        if (alias->var->written && !kept->written) {
            kept->name.text = alias->var->name.text;
            kept->name.span = alias->var->name.span;
            kept->written = true;
        }
        map_put_in(&renamer->arena, &renamer->atoms, alias->var->name.id, alias->value);
    }
    const Expr *atom =
        (*place)->kind == EXPR_VAR ? map_get(&renamer->atoms, (*place)->ref.var->name.id) : NULL;
    if (atom != NULL)
        *place = expr_var((*place)->span, atom->ref.var);
    else
        expr_visit_children(*place, rename_in, data);
}

void
drop_aliases(Expr **place)
{
    Renamer renamer = {0};
    rename_in(place, &renamer);
    arena_clear(&renamer.arena);
}

typedef struct Uses {
    const Var *var;
    guint count;
} Uses;

static void
count_uses(Expr **place, void *data)
{
    Uses *uses = data;
    Expr *expr = *place;
    guint before = uses->count;
    if (expr->kind != EXPR_CASE) {
        uses->count += expr->kind == EXPR_VAR && expr->ref.var == uses->var;
        expr_visit_children(expr, count_uses, data);
        uses->count += expr->kind == EXPR_LAMBDA && uses->count > before;
        return;
    }
    guint most = 0;
    FOR_INDEX (i, expr->match.alts) {
        Uses branch = {uses->var, 0};
        count_uses(&expr->match.alts.items[i].body, &branch);
        most = MAX(most, branch.count);
    }
    count_uses(&expr->match.scrutinee, data);
    uses->count += most;
}

bool
is_used_once_on_each_path(Expr *expr, const Var *var)
{
    Uses uses = {var, 0};
    count_uses(&expr, &uses);
    return uses.count <= 1;
}

bool
expr_has_operand(const Expr *expr, const Var *var)
{
    Exprs args = expr->kind == EXPR_CALL  ? expr->call.args
                 : expr->kind == EXPR_CON ? expr->con.args
                                          : (Exprs){0};
    FOR_EACH (arg, args)
        if (atom_var(arg) == var)
            return true;
    return atom_var(expr) == var;
}

static void
bind_at_uses(Expr **place, void *data)
{
    const Binding *binding = data;
    if (!expr_has_operand(*place, binding->var)) {
        expr_visit_children(*place, bind_at_uses, data);
        return;
    }
    g_auto(Cloner) cloner = cloner_new();
    Expr *value = clone_expr(&cloner, binding->value);
    Var *own = clone_binder(&cloner, binding->var);
    *place = expr_let((*place)->span, own, value, clone_expr(&cloner, *place));
}

Expr *
let_sunk_to_uses(Expr *let)
{
    bind_at_uses(&let->let.body, let->let.bindings.items[0]);
    return let->let.body;
}

Expr **
float_inner_lets(Expr **place)
{
    Expr *let = *place;
    Binding *binding = let->let.bindings.items[0];
    while (binding->value->kind == EXPR_LET) {
        Expr *inner = binding->value;
        binding->value = inner->let.body;
        inner->let.body = let;
        *place = inner;
        place = &inner->let.body;
    }
    return place;
}
