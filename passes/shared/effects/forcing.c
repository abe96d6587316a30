#include "passes/shared/effects/forcing.h"

#include "core/walk.h"
#include "facts/flow.h"

const Var *
forced_var(const Expr *expr)
{
    if (expr->kind != EXPR_CASE || expr->match.alts.count != 1 ||
        !alt_is_default(&expr->match.alts.items[0]) || !expr_is_atom(expr->match.scrutinee))
        return NULL;
    const Var *var = atom_var(expr->match.scrutinee);
    return var != NULL && var->global == NULL && !type_is_unlifted(var->type) ? var : NULL;
}

static void
note_forcing(Expr *expr, void *forced)
{
    const Var *var = forced_var(expr);
    if (var != NULL)
        g_hash_table_add(forced, (void *)var);
}

GHashTable *
forced_vars(Expr *expr)
{
    GHashTable *forced = g_hash_table_new(NULL, NULL);
    expr_each_node(expr, note_forcing, forced);
    return forced;
}

typedef struct Dropper {
    const Var *var;
    bool dropped;
} Dropper;

/* A forcing whose value is used stays, since its binder is known to be no thunk. */
static void
drop_within(Expr **place, void *data)
{
    Dropper *dropper = data;
    while (forced_var(*place) == dropper->var && (*place)->match.binder->occurrence.count == 0) {
        *place = (*place)->match.alts.items[0].body;
        dropper->dropped = true;
    }
    expr_visit_code(*place, drop_within, data);
}

bool
drop_forcings(Expr **place, const Var *var)
{
    Dropper dropper = {var, false};
    drop_within(place, &dropper);
    return dropper.dropped;
}
