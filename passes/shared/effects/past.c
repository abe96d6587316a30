#include "passes/shared/effects/past.h"

enum {
    MOST_LETS = 16,    /* Between a thunk and its call. */
    DEEPEST_THUNK = 4, /* That evaluates a thunk, that evaluates... */
};

typedef struct Known {
    Evaluation evaluation;
    const Expr *call; /* Of a thunk: the call that it ends with, if that may tell something. */
} Known;

struct Past {
    Effects *effects;
    PastQuestion question;
    Arena arena;
    Map known;
    VEC(Known *) learnt; /* On the way here. */
};

Expr **
call_after(Expr *let)
{
    Expr **place = &let->let.body;
    for (guint i = 0; i < MOST_LETS && (*place)->kind == EXPR_LET; i++)
        place = &(*place)->let.body;
    if ((*place)->kind == EXPR_CASE)
        place = &(*place)->match.scrutinee;
    return (*place)->kind == EXPR_CALL && (*place)->call.function->kind == EXPR_VAR ? place : NULL;
}

VariableSet
argument_positions(const Expr *call, const Var *var)
{
    VariableSet positions = 0;
    for (guint i = 0; i < MIN(call->call.args.count, EFFECT_VARIABLES); i++)
        positions |= atom_var(call->call.args.items[i]) == var ? variable_bit(i) : 0;
    return positions;
}

static Known *
find_known(const Past *past, const Var *var)
{
    return var != NULL ? map_get(&past->known, map_address_key(var)) : NULL;
}

static Known *
known_of(Past *past, const Var *var)
{
    Known *known = find_known(past, var);
    if (known == NULL)
        map_put_in(&past->arena, &past->known, map_address_key(var),
                   known = ARENA_NEW(&past->arena, Known));
    return known;
}

Evaluation
past_evaluation(const Past *past, const Var *var)
{
    const Known *known = find_known(past, var);
    return known != NULL ? known->evaluation : (Evaluation){0};
}

static bool
is_wanted(const Past *past, const Var *var)
{
    return var != NULL && var->global == NULL && var->occurrence.count > 1 &&
           !type_is_unlifted(var->type) && var->type->kind != TYPE_FORALL &&
           past->question.is_wanted(var, past->question.data);
}

/* Spares the effects of most callees. */
static bool
may_tell(const Past *past, const Expr *call)
{
    FOR_EACH (arg, call->call.args) {
        const Known *known = find_known(past, atom_var(arg));
        if ((known != NULL && known->call != NULL) || is_wanted(past, atom_var(arg)))
            return true;
    }
    return false;
}

static const Expr *
under_lets(const Expr *expr)
{
    expr = expr_without_casts(expr);
    for (guint i = 0; i < MOST_LETS && expr->kind == EXPR_LET; i++)
        expr = expr_without_casts(expr->let.body);
    return expr;
}

static void learn_from_value(Past *past, const Expr *expr, bool is_implied, guint depth);

static void
learn_of_argument(Past *past, const Expr *arg, Evaluation evaluation, guint depth)
{
    const Var *var = atom_var(arg);
    if (is_wanted(past, var) && past_evaluation(past, var).by == NULL) {
        known_of(past, var)->evaluation = evaluation;
        VEC_PUSH_IN(&past->arena, past->learnt, known_of(past, var));
    }
    learn_from_value(past, arg, evaluation.is_implied, depth + 1);
}

/* What follows from the expression's having been evaluated. */
static void
learn_from_value(Past *past, const Expr *expr, bool is_implied, guint depth)
{
    expr = under_lets(expr);
    const Known *known = find_known(past, atom_var(expr));
    const Expr *call = known != NULL ? known->call : expr;
    if (depth > DEEPEST_THUNK || call == NULL || call->kind != EXPR_CALL || !may_tell(past, call))
        return;
    CallEffect found = effect_of_call(past->effects, call);
    for (guint i = 0; found.effect.count > 0 && i < found.arity; i++) {
        const Expr *arg = call->call.args.items[i];
        VariableSet positions = argument_positions(call, atom_var(arg));
        if (atom_var(arg) != NULL && effect_returns(found.effect) &&
            effect_needs_any(found.effect, positions))
            learn_of_argument(past, arg, (Evaluation){atom_var(call->call.function), is_implied},
                              depth);
    }
}

/* In `let y = x - 1 in (choose k x y, y)`, something else may get to `y` first. */
static void
learn_from_order(Past *past, Expr *let)
{
    const Var *var = let->let.bindings.items[0]->var;
    Expr **place = call_after(let);
    VariableSet positions = place != NULL ? argument_positions(*place, var) : 0;
    if (positions == 0 || (guint)__builtin_popcountll(positions) != var->occurrence.count ||
        !may_tell(past, *place))
        return;
    const Expr *call = *place;
    CallEffect found = effect_of_call(past->effects, call);
    if (found.effect.count == 0 || (positions & ~variables_below(found.arity)) != 0 ||
        (effect_mentions(found.effect) & positions) == 0)
        return;
    VariableSet earlier = ~positions;
    for (guint i = 0; i < found.arity; i++)
        if (positions & variable_bit(i))
            earlier &= effect_predecessors(found.effect, i);
    for (guint i = 0; i < found.arity; i++)
        if (earlier & variable_bit(i))
            learn_of_argument(past, call->call.args.items[i],
                              (Evaluation){atom_var(call->call.function), true}, 0);
}

static void
forget_since(Past *past, guint mark)
{
    while (past->learnt.count > mark)
        past->learnt.items[--past->learnt.count]->evaluation = (Evaluation){0};
}

static void
visit_place(Expr **place, void *data)
{
    Past *past = data;
    Expr *expr = *place;
    guint mark = past->learnt.count;
    Binding *thunk =
        expr->kind == EXPR_LET && !expr->let.recursive ? expr->let.bindings.items[0] : NULL;
    if (expr->kind == EXPR_CASE) {
        visit_place(&expr->match.scrutinee, past);
        learn_from_value(past, expr->match.scrutinee, false, 0);
        FOR_INDEX (i, expr->match.alts)
            visit_place(&expr->match.alts.items[i].body, past);
    } else if (thunk != NULL && binding_is_thunk(thunk) && thunk->givens.count == 0) {
        learn_from_order(past, expr);
        visit_place(&thunk->value, past);
        forget_since(past, mark);
        const Expr *call = under_lets(thunk->value);
        if (call->kind == EXPR_CALL && may_tell(past, call))
            known_of(past, thunk->var)->call = call;
        visit_place(&expr->let.body, past);
    } else {
        expr_visit_children(expr, visit_place, past);
    }
    forget_since(past, mark);
    past->question.visit(place, past, past->question.data);
}

void
visit_with_past(Effects *effects, Binding *top, PastQuestion question)
{
    Past past = {.effects = effects, .question = question};
    visit_place(&top->value, &past);
    arena_clear(&past.arena);
}
