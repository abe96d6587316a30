/* Takes the least or the greatest of a list that is written out, without building it. GHC calls the
 * library's loop for that. */
#include "core/occurrences.h"
#include "core/query.h"
#include "passes/manager/pass.h"
#include "passes/shared/library.h"
#include "passes/shared/mentions.h"
#include "passes/shared/moves.h"

enum {
    MOST_ITEMS = 8,
};

static const struct Extreme {
    const char *name, *step;
    guint arity;
} extremes[] = {
    {"minimum", "min", 1},
    {"maximum", "max", 1},
    {"minimumBy", "lesserBy", 2},
    {"maximumBy", "greaterBy", 2},
};

typedef struct Unroller {
    const Turn *turn;
    Arena arena;
    Map lists; /* From the id of a let's variable with one use to its Binding. */
    bool has_unrolled;
} Unroller;

static const struct Extreme *
extreme_named(const Var *var)
{
    for (gsize i = 0; i < G_N_ELEMENTS(extremes); i++)
        if (var_is_known(var_as_named(var), extremes[i].name))
            return &extremes[i];
    return NULL;
}

/* The items of a list that ends, and the bindings of its cells, the outermost first. */
static bool
gather(const Unroller *unroller, const Expr *list, Exprs *items, Bindings *cells)
{
    while (list->kind == EXPR_VAR && items->count < MOST_ITEMS) {
        Binding *cell = map_get(&unroller->lists, list->ref.var->name.id);
        if (cell == NULL)
            return false;
        VEC_PUSH(*cells, cell);
        for (list = cell->value; list->kind == EXPR_LET;)
            list = list->let.body;
        if (list->kind != EXPR_CON || list->con.con != universe->cons)
            return false;
        VEC_PUSH(*items, list->con.args.items[0]);
        list = list->con.args.items[1];
    }
    return list->kind == EXPR_CON && list->con.con == universe->nil && items->count > 1;
}

/* `minimum` is strict in a number, as `min` is. For other types that depends on GHC's rules. */
static void
unroll(Unroller *unroller, Expr **place, const struct Extreme *extreme)
{
    const Expr *call = *place;
    Exprs items = {0};
    Bindings cells = {0};
    if (call->call.args.count != extreme->arity ||
        (extreme->arity == 1 &&
         !(type_is_box(expr_type(call)) && name_is_imported(&expr_type(call)->con->name))) ||
        !gather(unroller, VEC_LAST(call->call.args), &items, &cells))
        return;
    Expr *result = items.items[0];
    for (guint i = 1; result != NULL && i < items.count; i++) {
        Exprs args = VEC_SLICE(call->call.args, 0, extreme->arity - 1);
        VEC_APPEND(args, VEC_OF(Exprs, result, items.items[i]));
        result = library_call(call->span, known_var(extreme->step), args, NULL, NULL);
    }
    if (result == NULL)
        return;
    FOR_EACH_REVERSED (cell, cells) {
        Expr **last = &cell->value;
        while ((*last)->kind == EXPR_LET)
            last = &(*last)->let.body;
        *last = result;
        result = cell->value;
        cell->value = absent_value(call->span, cell->var->type);
    }
    *place = result;
    unroller->has_unrolled = true;
    pass_report(unroller->turn->context, unroller->turn->top, call->span,
                "takes the `%s` of %u items without a list, since they are written out",
                extreme->name, items.count);
}

static void
unroll_within(Expr **place, void *data)
{
    Unroller *unroller = data;
    Expr *expr = *place;
    Binding *binding = plain_binding_of(expr);
    if (binding != NULL && binding->var->occurrence.count == 1 &&
        !binding->var->occurrence.under_lambda)
        map_put_in(&unroller->arena, &unroller->lists, binding->var->name.id, binding);
    expr_visit_children(expr, unroll_within, data);
    const Var *callee = expr->kind == EXPR_CALL ? atom_var(expr->call.function) : NULL;
    if (callee != NULL && extreme_named(callee) != NULL)
        unroll(unroller, place, extreme_named(callee));
}

static bool
is_extreme(const Var *var, G_GNUC_UNUSED void *unused)
{
    return name_is_imported(&var->name) && extreme_named(var) != NULL;
}

static bool
takes_an_extreme(const Turn *turn)
{
    return type_is_function(type_body(turn->top->var->type)) &&
           binding_mentions_any(turn->top, is_extreme, NULL);
}

static void
rewrite(const Turn *turn)
{
    Unroller unroller = {.turn = turn};
    unroll_within(&turn->top->value, &unroller);
    if (unroller.has_unrolled)
        turn->top->value = prune_and_count(turn->top->value);
    arena_clear(&unroller.arena);
}

/* For other targets `fuse-lists` does this. */
static bool
is_left_to_ghc(const PassContext *context)
{
    return context->target->trusts_ghc;
}

const Pass pass_unroll_extremes = {
    .name = "unroll-extremes",
    .summary = "takes the least or the greatest of a few items without a list",
    .rewrites = true,
    .applies = is_left_to_ghc,
    .turns = {takes_an_extreme, rewrite},
};
