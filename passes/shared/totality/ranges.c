/* Indices that are sure to lie within a list that is written out, or an array whose bounds are:
 *
 *   ["red", "green", "blue"] !! (seed `mod` 3)        names !! (n `mod` length names)
 *   listArray (0, 3) [1, 3, 7, 9] ! (seed `mod` 4)
 *
 * The index may come from a function, as in `draw 3`. */
#include "core/query.h"
#include "passes/shared/library.h"
#include "passes/shared/totality/inquiry.h"

enum {
    MOST_STEPS = 64,
    LONGEST_LIST = 64, /* Walking a longer one is not cheap. */
};

/* The arguments of the call that is being looked into. */
typedef struct Frame {
    Vars params;
    Exprs args;
    const struct Frame *caller;
    const Expr *lets; /* Or else a let that was entered on the way. */
} Frame;

typedef struct Reading {
    Inquiry *inquiry;
    int steps;
} Reading;

typedef struct Term {
    const Expr *expr;
    const Frame *frame;
} Term;

static const Frame *
frame_new(Reading *reading, Frame frame)
{
    return ARENA_NEW_COPY(&reading->inquiry->graph.arena, Frame, &frame);
}

/* With no expression, if it is not known. */
static Term
meaning_of(const Reading *reading, const Var *var, const Frame *frame)
{
    for (; frame != NULL; frame = frame->caller) {
        if (frame->lets != NULL && frame->lets->let.bindings.items[0]->var == var)
            return (Term){frame->lets->let.bindings.items[0]->value, frame};
        FOR_EACH (param, frame->params)
            if (param == var)
                return (Term){frame->args.items[param_at], frame->caller};
    }
    const Local *local = local_of(reading->inquiry, var);
    if (local != NULL)
        return (Term){local->definition, NULL};
    const Binding *top = var->global != NULL ? var->global->binding : NULL;
    return (Term){top != NULL && !name_is_imported(&var->name) ? top->value : NULL, NULL};
}

/* Through variables, lets, and calls of the user's functions. */
static Term
unfolded(Reading *reading, Term term)
{
    while (reading->steps-- > 0) {
        const Expr *expr = term.expr;
        Term next = {0};
        if (expr->kind == EXPR_LET && !expr->let.recursive) {
            next = (Term){expr->let.body,
                          frame_new(reading, (Frame){.caller = term.frame, .lets = expr})};
        } else if (expr->kind == EXPR_VAR) {
            next = meaning_of(reading, expr->ref.var, term.frame);
        } else if (expr->kind == EXPR_CALL && expr->call.function->kind == EXPR_VAR) {
            /* A function from a frame could mention the variables of another. */
            const Expr *lambda = meaning_of(reading, expr->call.function->ref.var, NULL).expr;
            if (lambda != NULL && lambda->kind == EXPR_LAMBDA &&
                lambda->lambda.params.count == expr->call.args.count)
                next = (Term){lambda->lambda.body,
                              frame_new(reading, (Frame){lambda->lambda.params, expr->call.args,
                                                         .caller = term.frame})};
        }
        if (next.expr == NULL)
            break;
        term = next;
    }
    return term;
}

/* Or 0, if it is not known. */
static guint
length_of(Reading *reading, Term list)
{
    for (guint count = 0; count <= LONGEST_LIST; count++) {
        reading->steps = MOST_STEPS;
        list = unfolded(reading, list);
        if (list.expr->kind == EXPR_LITERAL && list.expr->literal->kind == LITERAL_STRING)
            return count + list.expr->literal->chars.count;
        if (list.expr->kind != EXPR_CON)
            break;
        if (list.expr->con.args.count == 0)
            return count;
        list.expr = list.expr->con.args.items[1];
    }
    return 0;
}

static Term
argument_of(Reading *reading, Term call, guint index)
{
    reading->steps = MOST_STEPS;
    return unfolded(reading, (Term){call.expr->call.args.items[index], call.frame});
}

