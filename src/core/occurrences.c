#include "core/occurrences.h"

#include "core/walk.h"

/* Where a mention stands. */
typedef struct Place {
    guint lambda_depth, thunk_depth;
    guint tail_zone; /* Shared by the places that are in tail position to one another. */
} Place;

typedef struct Counter {
    bool prune;
    guint last_zone;
    guint nodes;
    GPtrArray *jumps; /* The callee of each tail call to a possible join point. */
} Counter;

static Expr *count(Counter *counter, Expr *expr, Place place);

static Place
off_the_tail(Counter *counter, Place place)
{
    place.tail_zone = ++counter->last_zone;
    return place;
}

static void
bind(Var *var, Place place)
{
    var->occurrence = (Occurrence){.lambda_depth = place.lambda_depth,
                                   .thunk_depth = place.thunk_depth,
                                   .tail_zone = place.tail_zone};
}

static void
mention(Counter *counter, Var *var, Place place, guint argument_count)
{
    if (var->global != NULL)
        return;
    Occurrence *occurrence = &var->occurrence;
    occurrence->count++;
    if (place.lambda_depth != occurrence->lambda_depth)
        occurrence->under_lambda = true;
    if (place.thunk_depth != occurrence->thunk_depth)
        occurrence->under_thunk = true;
    if (!occurrence->join_point)
        return;
    if (argument_count == occurrence->arity && place.tail_zone == occurrence->tail_zone)
        g_ptr_array_add(counter->jumps, var);
    else
        occurrence->join_point = false;
}

static void
count_arguments(Counter *counter, Exprs args, Place place)
{
    FOR_EACH (arg, args) {
        Var *var = atom_var(arg);
        if (var != NULL && var->global == NULL) {
            mention(counter, var, place, 0);
            var->occurrence.as_argument = true;
        }
    }
}

static void
count_lambda(Counter *counter, Expr *lambda, Place body)
{
    FOR_EACH (param, lambda->lambda.params)
        bind(param, body);
    lambda->lambda.body = count(counter, lambda->lambda.body, body);
}

static bool
all_join_points(Bindings bindings)
{
    FOR_EACH (binding, bindings)
        if (!binding->var->occurrence.join_point)
            return false;
    return true;
}

static void
count_values(Counter *counter, Bindings bindings, bool recursive, Place place)
{
    bool hopeful = all_join_points(bindings);
    guint earlier_jumps = counter->jumps->len;
    FOR_EACH (binding, bindings) {
        Place inside = place;
        if (hopeful) {
            inside.lambda_depth += recursive;
            count_lambda(counter, binding->value, inside);
        } else {
            inside.lambda_depth += binding->givens.count > 0;
            inside.thunk_depth++;
            binding->value = count(counter, binding->value, off_the_tail(counter, inside));
        }
    }
    if (hopeful && all_join_points(bindings))
        return;

    /* A loop that does more than jump is no tail position for the calls counted inside it. */
    FOR_EACH (binding, bindings)
        binding->var->occurrence.join_point = false;
    for (guint i = earlier_jumps; hopeful && i < counter->jumps->len; i++) {
        Occurrence *callee = &((Var *)counter->jumps->pdata[i])->occurrence;
        callee->join_point &= callee->lambda_depth > place.lambda_depth;
    }
    g_ptr_array_set_size(counter->jumps, (gint)earlier_jumps);
}

static Expr *
count_group(Counter *counter, Expr *let, Place place)
{
    FOR_EACH (binding, let->let.bindings) {
        Var *var = binding->var;
        bind(var, place);
        if (binding->value->kind == EXPR_LAMBDA &&
            binding->tyvars.count + binding->givens.count == 0 && var->inlining != INLINE_WRAPPER) {
            var->occurrence.join_point = true;
            var->occurrence.arity = binding->value->lambda.params.count;
        }
    }
    let->let.body = count(counter, let->let.body, place);

    bool live = false;
    FOR_EACH (binding, let->let.bindings)
        live |= binding->var->occurrence.count > 0;
    if (!live && counter->prune)
        return let->let.body;
    /* A function that nothing calls may have any result. */
    for (guint i = 0; !live && i < let->let.bindings.count; i++)
        let->let.bindings.items[i]->var->occurrence.join_point = false;
    const Occurrence *first = &let->let.bindings.items[0]->var->occurrence;
    guint in_body = first->count;
    count_values(counter, let->let.bindings, let->let.recursive, place);
    if (counter->prune && let->let.bindings.count == 1 && first->count == in_body)
        let->let.recursive = false;
    return let;
}

