/* Each occurrence is a variable of an effect (facts/effect.h), so the paths of occurrences are
 * found as those of parameters are. A thunk that is stored leaves only releases in the paths around
 * it. The relations keep what that forgets, since they are also read off the paths of each thunk
 * and lambda by itself:
 *
 *   Just (if c then x else x + x)     the paths are 1?.2?.3?, yet 1 excludes 2, and 2 precedes 3 */
#include "passes/analyse/order/occurrences.h"

enum {
    MOST_STEPS = 2000, /* Keeps the cost of one variable constant. */
};

/* A let-bound variable that leads to some occurrence. */
typedef struct Carrier {
    Effect value; /* Of evaluating it. */
    Effect call;  /* Of a function that does not recur. */
    guint arity;
    VariableSet within; /* The occurrences that cannot be reached but through it. */
} Carrier;

typedef struct Tracer {
    const Survey *survey;
    Arena *arena;
    const Var *lead, *other;
    guint expected;
    Order *order;
    Map carriers;
    VariableSet within; /* Of the code at hand, so far. */
    bool repeats;
    int steps_left;
} Tracer;

static Effect trace(Tracer *tracer, const Expr *expr);

static const Carrier *
find_carrier(Tracer *tracer, const Var *var)
{
    const Carrier *carrier = var != NULL ? map_get(&tracer->carriers, map_address_key(var)) : NULL;
    if (carrier != NULL && var->occurrence.count == 1)
        tracer->within |= carrier->within;
    return carrier;
}

static Effect
trace_atom(Tracer *tracer, const Expr *atom)
{
    const Var *var = atom_var(atom);
    if (var == NULL || (var != tracer->lead && var != tracer->other)) {
        const Carrier *carrier = find_carrier(tracer, var);
        return carrier != NULL ? carrier->value : effect_one();
    }
    Order *order = tracer->order;
    g_assert(order->count < tracer->expected);
    guint number = order->count++;
    order->leads |= var == tracer->lead ? variable_bit(number) : 0;
    order->predecessors[number] = 0;
    order->successors[number] = variables_below(tracer->expected) & ~variable_bit(number);
    tracer->within |= variable_bit(number);
    return effect_evaluate(tracer->arena, number);
}

static Effect
released(const Tracer *tracer, Effect effect)
{
    return effect_release(tracer->arena, effect_mentions(effect));
}

/* In `map (\c -> if c then x else x) cs`, the two exclude each other only within one call. */
static void
read_relations(const Tracer *tracer, Effect paths)
{
    Order *order = tracer->order;
    for (VariableSet left = tracer->within & effect_mentions(paths); left != 0; left &= left - 1) {
        guint number = (guint)__builtin_ctzll(left);
        order->predecessors[number] |= effect_predecessors(paths, number);
        if (effect_follows_any(paths, number, order->leads))
            order->preceded |= variable_bit(number);
        if (!tracer->repeats)
            order->successors[number] &= effect_successors(paths, number) | ~tracer->within;
    }
}

/* The code of a thunk or a lambda. */
static Carrier
trace_body(Tracer *tracer, const Expr *body, bool repeats)
{
    VariableSet outer = tracer->within;
    bool outer_repeats = tracer->repeats;
    tracer->within = 0;
    tracer->repeats |= repeats;
    Carrier carrier = {.value = trace(tracer, body)};
    carrier.within = tracer->within;
    read_relations(tracer, carrier.value);
    tracer->within |= outer;
    tracer->repeats = outer_repeats;
    return carrier;
}

/* Where all who read a cell take its head first, what the head demands precedes all of the tail. */
static Effect
trace_constructor(Tracer *tracer, const Expr *expr)
{
    const Guess *head_first = map_get(&tracer->survey->cells, map_address_key(expr));
    CellShape shape =
        head_first != NULL && !head_first->is_refuted ? cell_shape(expr->con.con) : (CellShape){0};
    VariableSet stored = 0, in_tail = 0;
    Effect head = effect_one();
    FOR_EACH (arg, expr->con.args) {
        VariableSet outer = tracer->within;
        tracer->within = 0;
        Effect field = trace_atom(tracer, arg);
        head = shape.is_cell && arg_at == shape.head ? field : head;
        in_tail = shape.is_cell && arg_at == shape.tail ? tracer->within : in_tail;
        tracer->within |= outer;
        stored |= effect_mentions(field);
    }
    Order *order = tracer->order;
    if (in_tail != 0 && effect_returns(head)) {
        order->preceded |= effect_needs_any(head, order->leads) ? in_tail : 0;
        for (; in_tail != 0; in_tail &= in_tail - 1)
            order->predecessors[__builtin_ctzll(in_tail)] |= effect_needs(head);
    }
    return effect_release(tracer->arena, stored);
}

