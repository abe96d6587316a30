/* The question is asked of a part of a value: given that the data around it has been evaluated, can
 * evaluating the part go wrong? A question that comes round again through a parameter is about an
 * earlier call, and so holds by induction. Values that are defined by themselves never pass.
 *
 * Cannot fail is not cheap: an Integer that is squared at each turn soon fills the memory, although
 * the lazy program never computed it. So one that feeds on itself may only be added to. */
#include "advice/totality.h"

#include "advice/reasons.h"
#include "core/query.h"

/* The steps from a value to a part, the first in the lowest bits; 0 for the value itself. */
typedef guint Path;

enum {
    STEP_BITS = 6,
    ELEMENT = (1 << STEP_BITS) - 1, /* Any element of a list. Field i is step i + 1. */
    DEEPEST_PATH = 1 << (4 * STEP_BITS),
    LOST = G_MAXINT, /* A path that is too long to follow. */
    MOST_STEPS = 20000,
    NONE = G_MAXINT,
    LONGEST_EXPONENT = 4, /* In digits. */
};

typedef struct Question {
    guint depth;  /* Among those that are open; 0 once it is answered. */
    guint circle; /* As in Inquiry. */
} Question;

typedef struct Inquiry {
    const Uses *uses;
    GHashTable *asked;
    GHashTable *inner; /* The variables that are bound inside what would be evaluated early. */
    bool in_call;      /* That includes a call, at which any variable may be such a one. */
    guint steps;
    guint depth;
    guint circle;    /* The outermost open question that the value at hand led back to, or NONE. */
    bool is_reduced; /* The value at hand goes into a remainder. */
} Inquiry;

static bool is_total(Inquiry *inquiry, const Expr *expr, Path path);

static Path
through(guint step, Path rest)
{
    return rest >= DEEPEST_PATH ? LOST : rest << STEP_BITS | step;
}

static Path
through_field(guint field, Path rest)
{
    return field + 1 >= ELEMENT ? LOST : through(field + 1, rest);
}

/* Returns NULL if it has been asked before. */
static Question *
ask(Inquiry *inquiry, const Var *var, Path path)
{
    guint64 key =
        map_pair_key(var->name.id, path << 2 | inquiry->is_reduced << 1 | inquiry->in_call);
    Question *question = g_hash_table_lookup(inquiry->asked, &key);
    if (question != NULL) {
        inquiry->circle =
            MIN(inquiry->circle, question->depth > 0 ? question->depth : question->circle);
        return NULL;
    }
    question = g_memdup2(&(Question){++inquiry->depth, inquiry->circle}, sizeof(Question));
    g_hash_table_insert(inquiry->asked, g_memdup2(&key, sizeof key), question);
    inquiry->circle = NONE;
    return question;
}

static bool
answer(Inquiry *inquiry, Question *question, bool total)
{
    guint outer = question->circle;
    *question = (Question){0, inquiry->circle < inquiry->depth ? inquiry->circle : NONE};
    inquiry->circle = MIN(outer, question->circle);
    inquiry->depth--;
    return total;
}

/* A partial application gets the rest of its arguments where its name is called. */
static bool
argument_is_total(Inquiry *inquiry, const Expr *call, guint index, Path path)
{
    guint given = call->call.args.count;
    if (index < given)
        return is_total(inquiry, call->call.args.items[index], path);
    const Home *home = receiver_of_call(inquiry->uses, call).home;
    if (home == NULL || is_open(home) || ++inquiry->steps > MOST_STEPS)
        return false;
    index += (home->function != NULL ? home->function->params.count : 0) - given;
    FOR_EACH (occasion, home->occasions)
        if (!is_call_with(occasion, 1) || !argument_is_total(inquiry, occasion.parent, index, path))
            return false;
    return true;
}

/* Whether it gives a value for any evaluated arguments. */
static bool
is_total_operation(const Expr *mention)
{
    return is_one_of(library_callee(mention),
                     "+ - * / negate abs signum fromInteger fromRational toInteger fromIntegral "
                     "subtract min max == /= < <= > >= compare even odd not && || ord sqrt exp log "
                     "sin cos ** recip .&. .|. xor complement popCount") &&
           is_about_numbers(mention);
}