guint
known_length(Inquiry *inquiry, const Expr *call)
{
    if (!is_call_of(call, "length", 1) ||
        !type_has_con(expr_type(call->call.args.items[0]), universe->list))
        return 0;
    guint length = length_of(&(Reading){inquiry, 0}, (Term){call->call.args.items[0], NULL});
    return length <= LONGEST_LIST ? length : 0;
}

typedef struct Range {
    gint64 low, high; /* Empty if nothing is known. */
} Range;

static const Range unknown_range = {1, 0};

static bool
is_int(Term term)
{
    return term.expr->kind == EXPR_LITERAL && type_is_known(term.expr->literal->type, "Int");
}

/* The index is an Int, so its `mod` is the library's, and is never negative. */
static Range
range_of(Reading *reading, Term index)
{
    if (is_int(index))
        return (Range){index.expr->literal->integer, index.expr->literal->integer};
    bool masks = is_call_of(index.expr, ".&.", 2);
    if (!masks && !is_call_of(index.expr, "mod", 2))
        return unknown_range;
    Term modulus = argument_of(reading, index, 1);
    gint64 most = 0;
    if (is_int(modulus))
        most = MAX(modulus.expr->literal->integer, 0);
    else if (is_call_of(modulus.expr, "length", 1) &&
             type_has_con(expr_type(modulus.expr->call.args.items[0]), universe->list))
        most = length_of(reading, (Term){modulus.expr->call.args.items[0], modulus.frame});
    return most > 0 ? (Range){0, masks ? most : most - 1} : unknown_range;
}

static Range
bounds_of(Reading *reading, Term array)
{
    bool accumulates = is_call_of(array.expr, "accumArray", 4);
    if (!accumulates && !is_call_of(array.expr, "listArray", 2))
        return unknown_range;
    Term pair = argument_of(reading, array, accumulates ? 2 : 0), ends[2];
    if (pair.expr->kind != EXPR_CON)
        return unknown_range;
    for (guint i = 0; i < 2; i++) {
        reading->steps = MOST_STEPS;
        ends[i] = unfolded(reading, (Term){pair.expr->con.args.items[i], pair.frame});
        if (!is_int(ends[i]) || ends[i].expr->literal->integer < -G_MAXINT ||
            ends[i].expr->literal->integer > G_MAXINT)
            return unknown_range;
    }
    return (Range){ends[0].expr->literal->integer, ends[1].expr->literal->integer};
}

static bool
is_within(Range inner, Range outer)
{
    return inner.low <= inner.high && outer.low <= inner.low && inner.high <= outer.high;
}

bool
index_is_in_range(Inquiry *inquiry, const Expr *call)
{
    if (!is_call_of(call, "!!", 2))
        return false;
    Reading reading = {inquiry, 0};
    gint64 length = length_of(&reading, (Term){call->call.args.items[0], NULL});
    return length <= LONGEST_LIST &&
           is_within(range_of(&reading, argument_of(&reading, (Term){call, NULL}, 1)),
                     (Range){0, length - 1});
}

bool
cell_is_in_range(Inquiry *inquiry, const Expr *call)
{
    Reading reading = {inquiry, 0};
    Term whole = {call, NULL};
    if (!is_call_of(call, "!", 2))
        return false;
    Range bounds = bounds_of(&reading, argument_of(&reading, whole, 0));
    return bounds.low <= bounds.high &&
           is_within(range_of(&reading, argument_of(&reading, whole, 1)), bounds);
}

bool
is_short_full_array(Inquiry *inquiry, const Expr *call)
{
    Reading reading = {inquiry, 0};
    if (!is_call_of(call, "listArray", 2))
        return false;
    Range bounds = bounds_of(&reading, (Term){call, NULL});
    gint64 length = length_of(&reading, (Term){call->call.args.items[1], NULL});
    return length <= LONGEST_LIST && bounds.low <= bounds.high && bounds.high - bounds.low < length;
}