static Effect
trace_call(Tracer *tracer, const Expr *call)
{
    Arena *arena = tracer->arena;
    Exprs args = call->call.args;
    const Carrier *local = find_carrier(tracer, atom_var(call->call.function));
    Effect function = trace(tracer, call->call.function);
    Effect *effects = ARENA_NEW_ARRAY(arena, Effect, args.count);
    VariableSet given = 0;
    FOR_EACH (arg, args) {
        effects[arg_at] = trace_atom(tracer, arg);
        given |= effect_mentions(effects[arg_at]);
    }
    if (local != NULL && local->arity > 0 && local->arity <= args.count)
        return effect_then(arena, effect_release(arena, given), local->call);
    CallEffect known = given != 0 ? effect_of_call(tracer->survey->effects, call) : (CallEffect){0};
    if (known.effect.count == 0)
        return effect_then(arena, function, effect_release(arena, given));
    Effect effect = effect_substitute(arena, known.effect, 0, effects, known.arity);
    for (guint i = known.arity; i < args.count; i++)
        effect = effect_then(arena, effect, released(tracer, effects[i]));
    return effect;
}

static void
carry(Tracer *tracer, const Var *var, Carrier carrier)
{
    if (effect_mentions(carrier.value) != 0)
        map_put_in(tracer->arena, &tracer->carriers, map_address_key(var),
                   ARENA_NEW_COPY(tracer->arena, Carrier, &carrier));
}

static void
trace_binding(Tracer *tracer, const Binding *binding)
{
    const Expr *lambda = binding_lambda(binding);
    Carrier carrier =
        lambda != NULL
            ? trace_body(tracer, lambda->lambda.body, !binding->var->occurrence.join_point)
            : trace_body(tracer, binding->value, binding->givens.count > 0);
    if (lambda != NULL) {
        carrier.call = carrier.value;
        carrier.arity = lambda->lambda.params.count;
    }
    if (lambda != NULL || binding->givens.count > 0)
        carrier.value = released(tracer, carrier.value);
    carry(tracer, binding->var, carrier);
}

/* Any member may reach what any of them does, in any order. */
static void
trace_group(Tracer *tracer, Bindings bindings)
{
    VariableSet reached = 0;
    FOR_EACH (binding, bindings)
        reached |= effect_mentions(trace_body(tracer, binding->value, true).value);
    FOR_EACH (binding, bindings)
        carry(tracer, binding->var, (Carrier){.value = effect_release(tracer->arena, reached)});
}

static Effect
trace_case(Tracer *tracer, const Expr *match)
{
    Effect scrutinee = trace(tracer, match->match.scrutinee), alts = effect_zero();
    FOR_EACH (alt, match->match.alts)
        alts = effect_either(tracer->arena, alts, trace(tracer, alt.body));
    return effect_then(tracer->arena, scrutinee, alts);
}

static Effect
trace(Tracer *tracer, const Expr *expr)
{
    bool is_done = tracer->order->count == tracer->expected && tracer->carriers.count == 0;
    if (is_done || --tracer->steps_left < 0)
        return effect_one();
    switch (expr->kind) {
    case EXPR_VAR:
    case EXPR_LITERAL:
        return trace_atom(tracer, expr);
    case EXPR_CON:
        return trace_constructor(tracer, expr);
    case EXPR_CALL:
        return trace_call(tracer, expr);
    case EXPR_LAMBDA:
        return released(tracer, trace_body(tracer, expr->lambda.body, true).value);
    case EXPR_LET:
        if (expr->let.recursive)
            trace_group(tracer, expr->let.bindings);
        else
            trace_binding(tracer, expr->let.bindings.items[0]);
        return trace(tracer, expr->let.body);
    case EXPR_CASE:
        return trace_case(tracer, expr);
    case EXPR_CAST:
        return trace(tracer, expr->cast.operand);
    }
    g_assert_not_reached();
}

/* Strong precedence is transitive, and implies the weak. */
static void
close_relations(Order *order)
{
    for (guint middle = 0; middle < order->count; middle++)
        for (guint i = 0; i < order->count; i++)
            if (order->predecessors[i] & variable_bit(middle))
                order->predecessors[i] |= order->predecessors[middle];
    for (guint i = 0; i < order->count; i++) {
        order->predecessors[i] &= ~variable_bit(i);
        order->successors[i] &= ~order->predecessors[i];
        if (order->predecessors[i] & (order->leads | order->preceded))
            order->preceded |= variable_bit(i);
    }
}

bool
trace_occurrences(const Survey *survey, Arena *arena, Expr *scope, const Var *lead,
                  const Var *other, guint count, Order *order)
{
    if (count > EFFECT_VARIABLES)
        return false;
    order->count = 0;
    order->leads = order->preceded = 0;
    Tracer tracer = {survey, arena, lead, other, count, order, .steps_left = MOST_STEPS};
    order->paths = trace_body(&tracer, scope, false).value;
    close_relations(order);
    return tracer.steps_left >= 0;
}