static bool
is_positive_literal(const Inquiry *inquiry, const Expr *expr, guint most_digits)
{
    const Home *home = home_of(inquiry->uses->binder_index, atom_var(expr));
    if (home != NULL && home->kind == HOME_BINDING)
        expr = home->binding->value;
    if (expr->kind == EXPR_CALL && strcmp(library_callee(expr), "fromInteger") == 0 &&
        is_one_of(type_show(expr_type(expr)), "Int Integer"))
        expr = expr->call.args.items[0];
    if (expr->kind != EXPR_LITERAL)
        return false;
    const Literal *literal = expr->literal;
    if (literal->kind == LITERAL_INTEGER)
        return literal->text->length <= most_digits && strchr("-0", literal->text->text[0]) == NULL;
    return literal->kind == LITERAL_INT && literal->integer > 0 &&
           g_snprintf(NULL, 0, "%ld", literal->integer) <= (int)most_digits;
}

static bool
is_total_arithmetic(Inquiry *inquiry, const Expr *call)
{
    const Expr *head = call->call.function;
    const char *name = library_callee(call);
    bool is_unbounded = type_is_known(expr_type(call->call.args.items[0]), "Integer");
    bool multiplies = is_unbounded && is_one_of(name, "* ^ shiftL");
    bool by_constant =
        is_one_of(name, "div mod quot rem ^ shiftL shiftR") && is_about_numbers(head) &&
        call->call.args.count == 2 &&
        is_positive_literal(inquiry, call->call.args.items[1], multiplies ? LONGEST_EXPONENT : 18);
    if (!by_constant && !is_total_operation(head))
        return false;
    bool was_reduced = inquiry->is_reduced, total = true;
    guint circle = inquiry->circle, circular = 0;
    inquiry->is_reduced |= is_unbounded && is_one_of(name, "mod rem");
    for (guint i = 0; total && i < call->call.args.count; i++) {
        inquiry->circle = NONE;
        total = is_total(inquiry, call->call.args.items[i], 0);
        circular += inquiry->circle != NONE;
        circle = inquiry->is_reduced && !was_reduced ? circle : MIN(circle, inquiry->circle);
    }
    bool grows = is_unbounded && !inquiry->is_reduced &&
                 (multiplies ? circular > 0 : circular > 1 && is_one_of(name, "+ - subtract"));
    inquiry->is_reduced = was_reduced;
    inquiry->circle = circle;
    return total && !grows;
}

/* About what a known function returns when it gets `count` arguments. */
static bool
result_is_total(Inquiry *inquiry, const Expr *callee, guint count, Path path)
{
    const BinderIndex *binder_index = inquiry->uses->binder_index;
    const Function *function = function_named(binder_index, atom_var(callee));
    if (function == NULL || function->params.count != count ||
        (path == 0 && is_recursive(inquiry->uses, home_of(binder_index, function->var))))
        return false;
    bool was_in_call = inquiry->in_call;
    inquiry->in_call |= path == 0;
    Question *question = ask(inquiry, function->var, path);
    bool total =
        question == NULL || answer(inquiry, question, is_total(inquiry, function->body, path));
    inquiry->in_call = was_in_call;
    return total;
}

/* About the elements of the list that a library function returns. */
static bool
elements_are_total(Inquiry *inquiry, const Expr *call, Path path)
{
    const char *name = list_callee(call);
    Exprs args = call->call.args;
    Path rest = path >> STEP_BITS;
    if (is_one_of(name, "enumFrom enumFromTo enumFromThen enumFromThenTo"))
        return is_about_numbers(call->call.function) && is_total(inquiry, args.items[0], 0) &&
               (strstr(name, "Then") == NULL || is_total(inquiry, args.items[1], 0));
    if (is_one_of(name, "filter take drop takeWhile dropWhile reverse tail init cycle sort"))
        return is_total(inquiry, VEC_LAST(args), path);
    if (is_one_of(name, "replicate repeat"))
        return is_total(inquiry, VEC_LAST(args), rest);
    if (is_one_of(name, "++"))
        return is_total(inquiry, args.items[0], path) && is_total(inquiry, args.items[1], path);
    if (is_one_of(name, "zip"))
        return rest == 0 || is_total(inquiry, args.items[(rest & ELEMENT) - 1],
                                     through(ELEMENT, rest >> STEP_BITS));
    if (is_one_of(name, "comprehend"))
        return result_is_total(inquiry, args.items[1], 1, path);
    if (!is_one_of(name, "map"))
        return false;
    const Home *home = home_of(inquiry->uses->binder_index, atom_var(args.items[0]));
    const Expr *step =
        home != NULL && home->kind == HOME_BINDING ? home->binding->value : args.items[0];
    if (step->kind == EXPR_VAR ? is_total_operation(step)
                               : step->kind == EXPR_CALL && is_total_arithmetic(inquiry, step))
        return is_total(inquiry, args.items[1], ELEMENT);
    return result_is_total(inquiry, args.items[0], 1, rest);
}

