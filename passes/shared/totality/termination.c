/* Shows that a function which calls itself ends, or at least yields each constructor in time.
 *
 * It ends if some parameters never grow, and one of them shrinks at each call: to a field of a
 * finite structure, or by one step towards a bound. It is productive if the other calls only fill
 * lazy fields of its result, which is then endless. */
#include "core/query.h"
#include "passes/shared/library.h"
#include "passes/shared/totality/inquiry.h"

enum {
    MOST_PARAMETERS = 64,
    DEEPEST_FIELD = 32,
};

typedef guint64 ParameterSet;

typedef struct Call {
    Place place;
    Locals args;
    ParameterSet same, inside, counted;
} Call;

struct Recursion {
    Locals params;
    Slot result;
    guint serial; /* Of the first local inside it. */
    VEC(Call) calls;
    ParameterSet bounds; /* Those that others count towards. */
};

Recursion *
recursion_begin(Inquiry *inquiry, Locals params, Slot result)
{
    return ARENA_NEW_WITH(&inquiry->graph.arena, Recursion, params, result,
                          .serial = params.items[0]->serial);
}

/* The name of a binary operation on whole numbers, or "". */
static const char *
operator_of(Inquiry *inquiry, const Expr *expr)
{
    if (expr == NULL || expr->kind != EXPR_CALL || expr->call.args.count != 2 ||
        operation_at(inquiry, expr->call.function) == NULL)
        return "";
    const Type *type = expr_type(expr->call.args.items[0]);
    return type_is_known(type, "Int") || type_is_known(type, "Integer")
               ? var_as_named(expr->call.function->ref.var)->name.text->text
               : "";
}

static void
note_order(Inquiry *inquiry, const Expr *smaller, const Expr *larger)
{
    Local *low = local_of(inquiry, atom_var(smaller)), *high = local_of(inquiry, atom_var(larger));
    if (low != NULL)
        note_bounds(inquiry, low, (Bounds){low->bounds.lower, larger});
    if (high != NULL)
        note_bounds(inquiry, high, (Bounds){smaller, high->bounds.upper});
}

void
note_comparison(Inquiry *inquiry, const Expr *test, const Alt *alt)
{
    if (alt->con == NULL || alt->con->owner != known_type("Bool")->con)
        return;
    const char *name = operator_of(inquiry, test);
    if (name[0] != '<' && name[0] != '>')
        return;
    bool rises = (name[0] == '<') == (alt->con->tag == 1);
    const Expr *smaller = test->call.args.items[!rises], *larger = test->call.args.items[rises];
    note_order(inquiry, smaller, larger);
    bool is_strictly = (name[1] == '\0') == (alt->con->tag == 1);
    Local *number = local_of(inquiry, atom_var(larger));
    if (number != NULL && number->uses == NULL && smaller->kind == EXPR_LITERAL &&
        smaller->literal->kind == LITERAL_INT && smaller->literal->integer >= (is_strictly ? 0 : 1))
        note_positive(inquiry, number);
}

static bool
is_one(const Expr *expr)
{
    return expr->kind == EXPR_LITERAL &&
           (expr->literal->kind == LITERAL_INTEGER ? symbol_is(expr->literal->text, "1")
                                                   : expr->literal->integer == 1);
}

/* Equality is no bound: from -1, `count (n - 1)` never meets the clause for 0. */
static bool
counts_to_bound(Inquiry *inquiry, Recursion *recursion, const Local *arg, const Local *param)
{
    const char *name = operator_of(inquiry, arg->definition);
    if ((strcmp(name, "+") != 0 && strcmp(name, "-") != 0) ||
        local_of(inquiry, atom_var(arg->definition->call.args.items[0])) != param ||
        !is_one(arg->definition->call.args.items[1]))
        return false;
    const Expr *bound = name[0] == '+' ? param->bounds.upper : param->bounds.lower;
    if (bound == NULL)
        return false;
    /* One direction for all calls, or they could take turns. */
    FOR_EACH (call, recursion->calls)
        FOR_EACH (other, recursion->params)
            if (other == param && (call.counted >> other_at & 1) &&
                strcmp(operator_of(inquiry, call.args.items[other_at]->definition), name) != 0)
                return false;
    const Local *local = local_of(inquiry, atom_var(bound));
    FOR_EACH (other, recursion->params) {
        if (other == local && other_at < MOST_PARAMETERS) {
            recursion->bounds |= (ParameterSet)1 << other_at;
            return true;
        }
    }
    return local == NULL || local->serial < recursion->serial;
}

static bool
is_inside(const Local *part, const Local *whole)
{
    for (guint i = 0; part != NULL && i < DEEPEST_FIELD; part = part->whole, i++)
        if (part->whole == whole)
            return true;
    return false;
}

