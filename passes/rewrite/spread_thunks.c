/* Spares what is built in front of an inner loop, and used only on the ways out of it. In
 *
 *     let rest = go (i + 1) in let test ys = if .. then test ys' else if .. then i : rest else rest
 *
 * the exit `rest` becomes a jump, and `i : rest` builds a thunk of its own. One exit is taken each
 * time, so no work is repeated. GHC does this to its own fused loops, before they are loops. */
#include "core/clone.h"
#include "core/occurrences.h"
#include "core/query.h"
#include "core/walk.h"
#include "passes/manager/pass.h"

enum {
    MOST_COPIED_NODES = 48,
    MOST_VISITED_NODES = 400,
};

typedef struct Spread {
    Binding *binding;
    VEC(Expr **) returning, storing; /* The exits that are its variable, and that mention it. */
    guint exits, mentions, visited;
    bool has_loop;
    Arena arena;
} Spread;

static void
count_mention(Expr *mention, void *data)
{
    Spread *spread = data;
    spread->visited++;
    spread->mentions += mention->ref.var == spread->binding->var;
}

static void
note_exit(Spread *spread, Expr **exit)
{
    guint before = spread->mentions;
    spread->exits++;
    expr_each_early_mention(*exit, MOST_COPIED_NODES, count_mention, spread);
    if (spread->mentions > before && (*exit)->kind == EXPR_VAR && binding_is_thunk(spread->binding))
        VEC_PUSH_IN(&spread->arena, spread->returning, exit);
    else if (spread->mentions > before)
        VEC_PUSH_IN(&spread->arena, spread->storing, exit);
}

/* An exit is the code after the last branch or join point, unless that ends in a jump. */
static void
find_exits(Spread *spread, Expr **place)
{
    Expr *last = *place;
    for (; last->kind == EXPR_LET && ++spread->visited < MOST_VISITED_NODES; last = last->let.body)
        FOR_EACH (binding, last->let.bindings)
            if (binding->var->occurrence.join_point) {
                find_exits(spread, &binding->value->lambda.body);
                spread->has_loop |= last->let.recursive;
                place = &last->let.body;
            }
    if (++spread->visited >= MOST_VISITED_NODES)
        return;
    const Var *callee = last->kind == EXPR_CALL ? atom_var(last->call.function) : NULL;
    if (last->kind == EXPR_CASE)
        FOR_INDEX (i, last->match.alts)
            find_exits(spread, &last->match.alts.items[i].body);
    else if (callee == NULL || !callee->occurrence.join_point)
        note_exit(spread, place);
}

static void
build_at_exit(const Binding *binding, Expr **exit)
{
    g_auto(Cloner) cloner = cloner_new();
    Var *own = clone_binder(&cloner, binding->var);
    *exit = expr_let((*exit)->span, own, clone_expr(&cloner, binding->value),
                     clone_expr(&cloner, *exit));
}

static void
make_join_point(const Spread *spread)
{
    Binding *binding = spread->binding;
    Span span = binding->value->span;
    TyCon *unit = tuple_tycon(0);
    binding->var->type = type_function(unit->bare, binding->var->type);
    binding->value =
        expr_lambda(span, VEC_OF(Vars, var_new(symbol("u"), span, unit->bare)), binding->value);
    FOR_EACH (exit, spread->returning) {
        Expr *nothing = expr_con(span, unit->constructors.items[0], (Types){0}, (Exprs){0});
        *exit = expr_call(span, *exit, VEC_OF(Exprs, nothing));
    }
}

static bool
may_spread(const Binding *binding)
{
    const Var *var = binding->var;
    return var->occurrence.under_lambda && var->occurrence.as_argument &&
           var->inlining != INLINE_NEVER && var->type->kind != TYPE_FORALL &&
           (binding->value->kind == EXPR_CON ||
            (binding_is_thunk(binding) && !binding_selects(binding)));
}

/* Returns whether the let is no longer needed. */
static bool
spread_let(const Turn *turn, Expr *let)
{
    Binding *binding = let->let.bindings.items[0];
    Spread spread = {.binding = binding};
    find_exits(&spread, &let->let.body);
    bool pays = spread.has_loop && spread.mentions == binding->var->occurrence.count &&
                spread.exits > spread.storing.count && spread.storing.count > 0 &&
                spread.storing.count * expr_node_count(binding->value) <= MOST_COPIED_NODES;
    if (pays) {
        pass_report(turn->context, turn->top, turn->top->var->name.span,
                    "builds a value only on the ways out of an inner loop that store it");
        FOR_EACH (exit, spread.storing)
            build_at_exit(binding, exit);
        if (spread.returning.count > 0)
            make_join_point(&spread);
    }
    arena_clear(&spread.arena);
    return pays && spread.returning.count == 0;
}

/* Outer lets come first, since a copy adds to the mentions of what is bound further out. */
static void
spread_in(Expr **place, void *turn)
{
    while ((*place)->kind == EXPR_LET && !(*place)->let.recursive &&
           may_spread((*place)->let.bindings.items[0]) && spread_let(turn, *place))
        *place = (*place)->let.body;
    expr_visit_children(*place, spread_in, turn);
}

static bool
has_loop(const Turn *turn)
{
    return binding_has(turn->top, HAS_LOOP);
}

static void
spread_thunks(const Turn *turn)
{
    if (!turn->top->simplified)
        count_occurrences(turn->top);
    spread_in(&turn->top->value, (void *)turn);
}

const Pass pass_spread_thunks = {
    .name = "spread-thunks",
    .summary = "builds a thunk or a box only on the ways out of a loop that store it",
    .rewrites = true,
    .applies = target_is_compiled,
    .turns = {has_loop, spread_thunks},
};