static void
count_alternatives(Counter *counter, Expr *expr, Place place)
{
    bind(expr->match.binder, place);
    FOR_INDEX (i, expr->match.alts) {
        Alt *alt = &expr->match.alts.items[i];
        FOR_EACH (field, alt->fields)
            bind(field, place);
        alt->body = count(counter, alt->body, place);
    }
}

/* let rec go = .. in case go x of I# n -> .. */
static bool
is_scrutinised_loop(const Expr *let)
{
    const Expr *match = let->let.body;
    if (!let->let.recursive || match->kind != EXPR_CASE ||
        match->match.scrutinee->kind != EXPR_CALL || match->match.alts.count == 0)
        return false;
    const DataCon *con = match->match.alts.items[0].con;
    return con != NULL &&
           atom_var(match->match.scrutinee->call.function) == let->let.bindings.items[0]->var;
}

/* Inside the scrutinee the loop can be a join point, and then build no result. */
static Expr *
count_scrutinised_loop(Counter *counter, Expr *let, Place place)
{
    Expr *match = let->let.body;
    Var *loop = let->let.bindings.items[0]->var;
    bind(loop, place);
    count_alternatives(counter, match, place);
    if (loop->occurrence.count > 0) {
        match->match.scrutinee =
            count(counter, match->match.scrutinee, off_the_tail(counter, place));
        count_values(counter, let->let.bindings, true, place);
        return let;
    }
    let->let.body = match->match.scrutinee;
    match->match.scrutinee = count_group(counter, let, off_the_tail(counter, place));
    return match;
}

static Expr *
count_let(Counter *counter, Expr *let, Place place)
{
    if (counter->prune && let->let.bindings.count == 1 && is_scrutinised_loop(let))
        return count_scrutinised_loop(counter, let, place);
    if (!counter->prune || let->let.bindings.count == 1)
        return count_group(counter, let, place);
    BindingGroups groups = binding_groups(let->let.bindings);
    if (groups.count == 1)
        return count_group(counter, let, place);
    Expr *nested = let->let.body;
    FOR_EACH_REVERSED (group, groups)
        nested = expr_let_group(let->span, group.bindings, group.recursive, nested);
    return count(counter, nested, place);
}

static Expr *
count(Counter *counter, Expr *expr, Place place)
{
    counter->nodes++;
    switch (expr->kind) {
    case EXPR_VAR:
        mention(counter, expr->ref.var, place, 0);
        /* Like an argument, a polymorphic value in a newtype has to stay a variable. */
        if (expr->ref.var->type->kind == TYPE_FORALL && expr->ref.var->global == NULL &&
            expr->ref.types.count == 0)
            expr->ref.var->occurrence.as_argument = true;
        break;
    case EXPR_LITERAL:
        break;
    case EXPR_CON:
        count_arguments(counter, expr->con.args, place);
        break;
    case EXPR_CALL:
        if (expr->call.function->kind == EXPR_VAR)
            mention(counter, expr->call.function->ref.var, place, expr->call.args.count);
        else
            expr->call.function = count(counter, expr->call.function, off_the_tail(counter, place));
        count_arguments(counter, expr->call.args, place);
        break;
    case EXPR_LAMBDA:
        place.lambda_depth++;
        count_lambda(counter, expr, off_the_tail(counter, place));
        break;
    case EXPR_LET:
        return count_let(counter, expr, place);
    case EXPR_CASE:
        expr->match.scrutinee = count(counter, expr->match.scrutinee, off_the_tail(counter, place));
        count_alternatives(counter, expr, place);
        break;
    case EXPR_CAST:
        expr->cast.operand = count(counter, expr->cast.operand, off_the_tail(counter, place));
        break;
    }
    return expr;
}

static Expr *
count_root(Expr *expr, bool prune, guint *nodes)
{
    g_autoptr(GPtrArray) jumps = g_ptr_array_new();
    Counter counter = {.prune = prune, .jumps = jumps};
    expr = count(&counter, expr, (Place){0});
    *nodes = counter.nodes;
    return expr;
}

void
count_occurrences(Binding *top)
{
    count_root(top->value, false, &(guint){0});
}

Expr *
prune_and_count(Expr *expr)
{
    return count_root(expr, true, &(guint){0});
}

Expr *
prune_and_measure(Expr *expr, guint *nodes)
{
    return count_root(expr, true, nodes);
}