guint
recursion_note_call(Inquiry *inquiry, Recursion *recursion, Exprs args, Place place)
{
    if (args.count < recursion->params.count)
        return 0;
    if (place.of != recursion || args.count > recursion->params.count)
        place.standing = ELSEWHERE;
    Arena *arena = &inquiry->graph.arena;
    Call call = {place, .args = VEC_SIZED_IN(arena, Locals, recursion->params.count)};
    FOR_EACH (param, recursion->params) {
        Local *arg = call.args.items[param_at] = local_of(inquiry, atom_var(args.items[param_at]));
        ParameterSet bit =
            arg != NULL && param_at < MOST_PARAMETERS ? (ParameterSet)1 << param_at : 0;
        if (arg == param)
            call.same |= bit;
        else if (is_inside(arg, param))
            call.inside |= bit;
        else if (bit != 0 && counts_to_bound(inquiry, recursion, arg, param))
            call.counted |= bit;
    }
    VEC_PUSH_IN(arena, recursion->calls, call);
    return recursion->params.count;
}

guint
recursion_calls(const Recursion *recursion)
{
    return recursion != NULL ? recursion->calls.count : 0;
}

/* The call ends if what it descends into is finite. */
static void
descend(Graph *graph, const Recursion *recursion, const Call *call, guint index)
{
    for (const Local *part = call->args.items[index];; part = part->whole) {
        Condition condition = {part->slot.web, .mark = ENDLESS, .heir = recursion->result.web};
        graph_add_condition(graph, condition);
        if (call->place.standing != IN_FIELD)
            graph_add_condition(graph,
                                (Condition){part->slot.web, .mark = ENDLESS,
                                            .node = call->place.running, .cost = COST_UNKNOWN});
        if (part == recursion->params.items[index])
            return;
    }
}

/* The parameters that no call makes larger, or none if some call makes none of them smaller. */
static ParameterSet
measure_of(const Recursion *recursion, bool with_fields)
{
    ParameterSet measure = ~(ParameterSet)0, same = measure, counted = 0;
    FOR_EACH (call, recursion->calls) {
        if (!with_fields && call.place.standing == IN_FIELD)
            continue;
        measure &= call.same | call.inside | call.counted;
        same &= call.same;
        counted |= call.counted;
    }
    if ((recursion->bounds & ~same) != 0)
        measure &= ~counted;
    FOR_EACH (call, recursion->calls)
        if ((with_fields || call.place.standing != IN_FIELD) &&
            (measure & (call.inside | call.counted)) == 0)
            return 0;
    return measure;
}

/* A call that looks into its own result could force a field that starts it afresh:
 * `f (_ : xs) = tail (f xs); f [] = 1 : f [0]`. */
static bool
only_returns_calls(const Recursion *recursion)
{
    FOR_EACH (call, recursion->calls)
        if (call.place.standing == ELSEWHERE)
            return false;
    return true;
}

/* GHC's enumerations stop at their bound, which they test for by equality. */
static bool
is_range(const Inquiry *inquiry)
{
    for (const Visit *visit = inquiry->visit;
         visit != NULL && name_is_imported(&visit->binding->var->name); visit = visit->caller) {
        const Var *var = visit->binding->var;
        if (var_is_known(var_as_named(var), "enumFromTo") && var->global->instance != NULL)
            return type_is_known(var->global->instance->head->args.items[0], "Int") &&
                   (visit->caller == NULL ||
                    !var_is_known(var_as_named(visit->caller->binding->var), "enumFrom"));
    }
    return false;
}

void
recursion_end(Inquiry *inquiry, Recursion *recursion)
{
    Graph *graph = &inquiry->graph;
    if (recursion->calls.count == 0)
        return;
    ParameterSet measure = measure_of(recursion, true);
    bool produces = measure == 0 && only_returns_calls(recursion);
    if (produces)
        measure = measure_of(recursion, false);
    if (produces && !is_range(inquiry))
        web_mark(graph, recursion->result.web, ENDLESS);
    FOR_EACH (call, recursion->calls) {
        node_link(graph, call.place.running, measure != 0 ? LINK_NEEDS : LINK_CALLS,
                  recursion->result.cost);
        node_raise(graph, call.place.running, graph->is_searching ? COST_SEARCH : COST_TOTAL);
        if (call.place.standing != IN_FIELD)
            node_flag(graph, call.place.running, NODE_RECURS);
        if (measure != 0 && (measure & call.counted) == 0 &&
            !(produces && call.place.standing == IN_FIELD))
            descend(graph, recursion, &call, (guint)__builtin_ctzll(measure & call.inside));
    }
}