static bool
call_is_total(Inquiry *inquiry, const Expr *call, Path path)
{
    Exprs args = call->call.args;
    if (selector_index(call) >= 0)
        return (path != 0 || is_total(inquiry, args.items[0], 0)) &&
               is_total(inquiry, args.items[0], through_field(selector_index(call), path));
    if (*library_callee(call) == '\0')
        return result_is_total(inquiry, call->call.function, args.count, path);
    if (path == 0)
        return is_total_arithmetic(inquiry, call);
    return (path & ELEMENT) == ELEMENT && elements_are_total(inquiry, call, path);
}

/* About what an action of IO or ST returns. */
static bool
yield_is_total(Inquiry *inquiry, const Expr *action, Path path)
{
    while (action->kind == EXPR_LET)
        action = action->let.body;
    if (++inquiry->steps > MOST_STEPS)
        return false;
    if (action->kind == EXPR_CASE) {
        FOR_EACH (alt, action->match.alts)
            if (!yield_is_total(inquiry, alt.body, path))
                return false;
        return true;
    }
    if (action->kind != EXPR_CALL)
        return false;
    if (is_one_of(library_callee(action), "return pure")) {
        const Type *type = expr_type(action);
        return (type_has_con(type, known_tycon("IO")) || type_has_con(type, known_tycon("ST"))) &&
               is_total(inquiry, action->call.args.items[0], path);
    }
    const Home *rest = home_of(inquiry->uses->binder_index, atom_var(VEC_LAST(action->call.args)));
    return is_effect_sequencer(atom_var(action->call.function)) && action->call.args.count == 2 &&
           rest != NULL && rest->kind == HOME_BINDING && !is_recursive(inquiry->uses, rest) &&
           yield_is_total(
               inquiry, rest->function != NULL ? rest->function->body : rest->binding->value, path);
}

/* About what a library function passes to the function that it is given at `occasion`. */
static bool
supply_is_total(Inquiry *inquiry, const Home *param, Occasion occasion, Path path)
{
    const Expr *call = occasion.parent;
    if (call == NULL || call->kind != EXPR_CALL)
        return false;
    const char *name = list_callee(call);
    bool is_first = call->call.args.items[0] == occasion.mention;
    Path element = through(ELEMENT, path);
    if (is_one_of(name, "map mapM_ mapM concatMap filter") && is_first && param->index == 0)
        return argument_is_total(inquiry, call, 1, element);
    if (is_one_of(name, "comprehend forM_ forM") && !is_first && param->index == 0)
        return argument_is_total(inquiry, call, 0, element);
    if (!is_one_of(name, "foldl foldl' foldM foldM_ foldlM") || !is_first ||
        param->function->params.count != 2)
        return false;
    if (param->index == 1)
        return argument_is_total(inquiry, call, 2, element);
    return argument_is_total(inquiry, call, 1, path) &&
           (strchr(name, 'M') != NULL ? yield_is_total(inquiry, param->function->body, path)
                                      : result_is_total(inquiry, occasion.mention, 2, path));
}

static bool
arguments_are_total(Inquiry *inquiry, const Home *param, Path path)
{
    const Home *owner = home_of(inquiry->uses->binder_index, param->function->var);
    if (owner == NULL || is_open(owner))
        return false;
    FOR_EACH (occasion, owner->occasions)
        if (is_call_with(occasion, 1)
                ? !argument_is_total(inquiry, occasion.parent, param->index, path)
                : !supply_is_total(inquiry, param, occasion, path))
            return false;
    return true;
}

static bool
field_is_total(Inquiry *inquiry, const Home *field, Path path)
{
    const Expr *scrutinee = field->node->match.scrutinee;
    const DataCon *con = field->alt->con;
    if (con != universe->cons)
        return (path == 0 && con->fields.items[field->index].strict) ||
               is_total(inquiry, scrutinee, through_field(field->index, path));
    if (field->index == 0)
        return is_total(inquiry, scrutinee, through(ELEMENT, path));
    return path != 0 && is_total(inquiry, scrutinee, path);
}

