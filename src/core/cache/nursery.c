#include "core/cache/nursery.h"

enum {
    USUAL_BYTES = 400 << 10,
};

static Arena young;

DEFINE_VAR_NOTE(Var, moved)

/* `from` is NULL where everything moves. */
static inline bool
must_move(const Arena *from, const void *object)
{
    return from == NULL || arena_holds(from, object);
}

/* The stores are conditional, since the library's pages would be copied on a write. */
#define MOVE_ITEMS(from, vec)                                                                      \
    do {                                                                                           \
        if ((vec).count > 0 && must_move(from, (vec).items))                                       \
            (vec) = VEC_COPY(vec);                                                                 \
    } while (0)

static void
move_binder(const Arena *from, Var **place)
{
    Var *old = *place;
    if (must_move(from, old))
        set_moved_note(old, *place = NEW_COPY(Var, old));
}

static void
move_binders(const Arena *from, Vars *vars)
{
    MOVE_ITEMS(from, *vars);
    FOR_INDEX (i, *vars)
        move_binder(from, &vars->items[i]);
}

static void
move_bindings(const Arena *from, Bindings *bindings)
{
    MOVE_ITEMS(from, *bindings);
    FOR_INDEX (i, *bindings) {
        if (must_move(from, bindings->items[i]))
            bindings->items[i] = NEW_COPY(Binding, bindings->items[i]);
        move_binder(from, &bindings->items[i]->var);
    }
}

static void
move_node(Expr **place, void *from)
{
    if (must_move(from, *place))
        *place = arena_copy(&lasting_arena, *place, expr_bytes((*place)->kind));
    Expr *expr = *place;
    switch (expr->kind) {
    case EXPR_VAR:
        if (must_move(from, expr->ref.var) && expr->ref.var->global == NULL)
            expr->ref.var = moved_note(expr->ref.var);
        return;
    case EXPR_CON:
        MOVE_ITEMS(from, expr->con.args);
        break;
    case EXPR_CALL:
        MOVE_ITEMS(from, expr->call.args);
        break;
    case EXPR_LAMBDA:
        move_binders(from, &expr->lambda.params);
        break;
    case EXPR_LET:
        move_bindings(from, &expr->let.bindings);
        break;
    case EXPR_CASE:
        move_binder(from, &expr->match.binder);
        MOVE_ITEMS(from, expr->match.alts);
        FOR_INDEX (i, expr->match.alts)
            move_binders(from, &expr->match.alts.items[i].fields);
        break;
    case EXPR_LITERAL:
    case EXPR_CAST:
        break;
    }
    expr_visit_children(expr, move_node, from);
}

Nursery
nursery_open(void)
{
    Nursery nursery = {young, core_arena};
    if (young.blocks == NULL)
        arena_reserve(&young, USUAL_BYTES);
    core_arena = &young;
    return nursery;
}

Expr *
nursery_close(const Nursery *nursery, Expr *survivor)
{
    if (survivor != NULL)
        move_node(&survivor, &young);
    arena_rewind(&young, &nursery->mark);
    core_arena = nursery->displaced;
    return survivor;
}

Expr *
expr_packed(Expr *expr)
{
    move_node(&expr, NULL);
    return expr;
}