/* If a strict variable fails, so does its scope. So where the program has entered that scope
 * anyway, evaluating the variable early changes nothing. */
static bool
is_needed_anyway(const Inquiry *inquiry, const Var *var)
{
    return var->facts.proved[CLAIM_STRICT] != UNPROVED && !inquiry->in_call &&
           !g_hash_table_contains(inquiry->inner, var);
}

static bool
source_is_total(Inquiry *inquiry, const Home *home, Path path)
{
    switch (home->kind) {
    case HOME_BINDING:
        return !is_recursive(inquiry->uses, home) && is_total(inquiry, home->binding->value, path);
    case HOME_PARAMETER:
        return arguments_are_total(inquiry, home, path);
    case HOME_FIELD:
        return field_is_total(inquiry, home, path);
    case HOME_CASE_BINDER:
        return is_total(inquiry, home->node->match.scrutinee, path);
    }
    g_assert_not_reached();
}

static bool
variable_is_total(Inquiry *inquiry, const Var *var, Path path)
{
    const Home *home = home_of(inquiry->uses->binder_index, var);
    if (home == NULL)
        return path == 0 && var_arity(var) > 0;
    if (path == 0 && (is_needed_anyway(inquiry, var) || type_is_unlifted(var->type) ||
                      home->kind == HOME_CASE_BINDER))
        return true;
    if (home->kind == HOME_BINDING && home->function != NULL)
        return path == 0;
    /* A value with other uses may grow by those. */
    bool was_reduced = inquiry->is_reduced;
    inquiry->is_reduced &= home->kind == HOME_BINDING && var->occurrence.count == 1;
    Question *question = ask(inquiry, var, path);
    bool total =
        question == NULL || answer(inquiry, question, source_is_total(inquiry, home, path));
    inquiry->is_reduced = was_reduced;
    return total;
}

static bool
constructor_is_total(Inquiry *inquiry, const Expr *expr, Path path)
{
    Exprs args = expr->con.args;
    guint step = path & ELEMENT;
    if (path != 0 && expr->con.con == universe->cons)
        return is_total(inquiry, args.items[0], path >> STEP_BITS) &&
               is_total(inquiry, args.items[1], path);
    return path == 0 || step > args.count ||
           is_total(inquiry, args.items[step - 1], path >> STEP_BITS);
}

static void
note_binders(Inquiry *inquiry, const Expr *expr)
{
    for (guint i = 0; expr->kind == EXPR_LET && i < expr->let.bindings.count; i++)
        g_hash_table_add(inquiry->inner, expr->let.bindings.items[i]->var);
    for (guint i = 0; expr->kind == EXPR_CASE && i < expr->match.alts.count; i++)
        FOR_EACH (field, expr->match.alts.items[i].fields)
            g_hash_table_add(inquiry->inner, field);
}

static bool
is_total(Inquiry *inquiry, const Expr *expr, Path path)
{
    if (path == LOST || ++inquiry->steps > MOST_STEPS)
        return false;
    if (path == 0)
        note_binders(inquiry, expr);
    switch (expr->kind) {
    case EXPR_VAR:
        return variable_is_total(inquiry, expr->ref.var, path);
    case EXPR_LITERAL:
    case EXPR_LAMBDA:
        return true;
    case EXPR_CON:
        return constructor_is_total(inquiry, expr, path);
    case EXPR_CALL:
        return call_is_total(inquiry, expr, path);
    case EXPR_LET:
        return is_total(inquiry, expr->let.body, path);
    case EXPR_CASE:
        FOR_EACH (alt, expr->match.alts)
            if (!is_total(inquiry, alt.body, path))
                return false;
        return path != 0 ||
               (expr->match.alts.count > 0 && is_total(inquiry, expr->match.scrutinee, 0));
    case EXPR_CAST:
        return is_total(inquiry, expr->cast.operand, path);
    }
    g_assert_not_reached();
}

bool
atom_is_total(const Uses *uses, const Expr *atom, int field)
{
    g_autoptr(GHashTable) asked =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
    g_autoptr(GHashTable) inner = g_hash_table_new(NULL, NULL);
    return is_total(&(Inquiry){uses, asked, .inner = inner, .circle = NONE}, atom,
                    field == WHOLE_VALUE ? 0 : through_field(field, 0));
}
